# shellcheck shell=bash disable=SC2154 # stages.sh has the configuration
# Batches: which are missing, and how one runs. A batch is a file FIRST-LAST.clv in a stage's folder.

# list_batches CLASS: lines of "done|missing CLASS FIRST-LAST", in the order of the events.
list_batches() {
    local stage
    for stage in "${stages[@]}"; do
        [[ ! -d $out/${folder[$1/$stage]} ]] ||
            find "$out/${folder[$1/$stage]}/" -name '[0-9]*.clv' -printf "$stage %f\n"
    done | awk -v class="$1" -v events="${setting[EVENTS]}" -v size="${setting[BATCH]}" \
        -v all="${stages[*]}" -v wanted="${kept[*]} summary" -f "$here/batches.awk"
}

# Lines of "CLASS FIRST-LAST".
missing_batches() {
    local class
    for class in "${classes[@]}"; do
        list_batches "$class" | sed -n 's/^missing //p'
    done
}

# The functions below work on the batch in `class` and `range`.

batch_file() {
    printf '%s' "$out/${folder[$class/$1]}/$range.clv"
}

is_missing() {
    has "$1" "${kept[@]}" summary && [[ ! -e $(batch_file "$1") ]]
}

# Sets `needed` to the stages to run, and `source` to the file that feeds the first of them.
choose_stages() {
    local stage
    needed=() source=/dev/null
    for stage in "${stages[@]}"; do
        if [[ -e $(batch_file "$stage") ]] && ! any_missing "${needed[@]}"; then
            needed=() source=$(batch_file "$stage")
        else
            needed+=("$stage")
        fi
    done
    while ((${#needed[@]})) && ! is_missing "${needed[-1]}"; do
        unset 'needed[-1]'
    done
}

any_missing() {
    local stage
    for stage; do
        ! is_missing "$stage" || return 0
    done
    return 1
}

# run_stage STAGE: a filter. Status 3 means a whole stream with failed events, which the merge lists.
run_stage() {
    stage_command "$class" "$1"
    [[ $1 != field ]] || command+=(--first-event "${range%-*}" --events $((${range#*-} - ${range%-*} + 1)))
    ! takes_a_device || command+=(${device:+--device "$device"})
    ! is_clv_tool || command+=(--quiet)
    "${command[@]}" "${inputs[@]}" || (($? == 3))
}

# run_pipe STAGE...: joins the stages, and copies each stream that is to be kept to a partial file.
run_pipe() {
    if (($# == 0)); then
        cat >/dev/null
    elif has "$1" "${saved[@]}"; then
        run_stage "$1" | tee "$(batch_file "$1").$partial" | run_pipe "${@:2}"
    else
        run_stage "$1" | run_pipe "${@:2}"
    fi
}

# make_folder FOLDER: with a note of the build, since its name does not show that.
make_folder() {
    [[ -s $1/build.txt ]] || { mkdir -p "$1" && echo "$build" >"$1/build.txt"; }
}

remove_partial_files() {
    local stage
    for stage in "${saved[@]}"; do rm -f "$(batch_file "$stage").$partial"; done
}

# run_batch CLASS FIRST-LAST: files get their names only when they are whole and on the disk.
run_batch() {
    local class=$1 range=$2 partial=$HOSTNAME.$$.partial needed source saved=() stage file
    choose_stages
    ((${#needed[@]})) || return 0
    for stage in "${needed[@]}"; do
        stage_command "$class" "$stage"
        ! takes_a_device || choose_device
        is_missing "$stage" || continue
        saved+=("$stage")
        make_folder "$out/${folder[$class/$stage]}" || return
    done
    echo "$class, events $range: ${needed[*]}"
    if ! run_pipe "${needed[@]}" <"$source"; then
        remove_partial_files
        say "the batch of events $range in class $class broke off; the next run will try it again"
        return 1
    fi
    if ingredients_have_changed; then
        remove_partial_files
        fail_for_change
    fi
    for stage in "${saved[@]}"; do
        file=$(batch_file "$stage")
        sync "$file.$partial" && mv "$file.$partial" "$file" || return
    done
}
