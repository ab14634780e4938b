# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# The paper's studies of TRENTo events: multiplicities, pion spectra and vn(pT).

trento_tables=(dndeta pions vn-pt vn-pt-kaons vn-pt-protons)

# trento_study SYSTEM TITLE DNDETA_FILE SPECTRA_FILE FLOW_FILE: experiments are named by their files.
trento_study() {
    # shellcheck disable=SC2034 # events.sh and compare.sh use the classes
    local classes=() n
    sized EVENTS 2 1000
    sized DX 0.4 0.2
    sized DETA 0.5 0.3
    read_classes
    rm -f "$out/ratios.txt"
    produce "$out" "${setting[NORM]:+--norm $(as_word "${setting[NORM]}")}" '' SYSTEM="$1" \
        PARTICLIZATION=spectra SPECTRA="${setting[SPECTRA]-}" OBSERVABLES="${trento_tables[*]}" \
        FLOW.dndeta='dndeta --eta -5.5:5.5 --bins 44' FLOW.pions='pt --species 211' \
        FLOW.vn-pt='vn-pt --species 211,-211 --pt 0.1:3.1' FLOW.vn-pt-kaons='vn-pt --species 321,-321 --pt 0.1:3.1' \
        FLOW.vn-pt-protons='vn-pt --species 2212,-2212 --pt 0.1:3.1'
    stop_if_submitted
    join_classes "${trento_tables[@]}"
    compare dndeta dndeta eta dndeta "$3" eta,dNch_deta '' --x-range -3:3 --log none
    compare pions pions pt invariant "$4" pT,yield pdg=211 --x-range 0.5:2 --log y
    for n in 2 3 4 5; do
        # Below 1 GeV the measured v4 and v5 pass through 0, and a ratio to them means nothing.
        compare "v$n" vn-pt pt "v$n" "$5" pT,vn "n=$n,pdg=211" --x-range $((n > 3)):3 --log none
    done
    overlay dndeta dndeta eta dndeta "$2, charged hadrons" "$(experiment "$3")"
    overlay pions pions pt invariant "$2, π+" "$(experiment "$4")"
    for n in 2 3 4 5; do overlay "v$n" vn-pt pt "v$n" "$2, charged pions" "$(experiment "$5")"; done
    [[ ! -e $out/ratios.txt ]] || cat "$out/ratios.txt"
}

experiment() {
    local name=${1%%-*}
    echo "${name^^}"
}

# trento_defaults 'PAPER CLASSES' PAPER_T_FREEZE
trento_defaults() {
    takes "${production_settings[@]}" T_FREEZE NORM SPECTRA
    sized CENTRALITIES 20-30 "$1"
    sized T_FREEZE 0.137 "$2"
}

study_auau200() {
    trento_defaults '0-6 6-15 15-25 25-35' 0.1
    trento_study auau200 "Au+Au 200 GeV" phobos-auau200-dndeta.dat phenix-auau200-spectra.dat ''
}

study_pbpb2760() {
    trento_defaults '0-5 5-10 10-20 20-30' "${1:-0.1}"
    trento_study pbpb2760 "Pb+Pb 2.76 TeV" alice-pbpb2760-{dndeta,spectra,vn-pt}.dat
}

study_pbpb5020() {
    trento_defaults '0-5 5-10 10-20 20-30' 0.1
    trento_study pbpb5020 "Pb+Pb 5.02 TeV" alice-pbpb5020-dndeta.dat '' ''
}

# The paper takes its spectra from freeze-out at 0.100 GeV, but its flow from 0.137 GeV.
study_vn_pt() {
    study_pbpb2760 0.137
}
