# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# The beam energy scan with the tune shen2020: charged hadrons, identified yields and net protons.

bes_energies=(7.7 11.5 14.5 19.6 27 39 62.4 200)

# Each gets a table of dN/dy at mid-rapidity. A Xi or an Omega counts as the Lambda into which it decays.
declare -A bes_species=(
    [pi-plus]=211 [k-plus]=321 [protons]=2212 [lambdas]='3122,3312,3322,3334' [sigmas]=3222
    [pi-minus]=-211 [k-minus]=-321 [antiprotons]=-2212 [antilambdas]='-3122,-3312,-3322,-3334' [antisigmas]=-3222)
bes_tables=(dndeta "${!bes_species[@]}" net-{protons,lambdas,sigmas})
bes_yields=({pi,k}-{plus,minus} {,anti}protons{,-weak})

# read_energies SMALL: sets `energies`, in GeV.
read_energies() {
    sized ENERGIES "$1" "${bes_energies[*]}"
    add_words energies ENERGIES
    ((${#energies[@]})) || refuse "ENERGIES is empty, but must have some of ${bes_energies[*]}"
    need_each ENERGIES "$(IFS='|' && echo "${bes_energies[*]//./\\.}")" "${bes_energies[*]}" "${energies[@]}"
}

# for_each_energy COMMAND...: runs it with `energy`, and with `out` as the folder of that energy.
for_each_energy() {
    local top=$out out energy
    for energy in "${energies[@]}"; do
        out=$top/auau$energy
        "$@"
    done
}

# The published model starts from the mean of many events, so one smooth event stands for a class.
bes_defaults() {
    : "${setting[MODEL]:=glauber}" "${setting[EVENTS]:=1}"
    need_each MODEL 'glauber|trento' "glauber or trento" "${setting[MODEL]}"
    sized DX 0.6 ''
    sized DETA 0.25 ''
    read_classes
    ! has all "${classes[@]}" || refuse "CENTRALITIES has 'all', but takes classes such as 0-5 20-30"
}

# bes_production FOLDER 'INIT OPTIONS' 'HYDRO OPTIONS' SETTING=VALUE...: at `energy`.
bes_production() {
    make_production "$1" SYSTEM="auau$energy" MODEL="${setting[MODEL]}" \
        INIT="$(cell_options)--tune shen2020 $2 ${setting[INIT]-}" HYDRO="$3 ${setting[HYDRO]-}" "${@:4}"
}

# The window in y is that of STAR and BRAHMS. The corona is emitted, as the authors' program does.
# Without --signed, the hadrons would have up to 3 % more net baryons than the fluid.
produce_yields() {
    local name flows=('FLOW.dndeta=dndeta --eta -5.4:5.4 --bins 27')
    for name in "${!bes_species[@]}"; do
        flows+=("FLOW.$name=dndy --y -0.1:0.1 --bins 1 --species ${bes_species[$name]}")
    done
    for name in protons lambdas sigmas; do
        flows+=("FLOW.net-$name=dndy --y -4.1:4.1 --bins 41 --net --species ${bes_species[$name]}")
    done
    run_or_submit bes_production "$out" '' --corona SAMPLE="--signed --samples $(as_word "${setting[SAMPLES]}")" \
        OBSERVABLES="${bes_tables[*]}" "${flows[@]}"
}

# with_weak_decays ''|anti|net-: the table of protons, with those from weak decays of hyperons.
# The branching ratios of Lambda and Sigma+ are from [Takahashi2026]. The decay moves the rapidity by
# only about 0.05, so the proton is counted in the bin of its parent.
with_weak_decays() {
    echo "# units: % % 1 1 1"
    echo "# cent_lo cent_hi y dndy dndy_err"
    rows '
        FILENAME != last_file { last_file = FILENAME; n = 0 }
        {
            bin[++n] = value("cent_lo") " " value("cent_hi") " " value("y")
            sum[n] += branching * value("dndy")
            variance[n] += (branching * value("dndy_err")) ^ 2
        }
        END { for (i = 1; i <= n; i++) printf "%s %.5g %.2g\n", bin[i], sum[i], sqrt(variance[i]) }' \
        branching=1 "$out/$1protons.dat" branching=0.641 "$out/$1lambdas.dat" branching=0.516 "$out/$1sigmas.dat"
}

join_yields() {
    local prefix
    join_classes "${bes_tables[@]}"
    for prefix in '' anti net-; do with_weak_decays "$prefix" >"$out/${prefix}protons-weak.dat"; done
}

# compare_at_energy NAME TABLE FILE COLUMNS [WHERE]
compare_at_energy() {
    local axis=y column=dndy
    [[ $2 != dndeta ]] || axis=eta column=dndeta
    compare "$1" "$2" $axis $column "$3" "$axis,$4" "sqrt_s=$energy${5:+,$5}" --log none
}

# STAR and BRAHMS count the protons from weak decays too. Both definitions are compared, to show what that does.
compare_yields() {
    local name weak
    rm -f "$out/ratios.txt"
    compare_at_energy charged dndeta phenix-bes-dndeta.dat dNch_deta
    for name in "${bes_yields[@]}"; do
        compare_at_energy "$name" "$name" star-bes-dndy.dat dNdy "pdg=${bes_species[${name%-weak}]}"
    done
    for weak in '' -weak; do
        compare_at_energy "brahms-protons$weak" "protons$weak" brahms-bes-protons.dat p,p_err y=0
        compare_at_energy "brahms-net-protons$weak" "net-protons$weak" brahms-bes-protons.dat net,net_err
    done
    [[ ! -e $out/ratios.txt ]] || { echo "# $energy GeV" && cat "$out/ratios.txt"; }
}

# middle_rows TABLE AXIS COLUMN: its rows at mid-rapidity, after the energy.
middle_rows() {
    rows 'abs(value(axis)) < 1e-6 { print energy, value("cent_lo"), value("cent_hi"), value(column), value(column "_err") }' \
        energy="$energy" axis="$2" column="$3" "$out/$1.dat"
}

# against_energy TABLE AXIS COLUMN
against_energy() {
    {
        echo "# units: GeV % % 1 1"
        echo "# sqrt_s cent_lo cent_hi $3 $3_err"
        for_each_energy middle_rows "$@"
    } >"$out/$1.dat"
}

# bes_yield_panels FOLDER CLASS: adds the panels against the energy to a picture of gallery.sh.
bes_yield_panels() {
    local axes species name title
    axes=(--against sqrt_s --log x --x-range 6:250 --where "$(in_class "$2")")
    panel "Charged hadrons, $2 %" "$1/dndeta.dat" --labels clv --columns dndeta "${axes[@]}"
    measured phenix-bes-dndeta.dat PHENIX sqrt_s,dNch_deta --match-centrality
    for species in 'pi-plus π+' 'k-plus K+' 'k-minus K-' 'protons Protons' 'antiprotons Antiprotons'; do
        read -r name title <<<"$species"
        if [[ $name == *protons ]]; then
            panel "$title, $2 %" "$1/$name"{-weak,}.dat --labels 'with weak decays,without' --columns dndy "${axes[@]}"
        else
            panel "$title, $2 %" "$1/$name.dat" --labels clv --columns dndy "${axes[@]}"
        fi
        measured star-bes-dndy.dat STAR sqrt_s,dNdy --data-where "pdg=${bes_species[$name]}" --match-centrality
    done
    across 3
}

# bes_rapidity_panels FOLDER ENERGY CLASS_OF_CHARGED CLASS_OF_PROTONS: adds a row of two panels.
bes_rapidity_panels() {
    panel "Charged hadrons, $2 GeV, $3 %" "$1/auau$2/dndeta.dat" --labels clv --where "$(in_class "$3")"
    [[ $2 != @(19.6|62.4|200) ]] || measured phobos-bes-dndeta.dat 'PHOBOS, 0-6 %' eta,dNch_deta --data-where "sqrt_s=$2"
    panel "Net protons, $2 GeV, $4 %" "$1/auau$2/net-protons"{-weak,}.dat --labels 'with weak decays,without' \
        --where "$(in_class "$4")"
    [[ $2 != @(62.4|200) ]] || measured brahms-bes-protons.dat BRAHMS y,net --data-where "sqrt_s=$2"
    [[ $2 != 19.6 ]] || measured na49-pbpb17.3-net-protons.dat 'NA49, central Pb+Pb at 17.3 GeV' y,net
    across 2
}

study_bes() {
    # shellcheck disable=SC2034 # measured uses missing_data
    local energies=() classes=() missing_data=() picture=() layout=() name energy
    takes "${production_settings[@]}" ENERGIES MODEL SAMPLES
    read_energies 19.6
    sized CENTRALITIES 0-5 '0-5 0-6 0-10 20-30 40-50'
    sized SAMPLES 100 2000
    bes_defaults
    for_each_energy produce_yields
    stop_if_submitted
    for_each_energy join_yields
    for_each_energy compare_yields
    against_energy dndeta eta dndeta
    for name in "${bes_yields[@]}"; do against_energy "$name" y dndy; done
    bes_yield_panels "$out" "${classes[0]}"
    draw yields "${picture[@]}" "${layout[@]}" --quiet
    for energy in "${energies[@]}"; do
        picture=()
        bes_rapidity_panels "$out" "$energy" "${classes[0]}" "${classes[0]}"
        draw "rapidity-$energy" "${picture[@]}" "${layout[@]}" --quiet
    done
}
