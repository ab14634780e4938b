#!/usr/bin/env bats
# clv-init: what all models share, and the models that start from two nuclei.
load helpers
load fields

@test "an event is the same alone and in a batch, and another seed changes it" {
    set -- trento --projectile O --target Cu --b 2 --neta 3 --eta-flat 0.1 --eta-sigma 0.1
    clv-init "$@" --events 3 --first-event 4 | clv-cat --event 6 -o batch.clv
    clv-init "$@" --first-event 6 | clv-cat --event 6 | cmp - batch.clv
    clv-init "$@" --first-event 6 --seed 2 | cells >other.txt
    run -1 cmp -s other.txt <(cells <batch.clv)
}

@test "a system sets defaults here and downstream, and options win over it" {
    run -0 bash -c 'clv-init trento --system auau200 --b 12 --neta 1 --norm 60 --seed 9 | clv-cat --info'
    output_has projectile=Au cross-section=4.23 norm=60 "tools: seed=9" eta-over-s=0.15 \
        t-freeze=0.137 "b=12 npart=" boost_invariant=1
}

@test "the field holds norm times the multiplicity of the table, with its eccentricity" {
    set -- trento --b 9 --seed 3 --norm 50 --eos ideal --neta 1
    clv-init "$@" --table >row.txt
    clv-init "$@" | cells >field.txt
    # The ideal gas has s = 4 e/(3 T).
    near "$(total field.txt 's') * 0.04" "50 * $(column mult row.txt)" 1e-4
    local x y
    x="$(mean field.txt s x)" y="$(mean field.txt s y)"
    near "$(mean field.txt s "(y - $y)^2 - (x - $x)^2") / $(mean field.txt s "(y - $y)^2 + (x - $x)^2")" \
        "$(column e2 row.txt) * cos(2 * $(column psi2 row.txt))" 1e-3
}

@test "class means are those of TRENTo 2.0" {
    local b npart mult e2 e3
    read -r _ _ _ b npart mult _ e2 e3 < <(grep '^auau200 20 30' "$PEERS/trento-classes.dat")
    clv-init trento --system auau200 --centrality 20-30 --events 1500 --table >class.txt
    near "$(mean class.txt 1 b)" "$b" 0.03
    near "$(mean class.txt 1 npart)" "$npart" 0.03
    near "$(mean class.txt 1 mult)" "$mult" 0.03
    near "sqrt($(mean class.txt 1 'e2^2'))" "$e2" 0.05
    near "sqrt($(mean class.txt 1 'e3^2'))" "$e3" 0.05
    holds "$(total class.txt '(centrality < 20 || centrality > 30)') == 0"
}

@test "p+Pb with constituents has the class means of TRENTo 2.0" {
    local from to npart mult e2 e3 inside
    run -0 clv-init trento --projectile p --cross-section 7 --nucleon-width 0.9 --constituents 6 \
        --constituent-width 0.43 --fluctuation 0.19 --events 3000 --table -o rows.txt
    [[ $output != *"no substructure"* ]]
    while read -r from to _ npart mult _ e2 e3; do
        inside="(centrality >= $from && centrality <= $to)"
        near "$(mean rows.txt "$inside" npart)" "$npart" 0.04
        near "$(mean rows.txt "$inside" mult)" "$mult" 0.04
        near "sqrt($(mean rows.txt "$inside" 'e2^2'))" "$e2" 0.05
        near "sqrt($(mean rows.txt "$inside" 'e3^2'))" "$e3" 0.05
    done < <(grep -E '^(20 40|0 100) ' "$PEERS/trento-ppb-classes.dat")
    [[ $inside ]]
}

@test "constituents set the cells, and must fit their nucleon" {
    set -- trento --projectile p --target p --b 0 --norm 5000 --neta 1 -o field.clv
    run -0 clv-init "$@" --constituents 3 --constituent-width 0.2 --constituent-radius 0.6
    run -0 clv-cat --info field.clv
    output_has "cells of 0.08 x 0.08"
    run -2 clv-init "$@" --constituents 3 --constituent-width 0.6
    output_has "do not fit into a nucleon"
    run -2 clv-init "$@" --constituent-width 0.3
    output_has "give --constituents"
    run -2 clv-init "$@" --constituents 3 --constituent-radius 0.6
    output_has "needs --constituent-width"
}

