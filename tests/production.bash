# Small productions, and tools that misbehave on request.

unset MAKEFLAGS MAKELEVEL MFLAGS
PIPELINES=$ROOT/pipelines
# A fixed impact parameter needs no centrality calibration.
SMALL_INIT='--b 12 --neta 1 --dx 0.5'

# write_run_file: run.mk, to which tests add settings.
write_run_file() {
    cat >run.mk <<END
SYSTEM = auau200
EVENTS = 4
BATCH = 2  # events in a batch
INIT = $SMALL_INIT
SAMPLE = --samples 10
OBSERVABLES = yield pions
FLOW.pions = pt --species 211 --pt 0:1
PICTURES =
include ${PIPELINES// /\\ }/production/Makefile
END
}

produce() {
    make -f run.mk "$@"
}

# wrap TOOL 'BASH': puts a script on PATH that runs those commands before the real tool, which is
# in $real, whenever the tool is to work on a batch.
wrap() {
    mkdir -p wrappers
    {
        echo '#!/usr/bin/env bash'
        printf 'real=%q\n' "$(PATH=${PATH#"$PWD/wrappers:"} command -v "$1")"
        printf 'if [[ " $* " == *" --quiet "* ]]; then\n%s\nfi\n' "$2"
        # shellcheck disable=SC2016 # for the wrapper to expand
        echo 'exec "$real" "$@"'
    } >"wrappers/$1"
    chmod +x "wrappers/$1"
    [[ $PATH == "$PWD/wrappers:"* ]] || PATH=$PWD/wrappers:$PATH
}

# batches_run: the lines of the last `run` that announce a batch, sorted and joined by semicolons.
batches_run() {
    # shellcheck disable=SC2154 # bats sets output
    { grep -E '^[a-z0-9-]+, events' <<<"$output" || true; } | sort | paste -sd ';'
}
