#!/usr/bin/env bats
# Systems and tunes: what they set, and their results against those of Duke's programs.

load helpers

DUKE_EVENT=$PEERS/duke-map-event.dat

# stage TOOL FILE: the settings that the tool recorded in a stream, between spaces.
stage() {
    echo "$(clv-cat --info "$2" | grep "^# $1 ") "
}

# records TOOL FILE SETTING...
records() {
    local setting
    output=$(stage "$1" "$2")
    for setting in "${@:3}"; do output_has " $setting "; done
}

# small_field OPTION...
small_field() {
    clv-init trento --b 12 --neta 1 --dx 0.5 "$@"
}

# eos_difference TUNE TABLE: the largest relative difference in e, P and s, in per cent. The rows
# of the tune's equation of state are read back as a table, so this is what the stream carries.
eos_difference() {
    clv-init bjorken --tune "$1" | clv-cat --to table --record eos -o own.dat
    clv-eos own.dat --temperature "$(column T "$2" | paste -sd ,)" -o states.dat
    for name in e P s; do paste <(column $name states.dat) <(column $name "$2"); done |
        awk '{ d = 100 * ($1 / $2 - 1); if (d * d > worst * worst) worst = d } END { print (NR > 300 ? worst : "nan") }'
}

# duke SPECIES COLUMN
duke() {
    grep -E "^(#|0.1 ptb $1 )" "$DUKE_EVENT" | column "$2"
}

# second_harmonic COLUMN FILE
second_harmonic() {
    column "$1" "$2" | sed -n 2p
}

per_cent() {
    awk "BEGIN { printf \"%+.1f %%\", 100 * (($1) / ($2) - 1) }"
}

@test "duke2019 gives the hadrons of Duke's programs on the reference event" {
    clv-init grid "$PEERS/pbpb-b8-trento.dat" --step 0.2 --tune duke2019 --norm 13.94 --neta 1 | clv-hydro -o surface.clv
    declare -A codes=([pion]=211 [kaon]=321 [proton]=2212)
    # Both charges and all sampled rapidities, which makes the error of sampling a third.
    sampled=(yield --species 211 -o plain.dat) smooth=()
    for name in "${!codes[@]}"; do
        cuts=(--species "${codes[$name]},-${codes[$name]}" --y -2:2)
        sampled+=(+ yield "${cuts[@]}" -o "$name.dat" + vn "${cuts[@]}" -o "$name-vn.dat")
        smooth+=(+ vn --species "${codes[$name]}" --y -0.5:0.5 -o "$name-smooth.dat")
    done
    clv-sample --no-decays --samples 4000 surface.clv | clv-flow "${sampled[@]}"
    clv-spectra --no-decays --outward-only --species 211,321,2212 --pt-max 8 surface.clv | clv-flow "${smooth[@]:1}"

    near "$(column dndy plain.dat)" "$(duke pion dndy)" 0.015
    for name in pion kaon proton; do
        dndy="$(column dndy $name.dat) / 2" meanpt=$(column meanpt $name.dat) v2=$(second_harmonic vn $name-smooth.dat)
        report "$name over Duke's: dN/dy $(per_cent "$dndy" "$(duke $name dndy)"), mean pT $(per_cent "$meanpt" "$(duke $name meanpt)"), v2 $(per_cent "$v2" "$(duke $name v2)")"
        near "$dndy" "$(duke $name dndy)" 0.015
        near "$meanpt" "$(duke $name meanpt)" 0.01
        # The sampled v2 scatters by up to 1.5 %, so the bound is put on the smooth one.
        near "$v2" "$(duke $name v2)" 0.03
        holds "abs($(second_harmonic vn $name-vn.dat) - $v2) < 3.5 * $(second_harmonic vn_err $name-vn.dat)"
    done
}

@test "Duke's tunes have the equation of state of osu-hydro" {
    for tune in duke2019 duke2020; do
        difference=$(eos_difference $tune "$PEERS/duke-eos.dat")
        report "$tune: $difference %"
        holds "abs($difference) < 1"
    done
}

@test "JETSCAPE's tunes have its equation of state" {
    need_shared_data
    for tune in sims-grad sims-ce sims-ptb; do
        difference=$(eos_difference $tune "$DATA/calibrated/sims-eos.dat")
        report "$tune: $difference %"
        holds "abs($difference) < 1"
    done
}

@test "each tune sets every stage, and clv-flow asks for its afterburner" {
    while read -r tune system t_freeze delta_f afterburner early; do
        small_field --tune "$tune" --system "$system" | clv-hydro -o surface.clv
        clv-sample surface.clv -o particles.clv
        records clv-init particles.clv "tune=$tune" eos=hotqcd-smooth "$early"
        records clv-hydro particles.clv "t-freeze=$t_freeze" second-order=dnmr
        output_has ' zeta-over-s=cauchy:'
        records clv-sample particles.clv "delta-f=$delta_f" "afterburner=$afterburner"
        run -0 clv-flow yield particles.clv
        output_has "put clv-afterburner $afterburner before clv-flow"
        clv-spectra --no-decays --species 211 --npt 6 --nphi 12 surface.clv -o spectra.clv
        records clv-spectra spectra.clv "delta-f=$delta_f"
    done <<END
duke2019 xexe5440 0.151 ptb urqmd widths=true
duke2020 pbpb5020 0.151 ptb urqmd constituents=6
sims-grad pbpb2760 0.136 grad smash free-stream-exponent=0.031
sims-ce pbpb2760 0.146 ce smash free-stream-exponent=0.024
sims-ptb auau200 0.147 ptb smash cross-section=4.2
END
}

