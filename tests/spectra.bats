#!/usr/bin/env bats
# clv-spectra against MUSIC, against clv-sample, and at its command line.
load helpers
load surfaces

# matches_music TABLE TOLERANCE [PT_TOLERANCE V2_TOLERANCE]: spectra.clv against each of MUSIC's rows.
matches_music() {
    local pdg y dndy meanpt v2 rows=0
    while read -r pdg y dndy meanpt v2 _; do
        local cuts=(--species "$pdg" --pt 0:4 --y "$(awk -v y="$y" 'BEGIN { print (y - 0.001) ":" (y + 0.001) }')")
        clv-flow yield "${cuts[@]}" -o yield.dat + vn "${cuts[@]}" -o vn.dat spectra.clv
        local ours=("$(column dndy yield.dat)" "$(column meanpt yield.dat)" "$(column vn vn.dat | sed -n 2p)")
        [[ $y != 0 ]] || report "$pdg at y = $y: ${ours[*]}; MUSIC $dndy $meanpt $v2"
        near "${ours[0]}" "$dndy" "$2"
        near "${ours[1]}" "$meanpt" "${3:-$2}"
        near "${ours[2]}" "$v2" "${4:-$2}"
        rows=$((rows + 1))
    done < <(grep -v '^#' "$PEERS/music-surface-$1.dat")
    ((rows >= 3))
}

@test "the direct sum gives MUSIC's hadrons from a 3+1D surface" {
    make_music_surface 3d
    clv-spectra --no-decays --clip-delta-f --species 211,321,2212 --ny 13 --y-max 6 surface.clv -o spectra.clv
    matches_music 3d-thinned 0.001
}

@test "the direct sum gives MUSIC's hadrons from a boost-invariant surface" {
    make_music_surface 2d
    clv-spectra --no-decays --clip-delta-f --species 211,321,2212 surface.clv -o spectra.clv
    matches_music 2d-thinned-direct 0.001
}

@test "decays give MUSIC's hadrons" {
    need_shared_data
    make_music_surface 2d --hadrons "$DATA/hadrons/pdg05.dat"
    clv-spectra --species 211,321,2212 surface.clv -o spectra.clv
    matches_music 2d-thinned-decayed 0.015 0.017 0.03
}

# observe NAME: the observables of Figs. 2 and 3 of [Pang2018], from standard input.
observe() {
    local species jobs=()
    for species in charged 211 321 2212; do
        jobs+=(dndeta --species "$species" --bins 5 -o "$1-eta-$species.dat" +)
        jobs+=(pt --species "$species" --pt 0:2.5 --bins 5 --y -3:3 -o "$1-pt-$species.dat" +)
    done
    clv-flow "${jobs[@]}" vn --eta -4:4 -o "$1-vn.dat"
}

# samples_match_spectra [OPTION]...
samples_match_spectra() {
    clv-sample --samples 1500 "$@" surface.clv | observe sampled
    clv-spectra "$@" surface.clv | observe smooth
    for species in charged 211 321 2212; do
        tables_agree dndeta "sampled-eta-$species.dat" "smooth-eta-$species.dat" 0.01
        tables_agree invariant "sampled-pt-$species.dat" "smooth-pt-$species.dat" 0.02
    done
    near "$(column vn sampled-vn.dat | sed -n 2p)" "$(column vn smooth-vn.dat | sed -n 2p)" 0.03
}

@test "samples and spectra agree after decays, in ideal flow" {
    make_shell surface.clv 0.1
    samples_match_spectra --no-delta-f
}

@test "samples and spectra agree after decays, with shear and bulk viscosity" {
    make_shell surface.clv 0.1
    samples_match_spectra
}

@test "signed samples of a peripheral event are its smooth spectra, and the excess is the rest" {
    clv-init trento --b 13 --neta 1 --dx 0.3 | clv-hydro --quiet --eta-over-s 0 -o surface.clv
    local wide=(--y -4:4) name
    clv-spectra surface.clv -o smooth.clv
    run -0 clv-sample --samples 2500 "${wide[@]}" --signed surface.clv -o signed.clv
    [[ -z $output ]]
    run -0 clv-sample --samples 500 "${wide[@]}" surface.clv -o clipped.clv
    output_has "1 of 1 events" "more hadrons" "--signed"
    for name in smooth signed clipped; do
        clv-flow yield "${wide[@]}" -o "$name.dat" + vn "${wide[@]}" -o "$name-vn.dat" "$name.clv"
    done
    tables_agree dndy signed.dat smooth.dat 0
    tables_agree meanpt signed.dat smooth.dat 0
    holds "abs($(column vn signed-vn.dat | sed -n 2p) - $(column vn smooth-vn.dat | sed -n 2p)) < \
        3 * $(column vn_err signed-vn.dat | sed -n 2p)"
    local found recorded
    found="$(column dndy clipped.dat) / $(column dndy smooth.dat) - 1"
    recorded=$(clv-cat --to table --record sampling clipped.clv | column excess)
    holds "$recorded > 0.04 && abs($found - $recorded) < 0.01"
}

