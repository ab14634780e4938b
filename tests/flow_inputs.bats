#!/usr/bin/env bats
# clv-flow on events that do not suit the question asked of them: classes, settings and species.
# tests/unit/flow/test_scatter.c checks the errors of classes.
load helpers

surfaces() {
    clv-init trento --projectile O --target O --norm 120 --cross-section 7 --neta 1 --dx 0.4 "$@" |
        clv-hydro --quiet 2>/dev/null
}

particles() {
    surfaces "$@" | clv-sample --samples 4 2>/dev/null
}

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    for class in 0-10 10-20 20-50; do particles --calibration 0.1 --centrality $class --events 4 >$class.clv; done
    particles --calibration 0.1 --events 12 >0-100.clv
    surfaces --b 3 >surface.clv
}

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" && cp "$BATS_FILE_TMPDIR"/*.clv .
}

# says TEXT ARGUMENT...: clv-flow warns once, and in the head of its table.
says() {
    clv-flow "${@:2}" >table 2>messages
    cat messages
    [[ $(grep -cF -- "$1" messages) == 1 ]] && grep '^#' table | grep -qF -- "$1"
}

is_silent() {
    clv-flow "$@" >table 2>messages
    cat messages
    [[ ! -s messages ]]
}

dndy() {
    clv-flow yield "$@" 2>/dev/null | column dndy
}

# list NAME ROW...: an event of 60 pions and these rows of "pdg E px py pz charge", as NAME.clv.
list() {
    {
        echo '# pdg E px py pz charge'
        awk 'BEGIN { for (i = 0; i < 60; i++) print 211, 0.519114, 0.5 * cos(i), 0.5 * sin(i), 0, 1 }'
        printf '%s\n' "${@:2}"
    } | clv-cat --from table -o "$1.clv"
}

@test "a class that the events cover in part is named, and a covered one is not" {
    says '0-80 %: the events cover only 10-20 %' yield --centrality 0-80 10-20.clv
    says 'cover only 0-10 %, 20-50 %' yield --centrality 0-50 0-10.clv 20-50.clv
    says 'in spite of the gap' yield 0-10.clv 20-50.clv
    is_silent yield --centrality 0,20,50 0-10.clv 10-20.clv 20-50.clv
    is_silent yield --centrality 0-80 0-100.clv
    is_silent yield 10-20.clv
    clv-cat --to table 10-20.clv | clv-cat --from table -o imported.clv
    says 'do not cover this class evenly' yield --centrality 10-90 imported.clv
    is_silent yield --centrality 10-20 imported.clv
}

@test "ranks are centralities only among minimum-bias events" {
    local ranks=(yield --centrality '0,50,100' --centrality-by multiplicity)
    says 'cover only 10-20 %' "${ranks[@]}" 10-20.clv
    particles --b 3 --events 4 >fixed.clv
    says 'fixed impact parameter' "${ranks[@]}" fixed.clv
    clv-cat --to table fixed.clv | clv-cat --from table -o imported.clv
    says 'cover only b = 3 to 3 fm' "${ranks[@]}" imported.clv
    is_silent "${ranks[@]}" 0-100.clv
    grep -q "uncertainty of the class's edges" table
    says 'stand for 0-8.33 %' yield --centrality 0-5 --centrality-by multiplicity 0-100.clv
}

@test "runs are weighted by their widths, also through summaries and without classes" {
    local expected runs=(0-10.clv 10-20.clv 20-50.clv)
    expected="0.2 * $(dndy 0-10.clv) + 0.2 * $(dndy 10-20.clv) + 0.6 * $(dndy 20-50.clv)"
    near "$(dndy --centrality 0-50 "${runs[@]}")" "$expected" 1e-7
    near "$(dndy "${runs[@]}")" "$expected" 1e-7
    near "$(dndy --centrality 0-100 --centrality-by multiplicity "${runs[@]}")" "$expected" 1e-7
    near "$(clv-flow yield --summarize "${runs[@]}" | dndy --centrality 0-50)" "$expected" 1e-7
}

@test "overlapping runs give the same in either order" {
    local expected
    expected="0.1 * $(dndy --centrality 0-10 0-100.clv 0-10.clv) + 0.9 * $(dndy --centrality 10-100 0-100.clv)"
    near "$(dndy 0-100.clv 0-10.clv)" "$expected" 1e-7
    near "$(dndy 0-10.clv 0-100.clv)" "$expected" 1e-7
}

