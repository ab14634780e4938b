#!/usr/bin/env bats
# --delta-f and --widths in clv-sample and clv-spectra.
load helpers
load surfaces

# make_slab FILE PI_OVER_P SHEAR_OVER_P [OPTION]...: boost-invariant, and expanding along x and y.
make_slab() {
    awk -v bulk="$2" -v shear="$3" 'BEGIN {
        print "# event tau x y eta dStau dSx dSy dSeta T P e ux uy ueta pixx pixy piyy pietaeta Pi"
        p = 0.033; s = shear * p
        for (i = 0; i < 32; i++) {
            ux = 0.7 * cos(i * 0.19635); uy = 0.5 * sin(i * 0.19635)
            print 0, 10, 5 * ux, 5 * uy, 0, 50, 0, 0, 0, 0.137, p, 0.2, ux, uy, 0,
                s * (1 + ux * ux) / 2, s * ux * uy / 2, s * (1 + uy * uy) / 2, -s, bulk * p
        }
    }' | clv-cat --quiet --from table --boost-invariant "${@:4}" -o "$1"
}

# The fast method lets resonances decay at six masses, and approximates a rescaling by the shear.
# Grad's spectra cross zero here, and so need more nodes in pT.
@test "with widths and decays, the smooth spectra are the mean of the samples" {
    make_slab slab.clv -0.2 0.4 --eos hotqcd --hadrons frzout
    local form pdg
    for form in grad ptb; do
        local options=(--quiet --widths --delta-f "$form")
        clv-sample "${options[@]}" --signed --samples 3000 slab.clv -o particles.clv
        clv-spectra "${options[@]}" --species 211,2212 --npt 40 slab.clv -o spectra.clv
        for pdg in 211 2212; do
            clv-flow yield --species "$pdg" --y -1:1 particles.clv >sampled.dat
            clv-flow yield --species "$pdg" --y -1:1 spectra.clv >smooth.dat
            tables_agree dndy sampled.dat smooth.dat 0
            tables_agree meanpt sampled.dat smooth.dat "$([[ $form == ptb ]] && echo 0.005 || echo 0.002)"
        done
    done
}

@test "a tune chooses the form, and the command line overrules it" {
    clv-init trento --system pbpb2760 --tune sims-ce --b 10 --neta 1 --dx 0.6 --quiet |
        clv-hydro --quiet -o surface.clv
    local sample=(clv-sample --quiet --afterburner none surface.clv)
    "${sample[@]}" | clv-cat --to table | grep -v '^#' >tuned.dat
    "${sample[@]}" --delta-f ce | clv-cat --to table | grep -v '^#' >ce.dat
    "${sample[@]}" --delta-f ptb | clv-cat --to table | grep -v '^#' >ptb.dat
    cmp tuned.dat ce.dat
    run ! cmp -s tuned.dat ptb.dat
    run -2 "${sample[@]}" --delta-f ce --no-delta-f -o particles.clv
    output_has "exclude each other"
}

# warnings_of PI_OVER_P SHEAR_OVER_P EOS OPTION...
warnings_of() {
    make_slab slab.clv "$1" "$2" --eos "$3"
    run -0 clv-sample "${@:4}" slab.clv -o particles.clv
}

@test "stresses that a rescaling cannot carry get a warning, and mild ones none" {
    warnings_of -0.1 0.2 hotqcd --delta-f ptb
    [[ -z $output ]]
    warnings_of -0.1 0.2 hotqcd --delta-f ptm
    [[ -z $output ]]
    warnings_of 1.5 0 hotqcd --delta-f ptb
    output_has "100.0 % of the energy" "clamps"
    warnings_of 0 3 hotqcd --delta-f ptb
    output_has "100.0 % of the energy" "to zero or beyond"
    warnings_of 0 3 hotqcd --delta-f ptm
    output_has "100.0 % of the energy" "falls back"
    warnings_of -0.2 0 s95p-pce150 --delta-f ptb
    output_has "changes all yields by +1"
    warnings_of -0.2 0 s95p-pce150 --delta-f ptm
    output_has "the hadrons' energy is off"
}

@test "the energy that a large shear stress adds to rescaled hadrons is the one in the warning" {
    local e p said
    read -r _ e p _ < <(clv-eos hotqcd --temperature 0.137 | tail -n 1)
    printf 'tau x y eta dStau T pixx pietaeta\n10 0 0 0 1e6 0.137 %s -%s\n' "$p" "$p" |
        clv-cat --quiet --from table --eos hotqcd -o element.clv
    run -0 clv-sample --delta-f ptb --no-decays --samples 4 element.clv -o particles.clv
    [[ $output =~ energy\ is\ off\ by\ about\ \+([0-9.]+) ]]
    said=${BASH_REMATCH[1]}
    clv-cat --to table particles.clv -o particles.dat
    near "$(column E particles.dat | awk -v e="$e" '{ sum += $1 } END { print 100 * (sum / (4e6 * e) - 1) }')" "$said" 0.1
}

@test "where ptm falls back, both methods of the spectra give ce" {
    make_slab slab.clv -0.1 3 --eos hotqcd
    local method form
    for method in fast direct; do
        for form in ce ptm; do
            clv-spectra --quiet --no-decays --species 211 --method "$method" --delta-f "$form" slab.clv |
                clv-cat --to table | grep -v '^#' >"$form.dat"
        done
        cmp ce.dat ptm.dat
    done
}

@test "widths in only one of the equation of state and the hadrons get a warning" {
    warnings_of 0 0 hotqcd --widths
    output_has "matches the hadron gas without widths" "too much energy"
    clv-eos hotqcd --widths >broad.dat
    warnings_of 0 0 broad.dat
    output_has "matches the hadron gas with widths" "give --widths here"
    warnings_of 0 0 broad.dat --widths
    [[ -z $output ]]
}