# planes [DETA]: matter at rest on planes 0.5 apart in eta, 100 fm^3 per unit of it.
# One element lies just beside its plane, as some do on a real surface.
planes() {
    awk -v deta="${1:-0}" 'BEGIN {
        print "# tau x y eta dStau T deta"
        for (i = 0; i < 1025; i++) print 10, 0, 0, i % 41 / 2 - 10 - (i == 20) * 0.0008, 2, 0.137, deta
    }' | clv-cat --quiet --from table --eos s95p-pce150
}

@test "elements emit over their extent, so a plateau is flat on any grid in rapidity" {
    local protons=(--no-decays --species 2212) bins=(--species 2212 --pt 2:3 --y 0:0.5 --bins 5)
    printf '# tau x y dStau T\n10 0 0 100 0.137\n' | clv-cat --quiet --from table --boost-invariant --eos s95p-pce150 |
        clv-spectra "${protons[@]}" | clv-flow dndy "${bins[@]}" -o slab.dat
    planes 0.5 >surface.clv
    for options in "--ny 41" "--ny 161" "--method direct"; do
        # shellcheck disable=SC2086 # several words
        clv-spectra "${protons[@]}" $options surface.clv | clv-flow dndy "${bins[@]}" -o planes.dat
        tables_agree dndy planes.dat slab.dat 0.001
    done
    planes >points.clv
    run -0 clv-spectra "${protons[@]}" --ny 161 points.clv -o ripple.clv
    output_has "ripple" "give --deta 0.5"
    clv-flow dndy "${bins[@]}" ripple.clv -o ripple.dat
    run ! tables_agree dndy ripple.dat slab.dat 0.01
    run -0 clv-spectra "${protons[@]}" --deta 0.5 points.clv -o advised.clv
    [[ -z $output ]]
    clv-flow dndy "${bins[@]}" advised.clv -o advised.dat
    tables_agree dndy advised.dat slab.dat 0.001
}

@test "clv-hydro gives its elements the size of its cells in eta" {
    clv-init trento --b 14 --dx 0.5 --deta 0.6 --fit-temperature 0.137 | clv-hydro --quiet --corona -o surface.clv
    [[ $(clv-cat --to table surface.clv | column deta | sort -u) == 0.6 ]]
}

@test "coarse grids, options without effect and temperatures around chemical freeze-out give warnings" {
    printf '%s\n' '# tau x y eta dStau T' '10 0 0 1 1 0.149' '10 0 0 1 1 0.152' |
        clv-cat --quiet --from table --eos s95p-pce150 -o surface.clv
    run -0 clv-spectra --no-decays --species 211 --ny 11 --npt 8 surface.clv -o spectra.clv
    output_has "chemical freeze-out" "1.6 apart" "8 nodes in pT"
    run -0 clv-spectra --no-decays --species 211 --method direct surface.clv -o spectra.clv
    [[ -z $output ]]
    printf '# tau x y dStau T\n10 0 0 1 0.137\n' | clv-cat --quiet --from table --boost-invariant --eos s95p-pce150 -o flat.clv
    run -0 clv-spectra --species 211 --ny 21 --deta 0.3 --clip-delta-f --no-delta-f flat.clv -o spectra.clv
    output_has "--ny and --y-max have no effect" "--deta has no effect" "nothing to clip" "not the resonances"
}

@test "bulk delta f keeps the yields that partial chemical equilibrium conserves" {
    printf '%s\n' '# tau x y dStau T ux Pi' '8 0 0 2000 0.137 0.5 -0.002' |
        clv-cat --quiet --from table --boost-invariant --eos s95p-pce150 -o surface.clv
    clv-spectra --npt 24 surface.clv -o bulk.clv
    clv-spectra --npt 24 --no-delta-f surface.clv -o ideal.clv
    for species in 211 321 2212 3334; do
        for name in bulk ideal; do
            clv-flow yield --species "$species" "$name.clv" -o "$name.dat"
        done
        near "$(column dndy bulk.dat)" "$(column dndy ideal.dat)" 0.001
    done
    holds "$(column meanpt bulk.dat) < 0.99 * $(column meanpt ideal.dat)"
}

@test "the direct method with decays equals the fast one" {
    make_shell surface.clv 0.1
    for method in fast direct; do
        clv-spectra --method "$method" --species 211 surface.clv | clv-flow pt --species 211 -o "$method.dat"
    done
    tables_agree invariant direct.dat fast.dat 0.003
}

