#!/usr/bin/env bash
# Usage: case.sh KIND-NUMBER
# Runs one case of the soak through the tools. Its settings follow from its name.
# Leaves NAME.log, and in NAME.rows a row for each event, or none if anything failed.
set -euo pipefail
name=$1 number=${1#*-}
here=$(dirname "$0")
shared=$here/../../../shared/data
stall_seconds=1800

# pick KEY VALUE...: one of the values, the same on every run.
pick() {
    local hash
    hash=$(echo "$name $1" | sha256sum | cut -c 1-8)
    shift $((1 + 0x$hash % ($# - 1)))
    echo "$1"
}

# in_turn VALUE...: the value whose turn it is.
in_turn() {
    shift $((number % $#))
    echo "$1"
}

# need_shared PATH: ends the case quietly, but for a message, if those data are absent.
need_shared() {
    [[ -e $shared/$1 ]] || {
        echo "$name: skipped, since it needs ../shared/data/$1" >&2
        exit 0
    }
}

patiently() {
    timeout "$stall_seconds" "$@"
}

# Each kind of case sets these.
system=     # the line of the summary that the case belongs to
init=()     # options of clv-init
hydro=()    # options of clv-hydro
hadrons=()  # options of clv-sample and clv-spectra
events=1
eos=
dense=no    # whether the hadrons should carry the fluid's energy and net baryons
expected=() # what the input holds, as the variables of balance.awk
# shellcheck source=tests/soak/settings.bash
source "$here/settings.bash"

make_hadrons() {
    patiently clv-sample --threads 1 "${hadrons[@]}" --samples 2 "$name.clv" | clv-flow dndeta >"$name.part"
    patiently clv-spectra --threads 1 "${hadrons[@]}" --no-decays --species 211 --npt 10 --nphi 12 "$name.clv" |
        clv-flow dndeta --species 211 >>"$name.part"
    # No tool writes a polarization that is not finite.
    patiently clv-spectra --threads 1 --no-delta-f --no-decays --species 211 --ny 4 --y-max 1 --npt 10 --nphi 4 \
        --polarization --spin-species 3122 "$name.clv" >/dev/null
    awk '!/^#/ && NF && $2 !~ /^-?[0-9]/ { print "not a number: " $0 >"/dev/stderr"; exit 1 }' "$name.part"
}

# sample_totals OPTION...: the energy and net baryons of a sample with their errors, from totals.awk.
sample_totals() {
    patiently clv-sample --threads 1 "${hadrons[@]}" "$@" "$name.clv" | clv-cat --to table | awk -f "$here/totals.awk"
}

rm -f "$name.rows"
trap 'rm -f "$name.clv" "$name.part" "$name.input"' EXIT
"choose_${name%-*}"
exec 2>"$name.log"
set -x
patiently clv-init "${init[@]}" --eos "$eos" --events "$events" --seed "$number" |
    patiently clv-hydro --threads 1 --gradients "${hydro[@]}" -o "$name.clv"
# A gas of glueballs has no hadrons to sample.
if [[ $eos != pure-gauge ]]; then
    make_hadrons
    [[ ${init[*]} == *'--neta 1'* ]] || expected+=("exact=$(sample_totals --conserve charges --samples 5)")
    [[ $dense == no ]] || expected+=("signed=$(sample_totals --signed --no-decays --hadrons-per-event 400000 --max-samples 100000)")
fi

clv-cat --to table --record balance "$name.clv" |
    awk -f "$here/balance.awk" "name=$name" "group=$system" "${expected[@]}" "messages=$name.log" - >"$name.part"
(($(wc -l <"$name.part") == events))
mv "$name.part" "$name.rows"
