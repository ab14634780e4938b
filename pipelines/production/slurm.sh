# shellcheck shell=bash disable=SC2154 # stages.sh has the configuration
# Slurm: an array runs the queue; a job that waits for it submits what is still missing, or merges.

# The most tasks that an array may have.
array_limit() {
    scontrol show config | awk -v limit="${setting[ARRAY_LIMIT]-}" '
        function lower(to) { if (limit == "" || to + 0 < limit + 0) limit = to + 0 }
        $1 == "MaxArraySize" { lower($3) }
        $1 == "SchedulerParameters" && sub(/.*max_array_tasks=/, "") { lower($0) }
        END { print limit + 0 }'
}

# log_option FOLDER PATTERN: Slurm reads % in the whole path as a pattern, unless the path has a
# backslash, which turns all patterns off. Such jobs have to share one log.
log_option() {
    local folder
    folder=$(realpath "$1")
    if [[ $folder == *\\* ]]; then
        echo "--output=${folder//\\/\\\\}/jobs.log"
    else
        echo "--output=${folder//%/%%}/$2.log"
    fi
}

# submit PLAN SETTING 'ARGUMENTS' SBATCH_OPTION...: prints the number of the job.
submit() {
    local plan=$1 options=() job
    add_words options "$2"
    job=$({
        echo '#!/usr/bin/env bash'
        printf 'cd %q && PATH=%q exec bash %q %s %q\n' "$PWD" "$PATH" "$here/production.sh" "$3" "$plan"
    } | sbatch --parsable --job-name="clv-${3%% *}" "${options[@]}" --open-mode=append "${@:4}") || return
    echo "${job%%;*}" | tee -a "$out/slurm/jobs"
}

# submit_round PLAN ROUND
submit_round() {
    local plan=$1 round=$2 batches tasks array merge after=() merge_options=SBATCH
    missing_batches >"$plan/queue-$round"
    batches=$(wc -l <"$plan/queue-$round")
    if ((batches > 0)); then
        tasks=$(array_limit)
        ((tasks > 0)) || fail "this cluster allows no job arrays; run make -j inside one job"
        ((tasks < batches)) || tasks=$batches
        array=$(submit "$plan" SBATCH "task $round $tasks" --array="0-$((tasks - 1))" "$(log_option "$plan" %A_%a)")
        after=(--dependency="afterany:$array")
        echo "job $array: $batches batches in $tasks tasks"
    fi
    [[ -z ${setting[SBATCH_MERGE]+set} ]] || merge_options=SBATCH_MERGE
    merge=$(submit "$plan" "$merge_options" "collect $round" "${after[@]}" "$(log_option "$plan" %j)") ||
        fail "the merge was not submitted; run make slurm again when the array has ended"
    echo "job $merge: the merge; logs are in $plan"
}

# Prints those jobs of this production that Slurm still holds.
active_jobs() {
    [[ -s $out/slurm/jobs ]] || return 0
    squeue --noheader --all --format=%F | awk 'NR == FNR { ours[$1]; next } $1 in ours && !seen[$1]++' "$out/slurm/jobs" -
}

need_no_active_jobs() {
    local jobs
    command -v squeue >/dev/null || return 0
    jobs=$(active_jobs)
    [[ -z $jobs ]] || fail "this production still has jobs in Slurm; wait for them, or: scancel ${jobs//$'\n'/ }"
}

# A mistyped option should not wait in the queue. The tools check options before they read, and
# give status 2 for bad ones; clv-init gives it before the first byte of its stream.
check_options() {
    local class stage message status
    for class in "${classes[@]}"; do
        for stage in "${stages[@]}"; do
            stage_command "$class" "$stage"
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
    local class range status=0
    while read -r class range; do
        run_batch "$class" "$range" || status=1
    done < <(awk -v tasks="$2" -v task="$SLURM_ARRAY_TASK_ID" '(NR - 1) % tasks == task' "$3/queue-$1")
    return "$status"
}

# collect ROUND PLAN
collect() {
    local missing
    missing=$(missing_batches)
    if [[ -z $missing ]]; then
        merge
    elif (($1 < setting[RETRIES])); then
        submit_round "$2" $(($1 + 1))
    else
        fail "these batches are still missing after $(($1 + 1)) tries; see the logs in $2, then make slurm:"$'\n'"$missing"
    fi
}