@test "clipped spectra are the sampler's, where unclipped ones are not" {
    make_shell surface.clv 2
    clv-sample --no-decays --samples 500 surface.clv | clv-flow yield --species 211 --y -3:3 -o sampled.dat
    clv-spectra --no-decays --species 211 --clip-delta-f --outward-only surface.clv |
        clv-flow yield --species 211 --y -3:3 -o clipped.dat
    clv-spectra --no-decays --species 211 surface.clv | clv-flow yield --species 211 --y -3:3 -o whole.dat
    tables_agree dndy sampled.dat clipped.dat 0
    tables_agree meanpt sampled.dat clipped.dat 0
    run ! tables_agree meanpt sampled.dat whole.dat 0
}

@test "spectra that delta f turns negative are counted" {
    # At rest, 1 + k.pi.k / (2 T^2 (e + P)) vanishes along y at pT = 0.137 sqrt(2 x 0.2 / 0.0025) = 1.73.
    printf '%s\n' '# event tau x y eta dStau dSx dSy dSeta T P e ux uy ueta pixx pixy piyy pietaeta Pi' \
        '0 10 0 0 0 1 0 0 0 0.137 0.03 0.17 0 0 0 0.0025 0 -0.0025 0 0' \
        '1 10 0 0 0 1 0 0 0 0.137 0.03 0.17 0 0 0 0 0 0 0 0' |
        clv-cat --quiet --from table --boost-invariant --eos s95p-pce150 -o surface.clv
    run -0 clv-spectra --no-decays --species 211 --npt 128 surface.clv -o spectra.clv
    output_has "1 of 2 events have a negative spectrum" "at 1.8 GeV"
    run -0 clv-spectra --no-decays --species 211 --clip-delta-f surface.clv -o spectra.clv
    [[ -z $output ]]
}

@test "inflow in a tail of rapidity is no cause for a warning" {
    printf '%s\n' '# tau x y eta dStau T' '10 0 0 0 1 0.137' '10 0 0 6 -0.05 0.137' |
        clv-cat --quiet --from table --eos s95p-pce150 -o surface.clv
    run -0 clv-spectra --no-decays --species 2212 surface.clv -o spectra.clv
    [[ -z $output ]]
    clv-cat --to table spectra.clv | awk '!/^#/ && $3 == 6 && $6 < 0 { found = 1 } END { exit !found }'
}

@test "the bytes do not depend on the threads" {
    make_shell surface.clv 0.1
    for threads in 1 3; do
        clv-spectra --threads "$threads" --method direct --species 321 surface.clv -o "$threads.clv"
    done
    cmp 1.clv 3.clv
}

@test "a resonance has a spectrum only if it is kept stable" {
    make_shell surface.clv 0
    run -2 clv-spectra --species 333 surface.clv -o spectra.clv
    output_has "--stable 333"
    [[ ! -e spectra.clv ]]
    clv-spectra --species 333 --stable 333 surface.clv | clv-flow yield --species 333 --y -3:3 -o smooth.dat
    clv-sample --samples 300 --stable 333 surface.clv | clv-flow yield --species 333 --y -3:3 -o sampled.dat
    tables_agree dndy sampled.dat smooth.dat 0
}

@test "options that make no sense are refused" {
    make_shell surface.clv 0
    run -2 clv-spectra --method fast --clip-delta-f missing.clv -o spectra.clv
    output_has "cannot clip"
    run -2 clv-spectra --species 211,211 missing.clv -o spectra.clv
    output_has "twice"
    run -2 clv-spectra --species 2.5 missing.clv -o spectra.clv
    output_has "not a PDG code"
    run -2 clv-spectra --species 12345 surface.clv -o spectra.clv
    output_has "no species 12345"
    run -2 clv-spectra --species 22 surface.clv -o spectra.clv
    output_has "not a hadron"
    run -2 clv-spectra --no-decays --ny 401 --npt 128 surface.clv -o spectra.clv
    output_has "the limit is"
}

@test "streams in a row give what each gives alone, whether or not they share their model" {
    make_shell 1.clv 0.2
    make_shell 2.clv 0.1
    shell_table 0.1 | clv-cat --quiet --from table --eos s95p-pce165 -o 3.clv
    local name spectra=(clv-spectra --quiet --species 211 --ny 21)
    "${spectra[@]}" 1.clv 2.clv 3.clv | clv-cat --to table | grep -v '^#' >together.dat
    for name in 1 2 3; do
        "${spectra[@]}" $name.clv | clv-cat --to table | grep -v '^#'
    done | cmp - together.dat
}

@test "the GPU's form of the fast method agrees with the device's own, also with rescaled momenta" {
    make_shell surface.clv 0.2
    local form spectra=(clv-spectra --quiet --no-decays --species 211 --ny 21 --npt 10 surface.clv)
    for form in ce ptb; do
        "${spectra[@]}" --delta-f $form | clv-flow yield --species 211 -o own.dat
        "${spectra[@]}" --delta-f $form --vector-width 1 | clv-flow yield --species 211 -o other.dat
        near "$(column dndy other.dat)" "$(column dndy own.dat)" 1e-4
        near "$(column meanpt other.dat)" "$(column meanpt own.dat)" 1e-4
    done
}
