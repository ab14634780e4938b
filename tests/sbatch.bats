#!/usr/bin/env bats
# What a production asks of Slurm, against mocks. make check-slurm runs it on a real one.
# shellcheck disable=SC2016 # mocks expand their own variables

load helpers
load mocks
load production

# sbatch keeps the script of job N in job-N and its options in options-N, and runs nothing.
setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    unset "${!SLURM_@}" "${!SBATCH_@}"
    write_run_file
    printf '%s\n' 'EVENTS = 1' 'BATCH = 1' >>run.mk
    mock sbatch '[[ ! -e refused || " $* " != $(<refused) ]] || exit 1
        job=$(($(find . -name "job-*" | wc -l) + 1))
        cat >"job-$job" && echo " $* " >"options-$job"
        [[ $* != *--clusters* ]] || job+=";other"
        echo "$job"'
    mock scontrol '[[ $1 == --clusters=other ]] && echo "MaxJobCount = 5"; echo "MaxArraySize = 1001"'
    mock squeue '[[ $* == *--clusters=other* && -z $SQUEUE_STATES ]] && printf "CLUSTER: other\n1\n2\n"; true'
}

run_task() {
    SLURM_ARRAY_TASK_ID=0 bash job-1
}

@test "a task takes its device from DEVICES, names it, and fails on a node without it" {
    ! clv-hydro --list-devices | grep -q ' gpu ' || skip "needs a machine without a GPU"
    produce slurm DEVICES=gpu SBATCH='--gpus 1'
    run -1 run_task
    output_has "has no usable device 'gpu'"
    [[ -z $(find results -name '*.clv*') ]]

    rm job-*
    produce slurm DEVICES='gpu cpu'
    wrap clv-hydro 'echo "$*" >options'
    wrap clv-init 'echo "$*" >init-options' # free streaming opens a device too
    sed -i "s|^export PATH=|&$PWD/wrappers:|" job-1
    run -0 run_task
    output_has "device on $HOSTNAME: cpu, $(clv-hydro --list-devices | sed -n 's/.* yes //p')"
    grep -q -- '--device cpu' options
    grep -q -- '--device cpu' init-options

    rm job-*
    produce slurm SBATCH=--gres=gpu:1 OUT=other
    run -0 run_task
    output_has 'SBATCH asks for a GPU, but OpenCL lists none'
}

@test "jobs on another cluster keep to its limits, and guard against a second run" {
    run -0 produce slurm SBATCH='--clusters other' EVENTS=9
    output_has 'job 1: 9 batches in 3 tasks'
    grep -q -- '--dependency=afterany:1 --clusters=other' options-2
    SQUEUE_STATES=completed run -2 produce
    output_has 'scancel --clusters=other 1 2'
}

@test "the merge asks for no GPU, unless the partition insists" {
    produce slurm SBATCH='--gpus 1 -G2 --gres gpu:1 --time 5 --gres=gpu:a100:1 --mem-per-gpu=8G --gres=tmp:1'
    [[ $(<options-2) == *'clv-collect --time 5 --gres=tmp:1 --dependency'* ]]
    echo '*clv-collect --time*' >refused
    produce slurm SBATCH='--gpus 1 --time 5'
    [[ $(<options-4) == *'clv-collect --gpus 1 --time 5 --dependency'* ]]
    echo '*--array*' >refused
    run -2 produce slurm
    output_has MaxSubmitJobs ARRAY_LIMIT
}

@test "a job without the environment of its submission still has the paths of libraries and drivers" {
    LD_LIBRARY_PATH="${LD_LIBRARY_PATH-}:/it's \$here" OCL_ICD_FILENAMES='' POCL_CACHE_DIR=$PWD/cache produce slurm
    run -0 env -i "$BASH" -c "$(grep '^export' job-1); env"
    output_has ":/it's \$here" OCL_ICD_FILENAMES= "POCL_CACHE_DIR=$PWD/cache"
}

@test "a merge job that is requeued submits no round twice" {
    produce slurm
    echo '*clv-collect*' >refused
    run -1 bash job-2
    rm refused
    bash job-2
    bash job-2
    [[ $(echo job-*) == 'job-1 job-2 job-3 job-4' ]]
    grep -q afterany:3 options-4
}