@test "a kept centrality sample gives the same rows, and serves no other model" {
    export XDG_CACHE_HOME=$PWD/cache
    set -- trento --projectile O --target O --calibration 0.1 --centrality 10-30 --events 5 --table
    clv-init "$@" >first.txt
    compgen -G 'cache/clv/*.bin'
    clv-init "$@" | cmp - first.txt
    local change
    for change in --nucleon-min-dist=0.8 --fluctuation=3 --reduced-thickness=1 --target=Ne; do
        clv-init "$@" "$change" >kept.txt
        XDG_CACHE_HOME=$PWD/$change clv-init "$@" "$change" | cmp - kept.txt
    done
}

@test "an averaged profile is centred and aligned, and holds the mean multiplicity" {
    set -- trento --projectile O --target O --b 1 --eos ideal --neta 1 --norm 100
    clv-init "$@" --first-event 50 --events 50 --table >rows.txt
    clv-init "$@" --first-event 1 --average 50 | cells >field.txt
    near "$(total field.txt s) * 0.04" "100 * $(mean rows.txt 1 mult)" 1e-3
    holds "abs($(mean field.txt s x)) + abs($(mean field.txt s y)) + abs($(mean field.txt s 'x * y')) < 2e-3"
    holds "$(mean field.txt s 'y^2') > 1.5 * $(mean field.txt s 'x^2')"
}

@test "the Glauber profile peaks at --e-max for b = 0, and is elongated along y otherwise" {
    clv-init glauber --e-max 17 --neta 1 --dx 0.5 | cells >central.txt
    near "$(total central.txt 'e * (x == 0 && y == 0)')" 17 1e-6
    clv-init glauber --b 7 --neta 1 --dx 0.5 --hard-fraction 1 | cells >almond.txt
    holds "$(mean almond.txt e 'y^2') > 1.5 * $(mean almond.txt e 'x^2')"
    run -0 bash -c 'clv-init glauber --b 7 --neta 1 | clv-cat --info'
    output_has "b=7 npart=171"
}

@test "the envelope multiplies the energy or the entropy" {
    set -- glauber --eos ideal --nx 1 --ny 1 --neta 5 --deta 1.5 --eta-flat 2 --eta-sigma 0.5
    clv-init "$@" | cells >energy.txt
    clv-init "$@" --envelope entropy | cells >entropy.txt
    near "$(total energy.txt 'e * (eta == 1.5)')" 30 1e-6
    near "$(total energy.txt 'e * (eta == -3)')" "30 * exp(-2)" 1e-6
    near "$(total entropy.txt 'e * (eta == 3)')" "30 * exp(-2 * 4 / 3)" 1e-5
}

@test "a grid that cuts the profile is reported, and a fitted one is not" {
    run -0 clv-init glauber --nx 41 --neta 11 --dy 0.5 -o cut.clv
    output_has "x = +-4.1 and cuts off" "raise --nx" "eta = +-1.65 and cuts off 54 %"
    [[ $output != *--ny* ]]
    run -0 clv-init glauber --dx 0.5 -o whole.clv
    [[ -z $output ]]
}

@test "TRENTo's cells follow the nucleon width, and are finer for a very small event" {
    has_cells() {
        clv-init trento --neta 1 "${@:2}" | clv-cat --info | grep -F "cells of $1 x $1 x"
    }
    has_cells 0.2 --b 12 --nucleon-width 0.8
    has_cells 0.12 --b 12 --nucleon-width 0.3
    has_cells 0.1 --b 12 --nucleon-width 0.2
    has_cells 0.2 --b 12 --nucleon-width 0.3 --nx 101
    # One Gaussian of width 0.5 fm covers 2 pi 0.5^2/0.2^2 = 39 cells, and this one is not dense.
    set -- --projectile p --target p --b 0 --fluctuation 1e6 --norm 5
    has_cells 0.08 "$@"
    has_cells 0.2 "$@" --dx 0.2
}

@test "bjorken takes a system, and options without effect are reported" {
    run -0 bash -c 'clv-init bjorken --system pbpb2760 | clv-cat --info'
    output_has eos=s95p-pce150 eta-over-s=0.15 t-freeze=0.137 "1 x 1 x 1 cells"
    run -0 clv-init glauber --nx 1 --ny 1 --neta 1 --eta-flat 1 --fit-temperature 0.15 -o out.clv
    output_has "--eta-flat has no effect" "--fit-temperature has no effect"
}

