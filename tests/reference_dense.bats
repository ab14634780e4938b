#!/usr/bin/env bats
# One Au+Au event at 19.6 GeV against MUSIC, which made its initial state itself.
# clv-validation(7) has the figures, and tests/data/peers/README.md the runs.

load helpers

dense_field() {
    clv-init glauber --system auau19.6 --b 8 --nx 25 --ny 29 --neta 45 --dx 0.5 --deta 0.15 "$@"
}

# direct_spectra CLV_HYDRO_OPTION...: from the field on standard input to spectra.clv.
direct_spectra() {
    clv-hydro --eta-over-s 0.08 --viscosity-per enthalpy --dtau 0.05 --e-freeze 0.26 "$@" |
        clv-spectra --no-decays --species 211,321,-321,2212,-2212,3122 --y-max 5 -o spectra.clv
}

# matches_music TABLE Y BOUND: the yields and mean pT of the six species, in the window around Y.
matches_music() {
    local pdg low high dndy meanpt species=0 figures=
    while read -r pdg low high dndy meanpt _; do
        clv-flow yield --species "$pdg" --y "$low:$high" spectra.clv -o yield.dat
        near "$(column dndy yield.dat)" "$dndy" "$3"
        near "$(column meanpt yield.dat)" "$meanpt" "$3"
        figures+=$(awk "BEGIN { printf \" %+.1f\", 100 * ($(column dndy yield.dat) / $dndy - 1) }")
        species=$((species + 1))
    done < <(awk -v y="$2" '!/^#/ && $2 < y && y < $3' "$PEERS/$1")
    report "$1 at y = $2, yields in per cent over MUSIC's:$figures"
    [[ $species == 6 ]]
}

@test "with diffusion, the hadrons are those of MUSIC's surface on the same equation of state" {
    dense_field --eos hotqcd-dense --hadrons urqmd | direct_spectra --diffusion 0.4
    matches_music music-dense.dat 0 0.015
    matches_music music-dense.dat 1 0.04
}

@test "with NEOS, the hadrons are those of MUSIC and iSS" {
    need_shared_data
    [[ -d ${NEOS_BQS:-} ]] || skip "needs MUSIC's table neos_bqs, unpacked in the folder NEOS_BQS"
    dense_field --eos "$NEOS_BQS" --hadrons "$DATA/hadrons/pdg-urqmd_v3.3+.dat" -o field.clv
    direct_spectra <field.clv
    for y in 0.25 0.75 1.25 1.75; do
        matches_music music-dense-neos.dat $y 0.02
    done
    direct_spectra --diffusion 0.4 <field.clv
    for y in 0.25 0.75; do
        matches_music music-dense-neos-diffusion.dat $y 0.02
    done
}

# The potentials are not read, so those that are written come from e and nB.
@test "MUSIC's dense surface is written back with its potentials, baryons and diffusion current" {
    original=$PEERS/music-surface-dense-thinned.bin
    run -0 clv-cat --from music-surface "$original" --eos hotqcd-dense --hadrons urqmd -o surface.clv
    [[ -z $output ]]
    clv-cat surface.clv --to music-surface -o again.dat
    paste <(od -An -f -v -w136 "$original") <(od -An -f -v -w136 again.dat) | awk '
        { for (i = 1; i <= 34; i++) { misfit[i] += ($i - $(i + 34))^2; size[i] += $i^2 } }
        END { for (i = 1; i <= 34; i++) if (NR != 200 || misfit[i] > 1e-6 * size[i]) exit i }'
}
