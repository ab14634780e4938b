#!/usr/bin/env bash
# Usage: run.sh UNIT_TEST...
# Runs those programs and every bats file, one job per core, and counts the results.
set -euo pipefail
cd "$(dirname "$0")/.."

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

# Both kinds of test speak TAP. One that dies without reporting still counts as failed.
run_one() {
    local log="$1/log${2//\//_}" command=("$2")
    [[ $2 == *.bats ]] && command=(bats --tap --print-output-on-failure "$2")
    if ! CMOCKA_MESSAGE_OUTPUT=TAP "${command[@]}" >"$log" 2>&1 </dev/null; then
        grep -q '^not ok' "$log" || echo "not ok - $2 stopped early" >>"$log"
    fi
    printf '== %s (%d s)\n%s\n' "$2" "$SECONDS" "$(cat "$log")"
}
export -f run_one

# shellcheck disable=SC2016 # the inner shell expands them
printf '%s\0' tests/*.bats "$@" | xargs -0 -n 1 -P "$(nproc)" bash -c 'run_one "$0" "$1"' "$logs"

cat "$logs"/* | awk '
    /^(not )?ok .*# (skip|SKIP)/ { skipped++; next }
    /^ok / { passed++ }
    /^not ok / { failed++; print }
    END {
        printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped
        exit failed > 0 || passed == 0
    }'
