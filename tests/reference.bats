#!/usr/bin/env bats
# One lumpy Pb+Pb event against MUSIC's results for it, and the whole pipe against ALICE's data.
# The bounds are the figures of the README and of clv-validation(7).

load helpers
load balance

reference_field() {
    clv-init grid "$PEERS/pbpb-b8-trento.dat" --step 0.2 --norm 128 --tau0 0.6 --eos "$PEERS/eos-s95p-pce150.dat" \
        --nx 121 --ny 121 --dx 0.2 "$@"
}

reference_field_3d() {
    reference_field --neta 65 --deta 0.3 --eta-flat 2 --eta-sigma 1.8 --envelope entropy
}

reference_hydro() {
    clv-hydro --eta-over-s 0.15 --initial-shear zero --dtau 0.04 --t-freeze 0.137 --quiet "$@"
}

setup_file() {
    export SURFACE=$BATS_FILE_TMPDIR/surface.clv
    reference_field_3d | reference_hydro -o "$SURFACE"
}

# agrees NAME VALUE ERROR EXPECTED BOUND: relatively, to the bound plus three standard errors.
agrees() {
    FIGURES+=$(awk "BEGIN { printf \"  $1 %+.2f\", 100 * ($2 / ($4) - 1); if ($3) printf \" +- %.2f\", 100 * $3 / ($4) }")
    holds "abs($2 - ($4)) <= $5 * ($4) + 3 * $3"
}

# measured NAME ROW FILE...: the value in that column and row, and its error; of several files, the mean.
measured() {
    local file
    for file in "${@:3}"; do
        paste -d ' ' <(column "$1" "$file") <(column "$1_err" "$file") | sed -n "$2p"
    done | awk '{ sum += $1; variance += $2 ^ 2 } END { printf "%.9g %.9g\n", sum / NR, sqrt(variance) / NR }'
}

