#!/usr/bin/env bash
# Usage: replay.sh BUILD smash|urqmd|osc2u [ARGUMENT]...
# Stands in for a program of that build, and gives back what the real one wrote for the same input.
# If RECORD_WITH names a folder with the real programs, it runs the real one and keeps its result.
set -euo pipefail
build=$1 program=$2

case $build/$program in
*/smash) inputs=(config.yaml lists) result=out/particle_lists.oscar ;;
*/urqmd) inputs=(fort.9 fort.10) result=fort.14 ;;
iebe/osc2u) inputs=(lists) result=fort.14 ;;
*/osc2u) inputs=(lists) result=printed ;;
esac

# The seed, clv's version and the last digits of numbers do not count.
key=$(awk '!/^rsd|Randomseed|clv/ { for (i = 1; i <= NF; i++) printf $i ~ /^-?[0-9]*\./ ? "%.4g " : "%s ", $i; print "" }' \
    "${inputs[@]}" | cksum | cut -d ' ' -f 1)
recording=$(dirname "$0")/../data/afterburners/runs/$build-$program-$key.gz

if [[ -n ${RECORD_WITH-} ]]; then
    "$RECORD_WITH/$program" "${@:3}" >printed
    gzip -9n <"$result" >"$recording"
elif [[ ! -f $recording ]]; then
    echo "$program was never run on this input; see tests/data/afterburners/README.md" >&2
    exit 1
fi
mkdir -p "$(dirname "$result")"
gzip -d <"$recording" >"$result"
if [[ $result == printed ]]; then cat printed; else echo "$program has run"; fi
