#!/usr/bin/env bash
# Usage: check-device.sh [DEVICE]
# Checks an OpenCL device against exact solutions and against MUSIC, times it, and prints a report.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
PEERS=$root/tests/data/peers
# shellcheck source=tests/exact.bash
. "$root/tests/exact.bash"
# shellcheck source=tests/fields.bash
. "$root/tests/fields.bash"

device=(${1:+--device "$1"})
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

hydro() {
    clv-hydro --quiet "${device[@]}" "$@"
}

spectra() {
    clv-spectra --quiet "${device[@]}" "$@"
}

# Each of the following prints a deviation that ought to be small.

gubser_flow() {
    clv-init gubser-is | hydro --no-surface --tau-end 2 --dtau 0.005 -o result.clv &&
        clv-init gubser-is --tau0 2 -o exact.clv &&
        relative_errors result.clv exact.clv 'x * x + y * y <= 9' e
}

free_streaming() {
    clv-init grid "$PEERS/pbpb-b8-trento.dat" --step 0.2 --norm 13.94 --free-stream 1.16 --neta 1 \
        --quiet "${device[@]}" | cells >streamed.txt &&
        deviation_at_points "$PEERS/free-streaming.dat" streamed.txt
}

reference_event() {
    clv-init grid "$PEERS/pbpb-b8-trento.dat" --step 0.2 --norm 128 --tau0 0.6 --eos "$PEERS/eos-s95p-pce150.dat" \
        --nx 121 --ny 121 --neta 65 --dx 0.2 --deta 0.3 --eta-flat 2 --eta-sigma 1.8 --envelope entropy |
        hydro --eta-over-s 0.15 --initial-shear zero --dtau 0.04 --t-freeze 0.137 -o reference.clv
}

# pions SURFACE SPECTRA_OPTION...: dN/dy, mean pT and v2 of direct pions at mid-rapidity.
pions() {
    local cuts=(--species 211 --y -0.01:0.01 --pt 0:4)
    spectra --no-decays --species 211 "${@:2}" "$1" |
        clv-flow yield "${cuts[@]}" -o yield.dat + vn "${cuts[@]}" -o vn.dat 2>/dev/null &&
        awk '/^#/ { next } FILENAME == "yield.dat" { printf "%s %s ", $1, $3; next } $1 == 2 { print $2 }' yield.dat vn.dat
}

# largest_difference 'VALUES' 'EXPECTED VALUES'
largest_difference() {
    awk -v values="$1" -v expected="$2" 'BEGIN {
        if (split(values, a) != split(expected, b) || !(1 in a) || values ~ /nan|inf/) exit 1
        for (i in a) if ((a[i] / b[i] - 1) ^ 2 > worst) worst = (a[i] / b[i] - 1) ^ 2
        printf "%.3e\n", sqrt(worst) }'
}

pions_against_music() {
    reference_event &&
        largest_difference "$(pions reference.clv)" "$(awk '$1 == 211 && $2 == 0 { print $3, $4, $5 }' "$PEERS/music-3d.dat")"
}

# It has the terms that the other checks lack, and its grid is coarsened.
viscous_event() {
    clv-init trento --system pbpb2760 --b 12 | hydro --zeta-over-s 0.04 --second-order dnmr "$@"
}

energy_balance() {
    viscous_event -o viscous.clv && clv-cat --to table --record balance viscous.clv | awk '
        /^#/ { for (i = 2; i <= NF; i++) place[$i] = i - 1; next }
        NF { printf "%.3e\n", sqrt((($place["E_emitted"] + $place["E_corona"]) / $place["E_initial"] - 1) ^ 2) }'
}

repeated_run() {
    viscous_event -o again.clv && if cmp -s viscous.clv again.clv; then echo 0; else echo 1; fi
}

fast_against_direct_spectra() {
    largest_difference "$(pions viscous.clv)" "$(pions viscous.clv --method direct)"
}

failures=0

# check TEXT BOUND FUNCTION
check() {
    local deviation verdict=ok
    if ! deviation=$("$3") || [[ ! $deviation =~ ^[0-9] ]] || ! awk -v x="$deviation" "BEGIN { exit !(x <= $2) }"; then
        verdict=FAILED
        failures=$((failures + 1))
    fi
    printf '%-56s %10s  at most %-7s %s\n' "$1" "${deviation:-none}" "$2" "$verdict"
}

# measure TEXT COMMAND...: the checks have compiled its kernels.
measure() {
    local TIMEFORMAT
    TIMEFORMAT="$(printf '%-56s' "$1") %2R s, with %2U s of the CPU"
    { time "${@:2}" 2>&3; } 3>&2 2>&1
}

many_small_events() {
    clv-init trento --system pbpb2760 --neta 1 --events "$1" | hydro | spectra -o /dev/null
}

echo "$(clv-hydro --version) on $(uname -srm), with the device ${1:-that is the default}"
clv-hydro --list-devices
clv-init bjorken | hydro --no-surface --tau-end 1 -o /dev/null # stops here if there is no such device
echo
check "viscous Gubser flow: error of e" 8e-4 gubser_flow
check "free streaming: e, flow and shear stress at four points" 3e-4 free_streaming
check "a 3+1D event: pions' yield, mean pT and v2 against MUSIC" 8e-3 pions_against_music
check "bulk viscosity: energy balance" 1e-2 energy_balance
check "a second run differs in its bytes" 0 repeated_run
check "fast spectra against the direct sum" 2e-3 fast_against_direct_spectra
echo
if ((failures > 0)); then
    echo "$failures of the checks failed, so do not trust this device. Please send this report in."
    exit 1
fi
many_small_events 2
measure "the reference event" reference_event
measure "its spectra, with decays" spectra reference.clv -o /dev/null
measure "50 boost-invariant events, with spectra" many_small_events 50
echo
echo "The device gives right results. Please send this report in; see clv-contributing(7)."
