#!/usr/bin/env bats
# Hadrons from surfaces with net baryons, through the tools and with the whole hadron table.
# tests/unit/cooper_frye/test_stress_tensor.c checks each component, for one element.
load helpers

# dense_surface ENERGIES DENSITIES [dSx]: a moving element of 3000 fm^3 for each pair, with diffusion,
# as surface.clv. Sets energy and baryons to what the fluid carries through them.
dense_surface() {
    clv-eos hotqcd-dense --energy "$1" --density "$2" | awk -v area="${3:-900}" '
        BEGIN { print "# tau x y eta dStau dSx T P e nB ux qx" }
        !/^#/ { print 8, 0, 0, 0, 3000, area, $1, $3, $2, $7, 0.5, 0.1 * $7 }' >surface.txt
    clv-cat --quiet --from table --eos hotqcd-dense surface.txt -o surface.clv
    read -r energy baryons < <(awk '!/^#/ {
            gamma = sqrt(1 + $11^2); volume = gamma * $5 + $11 * $6
            energy += ($9 + $8) * gamma * volume - $8 * $5
            baryons += $10 * volume + $12 * ($11 / gamma * $5 + $6) }
        END { print energy, baryons }' surface.txt)
}

# totals WEIGHT ENERGY: from a table of hadrons, the sums of E, B, S and Q. The arguments are
# expressions in awk, in which m is the mass and v["name"] a column.
totals() {
    awk 'NR == FNR { if (!/^#/) { mass[$1] = $2; B[$1] = $5; S[$1] = $6; Q[$1] = $7 }; next }
        /^#/ { for (i = 2; i <= NF; i++) name[i - 1] = $i; next }
        NF { for (i = 1; i <= NF; i++) v[name[i]] = $i
             pdg = v["pdg"]; m = mass[pdg]; w = '"$1"'
             e += w * ('"$2"'); b += w * B[pdg]; s += w * S[pdg]; q += w * Q[pdg] }
        END { print e, b, s, q }' <(clv-eos --print hadrons) -
}

@test "samples carry the fluid's energy, net baryons and charge, and no strangeness" {
    dense_surface 0.2,0.26,0.35 -0.01,0.05,0.1,0.16
    clv-sample --signed --seed 1 --no-decays --samples 30 surface.clv -o hadrons.clv 2>messages
    [[ ! -s messages ]]
    clv-cat --to table hadrons.clv | totals 'v["weight"] / 30' 'v["E"]' >sums.txt
    read -r e b s q <sums.txt
    report "sampled: E $e of $energy GeV, B $b of $baryons, S $s, Q $q"
    near "$e" "$energy" 0.01
    near "$b" "$baryons" 0.01
    holds "abs($s) < 0.04 * $baryons" # diffusion carries some
    near "$q" "0.4 * $baryons" 0.05
}

@test "the warning gives the energy and the net baryons that clipping adds" {
    dense_surface 0.26 0.05,0.08,0.12,0.15 -4500
    clv-sample --seed 1 --no-decays --samples 60 surface.clv 2>messages | clv-cat --to table |
        totals '1 / 60' 'v["E"]' >sums.txt
    read -r e b _ <sums.txt
    read -r added_e added_b < <(sed -n 's/.* has \(.*\) % in energy and \([^ ]*\) +- .*/\1 \2/p' messages)
    report "clipped: E $e of $energy GeV, B $b of $baryons; warned of $added_e and $added_b %"
    holds "$added_e > 10 && $added_b > 10"
    near "$e" "$energy * (1 + 0.01 * $added_e)" 0.02
    near "$b" "$baryons * (1 + 0.01 * $added_b)" 0.02
}

@test "exact charges hold with density, diffusion and decays" {
    dense_surface 0.26 0.05,0.12
    clv-sample --conserve charges surface.clv 2>/dev/null | clv-cat --to table | totals 1 0 >sums.txt
    [[ $(<sums.txt) == "$(awk -v b="$baryons" 'BEGIN { printf "0 %.0f 0 %.0f", b, 0.4 * b }')" ]]
}

@test "smooth spectra carry the fluid's energy and net baryons, with decays" {
    dense_surface 0.26 0.05,0.12
    clv-spectra --ny 25 --y-max 4.8 --nphi 16 --stable 111,221,331,3212 surface.clv | clv-cat --to table |
        totals 'v["dNdyd2pt"] * v["pt"] * v["dpt"] * 0.4 * 6.2831853 / 16' \
            'sqrt(m^2 + v["pt"]^2) * (exp(v["y"]) + exp(-v["y"])) / 2' >sums.txt
    read -r e b _ <sums.txt
    report "smooth: E $e of $energy GeV, B $b of $baryons"
    near "$e" "$energy" 0.01
    near "$b" "$baryons" 0.002
}

@test "without net baryons, a dense equation of state gives the hadrons of the plain one" {
    local eos
    for eos in hotqcd hotqcd-dense; do
        printf '# tau x y eta dStau T ux\n8 0 0 0 300 0.15 0.4\n' | clv-cat --quiet --from table --eos $eos |
            clv-sample --seed 1 | clv-cat --to table | grep -v '^#' >$eos.txt
    done
    [[ -s hotqcd.txt ]]
    cmp hotqcd.txt hotqcd-dense.txt
}

@test "what the hadrons cannot carry is reported" {
    printf '# tau x y eta dStau T P e nB\n8 0 0 0 100 0.1 0.01 0.1 0.3\n8 0 0 0 100 0.1 0.01 0.1 0.05\n' |
        clv-cat --quiet --from table --eos hotqcd-dense -o cold.clv 2>/dev/null
    run -0 clv-sample cold.clv -o hadrons.clv
    output_has '1 of 2 surface elements have more net baryons' "of the fluid's 35 net baryons"
    printf '# tau x y eta dStau T P e nB\n8 0 0 0 100 0.11 0.1 0.3 0.05\n' |
        clv-cat --quiet --from table --eos ideal-dense -o quarks.clv 2>/dev/null
    run -0 clv-sample quarks.clv -o hadrons.clv
    output_has "P/e differs from the fluid's by -0.1"
    # The hadron gas with this e and n has P = 0.0415 GeV/fm^3.
    printf '# tau x y eta dStau T P e nB\n8 0 0 0 100 0.14 0.046 0.3037 0.119\n' |
        clv-cat --quiet --from table --eos hotqcd-dense -o stiff.clv
    run -0 clv-sample stiff.clv -o hadrons.clv
    output_has "P/e differs from the fluid's by -0.015"
    dense_surface 0.26 0.1
    run -1 clv-sample --delta-f ptb surface.clv -o hadrons.clv
    output_has 'baryon diffusion' 'mixed, grad or ce'
}

@test "MUSIC's surface keeps the diffusion current, and gets the fluid's potentials" {
    dense_surface 0.26 0.1
    clv-cat --to music-surface surface.clv -o music.dat
    near "$(od -An -tf4 -j56 -N4 music.dat) * 0.19733" \
        "$(clv-eos hotqcd --energy 0.26 --density 0.1 | column mu_b)" 1e-5
    clv-cat --from music-surface --eos hotqcd-dense music.dat --to table >table.txt 2>messages
    near "$(column qx table.txt)" 0.01 1e-6
    run -1 grep dropped messages
}
