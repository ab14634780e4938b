#!/usr/bin/env bats
# clv-hydro at the limits of its time step, its grid and its model: a right result, or a message.

load helpers
load balance

setup_file() {
    export PLANE=$BATS_FILE_TMPDIR/plane.clv
    clv-init trento --b 12 --neta 1 --fit-temperature 0.13 -o "$PLANE"
}

# warns TEXT HYDRO_ARGUMENT...: the run succeeds, and says that once, also under --quiet.
warns() {
    run -0 clv-hydro --quiet "${@:2}" -o out.clv
    [[ $(grep -cF -- "$1" <<<"$output") == 1 ]] || { echo "not once, '$1' in: $output" && return 1; }
}

# is_silent HYDRO_ARGUMENT...
is_silent() {
    run -0 clv-hydro --quiet "$@" -o out.clv
    [[ -z $output ]]
}

# The yields of hadrons go as the entropy through the surface.
# steps_agree FIELD FINE_STEP 'STEPS' HYDRO_OPTION...
steps_agree() {
    local fine found step
    fine=$(clv-hydro --dtau "$2" "${@:4}" "$1" | balance S_emitted)
    for step in $3; do
        warns "--dtau $step is longer than" --dtau "$step" "${@:4}" "$1"
        found=$(balance S_emitted out.clv)
        report "entropy $found with --dtau $step, $fine with $2"
        near "$found" "$fine" 0.003
    done
}

@test "a step near the stability limit gives the result of a short one" {
    clv-init trento --system pbpb2760 --b 12 --nucleon-width 0.3 --fluctuation 0.5 --neta 1 --tau0 0.4 \
        --dx 0.2 --fit-temperature 0.13 -o field.clv
    steps_agree field.clv 0.02 "0.09 0.1" --eta-over-s 0.3 --initial-shear navier-stokes
}

@test "so does a step that is long against tau, or against tau deta" {
    clv-init trento --b 12 --neta 1 --dx 0.4 --tau0 0.1 --fit-temperature 0.13 -o field.clv
    steps_agree field.clv 0.005 0.05 --eta-over-s 0
    clv-init trento --b 12 --dx 0.4 --deta 0.2 --eta-flat 0 --eta-sigma 0.6 --fit-temperature 0.14 -o field.clv
    steps_agree field.clv 0.03 0.075 --eta-over-s 0.2
}

@test "the longest step that the messages name is taken as it is" {
    warns "longer than the 0.06 fm" --dtau 0.07 "$PLANE"
    is_silent --dtau 0.06 --no-surface --tau-end 1.2 "$PLANE"
    [[ $(balance steps out.clv) == 10 ]]
}

@test "a long step with strong bulk viscosity draws a warning, whose advice ends it" {
    warns "with zeta/s = 0.06 at freeze-out, --dtau 0.06" --zeta-over-s 0.06 --dtau 0.06 "$PLANE"
    output_has "give at most 0.05 with --fixed-cells,"
    is_silent --zeta-over-s 0.06 --dtau 0.05 --fixed-cells "$PLANE"
    is_silent --zeta-over-s 0.06 "$PLANE"
    is_silent --zeta-over-s 0.02 --dtau 0.06 --fixed-cells "$PLANE"
}

@test "ideal flow on chosen cells draws one note about its cost and convergence" {
    run -0 clv-hydro --eta-over-s 0 "$PLANE" "$PLANE" -o out.clv
    [[ $(grep -c "shocks of ideal flow" <<<"$output") == 1 ]]
    run -0 clv-hydro --eta-over-s 0 --fixed-cells "$PLANE" -o out.clv
    [[ $output != *shocks* ]]
    run -0 clv-hydro "$PLANE" -o out.clv
    [[ $output != *shocks* ]]
}

@test "a step past the stability limit is refused before any work" {
    run -2 clv-hydro --dtau 0.15 "$PLANE" -o surface.clv
    output_has "--dtau 0.15" "0.1 fm"
    [[ ! -e surface.clv ]]
    is_silent --dtau "${output##* }" "$PLANE"
    clv-init trento --b 13 --neta 1 --dx 0.1 --first-event 9 -o fine.clv
    run -3 clv-hydro --dtau 0.08 "$PLANE" fine.clv -o surface.clv
    output_has "event 9: --dtau 0.08" "1 of 2 events"
}

@test "a step too short for single precision is lengthened, and the fluid cools as it should" {
    clv-init bjorken --tau0 10 -o field.clv
    warns "--dtau 1e-06 would be lost" --eta-over-s 0 --dtau 1e-6 --no-surface --tau-end 10.2 field.clv
    near "0.36 - $(clv-cat --to table out.clv | column T)" "0.36 * (1 - (10 / 10.2) ^ (1 / 3))" 1e-3
}

