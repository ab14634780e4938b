# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# Sets the tables in the folder `out` against the measurements in DATA, class by class.

# in_class CLASS: the condition for clv-plot's --where that picks it.
in_class() {
    echo "cent_lo=${1%-*},cent_hi=${1#*-}"
}

# measure NAME MODEL_FILE COLUMN FILE X,Y WHERE: writes NAME-data.dat for the classes of the model,
# if DATA has that file, and sets `comparison` to the arguments of clv-plot that pair the two.
measure() {
    local file=${setting[DATA]-}/$4 messages
    rm -f "$out/$1-data.dat" "$out/$1"-ratio.*
    [[ -n ${setting[DATA]-} && -n $4 ]] || return 0
    ! has all "${classes[@]}" || return 0
    [[ $file == /* ]] || file=./$file
    [[ -f $file ]] || { say "there is no $file, so $1 is not compared" && return; }
    comparison=("$2" --columns "$3" --data "$file" --data-columns "$5" ${6:+--data-where "$6"})
    if ! messages=$(clv-plot "${comparison[@]}" --table data -o "$out/$1-data.dat" 2>&1); then
        [[ $messages == *'no row has'* ]] || fail "$messages"
        say "$file has nothing for $1"
        return
    fi
    [[ -z $messages ]] || echo "$messages" >&2
    grep -qv '^#' "$out/$1-data.dat" || rm "$out/$1-data.dat"
}

# overlay NAME TABLE X Y TITLE EXPERIMENT: a picture of all classes, with the measurements of NAME.
overlay() {
    local data=()
    [[ ! -e $out/$1-data.dat ]] ||
        data=(--data "$out/$1-data.dat" --data-columns "$3,measured,measured_err" --data-label "$6")
    draw "$1" "$out/$2.dat" --columns "$4" --title "$5" "${data[@]}"
}

# compare NAME TABLE X Y FILE DATA_COLUMNS WHERE CLV_PLOT_OPTION...: as measure; also writes
# NAME-ratio.dat, and adds to ratios.txt.
compare() {
    measure "$1" "$out/$2.dat" "${@:4:4}"
    [[ -e $out/$1-data.dat ]] || return 0
    # measure has shown the warnings about these files.
    {
        echo "# Model over data. stat_ratio is the model's error, and sys_ratio that of the data."
        echo "# cent_lo cent_hi $3 ratio stat_ratio sys_ratio interpolated"
        clv-plot "${comparison[@]}" "${@:8}" --table ratio 2>/dev/null | sed '/^#/d'
    } >"$out/$1-ratio.dat"
    grep -qv '^#' "$out/$1-ratio.dat" || say "no measurement of $1 lies in the range that is compared"
    [[ -e $out/ratios.txt ]] ||
        echo "# observable cent_lo cent_hi points ratio model_err data_err least most interpolated" >"$out/ratios.txt"
    clv-plot "${comparison[@]}" "${@:8}" --table summary 2>/dev/null | sed '/^#/d' | while read -ra row; do
        printf '%s %s %s %d %.3f %.3f %.3f %.3f %.3f %d\n' "$1" "${row[@]:0:9}"
    done >>"$out/ratios.txt"
}
