# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # it shares its variables with run.sh
# What the parts of the benchmark share. They run in a scratch folder.

# timed COMMAND...: sets `seconds` (wall time) and `megabytes` (peak memory).
timed() {
    command time -f '%e %M' -o usage "$@" >output 2>errors || {
        cat errors >&2
        echo "bench: '$*' failed" >&2
        exit 1
    }
    read -r seconds megabytes <usage
    megabytes=$(calc "$megabytes * 1024 / 1e6")
}

# with SIDE COMMAND...: in the folder and with the tools of that side, "ours" or "base".
with() {
    local PATH=$PATH
    [[ $1 == ours ]] || PATH=$BASE:$PATH
    cd "$scratch/$1" || exit
    "${@:2}"
    cd "$scratch/ours" || exit
}

# on_each_side COMMAND...: ours comes last, so that its figures stay in the variables.
on_each_side() {
    [[ -z $BASE ]] || with base "$@"
    with ours "$@"
}

# fastest COMMAND...: runs the two sides in turn, so that both meet the same noise. Sets `seconds`
# and `megabytes` from our fastest run, and `base_seconds` and `base_megabytes` from the baseline's.
fastest() {
    local round ours=() base=()
    for ((round = 0; round < REPEATS; round++)); do
        if [[ -n $BASE ]]; then
            with base timed "$@"
            base+=("$seconds $megabytes")
        fi
        timed "$@"
        ours+=("$seconds $megabytes")
    done
    read -r seconds megabytes < <(printf '%s\n' "${ours[@]}" | sort -g)
    read -r base_seconds base_megabytes < <(printf '%s\n' "${base[@]:-0 0}" | sort -g)
}

# fastest_pipe 'PIPE'
fastest_pipe() {
    fastest bash -o pipefail -c "$1"
}

# gain [OUR_WORK BASE_WORK]: how the last `fastest` compares with the baseline, for a remark.
gain() {
    [[ -z $BASE ]] || echo "$(calc "$base_seconds / ${2:-1} / ($seconds / ${1:-1})") times as fast as the baseline; "
}

calc() {
    awk "BEGIN { printf \"%.4g\", $1 }"
}

# row NAME VALUE UNIT [REMARK]
row() {
    printf '%-44s %9s %-12s %s\n' "$1" "$2" "$3" "${4:-}"
}

# balance COLUMN FILE
balance() {
    clv-cat --to table --record balance "$2" |
        awk -v name="$1" '/^#/ { for (i = 2; i <= NF; i++) if ($i == name) place = i - 1; next } NF { print $place }'
}

# rows_of RECORD FILE
rows_of() {
    clv-cat --info "$2" | awk -v record="$1:" '$1 == record { print $2 }'
}

elements_in() {
    rows_of surface "$1"
}

# The reference event. MUSIC ran it with the hadrons of pdg05.dat.
reference_field() {
    local model=(grid "$PEERS/pbpb-b8-trento.dat" --step 0.2)
    [[ -z $HADRONS ]] || model+=(--hadrons "$HADRONS")
    clv-init "${model[@]}" --norm 128 --tau0 0.6 --eos s95p-pce150 --nx 121 --ny 121 --neta 65 \
        --dx 0.2 --deta 0.3 --eta-flat 2 --eta-sigma 1.8 --envelope entropy "$@"
}

HYDRO=(clv-hydro --eta-over-s 0.15 --initial-shear zero --dtau 0.04 --t-freeze 0.137)
CELLS=$((121 * 121 * 65))
MOMENTA=$((41 * 15 * 48))