# measure_at HALF_WIDTH Y...: the tables of pi+, K+ and p in each window, in one pass over standard input.
measure_at() {
    local y pdg window tables=()
    for y in "${@:2}"; do
        window=(--y "$(awk "BEGIN { print ($y - $1) \":\" ($y + $1) }")" --pt 0:4)
        for pdg in 211 321 2212; do
            tables+=(+ yield --species "$pdg" "${window[@]}" -o "yield-$pdg-at$y.dat")
        done
        tables+=(+ vn --species 211 "${window[@]}" -o "vn-at$y.dat")
    done
    clv-flow "${tables[@]:1}"
}

# matches_music MUSIC_TABLE PDG Y [YIELD_FACTOR PT_FACTOR V2_FACTOR]: the tables at Y and any at -Y.
# shellcheck disable=SC2046 # a value and its error are two words
matches_music() {
    local music FIGURES=
    read -ra music < <(grep "^$2 $3 " "$PEERS/$1")
    agrees dN/dy $(measured dndy 1 "yield-$2-at"*"$3.dat") "${music[2]} * ${4:-1}" 0.008
    agrees "mean pT" $(measured meanpt 1 "yield-$2-at"*"$3.dat") "${music[3]} * ${5:-1}" 0.005
    [[ $2 != 211 ]] || agrees v2 $(measured vn 2 vn-at*"$3.dat") "${music[4]} * ${6:-1}" 0.01
    report "$1, $2 at y = $3, in per cent over MUSIC:$FIGURES"
}

# balances FILE QUANTITY SCALE TOLERANCE
balances() {
    local error
    error=$(awk "BEGIN { print ($(balance "$2_emitted" "$1") + $(balance "$2_corona" "$1") - \
        ($(balance "$2_initial" "$1"))) / $(balance "$3_initial" "$1") }")
    report "$2 is off by $error of $3"
    holds "abs($error) < $4"
}

@test "smooth direct spectra match MUSIC's" {
    clv-spectra --no-decays --species 211,321,2212 "$SURFACE" | measure_at 0.01 0 2 4
    for y in 0 2 4; do
        for pdg in 211 321 2212; do
            matches_music music-3d.dat $pdg $y
        done
    done
}

# The factors are from a sum over MUSIC's own surface with and without negative p.dSigma.
@test "sampled direct hadrons match MUSIC's, allowing for the negative contributions" {
    clv-sample --no-decays --samples 1500 --y -0.5:0.5 "$SURFACE" | measure_at 0.5 0
    matches_music music-3d.dat 211 0 1.014 0.991 0.979
    for pdg in 321 2212; do
        matches_music music-3d.dat $pdg 0
    done
}

# The event is symmetric in eta, so the mean of y = 4 and y = -4 needs half as many samples.
@test "signed samples match MUSIC's as they are, at a rapidity where the negative part is large" {
    clv-sample --signed --no-decays --samples 2000 --y -4.25:4.25 "$SURFACE" | measure_at 0.25 4 -4
    for pdg in 211 321 2212; do
        matches_music music-3d.dat $pdg 4
    done
}

@test "the boost-invariant event matches MUSIC's, viscous and ideal" {
    for case in 0.15:music-2d.dat 0:music-2d-ideal.dat; do
        reference_field --neta 1 | reference_hydro --eta-over-s "${case%:*}" |
            clv-spectra --no-decays --species 211,321,2212 | measure_at 0.5 0
        for pdg in 211 321 2212; do
            matches_music "${case#*:}" $pdg 0
        done
    done
}

# MUSIC's run is 3+1D, but its plateau keeps the middle boost-invariant until freeze-out.
@test "the largest energy density and the momentum eccentricity follow MUSIC's" {
    reference_field --neta 1 | reference_hydro --history history.dat --no-surface --tau-end 11 -o last.clv
    read -r rows e_max eps_p < <(awk '
        function abs(x) { return x < 0 ? -x : x }
        /^#/ || !NF { next }
        FNR == NR { e[$1] = $2; eps[$1] = $3; next }
        $1 in e {
            rows++
            if (abs($2 / e[$1] - 1) > e_max) e_max = abs($2 / e[$1] - 1)
            if (abs($5 - eps[$1]) > eps_p) eps_p = abs($5 - eps[$1])
        }
        END { print rows, e_max, eps_p }' "$PEERS/music-3d-history.dat" history.dat)
    report "e_max differs by at most $e_max of itself, and eps_p by $eps_p"
    holds "$rows == 27 && $e_max < 0.01 && $eps_p < 0.002"
}

@test "energy and momentum leave through the surface, and in ideal flow entropy too" {
    balances "$SURFACE" E E 0.0002
    for quantity in px py pz; do
        balances "$SURFACE" $quantity E 1e-5
    done
    reference_field_3d | reference_hydro --eta-over-s 0 -o ideal.clv
    balances ideal.clv E E 0.0002
    balances ideal.clv S S 0.005
}

# shellcheck disable=SC2046 # a value and its error are two words
@test "with default options, sampled and smooth hadrons agree after decays" {
    clv-sample --samples 1500 --y -1:1 "$SURFACE" | clv-flow yield --eta -0.5:0.5 -o sampled.dat + vn --pt 0.2:3 -o sampled-vn.dat
    clv-spectra "$SURFACE" | clv-flow yield --eta -0.5:0.5 -o smooth.dat + vn --pt 0.2:3 -o smooth-vn.dat
    FIGURES=
    agrees dNch/deta $(measured dndy 1 sampled.dat) "$(column dndy smooth.dat)" 0.007
    agrees v2 $(measured vn 2 sampled-vn.dat) "$(column vn smooth-vn.dat | sed -n 2p)" 0.007
    report "sampled over smooth, in per cent:$FIGURES"
}

# 1601 +- 60 is from ALICE, Phys. Rev. Lett. 106, 032301 (2011).
@test "central Pb+Pb, with nothing tuned, has ALICE's multiplicity" {
    # Boost-invariant, for speed; clv-validation(7) has the 3+1D figure.
    clv-init trento --system pbpb2760 --centrality 0-5 --events 10 --neta 1 --dx 0.3 | clv-hydro |
        clv-sample --samples 10 | clv-flow dndeta --eta -0.25:0.25 --bins 1 -o dndeta.dat
    read -r found error < <(measured dndeta 1 dndeta.dat)
    report "dNch/deta = $found +- $error"
    holds "abs($found - 1601) < 60 + $error"
}
