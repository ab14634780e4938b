# shellcheck shell=bash
# shellcheck disable=SC2154 # timed sets seconds and megabytes
# What ten times the events, the samples or the surface costs in time and in memory.

# tenfold NAME INPUT OUTPUT COMMAND...: from INPUT.1 to OUTPUT.1, and from INPUT.10 to OUTPUT.10.
# In the command, "TIMES*N" stands for N, and then for 10 N.
tenfold() {
    local times word command small=()
    for times in 1 10; do
        command=()
        for word in "${@:4}"; do
            [[ $word != TIMES\** ]] || word=$((times * ${word#*\*}))
            command+=("$word")
        done
        timed "${command[@]}" ${2:+"$2.$times"} -o "$3.$times"
        small+=("$seconds" "$megabytes")
    done
    row "ten times the $1" "$(calc "$seconds / ${small[0]}")" "times" "from ${small[0]} s; ${small[1]} to $megabytes MB"
}

time_scaling() {
    local pions=(clv-spectra --no-decays --species 211) kept
    clv-init trento --b 11 --neta 1 | clv-hydro --quiet | "${pions[@]}" -o /dev/null # compiles the kernels
    tenfold "events: clv-init" "" fields clv-init trento --b 11 --neta 1 --events 'TIMES*20'
    tenfold "events: clv-hydro" fields surfaces clv-hydro
    tenfold "events: clv-spectra" surfaces spectra "${pions[@]}"
    tenfold "events: clv-sample" surfaces particles clv-sample --samples 50
    tenfold "events: clv-flow" particles table clv-flow vn
    ln -s surfaces.1 same.1 && ln -s surfaces.1 same.10
    tenfold "samples: clv-sample" same particles clv-sample --samples 'TIMES*50'
    tenfold "samples: clv-flow" particles table clv-flow vn

    "${HYDRO[@]}" --quiet field.clv | clv-cat --to table -o elements.dat
    for kept in 1 10; do
        awk -v kept="$kept" '/^#/ || NR % 10 < kept' elements.dat | clv-cat --from table --eos s95p-pce150 -o "thinned.$kept"
    done
    "${pions[@]}" thinned.1 -o /dev/null
    tenfold "surface: clv-spectra" thinned spectra "${pions[@]}" --clip-delta-f
    tenfold "surface: clv-sample" thinned particles clv-sample --samples 200
}
