# shellcheck shell=bash disable=SC2154,SC2034 # stages.sh has the configuration; batch.sh uses the device
# Which OpenCL device runs a worker's or a task's batches.

wanted_devices=() # the first of these that the machine has is taken; without any, its best
device='' device_is_chosen=false

# Prints the numbers of the GPUs that are worth a batch of their own.
useful_gpus() {
    clv-hydro --list-devices | awk '/^# passed over:/ { passed[$4] } $2 == "gpu" && !($1 in passed) { print $1 }'
}

# describe_device [WHICH]: prints the type and name of that device, or nothing if there is none.
describe_device() {
    clv-hydro --list-devices ${1:+--device "$1"} |
        awk '!/^#/ && $5 == "yes" { type = $2; $1 = $2 = $3 = $4 = $5 = ""; sub(/^ +/, ""); print type ", " $0 }'
}

# Sets `device`, and names it in the log, once.
choose_device() {
    local description
    ! "$device_is_chosen" || return 0
    for device in "${wanted_devices[@]:-}"; do
        description=$(describe_device "$device") || fail "$HOSTNAME has no OpenCL device"
        [[ -z $description ]] || break
    done
    [[ -n $description ]] ||
        fail "$HOSTNAME has no usable device '${wanted_devices[*]}'; change DEVICES, or see what clv-hydro --list-devices shows there"
    echo "device on $HOSTNAME: $description"
    if [[ -z $device && $description != gpu* && -n ${SLURM_ARRAY_TASK_ID-} ]] && asks_for_gpus; then
        say "SBATCH asks for a GPU, but OpenCL lists none on $HOSTNAME, so this task runs without; DEVICES=gpu makes that an error"
    fi
    device_is_chosen=true
}

# Whether `command` is a tool that may run kernels. clv-init does for ampt and for free streaming,
# which a tune can turn on.
takes_a_device() {
    [[ ${command[0]} =~ ^clv-(init|hydro|spectra)$ ]]
}
