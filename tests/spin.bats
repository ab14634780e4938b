#!/usr/bin/env bats
# The polarization, from clv-hydro --gradients to clv-flow. Its formulas are in unit/spectra.
load helpers

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    clv-init trento --system auau200 --b 10 --neta 1 --events 2 -o field.clv
    clv-hydro --quiet --gradients field.clv -o surface.clv
    clv-spectra --polarization --nphi 24 surface.clv -o spins.clv 2>/dev/null
}

FILES=$BATS_FILE_TMPDIR

rows() {
    clv-cat --to table "$@" | grep -v '^#'
}

@test "the gradients change neither the surface nor the spectra" {
    clv-hydro --quiet "$FILES/field.clv" -o plain.clv
    cmp <(rows plain.clv) <(rows "$FILES/surface.clv")
    cmp <(clv-spectra --nphi 24 plain.clv 2>/dev/null | rows) <(rows "$FILES/spins.clv")
    [[ $(rows --record gradients "$FILES/surface.clv" | wc -l) == $(rows plain.clv | wc -l) ]]
}

@test "the local polarization is the sum over the nodes, in each event's own plane" {
    rows "$FILES/spins.clv" | awk '$2 == 211' >pions.txt
    clv-cat --to table --record spins "$FILES/spins.clv" -o spins.txt
    # At low pT, the hadrons within a narrow range of eta span a range of y that goes as pT / mT.
    expected=$(paste <(column event spins.txt) <(column pt spins.txt) <(column phi spins.txt) \
        <(column dNdyd2pt spins.txt) <(column Pz_vorticity spins.txt) <(column Pz_shear_ly spins.txt) | awk '
        NR == FNR {
            dpt[$4] = $7; n = $6 * $4 * $7 * $4 / sqrt($4 ^ 2 + 0.1396 ^ 2)
            c[$1] += n * cos(2 * $5); s[$1] += n * sin(2 * $5)
            next
        }
        { n = $4 * $2 * dpt[$2]; all += n; sum += n * ($5 + $6) * sin(2 * $3 - atan2(s[$1], c[$1])) }
        END { print 100 * sum / all }' pions.txt -)
    clv-flow polarization --pt 0:6 --reference-species 211 --reference-pt 0:6 --reference-eta 0:0.01 \
        "$FILES/spins.clv" -o table.dat
    near "$(column local_ly table.dat)" "$expected" 1e-3
    holds "abs($(column global_vorticity table.dat)) < 1e-5"
}

@test "the table says what boost-invariant events cannot show, and is drawn in two panels" {
    run -0 clv-flow polarization --bins 3 "$FILES/spins.clv" -o table.dat
    output_has "hold at y = 0"
    clv-plot table.dat --format gnuplot | grep -q 'multiplot layout 1,2'
    run -2 clv-flow polarization --species charged "$FILES/spins.clv"
    clv-spectra --polarization --no-decays --species 211 --nphi 16 "$FILES/surface.clv" -o direct.clv
    run -0 clv-flow polarization --reference-species 211 direct.clv
    [[ $output != *"undecayed"* ]]
}

@test "summaries give the same table" {
    clv-flow polarization --bins 3 "$FILES/spins.clv" | grep -v '^#' >direct.txt
    clv-flow polarization --bins 3 --summarize "$FILES/spins.clv" | clv-flow polarization --bins 3 |
        grep -v '^#' | cmp - direct.txt
}

# sheared_cloud SLOPE: partons whose rapidity rises with x like this, for clv-init ampt.
sheared_cloud() {
    awk -v slope="$1" 'BEGIN {
        print 5 * 5 * 9, 10, 100
        for (x = -2; x <= 2; x++) for (y = -2; y <= 2; y++) for (eta = -2; eta <= 2; eta += 0.5) {
            rapidity = eta + slope * x; up = exp(rapidity) / 2; down = exp(-rapidity) / 2
            print up + down, 0, 0, up - down, 0.1 * (exp(eta) + exp(-eta)), x, y, 0.1 * (exp(eta) - exp(-eta))
        } }'
}

@test "the global polarization is positive if the matter at positive x moves forward" {
    local slope
    for slope in 0.2 -0.2; do
        sheared_cloud "$slope" >partons.txt
        clv-init ampt partons.txt --dx 0.5 --deta 0.5 | clv-hydro --quiet --gradients |
            clv-spectra --polarization --spin-species 3122 --ny 5 --y-max 1 --npt 10 --nphi 16 |
            clv-flow polarization --species 3122 | column global_vorticity >"$slope.txt"
    done
    holds "$(<0.2.txt) > 0.1"
    near "$(<-0.2.txt)" "-$(<0.2.txt)" 0.01
}

@test "stopped baryons without flow, and a surface that is not isothermal, give warnings" {
    local share spins=(clv-spectra --polarization --no-decays --species 211 --ny 4 --y-max 1 --npt 10 --nphi 4 -o out.clv)
    for share in 0 0.3; do
        clv-init glauber --system auau19.6 --b 11 --dx 0.8 --deta 0.3 --flow-share $share |
            clv-hydro --gradients -o $share.clv
    done
    run -0 "${spins[@]}" 0.clv
    output_has 'opposite for baryons and antibaryons; give clv-init --flow-share' 'use bbp or ly, not iso'
    run -0 "${spins[@]}" 0.3.clv
    [[ $output != *flow-share* ]]
    run -0 "${spins[@]}" "$FILES/surface.clv"
    [[ $output != *isothermal* ]]
}

@test "what cannot give a polarization says what is missing" {
    clv-hydro --quiet "$FILES/field.clv" -o plain.clv
    run -1 clv-spectra --polarization plain.clv -o out.clv
    output_has "plain.clv: event 0" "clv-hydro with --gradients"
    run -2 clv-spectra --polarization --spin-species 3334 "$FILES/surface.clv" -o out.clv
    output_has "spin 1/2"
    run -2 clv-spectra --spin-species 3122 "$FILES/surface.clv" -o out.clv
    run -2 clv-hydro --gradients --no-surface "$FILES/field.clv" -o out.clv
    run -1 clv-flow polarization --species 3312 "$FILES/spins.clv"
    output_has "--spin-species"
    clv-sample plain.clv -o hadrons.clv
    run -1 clv-flow polarization hadrons.clv
    output_has "carry no spin"
}
