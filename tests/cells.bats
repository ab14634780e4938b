#!/usr/bin/env bats
# The cells that clv-hydro chooses. pipelines/accuracy.sh makes the comparison for many events.

load helpers
load balance

# cell_at TAU OPTION... <FIELD: dx at that time.
cell_at() {
    clv-hydro --quiet --coarsen --snapshot "$1" --tau-end "$1" "${@:2}" 2>/dev/null |
        clv-cat --to table --record grid 2>/dev/null | column dx
}

elements() {
    clv-hydro --quiet "$@" | clv-cat --to table | grep -v '^#'
}

observe() {
    clv-hydro --quiet | clv-spectra --quiet | clv-flow yield -o "$1-yield.dat" + vn --pt 0.2:3 -o "$1-vn.dat"
}

@test "the default cells give the yield, mean pT and flow of fine ones" {
    set -- trento --b 10 --neta 1 --seed 4
    clv-init "$@" | observe default
    clv-init "$@" --dx 0.08 --fit-temperature 0.135 | observe fine
    near "$(column dndy default-yield.dat)" "$(column dndy fine-yield.dat)" 0.005
    near "$(column meanpt default-yield.dat)" "$(column meanpt fine-yield.dat)" 0.005
    mapfile -t default < <(column vn default-vn.dat)
    mapfile -t fine < <(column vn fine-vn.dat)
    bounds=(- 0.015 0.015 0.03)
    for i in 1 2 3; do
        error="abs(${default[i]} - ${fine[i]})"
        holds "$error < 0.0005 || $error < ${bounds[i]} * ${fine[i]}"
    done
}

@test "cells that the user gave stay, unless --coarsen is given" {
    clv-init trento --b 12 --neta 1 -o open.clv
    elements open.clv >chosen.dat
    elements --fixed-cells open.clv >fixed.dat
    run ! cmp -s chosen.dat fixed.dat
    clv-init trento --b 12 --neta 1 --dx 0.2 -o given.clv
    elements given.clv | cmp - fixed.dat
    elements --coarsen given.clv | cmp - chosen.dat
    run -0 clv-hydro --resolution 2 given.clv -o out.clv
    output_has "--resolution has no effect"
    clv-init bjorken -o uniform.clv
    run -2 clv-hydro --coarsen uniform.clv -o out.clv
    output_has "--coarsen needs a fireball"
}

@test "cells grow as the fireball smooths, and shrink for a small one, an ideal one and a higher resolution" {
    clv-init trento --b 8 --neta 1 --fit-temperature 0.135 -o large.clv
    first=$(cell_at 0.6 <large.clv)
    holds "$(cell_at 8 <large.clv) > 1.2 * $first"
    holds "$(cell_at 0.6 --eta-over-s 0 <large.clv) < 0.5 * $first"
    near "$(cell_at 0.6 --resolution 2 <large.clv)" "$first / 2" 1e-6
    holds "$(clv-init trento --b 14 --neta 1 | cell_at 0.6) < 0.7 * $first"
}

@test "a --dtau that is too long for the chosen cells draws a warning" {
    clv-init trento --b 14 --neta 1 -o field.clv
    run -0 clv-hydro --resolution 2 --dtau 0.04 field.clv -o out.clv
    output_has "too long for the cells that were chosen"
    run -0 clv-hydro --dtau 0.01 field.clv -o out.clv
    [[ $output != *--dtau* ]]
}

@test "the vacuum around an event does not change its surface" {
    clv-init trento --b 12 --neta 1 | elements >wide.dat
    clv-init trento --b 12 --neta 1 --fit-temperature 0.14 | elements | cmp - wide.dat
}

@test "half of a symmetric event gives the surface of the whole" {
    clv-init trento --b 13 --eta-flat 0 --eta-sigma 1 --dx 0.4 --fit-temperature 0.13 -o field.clv
    clv-hydro --quiet field.clv -o half.clv
    clv-hydro --quiet --full-grid field.clv -o whole.clv
    for quantity in E_emitted S_emitted; do
        near "$(balance $quantity half.clv)" "$(balance $quantity whole.clv)" 1e-4
    done
    for name in half whole; do
        clv-cat --to table $name.clv -o $name.dat
        paste <(column eta $name.dat) <(column ueta $name.dat) <(column dSeta $name.dat) \
            <(column pixeta $name.dat) <(column ux $name.dat) |
            awk '$1 < 0 { u += $2; s += $3; p += $4 * $5 } END { print u, s, p }' >$name-sums.dat
    done
    read -ra half <half-sums.dat
    read -ra whole <whole-sums.dat
    for i in 0 1 2; do
        near "${half[i]}" "${whole[i]}" 2e-3
    done
}
