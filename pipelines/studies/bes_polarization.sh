# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# The polarization of Lambda and anti-Lambda in the beam energy scan, for several values of --flow-share.

declare -A hyperon_code=([lambda]=3122 [antilambda]=-3122)

# spin_production FLOW_SHARE TARGET...: at `energy`.
spin_production() {
    bes_production "$out/share-$1" "--flow-share $1" --gradients \
        PARTICLIZATION=spectra SPECTRA="$polarization_spectra ${setting[SPECTRA]-}" OBSERVABLES="${!hyperon_code[*]}" \
        FLOW.lambda='polarization --species 3122' FLOW.antilambda='polarization --species -3122' "${@:2}"
}

# spin_row FLOW_SHARE HYPERON: the mean over all classes, at `energy`. [Ryu2021] adds the spin Hall term to ly.
spin_row() {
    spin_production "$1" summaries |
        clv-flow polarization --species "${hyperon_code[$2]}" --centrality "${classes[0]%-*}-${classes[-1]#*-}" |
        rows '{
            printf "%s %s %s", energy, value("cent_lo"), value("cent_hi")
            for (i = split("local global", kind); i > 0; i--)
                printf " %.4f %.4f %.4f %.4f", value(kind[i] "_vorticity"), value(kind[i] "_bbp"), value(kind[i] "_ly"),
                    value(kind[i] "_ly") + value(kind[i] "_hall")
            print ""
        }' energy="$energy"
}

# spin_table FLOW_SHARE HYPERON
spin_table() {
    echo "# units: GeV % % % % % % % % % %"
    echo "# sqrt_s cent_lo cent_hi" {global,local}_{vorticity,bbp,ly,ly_hall}
    for_each_energy spin_row "$@"
}

# bes_polarization_panels FOLDER FLOW_SHARE...: adds the panels for its tables to a picture of gallery.sh.
bes_polarization_panels() {
    local hyperon terms share files labels legend=()
    labels=$(printf 'flow share %s,' "${@:2}")
    for hyperon in 'lambda Λ' 'antilambda anti-Λ'; do
        files=()
        for share in "${@:2}"; do files+=("$1/${hyperon% *}-$share.dat"); done
        for terms in 'vorticity vorticity alone' 'ly with shear' 'ly_hall with shear and spin Hall term'; do
            panel "${hyperon#* }, ${terms#* }" "${files[@]}" --labels "${labels%,}" --columns "global_${terms%% *}" \
                --against sqrt_s --log x --x-range 6:250 --y-range -0.5:4 "${legend[@]}"
            measured star-bes-global-polarization.dat STAR sqrt_s,P --data-where "pdg=${hyperon_code[${hyperon% *}]}"
            legend=(--no-legend)
        done
    done
    across 3
}

need_adjacent_classes() {
    local i
    for ((i = 1; i < ${#classes[@]}; i++)); do
        [[ ${classes[i]%-*} == "${classes[i - 1]#*-}" ]] ||
            refuse "CENTRALITIES has ${classes[i]} after ${classes[i - 1]}, but each class must start where the last one ends"
    done
}

study_bes_polarization() {
    # shellcheck disable=SC2034 # measured uses missing_data
    local energies=() classes=() shares=() missing_data=() picture=() layout=() share hyperon
    takes "${production_settings[@]}" ENERGIES MODEL FLOW_SHARES SPECTRA
    read_energies 19.6
    sized CENTRALITIES 30-40 '20-30 30-40 40-50'
    sized FLOW_SHARES 0.5 '0 0.15 0.5'
    bes_defaults
    need_adjacent_classes
    add_words shares FLOW_SHARES
    ((${#shares[@]})) || refuse "FLOW_SHARES is empty, but must have numbers from 0 to 1"
    need_each FLOW_SHARES '[01]|0\.[0-9]+' "numbers from 0 to 1" "${shares[@]}"
    for share in "${shares[@]}"; do for_each_energy run_or_submit spin_production "$share"; done
    stop_if_submitted
    for share in "${shares[@]}"; do
        for hyperon in "${!hyperon_code[@]}"; do spin_table "$share" "$hyperon" >"$out/$hyperon-$share.dat"; done
    done
    bes_polarization_panels "$out" "${shares[@]}"
    draw polarization "${picture[@]}" "${layout[@]}" --quiet
}