@test "without a temporary file, events are still summed, and a late overlap is refused" {
    local large=(dndy --y -1:1 + vn-eta --eta -1:1 --bins 1000)
    clv-flow "${large[@]}" 0-100.clv >buffered 2>/dev/null
    TMPDIR=missing clv-flow "${large[@]}" 0-100.clv 2>/dev/null | cmp - buffered
    TMPDIR=missing run -1 clv-flow "${large[@]}" + vn-eta --bins 1000 0-100.clv 0-10.clv
    output_has '0-10.clv: event 0' 'name the narrower runs first'
    TMPDIR=missing run -0 clv-flow "${large[@]}" + vn-eta --bins 1000 0-10.clv 0-100.clv
}

@test "a setting that differs is named, but seeds, samples and spelling are no difference" {
    clv-sample surface.clv -o plain.clv
    particles --b 3 --norm 90 >norm.clv
    says 'differ in clv-init --norm (' yield + vn plain.clv norm.clv
    surfaces --b 3 --seed 2 | clv-sample --no-delta-f | clv-flow yield --summarize -o other.sum
    says 'clv-sample --no-delta-f (not given and true)' yield plain.clv other.sum
    surfaces --b 3.0 --seed 3 --fit-temperature 0.12 | clv-sample --samples 3 --threads 1 -o same.clv
    is_silent yield plain.clv same.clv
    run -1 clv-flow yield plain.clv <(particles --b 3 --fit-temperature 0.12)
    output_has 'given twice'
    says '1 events are repeats' yield --allow-repeats plain.clv plain.clv
}

@test "another source is a difference of model, and gradients are none" {
    # hadrons SEED HYDRO_OPTIONS SAMPLE_OPTION...
    hadrons() {
        read -ra options <<<"$2"
        clv-init trento --projectile O --target O --norm 120 --cross-section 7 --neta 1 --dx 0.4 --b 3 --seed "$1" |
            clv-hydro --quiet "${options[@]}" | clv-sample "${@:3}" | clv-flow yield --summarize -o "$1.sum"
    }
    hadrons 1 ''
    hadrons 2 --gradients --conserve none
    is_silent yield 1.sum 2.sum
    printf '# tau x y eta E px py pz\n1 0 0 0 %s 0 0 0\n' 2 >jet.dat
    hadrons 3 '--source jet.dat'
    says 'clv-hydro --source (not given and jet.dat)' yield 1.sum 3.sum
    printf '# tau x y eta E px py pz\n1 0 0 0 %s 0 0 0\n' 3 >jet.dat
    hadrons 4 '--source jet.dat'
    says 'differ in the source-hash of clv-hydro' yield 3.sum 4.sum
}

@test "clv-cat names a setting that differs when the events leave the stream" {
    clv-sample surface.clv -o plain.clv
    particles --b 3 --norm 90 >norm.clv
    particles --b 3 --seed 2 >same.clv
    run -0 clv-cat plain.clv norm.clv --to oscar2013 -o list.oscar
    output_has 'they differ in clv-init --norm'
    run -0 clv-cat plain.clv same.clv --to oscar2013 -o list.oscar
    [[ $output != *differ* ]]
    run -0 clv-cat plain.clv norm.clv -o joined.clv
    [[ -z $output ]]
}

@test "two equations of state or hadron tables from files of one name are told apart" {
    # cell VOLUME: summarizes the hadrons of one surface element.
    cell() {
        printf 'tau x y dStau T\n8 0 0 %s 0.15\n' "$1" |
            clv-cat --from table --eos eos.txt --hadrons hadrons.txt --boost-invariant |
            clv-sample --samples 4 | clv-flow yield --summarize -o "$1.sum"
    }
    clv-eos s95p >eos.txt
    cp "$ROOT/share/hadrons.txt" hadrons.txt
    cell 100
    echo '# a comment changes nothing' | tee -a eos.txt >>hadrons.txt
    cell 101
    run -0 clv-flow yield 100.sum 101.sum
    [[ $output != *'different ways'* ]]
    sed -i '/^omega /s/0.78[0-9]*/0.79/' hadrons.txt
    cell 102
    says 'differ in the hadrons-hash of clv-cat' yield 100.sum 102.sum
    particles --b 3 --eos eos.txt >first.clv
    clv-eos hotqcd >eos.txt
    particles --b 3 --eos eos.txt --seed 2 >second.clv
    says 'differ in the eos-hash of clv-init' yield first.clv second.clv
    run -0 clv-flow yield "$ROOT/tests/formats/v1/particles.clv.gz" first.clv
    [[ $output != *-hash* ]]
    run -0 clv-flow yield "$ROOT/tests/formats/v1/particles.clv.gz" first.clv second.clv
    output_has 'the eos-hash of clv-init'
}

