# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# The polarization of Lambda hyperons in Au+Au at 200 GeV, against STAR.

polarization_spectra='--polarization --ny 5 --y-max 1 --npt 10 --nphi 16'
polarization_in_all='polarization --species 3122 --pt 0.5:6'
polarization_in_pt='polarization --species 3122 --edges 0.5,0.9,1.3,1.8,2.6,4'

# The skewness of TRENTo-3D tilts the fireball, which gives it its angular momentum. At zero baryon
# density the antiparticle has the same polarization, so it is left out.
polarization_production() {
    production "$out" "--eos s95p --norm $(as_word "${setting[NORM]}")" '--gradients' SYSTEM=auau200 MODEL=trento3d \
        PARTICLIZATION=spectra SPECTRA="$polarization_spectra --spin-species 3122 ${setting[SPECTRA]-}" \
        OBSERVABLES='charged polarization polarization-pt' FLOW.charged='yield --eta -0.5:0.5' \
        FLOW.polarization="$polarization_in_all" FLOW.polarization-pt="$polarization_in_pt" "$@"
}

# polarization_panels FOLDER: adds the panels for its tables to a picture of gallery.sh.
polarization_panels() {
    local kind
    for kind in global local; do
        panel "${kind^}, by term" "$1/polarization.dat" --against cent --x-range 0:80 \
            --columns "${kind}_vorticity+${kind}_shear_bbp+${kind}_shear_ly+${kind}_vorticity_iso+${kind}_shear_iso"
    done
    panel "Global, Au+Au 200 GeV" "$1/polarization.dat" --against cent --x-range 0:80 --columns global_bbp+global_ly+global_iso
    measured star-auau200-global-polarization.dat STAR cent,P
    panel "Local, Au+Au 200 GeV" "$1/polarization.dat" --against cent --x-range 0:80 --columns local_bbp+local_ly+local_iso
    measured star-auau200-local-polarization.dat STAR cent,P
    panel "Local, 20-60 %" "$1/polarization-pt.dat" --columns local_bbp+local_ly+local_iso
    measured star-auau200-local-polarization-pt.dat STAR pT,P
    across 2
}

study_polarization() {
    # shellcheck disable=SC2034 # join_classes and measured use these
    local classes=() missing_data=() picture=() layout=() words
    takes "${production_settings[@]}" T_FREEZE NORM SPECTRA
    sized CENTRALITIES 40-50 '10-20 20-30 30-40 40-50 50-60 60-70'
    sized EVENTS 2 500
    sized DX 0.5 ''
    sized DETA 0.5 ''
    # clv-gallery(7) says how much the temperature matters. The norm gives PHENIX's dNch/deta.
    : "${setting[T_FREEZE]:=0.165}" "${setting[NORM]:=53}"
    read_classes
    run_or_submit polarization_production
    stop_if_submitted
    join_classes charged polarization
    read -ra words <<<"$polarization_in_pt"
    polarization_production summaries | clv-flow "${words[@]}" --centrality 20-60 -o "$out/polarization-pt.dat"
    polarization_panels "$out"
    draw polarization "${picture[@]}" "${layout[@]}" --quiet
}
