#!/usr/bin/env bats
# The forms of the hydro kernels agree, and skipping cells changes nothing that matters: for each
# field in each cell, and for each element of the surface. tests/unit/hydro/test_skipping.c compares
# the cells of a run that skips, which clv-hydro does not write.

load helpers
load balance
load compare

# lumps BARYONS_PER_GEV: three unequal lumps in 3+1D, across the border of two blocks of any width.
lumps() {
    awk -v baryons="$1" '
        function lump(a, b, c) { return exp(-((x - a) ^ 2 + (y - b) ^ 2) / 1.2 - (eta - c) ^ 2 / 0.5) }
        BEGIN {
            print "# x y eta e nB"
            for (k = -8; k <= 8; k++) for (j = -13; j <= 13; j++) for (i = -20; i <= 20; i++) {
                x = 0.4 * i; y = 0.4 * j; eta = 0.4 * k
                e = 4 * lump(3.6, 0.2, 0.3) + 3 * lump(1.7, 0.8, -0.4) + 6 * lump(2.5, -0.9, 0)
                print x, y, eta, e, baryons * e * (1 + 0.1 * y)
            }
        }' | clv-init grid --nx 41 --ny 27 --neta 17 --dx 0.4 --deta 0.4 -o field.clv
}

# all_within WHAT BOUND LINES: the differences on standard input, of which there are at least LINES.
all_within() {
    local name difference count=0
    cat >differences
    report "$1: $(sort -gk 2 differences | tail -n 1) at most"
    while read -r name difference; do
        holds "$difference < $2" || { echo "for $name" && return 1; }
        count=$((count + 1))
    done <differences
    ((count >= $3))
}

# forms_agree 'WIDTHS' HYDRO_OPTION...: with the device's own form.
# The forms differ in rounding, and in the approximate roots of the signal speed.
forms_agree() {
    local width
    clv-hydro --snapshot 1.5,3 "${@:2}" field.clv -o own.clv
    for width in $1; do
        clv-hydro --snapshot 1.5,3 "${@:2}" --vector-width "$width" field.clv -o other.clv
        field_differences own.clv other.clv 0.001 | all_within "width $width, cells" 3e-4 12
        element_differences own.clv other.clv 0.4 0.4 | all_within "width $width, elements" 3e-4 21
    done
}

# skipping_agrees HYDRO_OPTION...
skipping_agrees() {
    clv-hydro "$@" --full-grid field.clv -o full.clv
    skips_like_full "$@"
}

# skips_like_full HYDRO_OPTION...: a run that skips cells agrees with full.clv.
skips_like_full() {
    clv-hydro "$@" field.clv -o skipped.clv
    holds "$(balance updated skipped.clv) < 0.4 && $(balance updated full.clv) == 1"
    near "$(balance E_emitted skipped.clv)" "$(balance E_emitted full.clv)" 1e-4
    element_differences full.clv skipped.clv 0.4 0.4 | all_within "skipping, elements" 4e-3 21
}

@test "ideal flow: the GPU's form agrees, and so does skipping in either form" {
    lumps 0
    set -- --eta-over-s 0
    forms_agree 1 "$@"
    skipping_agrees "$@"
    skips_like_full "$@" --vector-width 1
}

@test "shear viscosity: the GPU's form and the narrowest vectors agree, and so does skipping" {
    lumps 0
    forms_agree "1 4"
    skipping_agrees
}

@test "bulk viscosity, DNMR terms and baryons: the GPU's form agrees, and so does skipping" {
    lumps 0.01
    # With more bulk viscosity, cells linger so near freeze-out that 1e-3 in e changes the cuts.
    set -- --zeta-over-s 0.02 --second-order dnmr
    forms_agree 1 "$@"
    skipping_agrees "$@"
}

@test "the comparisons notice a viscosity that is 1 % higher" {
    lumps 0
    clv-hydro --snapshot 1.5 --eta-over-s 0.15 field.clv -o one.clv
    clv-hydro --snapshot 1.5 --eta-over-s 0.1515 field.clv -o other.clv
    holds "$(field_differences one.clv other.clv 0.001 | sed -n 's/^pixx //p') > 3e-4"
    holds "$(element_differences one.clv other.clv 0.4 0.4 | sed -n 's/^pixx //p') > 3e-4"
}
