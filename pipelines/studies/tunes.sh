# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# A calibrated model against its authors' results and against ALICE, in classes of centrality.

# Each is NAME:TABLE:COLUMN:AXIS, with the names in the published tables, in clv-flow's, and for clv-plot.
tune_observables=(
    dNch_deta:charged:dndy:dndeta
    dNdy_pion:pion:dndy:dndy dNdy_kaon:kaon:dndy:dndy dNdy_proton:proton:dndy:dndy
    meanpT_pion:pion:meanpt:meanpt meanpT_kaon:kaon:meanpt:meanpt meanpT_proton:proton:meanpt:meanpt
    v2_2:flow:vn:v2 v3_2:flow:vn:v3)

# The events are boost-invariant, so the wider window in y only adds statistics.
declare -A tune_tables=(
    [charged]='yield --eta -0.5:0.5'
    [pion]='yield --y -0.8:0.8 --species 211,-211'
    [kaon]='yield --y -0.8:0.8 --species 321,-321'
    [proton]='yield --y -0.8:0.8 --species 2212,-2212'
    [flow]='vn --eta -0.8:0.8 --pt 0.2:5')

# strata WIDTH: the minimum-bias events are drawn slice by slice of the initial centrality, which
# removes most of the scatter within a class.
strata() {
    awk -v width="$1" 'BEGIN { for (low = 0; low < 60; low += width) printf "%g-%g ", low, low + width }'
}

# tune_production MAKE_TARGET...
tune_production() {
    local table flows=()
    for table in "${!tune_tables[@]}"; do flows+=("FLOW.$table=${tune_tables[$table]}"); done
    make_production "$out/events" SYSTEM="${setting[SYSTEM]}" \
        INIT="--tune $(as_word "${setting[TUNE]}") --neta 1 ${setting[DX]:+--dx $(as_word "${setting[DX]}")} ${setting[INIT]-}" \
        HYDRO="${setting[HYDRO]-}" SAMPLE="--y -1.8:1.8 --hadrons-per-event $(as_word "${setting[HADRONS]}")" \
        AFTERBURNER="${setting[AFTERBURNER]}" OBSERVABLES='charged pion kaon proton flow' "${flows[@]}" "$@"
}

# merge_strata: a table for each of tune_tables, with all classes.
merge_strata() {
    local table words command=()
    for table in "${!tune_tables[@]}"; do
        read -ra words <<<"${tune_tables[$table]}"
        command+=("${words[@]}" -o "$out/$table.dat" +)
    done
    unset 'command[-1]'
    tune_production summaries | clv-flow "${command[@]}" --centrality "${setting[CLASSES]}"
}

# own_values NAME TABLE COLUMN AXIS: the table of flow has a row for each harmonic n.
own_values() {
    awk -v name="$1" -v column="$3" -v axis="$4" "$(<"$here/table.awk")"'
        BEGIN { print "# cent_lo cent_hi", axis, axis "_err" }
        NF && (!("n" in place) || "v" value("n") "_2" == name) {
            print value("cent_lo"), value("cent_hi"), value(column), value(column "_err")
        }' <"$out/$2.dat"
}

# published_values AXIS FILE KEY: the rows that start with KEY, if DATA or a folder in it has the file.
published_values() {
    local file
    for file in "${setting[DATA]-}"/{,*/}"$2"; do
        [[ -n ${setting[DATA]-} && -f $file ]] || continue
        echo "# cent_lo cent_hi $1 $1_err"
        awk -v key="$3" '{ $1 = $1 } index($0, key " ") == 1 { $0 = substr($0, length(key) + 2); print $1, $2, $3, $4 + 0 }' <"$file"
        return
    done
}

# tune_ratios NAME: rows for ratios.txt. A class that was not published gets nan.
tune_ratios() {
    awk -v name="$1" '
        function over(table, x) { return (table, $1, $2) in known ? sprintf("%.3f", x / known[table, $1, $2]) : "nan" }
        /^#/ { next }
        table != "own" { known[table, $1, $2] = $3; next }
        { printf "%s %s %s %.5g %.2g %s %s %s %s\n", name, $1, $2, $3, $4,
              over("duke", $3), over("duke", $4), over("alice", $3), over("alice", $4) }' \
        table=duke "$out/$1-duke.dat" table=alice "$out/$1-alice.dat" table=own "$out/$1.dat"
}

has_rows() {
    grep -qv '^#' "$1"
}

# compare_tune NAME TABLE COLUMN AXIS
compare_tune() {
    local system=${setting[SYSTEM]} curves=("$out/$1.dat") labels=clv data=()
    own_values "$@" >"$out/$1.dat"
    published_values "$4" duke-map-predictions.dat "$system $1" >"$out/$1-duke.dat"
    published_values "$4" "alice-$system-centrality.dat" "$1" >"$out/$1-alice.dat"
    tune_ratios "$1" >>"$out/ratios.txt"
    ! has_rows "$out/$1-duke.dat" || curves+=("$out/$1-duke.dat") labels+=',Duke 2019'
    ! has_rows "$out/$1-alice.dat" || data=(--data "$out/$1-alice.dat" --data-label ALICE)
    draw "$1" "${curves[@]}" --against cent --columns "$4" --labels "$labels" "${data[@]}" \
        --title "$1, $system, ${setting[TUNE]}"
}

study_tunes() {
    local observable parts
    takes DATA TUNE SYSTEM EVENTS CENTRALITIES CLASSES HADRONS AFTERBURNER DX INIT HYDRO BATCH KEEP DEVICES SBATCH
    : "${setting[TUNE]:=duke2019}" "${setting[SYSTEM]:=pbpb2760}" "${setting[CLASSES]:=0,5,10,20,30,40,50,60}" "${setting[BATCH]:=8}"
    sized CENTRALITIES '0-5 5-10 10-20 20-30 30-40 40-50 50-60' "$(strata 2.5)"
    sized EVENTS 2 200
    sized HADRONS 10000 40000
    sized DX 0.4 ''
    sized AFTERBURNER 'decay --stable 221,3212' 'urqmd --y -0.8:0.8'
    run_or_submit tune_production
    stop_if_submitted
    merge_strata
    echo "# observable cent_lo cent_hi value value_err over_duke over_duke_err over_alice over_alice_err" >"$out/ratios.txt"
    for observable in "${tune_observables[@]}"; do
        IFS=: read -ra parts <<<"$observable"
        compare_tune "${parts[@]}"
    done
    if [[ -n ${setting[DATA]-} ]]; then
        has_rows "$out/dNch_deta-duke.dat" || say "DATA has no duke-map-predictions.dat for ${setting[SYSTEM]}"
        has_rows "$out/dNch_deta-alice.dat" || say "DATA has no alice-${setting[SYSTEM]}-centrality.dat"
    fi
    cat "$out/ratios.txt"
}
