#!/usr/bin/env bats
# clv-flow on small boost-invariant events. tests/unit/flow checks the estimators.
load helpers

surfaces() {
    clv-init trento --system auau200 --centrality 50-80 --neta 1 --dx 0.4 "$@" | clv-hydro --quiet
}

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    surfaces --events 2 >a-surface.clv
    surfaces --events 3 --first-event 2 | clv-sample --samples 40 --y -5:5 -o b.clv
    clv-sample --samples 40 --y -5:5 a-surface.clv -o a.clv
    { surfaces --nx 9 --ny 9 || true; } | { clv-sample || true; } >failed.clv
}

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" && cp "$BATS_FILE_TMPDIR"/*.clv .
}

EVERYTHING=(yield + dndeta + dndy --species 211 + pt --species '211,-211' + vn + vn --gap 0.4
    + vn-pt + vn-eta + rn)

@test "a yield is the count of the particles that clv-cat prints" {
    clv-cat --to table a.clv | awk '!/^#/ && $3 == 211 {
        y = log(($8 + $11) / ($8 - $11)) / 2; pt = sqrt($9 * $9 + $10 * $10)
        if (y >= -1 && y < 0.5 && pt >= 0.2) { count++; sum += pt }
    } END { printf "%.10g %.10g\n", count / (2 * 40 * 1.5), sum / count }' >expected
    read -r dndy meanpt <expected
    clv-flow yield --species 211 --y -1:0.5 --pt 0.2:100 a.clv >yield.dat
    near "$(column dndy yield.dat)" "$dndy" 1e-6
    near "$(column meanpt yield.dat)" "$meanpt" 1e-5
}

@test "a net yield has the mean and the standard error of each event's difference" {
    clv-cat --to table a.clv b.clv | awk '!/^#/ && ($3 == 2212 || $3 == -2212) {
        y = log(($8 + $11) / ($8 - $11)) / 2
        if (y >= 0 && y < 2) net[$1] += $3 / 2212 / (40 * 2)
    } END {
        for (event in net) { sum += net[event]; squares += net[event] ^ 2 }
        printf "%.10g %.10g\n", sum / 5, sqrt((squares / 5 - (sum / 5) ^ 2) / 4)
    }' >expected
    read -r mean error <expected
    local net=(dndy --species 2212 --net --y 0:2 --bins 1)
    clv-flow "${net[@]}" a.clv b.clv >net.dat
    near "$(column dndy net.dat)" "$mean" 1e-6
    near "$(column dndy_err net.dat)" "$error" 1e-3
    clv-flow "${net[@]}" --summarize a.clv b.clv -o net.sum
    clv-flow "${net[@]}" net.sum | cmp - net.dat
    run -1 clv-flow dndy --species 2212 --y 0:2 --bins 1 net.sum
    run -2 clv-flow dndy --net a.clv
    run -2 clv-flow pt --net --species 2212,-2212 a.clv
    output_has "particles alone"
}

@test "tables have their columns, a unit for each, provenance and the count of events" {
    local -A start=([yield]='dndy dndy_err meanpt meanpt_err' [dndeta]='eta dndeta dndeta_err'
        [dndy]='y dndy dndy_err' [pt]='pt invariant invariant_err' [vn]='n vn vn_err vn4 vn4_err'
        [vn-pt]='pt v1 v1_err v2' [vn-eta]='eta v1 v1_err v2' [rn]='eta_a r2 r2_err r3 r3_err')
    for observable in "${!start[@]}"; do
        run -0 --separate-stderr clv-flow "$observable" a.clv b.clv
        output_has '# clv-init ' '# clv-sample ' "observable=$observable" \
            '# events: 5 used, 0 failed' 'jackknife over 5 events' "# ${start[$observable]}"
        awk '/^# units:/ { units = NF - 2 } /^#/ { names = NF - 1; next }
             NF != names || NF != units { exit 1 }' <<<"$output"
    done
}

