#!/usr/bin/env bash
# Usage: production.sh plan|merge|slurm|status|summaries|prune SETTING=VALUE...
#        production.sh work NUMBER SETTING=VALUE...
#        production.sh task ROUND TASKS PLAN | collect ROUND PLAN
# The steps of an event production, as the Makefile beside it and its Slurm jobs call them.
# shellcheck source-path=SCRIPTDIR
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
unset CDPATH

here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
source "$here/settings.sh"
source "$here/stages.sh"
source "$here/keys.sh"
source "$here/devices.sh"
source "$here/batch.sh"
source "$here/workers.sh"
source "$here/merge.sh"
source "$here/sbatch.sh"
source "$here/slurm.sh"

# A plan freezes the settings and their folders, so that workers need not read all inputs again,
# and jobs in a queue do not see later edits.
save_plan() {
    mkdir -p "$1"
    declare -p setting folder build ingredients out stages classes observables kept formats | sed 's/^declare /declare -g /' >"$1/plan.sh"
}

load_plan() {
    # shellcheck source=/dev/null
    source "$1/plan.sh"
}

prepare() {
    configure "$@"
    check_settings
    find_folders
    report_other_builds
}

plan_here() {
    local plan=$out/batches/plan
    need_no_active_jobs
    rm -rf "$plan"
    save_plan "$plan"
    missing_batches >"$plan/queue"
    write_workers "$(wc -l <"$plan/queue")" >"$plan/workers"
}

# Two runs in one folder share the plan, and the tables of one must not get the other's settings.
merge_here() {
    local plan=$out/batches/plan asked
    asked=$(print_settings)
    [[ ! -f $plan/plan.sh ]] || load_plan "$plan"
    [[ -f $plan/plan.sh && $(print_settings) == "$asked" ]] ||
        fail "another run in $out has replaced the plan of this one; run one at a time, or give each its own OUT"
    rm -r "$plan"
    merge
}

print_settings() {
    local name
    for name in "${!setting[@]}"; do printf '%q\n' "$name=${setting[$name]}"; done | sort
}

print_status() {
    local class
    echo "# class events_done events batches_missing"
    for class in "${classes[@]}"; do
        list_batches "$class" | awk -v class="$class" '
            { split($3, range, "-"); events[$1] += range[2] - range[1] + 1; batches[$1]++ }
            END { printf "%s %d %d %d\n", class, events["done"], events["done"] + events["missing"], batches["missing"] }'
    done
}

print_summaries() {
    local class missing
    missing=$(missing_batches | wc -l)
    ((missing == 0)) || fail "$missing batches are missing, so there are no summaries to print; run make first"
    for class in "${classes[@]}"; do summaries "$class"; done
}

# Batches of another build cannot be made again by these tools, so they go only once they are replaced.
prune() {
    local class stage path used=() missing
    need_no_active_jobs
    missing=$(missing_batches)
    for class in "${classes[@]}"; do
        for stage in "${kept[@]}" summary; do used+=("$out/${folder[$class/$stage]}"); done
    done
    for path in "$out"/batches/*/[a-z]*-????????????; do
        if [[ ! -d $path ]] || has "$path" "${used[@]}"; then
            continue
        elif [[ -n $missing ]] && holds_other_build "$path"; then
            echo "keeping $path, of version $(build_of "$path"), until this production is complete"
        else
            echo "deleting $path"
            rm -r "$path"
        fi
    done
}

case ${1-} in
plan) prepare "${@:2}"; plan_here ;;
work) configure "${@:3}"; work "$out/batches/plan" "$2" ;;
merge) configure "${@:2}"; merge_here ;;
status) prepare "${@:2}"; print_status ;;
summaries) prepare "${@:2}"; print_summaries ;;
prune) prepare "${@:2}"; prune ;;
slurm) prepare "${@:2}"; start_on_slurm ;;
task) load_plan "$4"; run_task "${@:2}" ;;
collect) load_plan "$3"; collect "${@:2}" ;;
*) refuse "unknown step '${1-}'; this script is run by the Makefile beside it" ;;
esac
