# The settings of each kind of case, for case.sh, which explains the variables.
# shellcheck disable=SC2034,SC2154

# Transport and freeze-out without net baryons.
choose_fluid() {
    local temperature
    eos=$(pick eos ideal wb2014 s95p s95p-pce150 s95p-pce165 eosq pure-gauge hotqcd)
    temperature=$(pick freeze-out 0.1 0.12 0.137 0.15 0.165)
    hydro=(--eta-over-s "$(pick shear 0 0.02 0.08 0.16 0.3)" --zeta-over-s "$(pick bulk 0 0 0.04 cauchy:0.12,0.18,0.03,0)")
    if [[ $eos == pure-gauge ]]; then
        # At these temperatures a gas of glueballs is all but vacuum, so it takes the density of QCD.
        hydro+=(--e-freeze "$(clv-eos s95p --temperature "$temperature" | awk 'END { print $2 }')")
    else
        hydro+=(--t-freeze "$temperature")
    fi
}

choose_collision() {
    case $system in
    p+Pb) init=(trento --system pbpb5020 --projectile p) ;;
    narrow:p+Pb) init=(trento --system pbpb5020 --projectile p --nucleon-width 0.3) ;;
    narrow:*) init=(trento --nucleon-width 0.3 --centrality "${system#*:}") ;;
    p+Au:ampt) init=(ampt --system auau200 "$shared"/ampt/pau200-history/parton-*.dat --first-event $((number / 4 % 50))) ;;
    Pb+Pb:ampt) init=(ampt --system pbpb2760 "$shared/ampt/pbpb2760-tau0/P$((number / 20 % 8)).txt.gz") ;;
    Pb+Pb:*) init=(trento --system pbpb2760 --centrality "${system#*:}") ;;
    Au+Au:*) init=(trento --system auau200 --centrality "${system#*:}") ;;
    esac
    [[ $system != *:ampt ]] || need_shared ampt
}

# The cheap systems come up more often.
choose_3d() {
    system=$(in_turn p+Pb Pb+Pb:90-100 p+Au:ampt narrow:p+Pb Pb+Pb:60-90 p+Pb Au+Au:40-70 Pb+Pb:0-5 p+Au:ampt p+Pb \
        Pb+Pb:60-90 narrow:70-100 Pb+Pb:90-100 Pb+Pb:ampt p+Pb Au+Au:40-70 narrow:p+Pb Pb+Pb:60-90 p+Au:ampt Pb+Pb:10-50)
    choose_collision
    choose_fluid
}

choose_2d() {
    system=$(in_turn p+Pb Pb+Pb:90-100 narrow:p+Pb Pb+Pb:60-90 Au+Au:40-70 narrow:70-100 p+Pb Pb+Pb:0-5 Pb+Pb:30-60 \
        p+Pb narrow:p+Pb Pb+Pb:90-100 Pb+Pb:60-90 Au+Au:0-40 narrow:30-70 p+Pb Pb+Pb:10-50 narrow:70-100 Au+Au:70-100 Pb+Pb:60-90)
    choose_collision
    choose_fluid
    init+=(--neta 1)
    events=10
}

choose_trento3d() {
    system=$(in_turn ppb5020:0-20 pbpb2760:60-90 ppb5020:20-100 pbpb2760:90-100 ppb5020:0-100 pbpb2760:20-60 ppb5020:60-100)
    read -ra init <<<"trento3d --system ${system%:*} --centrality ${system#*:} $(pick form '--tune paper' \
        '--tune trento3d-absolute' '--tune trento3d-fragments' '--tune trento3d-fragments --free-stream 1' '--free-stream 0.5 --norm 14')"
    choose_fluid
}

