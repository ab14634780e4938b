# shellcheck shell=bash
# shellcheck disable=SC2154 # common.sh sets the times
# Whole pipes with the default settings, from the initial state to the observables.

# shares STAGE...: each stage's part of the pipe's CPU time, when they run one after the other.
shares() {
    local stage words input=() count=0
    for stage; do
        read -ra words <<<"$stage"
        command time -f "${words[0]} %U %S" -a -o stages "${words[@]}" --quiet "${input[@]}" -o "stage-$((++count))" 2>errors
        input=("stage-$count")
    done
    awk '{ name[NR] = $1; total += part[NR] = $2 + $3 }
        END { for (i = 1; i <= NR; i++) printf "%s %.0f %%%s", name[i], 100 * part[i] / total, i < NR ? ", " : "" }' stages
    rm stages stage-*
}

# time_pipe NAME EVENTS INIT STAGE...
time_pipe() {
    local later
    later=$(printf ' | %s' "${@:4}")
    on_each_side timed bash -o pipefail -c "$3 --seed 2 --events 2 $later" # compiles the kernels
    fastest_pipe "$3 --events $2 $later"
    row "$1" "$(calc "$seconds / $2")" s/event "$(gain)$(shares "$3 --events $2" "${@:4}")"
}

time_3d_events() {
    time_pipe "6 events in 3+1D, 20-30 %" 6 "clv-init trento --system pbpb2760 --centrality 20-30" \
        clv-hydro clv-spectra "clv-flow dndeta"
}

time_minimum_bias() (
    local core
    core=$(taskset -cp $BASHPID | sed 's/.*: //; s/[,-].*//')
    taskset -cp "$core" $BASHPID >/dev/null
    time_pipe "200 minimum-bias events in 2+1D, one core" 200 "clv-init trento --system pbpb2760 --neta 1" \
        clv-hydro clv-spectra "clv-flow yield + vn --summarize"
)

# The event is small, so nearly all of the time goes into compiling.
time_first_run() {
    # shellcheck disable=SC2016 # the inner shell expands them
    fastest_pipe 'cache=$(mktemp -d "$PWD/cache.XXXXXX") && export XDG_CACHE_HOME=$cache POCL_CACHE_DIR=$cache &&
        clv-init trento --system pbpb2760 --b 14 | clv-hydro | clv-spectra -o first.clv'
    row "the first run, with an empty kernel cache" "$seconds" s "$(gain)$megabytes MB"
}