# warns TEXT ARGUMENT...: clv-init succeeds and says so.
warns() {
    run -0 clv-init "${@:2}" -o out.clv
    output_has "$1"
}

@test "options that change nothing in a table, or in these nuclei, are named" {
    set -- trento --b 12 --table
    warns "--norm, --tau0, --dx, --eos have no effect" "$@" --dx 0.3 --norm 3 --eos ideal --tau0 1
    diff <(grep -v '^#' out.clv) <(clv-init "$@" | grep -v '^#')
    warns "--deta has no effect" trento --b 12 --neta 1 --deta 0.1
    warns "--unfold-skin has no effect" trento --b 1 --table --projectile p --target d --unfold-skin
    warns "--nucleon-min-dist has no effect" trento --b 1 --table --projectile p --target p --nucleon-min-dist 1
}

@test "a system's norm at another starting time draws advice that keeps the entropy" {
    entropy() {
        clv-init "$@" --eos ideal --neta 1 --dx 0.5 | cells >field.txt
        total field.txt 's * tau'
    }
    warns "--norm 76.8 keeps the entropy" trento --b 12 --neta 1 --tau0 1
    near "$(entropy trento --b 12 --tau0 1 --norm 76.8)" "$(entropy trento --b 12)" 1e-4
    warns "--e-max 75.6 keeps the entropy" glauber --b 12 --neta 1 --tau0 0.3
    near "$(entropy glauber --b 12 --tau0 0.3 --e-max 75.6)" "$(entropy glauber --b 12)" 1e-3
}

@test "a system's parameters with other physics draw a warning, and with their own none" {
    set -- trento --b 4 --neta 1 --dx 0.5
    warns "not fitted for --eos ideal, --reduced-thickness 1; give --norm" "$@" --eos ideal --reduced-thickness 1
    warns "Au+Au takes the parameters of pbpb2760" "$@" --projectile Au --target Au
    run -0 clv-init "$@" --projectile Au --target Au --norm 57 --cross-section 4.23 --eos ideal -o out.clv
    [[ -z $output ]]
    run -0 clv-init "$@" --system auau200 --projectile Au2 --tau0 0.60 --fluctuation 1 -o out.clv
    [[ -z $output ]]
}

@test "the limits of the models are reported where they change a number" {
    warns "symmetric in eta, which p+Pb is not" trento --projectile p --b 0 --dx 0.5 --deta 1
    output_has "no substructure"
    warns "deformation gives no eccentricity" glauber --projectile U --neta 1 --dx 1
    warns "only down to 0.229 GeV" glauber --eos pure-gauge --fit-temperature 0.15 --neta 1 --dx 1
    warns "find no room" trento --b 12 --table --target Au --nucleon-min-dist 1.7
    warns "cannot make up for nucleons of width 1 fm" trento --b 12 --table --unfold-skin --nucleon-width 1
    warns "raise --calibration" trento --centrality 0-2 --calibration 0.1 --table
}

@test "hot matter stays off the edges of a fitted grid down to 100 MeV" {
    clv-init trento --projectile p --b 0 --eos s95p --dx 0.3 --deta 0.5 --eta-sigma 0.5 |
        clv-hydro --t-freeze 0.1 --eta-over-s 0.3 -o surface.clv
}

@test "bad options are refused with the remedy, and leave no file" {
    refused() {
        run -2 clv-init "${@:2}" -o out.clv
        output_has "$1"
        [[ ! -e out.clv ]]
    }
    refused "did you mean trento" trneto
    refused "exclude each other" trento --b 3 --centrality 0-5
    refused "miss each other beyond" trento --b 40
    refused "miss each other" glauber --b 40
    refused "--system does not apply to gubser" gubser --system auau200
    refused "--eta-flat does not apply to ampt" ampt --eta-flat 2
    refused "--envelope does not apply to bjorken" bjorken --envelope entropy
    refused "give p, d, He3" trento --projectile Pu
    refused "with --projectile-file" trento --projectile He3
    refused "give A from 3 to 300" trento --target 500,7,0.5
    refused "reads no files" trento file.txt
    refused "needs a nucleus" glauber --projectile p
    refused "over the limit" glauber --nx 2000 --ny 2000 --neta 2000
    refused "--tau0 0" glauber --tau0 0
    refused "too coarse for --sigma-r" ampt --dx 1.5
}
