#!/usr/bin/env bats
# One lumpy Pb+Pb event against MUSIC's results for it, and the whole pipe against ALICE's data.

load helpers

reference_field() {
    clv-init grid "$DATA/peers/pbpb-b8-trento.dat" --step 0.2 --norm 128 --tau0 0.6 --eos s95p-pce150 \
        --hadrons "$DATA/hadrons/pdg05.dat" --nx 121 --ny 121 --dx 0.2 --deta 0.3 \
        --eta-flat 2 --eta-sigma 1.8 --envelope entropy "$@"
}

reference_hydro() {
    clv-hydro --eta-over-s 0.15 --initial-shear zero --dtau 0.04 --t-freeze 0.137 --quiet "$@"
}

setup_file() {
    export SURFACE=$BATS_FILE_TMPDIR/surface.clv
    [[ ! -d $DATA ]] || reference_field --neta 65 | reference_hydro -o "$SURFACE"
}

# observables FILE PDG RAPIDITIES: dN/dy, mean pT and v2.
observables() {
    local cuts=(--species "$2" --y "$3" --pt 0:4)
    clv-flow yield "${cuts[@]}" -o yield.dat + vn "${cuts[@]}" -o vn.dat "$1" || return
    echo "$(column dndy yield.dat) $(column meanpt yield.dat) $(column vn vn.dat | sed -n 2p)"
}

# matches_music FILE MUSIC_TABLE PDG Y WINDOW YIELD_TOLERANCE [YIELD_FACTOR PT_FACTOR V2_FACTOR]
matches_music() {
    local dndy meanpt v2 music
    read -r dndy meanpt v2 < <(observables "$1" "$3" "$5")
    read -ra music < <(grep "^$3 $4 " "$DATA/peers/$2")
    report "$3 at y = $4: $dndy $meanpt $v2; MUSIC ${music[*]:2:3}"
    near "$dndy" "${music[2]} * ${7:-1}" "$6" && near "$meanpt" "${music[3]} * ${8:-1}" 0.02 &&
        { [[ $3 != 211 ]] || near "$v2" "${music[4]} * ${9:-1}" 0.06; }
}

# balances FILE QUANTITY SCALE TOLERANCE
balances() {
    clv-cat --to table --record balance "$1" >balance.dat
    local error
    error=$(awk "BEGIN { print ($(column "$2_emitted" balance.dat) + $(column "$2_corona" balance.dat) - \
        ($(column "$2_initial" balance.dat))) / $(column "$3_initial" balance.dat) }")
    report "$2 is off by $error of $3"
    holds "abs($error) < $4"
}

@test "sampled direct hadrons match MUSIC's, allowing for the negative contributions" {
    need_shared_data
    clv-sample --no-decays --samples 1500 --y -0.5:0.5 "$SURFACE" -o central.clv
    clv-sample --no-decays --samples 4000 --y 3.75:4.25 "$SURFACE" -o forward.clv
    matches_music central.clv music-3d.dat 211 0 -0.5:0.5 0.03 1.014 0.991 0.979
    matches_music forward.clv music-3d.dat 211 4 3.75:4.25 0.05 1.014 0.991 0.979
    for pdg in 321 2212; do
        matches_music central.clv music-3d.dat $pdg 0 -0.5:0.5 0.03
        matches_music forward.clv music-3d.dat $pdg 4 3.75:4.25 0.05
    done
}

@test "smooth direct spectra match MUSIC's" {
    need_shared_data
    clv-spectra --no-decays --species 211,321,2212 "$SURFACE" -o spectra.clv
    for pdg in 211 321 2212; do
        matches_music spectra.clv music-3d.dat $pdg 0 -0.01:0.01 0.03
        matches_music spectra.clv music-3d.dat $pdg 4 3.99:4.01 0.05
    done
}

@test "the boost-invariant event matches MUSIC's, viscous and ideal" {
    need_shared_data
    for case in 0.15:music-2d.dat 0:music-2d-ideal.dat; do
        reference_field --neta 1 | reference_hydro --eta-over-s "${case%:*}" |
            clv-spectra --no-decays --species 211,321,2212 -o spectra.clv
        for pdg in 211 321 2212; do
            matches_music spectra.clv "${case#*:}" $pdg 0 -0.5:0.5 0.03
        done
    done
}

@test "energy and momentum leave through the surface, and in ideal flow entropy too" {
    need_shared_data
    for quantity in E px py pz; do
        balances "$SURFACE" $quantity E 0.005
    done
    reference_field --neta 65 | reference_hydro --eta-over-s 0 -o ideal.clv
    balances ideal.clv E E 0.005
    balances ideal.clv S S 0.02
}

@test "with default options, sampled and smooth hadrons agree after decays" {
    need_shared_data
    clv-sample --samples 1500 --y -1:1 "$SURFACE" | clv-flow yield --eta -0.5:0.5 -o sampled.dat + vn --pt 0.2:3 -o sampled-vn.dat
    clv-spectra "$SURFACE" | clv-flow yield --eta -0.5:0.5 -o smooth.dat + vn --pt 0.2:3 -o smooth-vn.dat
    read -r sampled smooth < <(echo "$(column vn sampled-vn.dat | sed -n 2p) $(column vn smooth-vn.dat | sed -n 2p)")
    report "dNch/deta $(column dndy sampled.dat) and $(column dndy smooth.dat); v2 $sampled and $smooth"
    near "$(column dndy sampled.dat)" "$(column dndy smooth.dat)" 0.015
    near "$sampled" "$smooth" 0.03
}

@test "central Pb+Pb, with nothing tuned, has ALICE's multiplicity" {
    need_shared_data
    # Boost-invariant, for speed; clv-validation(7) has the 3+1D figure.
    found=$(clv-init trento --system pbpb2760 --centrality 0-5 --events 10 --neta 1 --dx 0.3 | clv-hydro |
        clv-sample --samples 10 | clv-flow dndeta --eta -0.25:0.25 --bins 1 | column dndeta)
    report "dNch/deta = $found"
    near "$found" "$(awk '$1 == 0 && $2 == 5 && $3 == 0 { print $5 }' "$DATA/experiment/alice-pbpb2760-dndeta.dat")" 0.12
}
