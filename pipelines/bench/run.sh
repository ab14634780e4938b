#!/usr/bin/env bash
# Usage: run.sh LIMITS_PROGRAM [PART]...
# Measures speed and memory; clv-performance(7) explains the rows. In the environment, BASE names
# another build of clv, and MUSIC, ISS, CLVISC and OSU_HYDRO name other codes, to run beside this one.
# HADRONS names the hadron table of the reference event.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=pipelines/bench/common.sh
. "$here/common.sh"
# shellcheck source=pipelines/bench/reference.sh
. "$here/reference.sh"
# shellcheck source=pipelines/bench/pipes.sh
. "$here/pipes.sh"
# shellcheck source=pipelines/bench/dense.sh
. "$here/dense.sh"
# shellcheck source=pipelines/bench/peers.sh
. "$here/peers.sh"
# shellcheck source=pipelines/bench/scaling.sh
. "$here/scaling.sh"

refuse() {
    echo "bench: $1" >&2
    exit 2
}

limits=$(realpath "$1")
shift
known="steps event large pipeline dense first-run gpu scaling"
parts=" ${*:-$known} "
for part; do
    [[ " $known " == *" $part "* ]] || refuse "there is no part '$part'; choose among $known"
done

PEERS=$here/../../tests/data/peers
REPEATS=${REPEATS:-1}
[[ $REPEATS =~ ^[1-9][0-9]*$ ]] || refuse "REPEATS is '$REPEATS'; give a number of runs"
for name in BASE MUSIC ISS CLVISC OSU_HYDRO HADRONS; do
    path=${!name:-}
    [[ -z $path || -e $path ]] || refuse "$name names $path, which does not exist"
    printf -v "$name" %s "${path:+$(realpath "$path")}"
done
[[ -z $BASE || ! -d $BASE/bin ]] || BASE=$BASE/bin
[[ -z $BASE || -x $BASE/clv-hydro ]] || refuse "BASE: $BASE holds no clv-hydro; name a checkout after running make in it"
[[ -z $CLVISC || -d $CLVISC/pyvisc ]] || refuse "CLVISC: $CLVISC holds no folder pyvisc; name the top of its source tree"
[[ -n $HADRONS || -z $MUSIC ]] || HADRONS=$(file_above "$MUSIC" EOS/pdg05.dat)
[[ -n $HADRONS || -z $ISS ]] || HADRONS=$(file_above "$ISS" iSS_tables/pdg-s95pv1.dat)

wants() {
    [[ $parts == *" $1 "* ]]
}

# Another code is compared with our figures of the same run.
[[ -z $CLVISC ]] || parts+="steps "
[[ -z $MUSIC || $parts == " dense " ]] || parts+="steps event "

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/ours" "$scratch/base"
cd "$scratch/ours"

{ read -r device && read -r operations bandwidth; } < <("$limits")
echo "$(clv-hydro --version) on $device"
[[ -z $BASE ]] || echo "The baseline is $("$BASE/clv-hydro" --version)."
echo "The reference event has the hadrons of ${HADRONS:-the built-in table}."
row "arithmetic limit" "$operations" operations/ns
row "bandwidth limit" "$bandwidth" GB/s
on_each_side reference_field -o field.clv

if wants steps; then
    time_steps viscous 2340 252
    time_steps ideal 955 152 --eta-over-s 0
fi
if wants event; then
    time_event
    time_spectra
    time_samples
fi
if wants large; then time_large_grid; fi
if wants pipeline; then
    time_3d_events
    time_minimum_bias
fi
if wants dense; then time_dense; fi
if wants first-run; then time_first_run; fi
if wants gpu; then
    bash "$here/registers.sh"
    bash "$here/traffic.sh"
fi
if wants scaling; then time_scaling; fi

if [[ -n $MUSIC ]]; then
    prepare_music
    if wants event; then
        time_music_hydro
        time_music_spectra
    fi
    if wants dense; then time_music_dense; fi
fi
[[ -z $ISS ]] || time_iss
[[ -z $CLVISC ]] || time_clvisc
[[ -z $OSU_HYDRO ]] || time_osu_hydro
