# shellcheck shell=bash disable=SC2154,SC2034 # stages.sh has the configuration
# Slurm: an array runs the queue; a job that waits for it submits what is still missing, or merges.

# submit_array PLAN ROUND: unless no batch is missing.
submit_array() {
    local plan=$1 round=$2 batches tasks array options=()
    if [[ ! -e $plan/queue-$round ]]; then
        missing_batches >"$plan/queue"
        mv "$plan/queue" "$plan/queue-$round"
    fi
    batches=$(wc -l <"$plan/queue-$round")
    ((batches > 0)) || return 0
    tasks=$(array_limit)
    ((tasks > 0)) || fail "this cluster allows no job arrays; run make -j inside one job"
    ((tasks < batches)) || tasks=$batches
    add_words options SBATCH
    array=$(submit "$plan" "task $round $tasks" "${options[@]}" --array="0-$((tasks - 1))" "$(log_option "$plan" %A_%a)") ||
        fail "sbatch refused an array of $tasks tasks. Each task counts as a job, and so does the merge; if that is" \
            "over a limit such as MaxSubmitJobs, set ARRAY_LIMIT to fewer tasks"
    echo "$array" >"$plan/array-$round"
    echo "job ${array%;*}: $batches batches in $tasks tasks"
}

# The merge needs no GPU, but some partitions take no job without one.
submit_with_merge_options() {
    local options=()
    if [[ -n ${setting[SBATCH_MERGE]+set} ]]; then
        add_words options SBATCH_MERGE
    else
        add_options_without_gpus options
        if asks_for_gpus && submit "$1" "$2" "${options[@]}" "${@:3}" 2>/dev/null; then return; fi
        options=()
        add_words options SBATCH
    fi
    submit "$1" "$2" "${options[@]}" "${@:3}"
}

# submit_merge PLAN ROUND: on the array's cluster, since a job cannot wait for one on another.
submit_merge() {
    local plan=$1 round=$2 array cluster merge after=()
    if [[ -e $plan/array-$round ]]; then
        IFS=';' read -r array cluster <"$plan/array-$round"
        after=(--dependency="afterany:$array" ${cluster:+--clusters="$cluster"})
    fi
    merge=$(submit_with_merge_options "$plan" "collect $round" "${after[@]}" "$(log_option "$plan" %j)") ||
        fail "the merge was not submitted; run make slurm again when the array has ended, and if the cluster" \
            "limits the number of your jobs, with an ARRAY_LIMIT two below that"
    echo "$merge" >"$plan/merge-$round"
    echo "job ${merge%;*}: the merge; logs are in $plan"
}

# submit_round PLAN ROUND: Slurm may start a job again from its beginning, so each step is done once.
submit_round() {
    [[ -e $1/array-$2 ]] || submit_array "$1" "$2"
    [[ -e $1/merge-$2 ]] || submit_merge "$1" "$2"
}

need_no_active_jobs() {
    local cluster jobs
    command -v squeue >/dev/null && [[ -s $out/slurm/jobs ]] || return 0
    while read -r cluster; do
        jobs=$(active_jobs "$cluster" | paste -sd ' ') ||
            fail "squeue cannot tell whether the jobs in $out/slurm/jobs have ended; if they have, delete that file"
        [[ -z $jobs ]] ||
            fail "this production still has jobs in Slurm; wait for them, or: scancel ${cluster:+--clusters=$cluster }$jobs"
    done < <(awk -F ';' '!seen[$2]++ { print $2 }' "$out/slurm/jobs")
}

# A mistyped option should not wait in the queue. The tools check options before they read, and
# give status 2 for bad ones; clv-init gives it before the first byte of its stream.
check_options() {
    local class stage message status
    for class in "${classes[@]}"; do
        for stage in "${stages[@]}"; do
            stage_command "$class" "$stage"
            is_clv_tool || continue
            status=0
            message=$({ "${command[@]}" "${inputs[@]}" </dev/null | head -c 1 >/dev/null; } 2>&1) || status=$?
            ((status != 2)) || refuse "nothing was submitted: $message"
        done
    done
}

start_on_slurm() {
    local number=1
    command -v sbatch >/dev/null || fail "there is no sbatch on PATH; make -j runs on this machine"
    need_no_active_jobs
    check_options
    mkdir -p "$out/slurm"
    : >"$out/slurm/jobs"
    while [[ -e $out/slurm/$number ]]; do ((number++)); done
    save_plan "$out/slurm/$number"
    submit_round "$out/slurm/$number" 0
}

# run_task ROUND TASKS PLAN: every TASKS-th batch of the queue. One that breaks does not stop the rest.
run_task() {
    local class range status=0 devices=() first
    ! ingredients_have_changed || fail_for_change
    add_words devices DEVICES
    first=$((${#devices[@]} ? SLURM_ARRAY_TASK_ID % ${#devices[@]} : 0)) # tasks on one node take turns
    wanted_devices=("${devices[@]:first}" "${devices[@]:0:first}")
    while read -r class range; do
        run_batch "$class" "$range" || status=1
    done < <(awk -v tasks="$2" -v task="$SLURM_ARRAY_TASK_ID" '(NR - 1) % tasks == task' "$3/queue-$1")
    return "$status"
}

# collect ROUND PLAN
collect() {
    local missing
    missing=$(missing_batches)
    if [[ -e $2/queue-$(($1 + 1)) ]]; then # this job has been requeued
        submit_round "$2" $(($1 + 1))
    elif [[ -z $missing ]]; then
        merge
    elif ingredients_have_changed; then
        fail_for_change
    elif (($1 < setting[RETRIES])); then
        submit_round "$2" $(($1 + 1))
    else
        fail "these batches are still missing after $(($1 + 1)) tries; see the logs in $2, then make slurm:"$'\n'"$missing"
    fi
}