# Transport, freeze-out and hadrons with net baryons. Each choice of equations compiles its own kernels.
choose_dense_fluid() {
    local forms=(mixed grad ce mixed grad ce) # the spectra of the other two take long
    eos=$(pick eos hotqcd-dense hotqcd-dense hotqcd-dense hotqcd-smooth-dense s95p-dense ideal-dense)
    read -ra hydro <<<"$(pick transport '--eta-over-s 0' '--eta-over-s 0.08' '--eta-over-s 0.2' \
        '--eta-over-s 0.08 --zeta-over-s 0.04' '--eta-over-s 0.08 --diffusion 0.4' '--eta-over-s 0.2 --diffusion 1.2' \
        '--eta-over-s 0.16 --zeta-over-s cauchy:0.12,0.18,0.03,0 --diffusion 0.4')"
    hydro+=(--e-freeze "$(pick freeze-out 0.15 0.26 0.26 0.4)")
    [[ ${hydro[*]} == *--diffusion* ]] || forms+=(ptm ptb)
    hadrons=(--delta-f "$(pick delta-f "${forms[@]}")")
    # A gas of quarks and gluons does not have the energy of the hadrons that it emits.
    [[ $eos == ideal-dense ]] || dense=yes
}

# Seven energies and five classes, so that 35 cases in a row meet each pair once.
choose_scan_system() {
    energy=$(in_turn 7.7 11.5 14.5 19.6 27 39 62.4)
    centrality=$(in_turn 0-5 60-80 20-50 80-100 40-70)
    system=auau$energy
}

choose_scan() {
    local model
    choose_scan_system
    model=$(pick model trento trento glauber)
    init=("$model" --system "$system" --centrality "$centrality" --flow-share "$(pick flow-share 0 0 0.2 1)")
    # The optical model's participants are no whole number, and the stream rounds them.
    [[ $model == glauber ]] || expected=("sqrt_s=$energy")
    choose_dense_fluid
}

# write_input SCRIPT VARIABLE=VALUE...: NAME.input from a script that prints its energy and net baryons.
write_input() {
    local totals
    totals=$(awk -f "$here/random.awk" -f "$here/$1" "seed=$number" "file=$name.input" "${@:2}" /dev/null)
    read -ra expected <<<"$totals"
}

choose_smash() {
    choose_scan_system
    write_input smash.awk "sqrt_s=$energy" "participants=$(in_turn 340 20 130 5 50)"
    init=(smash --system "$system" "$name.input")
    choose_dense_fluid
}

choose_jet() {
    local start=0.6 reach=5 centrality=60-80
    system=$(in_turn 3d 2d dense 2d dense)
    if [[ $system == dense ]]; then
        init=(trento --system "auau$(pick energy 7.7 19.6 62.4)" --centrality 40-60)
        choose_dense_fluid
        start=3.6
    else
        [[ $system == 3d ]] || centrality=$(pick centrality 0-10 20-40 60-80)
        init=(trento --system auau200 --centrality "$centrality")
        [[ $system == 3d ]] || init+=(--neta 1)
        [[ $centrality != 60-80 ]] || reach=2 # a parton soon leaves so small a fireball
        choose_fluid
    fi
    write_input jet.awk "start=$start" "reach=$reach" "group=$system" "loss=$(pick loss 0.5 2 5)"
    [[ $system != 2d ]] || expected=() # a boost-invariant balance counts energy in the local frame
    hydro+=(--source "$name.input" --source-shape "$(pick shape gaussian liquefier)")
}

choose_strings() {
    system=$(in_turn auau19.6-b9 pp200)
    need_shared "dense/strings-$system.dat"
    choose_dense_fluid
    init=(bjorken --temperature 0.001 --tau0 0.5)
    # The energies and the nucleons are those in the files' headings.
    if [[ $system == pp200 ]]; then
        init+=(--nx 64 --ny 64 --neta 65 --dx 0.16 --deta 0.25)
        expected=(deposited=200 baryons=2)
    else
        init+=(--nx 64 --ny 64 --neta 49 --dx 0.35 --deta 0.2)
        expected=(deposited=911.4 baryons=93)
    fi
    hydro+=(--source "$shared/dense/strings-$system.dat" --source-width 0.5 --source-eta-width 0.5)
}
