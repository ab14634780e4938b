#!/usr/bin/env bash
# Usage: study.sh STUDY SETTING=VALUE...
# Runs one of the studies, as the Makefile beside it asks.
# shellcheck source-path=SCRIPTDIR
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
unset CDPATH

here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
program=clv-studies
source "$here/../production/settings.sh"
source "$here/events.sh"
source "$here/compare.sh"
source "$here/fluid.sh"
source "$here/collisions.sh"
source "$here/longitudinal.sh"
source "$here/ampt.sh"
source "$here/ampt_classes.sh"
source "$here/trento3d.sh"
source "$here/tunes.sh"
source "$here/polarization.sh"
source "$here/bes.sh"
source "$here/bes_polarization.sh"
source "$here/gallery.sh"

# sized NAME SMALL PAPER: the default of a setting.
sized() {
    [[ -z ${setting[$1]+set} ]] || return 0
    if [[ ${setting[SIZE]} == small ]]; then setting[$1]=$2; else setting[$1]=$3; fi
    [[ ${setting[$1]} == "$3" || $1 == CENTRALITIES ]] || reduced+=("$1=$2")
}

# takes SETTING...: says which of the user's settings this study has no use for.
takes() {
    local name
    for name in "${!setting[@]}"; do
        has "$name" OUT SIZE PICTURES "$@" || say "$study does not use $name"
    done
}

# rows 'AWK PROGRAM' [AWK ARGUMENT...]: runs a program that reads columns by name, with value().
rows() {
    awk -f "$here/table.awk" -f <(echo "$1") "${@:2}"
}

# draw NAME CLV_PLOT_ARGUMENT...
draw() {
    local format
    for format in "${formats[@]}"; do
        env LC_ALL=C.UTF-8 clv-plot "${@:2}" -o "$out/$1.$format"
    done
}

study=$1
reduced=() # the settings that SIZE=small has changed
setting=([OUT]=studies [SIZE]=small [PICTURES]=png)
read_settings 'OUT SIZE PICTURES DATA AMPT VARIANTS K\..+ EVENTS CENTRALITIES DX DETA T_FREEZE NORM SAMPLES INIT HYDRO SPECTRA BATCH KEEP DEVICES SBATCH TUNE SYSTEM CLASSES HADRONS AFTERBURNER TIMES FORMS ENERGIES MODEL FLOW_SHARES TABLES FIGURES' "${@:2}"
has "${setting[SIZE]}" small paper || refuse "SIZE is '${setting[SIZE]}', but must be small or paper"
[[ -n ${setting[OUT]} ]] || refuse "OUT is empty, but must name a folder"
[[ -z ${setting[DATA]-} || -d ${setting[DATA]} ]] || fail "DATA is '${setting[DATA]}', which is no folder"
formats=()
add_words formats PICTURES
need_each PICTURES 'png|svg|pdf' "png, svg and pdf" "${formats[@]}"
out=${setting[OUT]}/$study
[[ $out == /* ]] || out=./$out
mkdir -p "$out"
"study_${study//-/_}"
((${#reduced[@]} == 0)) || say "$study ran with ${reduced[*]}, as a quick trial that is not to be quoted; SIZE=paper has the paper's settings"
echo "$study: the results are in $out"