@test "clv-spectra warns that its decays do not stand for a tune's afterburner" {
    small_field --tune sims-ce | clv-hydro -o surface.clv
    run -0 clv-spectra --species 211 --nphi 12 surface.clv -o spectra.clv
    output_has "hadrons that rescatter in smash"
    run -0 clv-spectra --no-decays --species 211 --nphi 12 surface.clv -o spectra.clv
    [[ $output != *rescatter* ]]
}

@test "a surface from a table can be given a tune's hadrons, with their widths" {
    small_field --tune duke2019 | clv-hydro -o surface.clv
    clv-cat --to table --record surface surface.clv |
        clv-cat --from table --boost-invariant --eos hotqcd-smooth --hadrons frzout --widths -o imported.clv
    rho_yield() {
        clv-spectra --delta-f ptb --no-decays --species 113 --nphi 12 "$1" | clv-flow yield --species 113 | column dndy
    }
    # Without its width the rho is 10 % rarer.
    near "$(rho_yield imported.clv)" "$(rho_yield surface.clv)" 1e-4
}

@test "paper is the default, and a tune's file gives what its name does" {
    cmp <(small_field) <(small_field --tune paper)
    cp "$ROOT/share/tunes/sims-grad.conf" copy.conf
    diff <(small_field --tune sims-grad | clv-cat --to table | grep -v '^#') <(small_field --tune copy.conf | clv-cat --to table | grep -v '^#')
}

@test "an option wins over the tune, and in a tune a system over a model over a plain key" {
    cat >mine.conf <<END
auau200.trento.norm = 50
auau200.nucleon-width = 0.7
trento.nucleon-width = 0.6
trento.fluctuation = 3
fluctuation = 2
cross-section = 5
glauber.tau0 = 0.3
later.eta-over-s = 0.1
later.t-freeze = 0.16
later.samples = 3
END
    small_field --tune mine.conf --system auau200 | clv-hydro --t-freeze 0.15 | clv-sample -o particles.clv
    records clv-init particles.clv norm=50 nucleon-width=0.7 fluctuation=3 cross-section=5 tau0=0.6 projectile=Au
    records clv-hydro particles.clv eta-over-s=0.1 t-freeze=0.15
    records clv-sample particles.clv samples=3
    small_field --tune mine.conf --system pbpb5020 --norm 100 --fluctuation 4 -o field.clv
    records clv-init field.clv norm=100 nucleon-width=0.6 fluctuation=4
}

@test "the new systems have their nuclei, and a tune without a norm for one says so" {
    while read -r system projectile target; do
        clv-init trento --system "$system" --norm 100 --b 1 --neta 1 -o field.clv
        records clv-init field.clv "projectile=$projectile" "target=$target"
        run -2 clv-init trento --system "$system" --tune sims-grad -o field.clv
        output_has "the tune sims-grad has no norm for $system" 'auau200|pbpb2760'
    done <<END
xexe5440 Xe Xe
ppb5020 p Pb
oo5360 O O
END
    run -0 small_field --tune duke2019 --nucleon-width 0.5 -o field.clv
    output_has 'not fitted for --nucleon-width 0.5'
}

@test "a bad tune is refused with its file, line and remedy" {
    refused() {
        printf 'pbpb2760.trento.norm = 100\n%s\n' "$1" >bad.conf
        run -2 small_field --tune bad.conf -o field.clv
        output_has 'bad.conf: line 2' "$2"
        [[ ! -e field.clv ]]
    }
    refused 'nucleon-widht = 1' 'did you mean nucleon-width'
    refused 'eta-over-s = 0.1' 'write later.eta-over-s'
    refused 'later.eos = hotqcd' "leave out 'later.'"
    refused 'pbpb2700.trento.norm = 10' 'with a known system'
    refused 'events = 3' "a tune cannot set 'events'"
    refused 'nucleon-width = wide' wide
    run -2 small_field --tune duke2109 -o field.clv
    output_has 'did you mean duke2019'
    echo '# nothing' >empty.conf
    run -1 small_field --tune empty.conf -o field.clv
    output_has 'sets nothing'
}

@test "a later tool names the tune whose value it refuses" {
    for setting in 't-freeze = hot' 'eta-over-s = kink:1' 'zeta-over-s = -1'; do
        echo "later.$setting" >bad.conf
        clv-init bjorken --system auau200 --tune bad.conf -o field.clv
        run -2 clv-hydro field.clv -o surface.clv
        output_has "field.clv: later.${setting% =*} of the tune bad.conf" "'${setting#*= }'"
    done
}

@test "the tune clv gives ALICE's ratios and mean pT, and the same hadrons in 3+1D as boost-invariant" {
    hadrons() {
        clv-init trento --system pbpb2760 --tune clv "${@:2}" | clv-hydro --resolution 0.5 | clv-sample --samples "$1" |
            clv-flow yield --species 211,-211 -o pions.dat + yield --species 321,-321 -o kaons.dat + yield --species 2212,-2212 -o protons.dat
    }
    # 30-40 % in Phys. Rev. C 88, 044910. The bounds are the tune's misses there and the noise of 12 events.
    hadrons 200 --centrality 30-40 --events 12 --neta 1
    near "$(column dndy kaons.dat) / $(column dndy pions.dat)" '60 / 401' 0.09
    near "$(column dndy protons.dat) / $(column dndy pions.dat)" '19.3 / 401' 0.06
    near "$(column meanpt pions.dat)" 0.5055 0.06
    near "$(column meanpt protons.dat)" 1.24 0.04

    hadrons 1000 --b 12 --neta 1
    mv pions.dat plane.dat
    hadrons 1000 --b 12
    near "$(column dndy pions.dat)" "$(column dndy plane.dat)" 0.02
    near "$(column meanpt pions.dat)" "$(column meanpt plane.dat)" 0.015
}