@test "another build, another chain of tools and another symmetry are named" {
    local old=$ROOT/tests/formats/v1/particles.clv.gz
    list pions
    says 'the chain of tools (clv-cat and clv-init | clv-hydro | clv-sample)' yield pions.clv 0-10.clv
    grep -q '4 boost-invariant events are mixed with 1 others' messages
    says 'the version of clv-sample (0.1.0 and ' yield "$old" 0-10.clv
    clv-flow yield --species 211 --summarize 0-10.clv -o new.sum
    says 'the version of clv-flow --summarize (0.1.0 and ' yield --species 211 "${old/particles/summaries}" new.sum
}

@test "undecayed resonances are named where final hadrons are counted" {
    clv-sample --no-decays --samples 20 surface.clv -o early.clv
    says 'are undecayed resonances' yield + pt --species 211 early.clv
    clv-flow yield --summarize early.clv -o early.sum
    says 'are undecayed resonances' yield early.sum
    is_silent yield --species 213 early.clv
    clv-spectra --no-decays --species 211 surface.clv -o smooth.clv
    says 'made with --no-decays' yield --species 211 smooth.clv
    list delta '2224 1.33 0.5 0 0 2'
    says '1.6 % of the particles are undecayed resonances (2224' yield delta.clv
    list eta '221 0.742 0.5 0 0 0'
    says 'the eta and the Sigma0 are kept' yield eta.clv
}

@test "particles that are no hadrons, and listed species that are absent, are named" {
    list lepton '11 0.5 0.5 0 0 -1'
    says '1.6 % of the charged particles are photons or leptons (11 ' yield lepton.clv
    list fragment '1000060120 11.19 0.5 0 0 6'
    says 'nuclear fragments' yield fragment.clv
    list unknown '7 0.5 0.5 0 0 1'
    says 'codes of no known hadron (7 ' yield unknown.clv
    says 'photons or leptons (22 ' yield --species all 0-10.clv
    says 'code 333, so it counts as zero; if it has decayed' yield --species 211,333 0-10.clv
    says 'half of --species 311,-311' yield --species 310 0-10.clv
}

@test "spectators are named in a yield, and stay out of flow" {
    list pions
    list spectator '2212 9.45 0 0 9.4 1'
    says '1 particles have pT = 0' yield --y -4:4 spectator.clv
    clv-flow yield spectator.clv + yield --y -4:4 --pt 0.001:9 >table 2>messages
    run -1 grep 'pT = 0' messages
    cmp <(clv-flow vn --y -4:4 spectator.clv | grep -v '^#') <(clv-flow vn --y -4:4 pions.clv | grep -v '^#')
}

@test "spectra that end too early for a heavy hadron say how much is missing" {
    for end in 4 10; do clv-spectra --no-decays --species 3334 --pt-max $end surface.clv -o $end.clv 2>/dev/null; done
    says 'the spectra end at pT = 4 GeV' yield --species 3334 4.clv
    said=$(sed -n 's/.*lack up to \([0-9.]*\) %.*/\1/p' messages)
    missing="100 * ($(dndy --species 3334 10.clv) / $(dndy --species 3334 4.clv) - 1)"
    holds "$missing <= $said && $said < 2 * $missing"
    clv-flow yield --species 3334 --pt 0:3 4.clv >table
    run -1 grep 'spectra end' table
}

@test "boost-invariant events say nothing along the beam, and empty bins are named" {
    clv-sample --samples 200 --y -5:5 surface.clv -o wide.clv
    for observable in rn vn-eta dndeta; do says 'the same at every rapidity' $observable wide.clv; done
    is_silent dndeta --eta -2:2 wide.clv
    list pions
    says '2 rows are 0' dndy --y -1.5:1.5 --bins 3 pions.clv
}