@test "correlations have their columns, merge from summaries, and refuse what cannot show them" {
    local all=(et + pt-fluctuation + sc + nonlinear + rho + rn-pt --reference-pt 1:3)
    surfaces --events 8 >surfaces.clv
    clv-sample --samples 1000 --y -0.8:0.8 surfaces.clv -o many.clv
    clv-flow "${all[@]}" many.clv >direct.dat
    for names in 'detdeta detdeta_err' 'pt_fluct pt_fluct_err cm' 'sc32 sc32_err sc42' \
        'chi422 chi422_err chi532' 'rho2 rho2_err rho3' 'pt r2 r2_err r3'; do
        grep -q "^# $names" direct.dat
    done
    clv-flow "${all[@]}" --summarize many.clv | clv-flow "${all[@]}" | cmp - direct.dat
    clv-cat --event 0 many.clv -o one.clv
    run -0 clv-flow sc one.clv
    output_has "one event says nothing"
    run -2 clv-flow et --y -0.5:0.5 one.clv
    output_has "give --eta"
}

@test "the transverse energy of smooth spectra is that of a Bose gas at rest" {
    printf 'tau x y eta dStau T\n8 0 0 0 800 0.15\n' | clv-cat --from table --eos ideal |
        clv-spectra --no-decays --y-max 4 -o box.clv
    # Energy leaves evenly in all directions, so dET/deta = E / (2 cosh^3 eta).
    local exact
    exact=$(awk 'BEGIN {
        for (p = 0.0005; p < 5; p += 0.001) { E = sqrt(p * p + 0.77511 ^ 2); e += 0.001 * p * p * E / (exp(E / 0.15) - 1) }
        for (eta = 0.2005; eta < 1.2; eta += 0.001) share += 0.001 * 4 / (exp(eta) + exp(-eta)) ^ 3
        print 800 * 3 * e / (2 * 3.14159265 ^ 2 * 0.19732698 ^ 3) * share }')
    near "$(clv-flow et --species 213 --eta 0.2:1.2 box.clv | column detdeta)" "$exact" 3e-4
    run -0 clv-flow et box.clv
    output_has "lack the photons"
}

@test "several observables in one pass equal separate runs" {
    cat a.clv b.clv | clv-flow dndeta -o 1.dat + pt --species 2212 -o 2.dat + vn --gap 0.4 -o 3.dat
    clv-flow dndeta a.clv b.clv | cmp - 1.dat
    clv-flow pt --species 2212 a.clv b.clv | cmp - 2.dat
    clv-flow vn --gap 0.4 a.clv b.clv | cmp - 3.dat
}

@test "summaries merge to the bytes of one pass, however the events are split" {
    for event in 2 3 4; do
        clv-cat --event "$event" b.clv | clv-flow "${EVERYTHING[@]}" --summarize -o "$event.sum.gz"
    done
    clv-flow "${EVERYTHING[@]}" --summarize a.clv -o a.sum
    holds "$(wc -c <a.sum) < $(wc -c <a.clv) / 20"
    for classes in --quiet '--centrality 0,65,100' '--centrality 0,40,100 --centrality-by multiplicity'; do
        read -ra options <<<"$classes"
        clv-flow "${EVERYTHING[@]}" "${options[@]}" a.clv b.clv >direct.dat
        clv-flow "${EVERYTHING[@]}" "${options[@]}" a.sum {2,3,4}.sum.gz | cmp - direct.dat
        clv-flow "${EVERYTHING[@]}" "${options[@]}" a.sum b.clv | cmp - direct.dat
    done
    clv-flow pt --species -211,211 --y=-.50:.5 --bins 30 a.sum >one.dat
    clv-flow pt --species 211,-211 a.clv | cmp - one.dat
}

@test "one event takes its errors from its samples, also through a summary" {
    clv-cat --event 3 b.clv -o one.clv
    clv-flow "${EVERYTHING[@]}" one.clv >direct.dat
    grep -q 'jackknife over the samples' direct.dat
    clv-flow "${EVERYTHING[@]}" --summarize one.clv | clv-flow "${EVERYTHING[@]}" | cmp - direct.dat
}

