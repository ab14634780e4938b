#!/usr/bin/env bash
# Compares the default cells of clv-hydro with fine fixed ones, event by event; see "Accuracy of the
# default cells" in clv-validation(7).
#
#     pipelines/accuracy.sh FOLDER [OPTION OF CLV-HYDRO]...
#
# The fine runs take about 15 minutes, so their results are kept in FOLDER. EVENTS is a pattern
# that selects events by name, SEED draws others, and AMPT names a folder with P5.txt.gz and so on.
# Each column is the largest error of its kind, in units of its bound. The status is 1 if one is
# above 1.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
PATH=$root/bin:$PATH
folder=${1:?usage: accuracy.sh FOLDER [OPTION OF CLV-HYDRO]...}
extra=("${@:2}")
: "${EVENTS:=}" "${SEED:=7}" "${AMPT:=$root/../shared/data/ampt/pbpb2760-tau0}"

# Prints rows of: window, kind, value.
measure() {
    local window species
    cat >"$folder/spectra.clv"
    for window; do
        for species in 211 321 2212; do
            clv-flow yield --quiet --species $species --eta "$window" "$folder/spectra.clv" |
                awk -v w="$window" '/^[^#]/ { print w, "yield", $1; print w, "pt", $3 }'
        done
        clv-flow vn --quiet --pt 0.2:3 --eta "$window" "$folder/spectra.clv" |
            awk -v w="$window" '$1 ~ /^[234]$/ { print w, "v" $1, $2 }'
    done
}

compare() {
    paste "$2" "$3" | awk -v name="$1" '
        function abs(x) { return x < 0 ? -x : x }
        function max(a, b) { return a > b ? a : b }
        {
            bound = $2 ~ /^v/ ? max(0.0005, ($2 == "v4" ? 0.03 : 0.015) * abs($3)) : 0.005 * $3
            worst[$2] = max(worst[$2], abs($6 - $3) / bound)
            is_missed = is_missed || !(worst[$2] <= 1)
        }
        $2 == "v4" {
            printf "%-24s %-9s %5.2f %5.2f %5.2f %5.2f %5.2f\n", name, $1, worst["yield"], worst["pt"],
                worst["v2"], worst["v3"], worst["v4"]
            split("", worst)
        }
        END { exit is_missed }'
}

# event NAME FINE_DX FINE_DETA MODEL [OPTION]...: boost-invariant if FINE_DETA is "-".
# The array `fluid` has the options of clv-hydro.
event() {
    local name=$1 fine=(--dx "$2" --fit-temperature 0.135) init=("${@:4}" --quiet) windows=(-0.5:0.5)
    [[ $name =~ $EVENTS ]] || return 0
    [[ $4 != trento ]] || init+=(--seed "$SEED" --first-event "$(cksum <<<"$name" | cut -c1-4)")
    if [[ $3 == - ]]; then
        init+=(--neta 1)
    else
        fine+=(--deta "$3")
        windows+=(3:4)
    fi
    local converged=$folder/$name.$SEED.dat
    if [[ ! -e $converged ]]; then
        clv-init "${init[@]}" "${fine[@]}" | clv-hydro --quiet "${fluid[@]}" | clv-spectra --quiet |
            measure "${windows[@]}" >"$folder/part.dat"
        mv "$folder/part.dat" "$converged"
    fi
    clv-init "${init[@]}" | clv-hydro --quiet "${fluid[@]}" "${extra[@]}" | clv-spectra --quiet |
        measure "${windows[@]}" >"$folder/default.dat"
    compare "$name" "$converged" "$folder/default.dat" || misses=$((misses + 1))
}

mkdir -p "$folder"
exec 2>>"$folder/messages.log"
trap 'echo "accuracy.sh: a tool failed; see $folder/messages.log"' ERR
misses=0
proton=(trento --system ppb5020 --b 2 --norm 160 --nucleon-width 0.6 --constituents 3 --constituent-width 0.3)
printf '# %-22s %-9s %5s %5s %5s %5s %5s\n' event eta yield pt v2 v3 v4

fluid=()
for class in 0-5 5-10 10-20 20-30 30-40 40-50 50-60 60-70 70-80; do
    event "2d-$class" 0.06 - trento --centrality $class
done
event 2d-auau200 0.06 - trento --system auau200 --centrality 20-30
event 2d-ppb-a 0.03 - "${proton[@]}"
event 2d-ppb-b 0.03 - "${proton[@]}"
event 2d-duke2019 0.08 - trento --tune duke2019 --centrality 30-40
event 2d-sims-grad 0.08 - trento --tune sims-grad --centrality 10-20
event 3d-0-5 0.15 0.15 trento --centrality 0-5
event 3d-20-30-a 0.12 0.15 trento --centrality 20-30
event 3d-20-30-b 0.12 0.15 trento --centrality 20-30
event 3d-60-70 0.08 0.15 trento --centrality 60-70
event 3d-ppb 0.05 0.15 "${proton[@]}"
for number in $((SEED % 8)) $(((SEED + 6) % 8)); do
    [[ ! -d $AMPT ]] || event "3d-ampt-$number" 0.15 0.12 ampt --system pbpb2760 "$AMPT/P$number.txt.gz"
done

fluid=(--zeta-over-s "cauchy:0.08,0.18,0.025,0" --second-order dnmr)
event 2d-bulk-0-5 0.06 - trento --centrality 0-5
event 2d-bulk-50-60 0.05 - trento --centrality 50-60
event 3d-bulk-40-50 0.08 0.15 trento --centrality 40-50

fluid=(--eta-over-s 0)
event 2d-ideal-0-5 0.05 - trento --centrality 0-5
event 2d-ideal-30-40 0.04 - trento --centrality 30-40
event 2d-ideal-ppb 0.02 - "${proton[@]}"
event 2d-ideal-60-70 0.03 - trento --centrality 60-70

echo "# $misses events miss a bound"
exit $((misses > 0))