@test "hot matter at any edge fails the event, and the advice works at once" {
    local model=(glauber --b 12 --dx 0.8 --deta 0.8 --eta-flat 1 --quiet)
    for size in "nx 9" "ny 9" "neta 5"; do
        clv-init "${model[@]}" "--${size% *}" "${size#* }" -o field.clv
        run -3 clv-hydro field.clv -o surface.clv
        output_has "event 0: matter above freeze-out reached the grid edge" "tau = " "without --${size% *} "
    done
    clv-init "${model[@]}" --nx 9 --ny 11 --neta 1 -o field.clv
    run -3 clv-hydro field.clv -o surface.clv
    output_has "without --nx and --ny to fit"
    clv-init "${model[@]}" | clv-hydro -o surface.clv
}

@test "without a surface, hot matter that leaves the grid draws a warning" {
    printf '200 200\n200 200\n' | clv-init grid --step 1 --quantity energy --neta 1 --dx 0.25 --nx 25 --ny 25 -o field.clv
    is_silent --no-surface --tau-end 0.8 field.clv
    warns "reached the grid edge and left" --no-surface field.clv
    clv-init riemann --axis x | is_silent --tau-end 0.2
}

@test "an event that outgrows its fitted grid runs with the temperature that is advised" {
    local model=(glauber --b 12 --neta 1 --dx 0.5 --eos ideal)
    clv-init "${model[@]}" --fit-temperature 1 -o field.clv
    run -3 clv-hydro --t-freeze 0.03 field.clv -o surface.clv
    [[ $output =~ --fit-temperature\ ([0-9.]+) ]]
    clv-init "${model[@]}" --fit-temperature "${BASH_REMATCH[1]}" | clv-hydro --t-freeze 0.03 -o surface.clv
}

@test "cells that are too coarse draw a warning, and give more hadrons than fine ones" {
    is_silent "$PLANE"
    fine=$(balance S_emitted out.clv)
    clv-init trento --b 12 --neta 1 --dx 0.7 -o coarse.clv
    warns "hardly resolve the surface" coarse.clv
    holds "$(balance S_emitted out.clv) > 1.02 * $fine"
    warns "a smaller --dx, and clv-hydro without --dtau" --dtau 0.05 coarse.clv
}

@test "a regulator that shapes the result draws a warning, one for all events" {
    clv-init trento --b 12 --neta 1 --events 2 --fit-temperature 0.13 -o two.clv
    warns "the worst of 2 among 2 events: the regulator held" --shear-limit 0.05 two.clv
    warns "the regulator held" --dilute-density 100 "$PLANE"
    warns "initial stresses were cut" --eta-over-s 0.5 --initial-shear navier-stokes "$PLANE"
}

@test "matter that starts cold draws a warning, unless --corona emits it" {
    clv-init glauber --b 12 --neta 1 -o field.clv
    warns "add --corona" --t-freeze 0.165 field.clv
    is_silent --t-freeze 0.165 --corona field.clv
}

@test "net baryons that would change the equation of state draw a warning" {
    clv-init bjorken --eos s95p --baryon-density 2 -o dense.clv
    warns "at zero baryon density" --eta-over-s 0 dense.clv
    clv-init bjorken --eos s95p --baryon-density 0.1 -o dilute.clv
    is_silent --eta-over-s 0 dilute.clv
}

@test "a freeze-out at which the fluid is no hadron gas draws a warning" {
    for case in "s95p --t-freeze 0.22" "eosq --e-freeze 1" "ideal --t-freeze 0.137"; do
        read -ra words <<<"$case"
        clv-init bjorken --eos "${words[0]}" -o field.clv
        warns "will not carry the fluid's energy" "${words[@]:1}" field.clv
    done
    for case in "s95p 0.18" "hotqcd 0.16" "s95p-pce165 0.1" "s95p-pce150 0.149"; do
        clv-init bjorken --eos "${case% *}" --temperature 0.2 | is_silent --t-freeze "${case#* }"
    done
}

@test "a Lorentz factor beyond the largest draws a warning" {
    printf '%s\n' 'x y e ux' '0 0 1 80' '0 0.2 1 0' '0.2 0 1 0' '0.2 0.2 1 0' |
        clv-init grid --nx 20 --ny 20 --neta 1 -o field.clv
    warns "Lorentz factor of 80" --no-surface --tau-end 0.6 field.clv
}

@test "options that do nothing are named, and change nothing" {
    clv-init bjorken -o field.clv
    set -- --no-surface --tau-end 1 field.clv
    clv-hydro --eta-over-s 0 "$@" | clv-cat --to table | tail -n 1 >plain
    for option in tau-pi=1 tau-pi-factor=3 tau-bulk=1 tau-bulk-factor=3 second-order=dnmr lambda1=1 lambda2=1 \
        lambda3=1 shear-limit=0.1 dilute-density=50 initial-shear=navier-stokes; do
        warns "--${option%=*} has no effect" --eta-over-s 0 "--$option" "$@"
        clv-cat --to table out.clv | tail -n 1 | cmp - plain
    done
    warns "--tau-bulk has no effect" --tau-bulk 1 "$@"
    is_silent --tau-pi 1 --zeta-over-s 0.01 --tau-bulk 1 --shear-limit 0.5 "$@"
    clv-init gubser-is --nx 21 --ny 21 | warns "replaces the field's own" --initial-shear zero --no-surface --tau-end 1.1
}