@test "one sample of one event says that it has no errors" {
    clv-cat --event 0 a-surface.clv | clv-sample -o one.clv
    run -0 --separate-stderr clv-flow yield one.clv
    output_has '# warning: errors are nan'
    [[ ${stderr:?} == *'clv-sample --samples'* && $(column dndy_err <<<"$output") == nan ]]
}

@test "smooth spectra agree with samples, and merge through summaries too" {
    local analyses=(yield --species 211 + vn-pt --species 211 --reference-species 211)
    clv-spectra --no-decays --species 211 --clip-delta-f --outward-only a-surface.clv -o smooth.clv
    clv-flow "${analyses[@]}" smooth.clv >direct.dat
    clv-flow "${analyses[@]}" --summarize smooth.clv | clv-flow "${analyses[@]}" | cmp - direct.dat
    clv-cat --event 0 smooth.clv | clv-flow yield --species 211 >smooth.dat
    clv-cat --event 0 a-surface.clv | clv-sample --no-decays --samples 1000 --y -0.5:0.5 |
        clv-flow yield --species 211 >sampled.dat
    for name in dndy meanpt; do
        holds "abs($(column $name smooth.dat) - $(column $name sampled.dat)) < \
            4 * $(column ${name}_err sampled.dat)"
    done
    run -1 clv-flow dndeta smooth.clv
    output_has 'only some species'
}

@test "summaries refuse other cuts, and list what they hold" {
    clv-flow vn --pt 0.2:3 --summarize a.clv -o a.sum
    run -1 clv-flow vn a.sum
    output_has 'a.sum: the summaries lack' 'vn --species=charged --pt=0.2:3 --eta=-0.8:0.8'
}

@test "the same event twice is noticed, in particles and in summaries" {
    run -1 clv-flow yield a.clv b.clv a.clv
    output_has 'a.clv: event 0: given twice'
    surfaces --first-event 3 | clv-sample --seed 7 | clv-flow yield --summarize -o again.sum
    run -1 clv-flow yield b.clv again.sum
    output_has 'again.sum: event 3: given twice'
    run -0 clv-flow yield --allow-repeats b.clv again.sum
    surfaces --seed 2 | clv-sample -o other.clv
    run -0 clv-flow yield a.clv other.clv
    output_has 'events: 3 used' 'seed=1' 'seed=2'
}

@test "classes by label and by multiplicity hold the right events" {
    cat a.clv b.clv >all.clv
    for event in 0 1 2 3 4; do
        clv-cat --event "$event" all.clv -o one.clv
        echo "$(clv-flow yield --eta -0.5:0.5 one.clv | column dndy)" \
            "$(clv-cat --info one.clv | sed -n 's/^event.* centrality=\([0-9.]*\).*/\1/p')"
    done | sort -gr >events
    clv-flow yield --eta -0.5:0.5 --centrality 0,40,100 --centrality-by multiplicity all.clv >ranked
    near "$(column dndy ranked | sed -n 1p)" "$(awk 'NR <= 2 { s += $1 } END { printf "%.10g", s / 2 }' events)" 1e-5
    near "$(column dndy ranked | sed -n 2p)" "$(awk 'NR > 2 { s += $1 } END { printf "%.10g", s / 3 }' events)" 1e-5

    edge=$(sort -gk2 events | awk 'NR == 3 { print $2 + 0.001 }')
    run -0 --separate-stderr clv-flow yield --eta -0.5:0.5 --centrality "0,10,$edge" all.clv
    output_has '3 used, 0 failed, 2 in no class' '0-10 %: no events' '# cent_lo cent_hi dndy'
    near "$(column dndy <<<"$output")" \
        "$(awk -v edge="$edge" '$2 < edge { s += $1 } END { printf "%.10g", s / 3 }' events)" 1e-5
    run -1 clv-flow yield --centrality 0-5 all.clv
    output_has 'none of the 5 events'
}

