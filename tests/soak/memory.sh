#!/usr/bin/env bash
# The peak memory of each tool in one long pipe of p+Pb events, and in one a tenth as long.
set -euo pipefail

# peak NAME COMMAND...
peak() {
    command time -a -o "$1.peak" -f %M "${@:2}"
}

# pipe EVENTS GRID_OPTION...
pipe() {
    peak clv-init clv-init trento --projectile p --centrality 20-30 --events "$@" |
        peak clv-hydro clv-hydro --quiet --threads 1 >surface.clv
    peak clv-spectra clv-spectra --threads 1 --no-decays --species 211 --npt 10 --nphi 16 surface.clv |
        peak clv-flow-spectra clv-flow vn --species 211 >/dev/null
    peak clv-sample clv-sample --threads 1 --samples 20 surface.clv | peak clv-cat clv-cat |
        peak clv-flow-particles clv-flow vn >/dev/null
    rm surface.clv
}

# compare EVENTS GRID_OPTION...: the longer run meets larger events, for which a fifth is allowed.
compare() {
    pipe 1 "${@:2}" # compiles the kernels
    rm ./*.peak
    pipe $(($1 / 10)) "${@:2}"
    pipe "$@"
    echo "# peak memory in MB after $(($1 / 10)) and $1 events, with ${*:2}"
    awk 'FNR == 1 { short = $1; next }
        {
            grows = $1 > 1.2 * short
            failed += grows
            printf "%-20s %6.1f %6.1f%s\n", substr(FILENAME, 3, length(FILENAME) - 7), short / 977, $1 / 977, grows ? "  GROWS" : ""
        }
        END { exit failed > 0 }' ./*.peak
}

compare 2000 --neta 1
compare 200 --dx 0.3 --deta 0.6
