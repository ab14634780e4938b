# A Slurm cluster of one node, on loopback, with its key, configuration and state in one folder.

# Prints a port on which nothing listens, nor on the next.
free_ports() {
    local port
    while port=$((20000 + RANDOM % 10000)); do
        grep -qsE ":($(printf '%04X|%04X' $port $((port + 1)))) " /proc/net/tcp /proc/net/tcp6 || break
    done
    echo "$port"
}

write_slurm_configuration() {
    local port address binding=CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
    port=$(free_ports)
    # Slurm binds to the address of the host's name, or else to all addresses.
    address=$(awk -v name="$HOSTNAME" '!/^#/ { for (i = 2; i <= NF; i++) if ($i == name) { print $1; exit } }' /etc/hosts)
    if [[ $address != 127.* ]]; then
        echo "# $HOSTNAME is not on loopback: the daemons listen everywhere, for holders of the test's key" >&3
        address=127.0.0.1 binding=
    fi
    cat <<END
ClusterName=clv
SlurmctldHost=localhost($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
$binding
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$1/munge.socket
StateSaveLocation=$1/state
SlurmdSpoolDir=$1/spool
SlurmctldPidFile=$1/slurmctld.pid
SlurmdPidFile=$1/slurmd.pid
PlugStackConfig=$1/plugstack.conf
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
MaxArraySize=3
NodeName=localhost NodeAddr=$address CPUs=2
PartitionName=test Nodes=localhost Default=YES
END
}

# within SECONDS COMMAND...: waits until the command succeeds.
within() {
    local end=$((SECONDS + $1))
    until "${@:2}"; do
        ((SECONDS < end)) || { echo "gave up waiting for: ${*:2}" >&2 && return 1; }
        sleep 0.2
    done
}

# start_daemon COMMAND...
start_daemon() {
    "$@" >"$CLUSTER/$1.log" 2>&1 </dev/null 3>&- &
    echo $! >>"$CLUSTER/pids"
}

node_is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

queue_is_empty() {
    local jobs
    jobs=$(squeue --noheader) && [[ -z $jobs ]]
}

start_cluster() {
    local PATH=$PATH:/usr/sbin
    unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}"
    CLUSTER=$(mktemp -d /tmp/clv-slurm.XXXXXX) # short, for the socket, and where munged trusts the parents
    export CLUSTER SLURM_CONF=$CLUSTER/slurm.conf
    chmod 755 "$CLUSTER"
    mkdir "$CLUSTER/state" "$CLUSTER/spool"
    (umask 077 && head -c 128 /dev/urandom >"$CLUSTER/munge.key")
    write_slurm_configuration "$CLUSTER" >"$SLURM_CONF"
    start_daemon munged --foreground --key-file="$CLUSTER/munge.key" --socket="$CLUSTER/munge.socket" \
        --pid-file="$CLUSTER/munged.pid" --seed-file="$CLUSTER/munged.seed"
    within 5 test -S "$CLUSTER/munge.socket" && start_daemon slurmctld -D && start_daemon slurmd -D -N localhost &&
        within 20 node_is_idle && return
    tail -n 20 "$CLUSTER"/*.log >&2
    return 1
}

has_ended() {
    [[ $(sed 's/.*) //' "/proc/$1/stat" 2>/dev/null) != [!Z]* ]]
}

stop_cluster() {
    local pid
    [[ -d ${CLUSTER-} ]] || return 0
    if timeout 3 scancel --partition=test; then within 10 queue_is_empty || true; fi
    while read -r pid; do
        kill "$pid" 2>/dev/null || continue
        within 5 has_ended "$pid" || kill -KILL "$pid"
    done < <(tac "$CLUSTER/pids")
    rm -rf "$CLUSTER"
}
