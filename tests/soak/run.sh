#!/usr/bin/env bash
# Usage: run.sh FOLDER [CASE]...
# Runs those cases of case.sh, or "memory", or by default all, one per core, and sums them up.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
cd "$1"
shift
(($#)) || set -- memory 2d-{0..199} 3d-{0..199} trento3d-{0..34} scan-{0..34} smash-{0..13} jet-{0..14} strings-{0..3}

run_one() {
    if [[ $2 == memory ]]; then
        bash "$1/memory.sh" 2>memory.log
    else
        bash "$1/case.sh" "$2"
    fi || {
        echo "$2: FAILED; see $PWD/$2.log"
        return 1
    }
}
export -f run_one

status=0
rm -f ./*.rows
# shellcheck disable=SC2016 # the inner shell expands them
printf '%s\0' "$@" | xargs -0 -n 1 -P "$(nproc)" bash -c 'run_one "$0" "$1"' "$here" || status=1
find . -name '*.rows' -exec cat {} + | awk -f "$here/summary.awk"
((status == 0))
