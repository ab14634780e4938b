# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# Runs the events of a study through a production, on this machine or on a cluster.

# shellcheck disable=SC2034 # the studies give these to `takes`
production_settings=(DATA EVENTS CENTRALITIES DX DETA INIT HYDRO BATCH KEEP DEVICES SBATCH)
submitted=false

# run_or_submit COMMAND...: the command runs Make on a production. With SBATCH, missing events go to Slurm.
run_or_submit() {
    local missing=0
    [[ -z ${setting[SBATCH]+set} ]] || missing=$("$@" status | awk '!/^#/ { sum += $4 } END { print sum }')
    if ((missing > 0)); then
        "$@" SBATCH="${setting[SBATCH]}" slurm
        submitted=true
    else
        "$@"
    fi
}

# produce FOLDER 'INIT OPTIONS' 'HYDRO OPTIONS' SETTING=VALUE...
produce() {
    run_or_submit production "$@"
}

stop_if_submitted() {
    "$submitted" || return 0
    echo "$study: repeat this command when the jobs have ended, for the pictures and comparisons"
    exit 0
}

# make_production FOLDER SETTING=VALUE... TARGET...: runs Make with the settings that all studies pass on.
make_production() {
    MAKEFLAGS=$(jobs_option) make --no-print-directory -f "$here/../production/Makefile" OUT="$1" PICTURES= \
        EVENTS="${setting[EVENTS]}" CENTRALITIES="${setting[CENTRALITIES]}" BATCH="${setting[BATCH]-1}" \
        KEEP="${setting[KEEP]-}" DEVICES="${setting[DEVICES]-}" "${@:2}"
}

# The options of clv-init for DX and DETA. Where one is empty, clv-hydro chooses those cells.
cell_options() {
    [[ -z ${setting[DX]-} ]] || printf -- '--dx %s ' "$(as_word "${setting[DX]}")"
    [[ -z ${setting[DETA]-} ]] || printf -- '--deta %s ' "$(as_word "${setting[DETA]}")"
}

# production FOLDER 'INIT OPTIONS' 'HYDRO OPTIONS' SETTING=VALUE...: for a fluid that freezes out at T_FREEZE.
production() {
    local freeze
    freeze=$(as_word "${setting[T_FREEZE]}")
    make_production "$1" INIT="$(cell_options)--fit-temperature $freeze $2 ${setting[INIT]-}" \
        HYDRO="--t-freeze $freeze $3 ${setting[HYDRO]-}" "${@:4}"
}

# read_classes: sets `classes` from CENTRALITIES.
read_classes() {
    add_words classes CENTRALITIES
    ((${#classes[@]})) || refuse "CENTRALITIES is empty, but must have classes such as 0-5 20-30"
}

# with_class CLASS TABLE: smooth events and those from files have tables that do not name their class.
with_class() {
    if [[ $1 == all ]] || grep -q '^# cent_lo ' "$2"; then
        cat "$2"
    else
        sed -E -e '/^# units:/ { s//& % %/; n; s/^#/# cent_lo cent_hi/ }' -e "/^#/! s/^/${1/-/ } /" "$2"
    fi
}

# join_classes TABLE...: writes each for all classes, as TABLE.dat.
join_classes() {
    local table class
    for table; do
        for class in "${classes[@]}"; do with_class "$class" "$out/$class/$table.dat"; done |
            awk -f "$here/../production/join.awk" >"$out/$table.dat"
    done
}