@test "cuts beyond the sampled rapidities give no number" {
    clv-sample --samples 5 --y -1:1 a-surface.clv -o narrow.clv
    run -1 clv-flow yield --y 0:1.5 narrow.clv
    output_has 'narrow.clv: event 0' 'y in 0:1.5' 'only -1:1' 'clv-sample'
    run -1 clv-flow rn narrow.clv
    run -0 --separate-stderr clv-flow dndeta narrow.clv
    [[ $(column eta <<<"$output" | xargs) == '-0.75 -0.25 0.25 0.75' ]]
    [[ ${stderr:?} == *'16 rows are left out'* ]]
    clv-sample --y 0.5:2 a-surface.clv -o forward.clv
    run -1 clv-flow yield --eta 1:1.5 forward.clv
    clv-flow yield --y 1:1.5 --summarize forward.clv -o forward.sum
    run -1 clv-flow yield --y 1:1.5 --centrality 0-50 --centrality-by multiplicity forward.sum
    output_has --multiplicity-eta
}

@test "failed events are counted and left out" {
    run -0 --separate-stderr clv-flow yield a.clv failed.clv
    output_has '2 used, 1 failed'
    [[ $(column dndy <<<"$output") == "$(clv-flow yield a.clv | column dndy)" ]]
    clv-flow yield --summarize failed.clv -o failed.sum
    run -3 clv-flow yield failed.sum -o yield.dat
    [[ ! -e yield.dat ]]
}

@test "an empty selection is said, and does not cost the other tables" {
    run -0 clv-flow yield --species 212 a.clv
    output_has 'no particle passed' 'nan stands for'
    run -0 clv-flow yield --pt 200:3000 a.clv
    output_has 'pT in GeV' --pt=200:3000
    run -1 clv-flow vn --species 212 -o vn.dat + dndeta -o dndeta.dat a.clv
    output_has 'undefined in every row'
    [[ $(echo ./*.dat*) == ./dndeta.dat ]]
}

@test "bins follow --bins and --edges" {
    [[ $(clv-flow dndeta --eta -1:1 --bins 5 a.clv | column eta | wc -l) == 5 ]]
    clv-flow pt --edges 0.2,0.5,1.5 a.clv >pt.dat
    [[ $(column pt pt.dat | xargs) == '0.35 1' ]]
    near "$(column dndptdy pt.dat | tail -n 1)" "$(clv-flow yield --pt 0.5:1.5 a.clv | column dndy)" 1e-7
}

@test "rn takes a symmetric range as its positive half" {
    clv-flow rn --eta -1.2:1.2 a.clv b.clv >rn.dat
    [[ $(column eta_a rn.dat | xargs) == '0.15 0.45 0.75 1.05' ]]
    clv-flow rn --eta 0:1.2 a.clv b.clv | cmp - rn.dat
}

@test "bad options are refused before any input is read" {
    while IFS='|' read -r arguments message; do
        read -ra words <<<"$arguments"
        run -2 clv-flow "${words[@]}" missing.clv
        output_has "$message"
    done <<'END'
dndetta|did you mean dndeta
yield + |unknown observable
yield --gap 1|unknown option --gap
yield --eta 0:1 --y 0:1|exclude each other
yield --species pion|PDG codes
yield --species 211,211|twice
pt --edges 1,0.5|rising order
pt --edges 0,1 --pt 0:1|exclude each other
vn --gap 2|--gap leaves no particles
rn --eta -1:2|mirrors its bins
rn --eta 0:3.5|beyond its bins
yield -o x + pt -o x|its own -o
yield --centrality 0-5 + pt --centrality 5-10|give it once
yield --centrality 10,5|rising order
yield --centrality-by multiplicity|needs classes
yield --multiplicity-eta -1:1|needs --centrality-by
yield --summarize --centrality 0-5|when merging
END
}

@test "a cut stream or a surface gives no table" {
    head -c -100 a.clv >cut.clv
    run -1 clv-flow dndeta cut.clv -o dndeta.dat
    output_has 'cut short'
    run -1 clv-flow dndeta a-surface.clv -o dndeta.dat
    output_has 'put clv-sample between'
    [[ -z $(find . -name 'dndeta*') ]]
}
