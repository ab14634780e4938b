#!/usr/bin/env bash
# Usage: traffic.sh
# Prints the launches, waits and bytes moved for a default 20-30 % event in 3+1D, with the tools in
# PATH. The host's part of the CPU time is that of the main thread, since PoCL runs kernels and
# copies in other threads. Each figure is what further events add to a run, so start-up is left out.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=pipelines/bench/common.sh
. "$here/common.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"${CC:-cc}" -shared -fPIC -DCL_TARGET_OPENCL_VERSION=120 -I"$here/../../src" "$here/traffic.c" -ldl -o traffic.so

# counts TOOL FILE
counts() {
    LD_PRELOAD=./traffic.so "$1" --quiet "$2" 2>&1 >/dev/null | sed -n 's/^traffic: //p'
}

# print_traffic TOOL FILE_WITH_ONE_EVENT FILE_WITH_MORE HOW_MANY_MORE
print_traffic() {
    local one more i extra=()
    read -ra one <<<"$(counts "$1" "$2")"
    read -ra more <<<"$(counts "$1" "$3")"
    for i in 0 1 2 3 4 5; do
        extra+=("$(calc "(${more[i]} - ${one[i]}) / $4")")
    done
    row "$1, launches" "${extra[0]}" "per event" "${extra[1]} waits"
    row "$1, bytes to the device" "$(calc "${extra[2]} / 1e6")" MB/event "$(calc "${extra[3]} / 1e6") MB back"
    row "$1, the host's work" "$(calc "100 * ${extra[4]} / ${extra[5]}")" "% of CPU" "${extra[4]} of ${extra[5]} s per event"
}

for events in 1 3; do
    clv-init trento --system pbpb2760 --centrality 20-30 --events $events --quiet -o "field-$events.clv"
    clv-hydro --quiet "field-$events.clv" -o "surface-$events.clv"
done
clv-spectra --quiet surface-1.clv -o spectra.clv # compiles the kernels
print_traffic clv-hydro field-1.clv field-3.clv 2
cat surface-3.clv{,,,,,,} >surface-21.clv # three are too quick to time
print_traffic clv-spectra surface-1.clv surface-21.clv 20
