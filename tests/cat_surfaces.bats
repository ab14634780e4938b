#!/usr/bin/env bats
# clv-cat between surface streams and the formats of MUSIC, vHLLE and CLVisc.
load helpers

# One element with every value different, at u^tau = 2, eta = ln 2 and T = 0.19733 GeV = 1/fm.
make_surface() {
    cat >surface.txt <<'END'
# event tau x y eta dStau dSx dSy dSeta T P e ux uy ueta pixx pixy pixeta piyy piyeta pietaeta Pi nB deta
0 4 1.5 -2.5 0.6931472 8 2 -1 3 0.19733 0.39466 2.1706301 1.4 0.2 -1 0.019733 0.039466 0.059199 0.078932 0.098665 0.118398 -0.19733 0.25 0
END
    clv-cat --from table surface.txt --eos s95p -o surface.clv
}

# all_near "VALUES" "EXPECTED"
all_near() {
    read -ra values <<<"$1"
    read -ra expected <<<"$2"
    [[ ${#values[@]} == "${#expected[@]}" ]]
    for i in "${!expected[@]}"; do
        near "${values[i]}" "${expected[i]}" 2e-6
    done
}

rows() {
    grep -v '^#' "$@"
}

# In 1/fm^4, pi^{ij} is 0.1 to 0.6, and u.pi = 0 gives pi^{0i} = -0.06, -0.07, -0.04.
@test "MUSIC's file has its units, index positions and no Jacobian" {
    make_surface
    clv-cat surface.clv --to music-surface -o surface.dat
    all_near "$(od -An -f -v surface.dat | xargs)" "4 1.5 -2.5 0.6931472 2 0.5 -0.25 3 2 1.4 0.2 -1 \
        11 1 0 0 0 13 -0.029 -0.06 -0.07 -0.04 0.1 0.2 0.3 0.4 0.5 0.6 -1 0.25 0 0 0 0"
}

@test "a surface returns from MUSIC's binary, gzipped or as text" {
    make_surface
    clv-cat surface.clv --to music-surface -o surface.dat
    gzip -k surface.dat
    od -An -f -v -w136 surface.dat | cut -c2- | sed 's/$/\r/' >text.dat
    for file in surface.dat surface.dat.gz text.dat; do
        all_near "$(clv-cat --from music-surface --eos s95p --to table <$file | rows)" \
            "$(rows surface.txt)"
    done
}

@test "CLVisc's files have an upper index, three-velocities and Cartesian points" {
    make_surface
    run -0 clv-cat surface.clv --to clvisc-surface -o folder
    output_has "no place for the bulk pressure"
    all_near "$(rows folder/hypersf.dat)" "8 -2 1 -3 0.7 0.1 -0.5 0.6931472"
    all_near "$(rows folder/sf_txyz.dat)" "5 1.5 -2.5 3"
    all_near "$(rows folder/pimnsf.dat | cut -d' ' -f2,7)" "-0.06*0.19733 0.059199"
    near "$(head -n 1 folder/hypersf.dat | cut -c8- | cut -d' ' -f1)" 0.19733 1e-7
    near "$(head -n 1 folder/pimnsf.dat | cut -c21- | cut -d' ' -f1)" "1 / (26 * 0.19733^3)" 1e-6
    grep -x '2212 0' folder/chemical_potential.dat
}

@test "a surface returns from CLVisc's folder, with its e + P" {
    make_surface
    clv-cat surface.clv --to clvisc-surface -o folder
    clv-cat --from clvisc-surface folder --eos s95p --to table >back.txt
    all_near "$(rows back.txt | cut -d' ' -f1-10,13-21)" "$(rows surface.txt | cut -d' ' -f1-10,13-21)"
    near "$(column e back.txt) + $(column P back.txt)" "13 * 0.19733" 1e-6
    tail -n 1 folder/sf_txyz.dat >row.txt
    cat row.txt >>folder/sf_txyz.dat
    run -1 clv-cat --from clvisc-surface folder --eos s95p --info
    output_has "sf_txyz.dat: line 3: more rows than in hypersf.dat"
}

@test "what a format cannot hold is refused, and leaves no file" {
    printf 'event tau x y dStau T\n0 1 0 0 1 0.15\n0 1 0 0 1 0.14\n1 1 0 0 1 0.15\n' |
        clv-cat --from table --eos s95p --boost-invariant -o two.clv
    run -1 clv-cat two.clv --to music-surface -o surface.dat
    output_has "choose it with --event"
    run -1 clv-cat two.clv --event 0 --to clvisc-surface -o folder
    output_has "holds one temperature"
    run -1 clv-cat two.clv --to oscar2013 -o list.oscar
    output_has "put clv-sample between"
    [[ $(find . -type f) == ./two.clv ]]
}

@test "a cut file, another layout or the wrong options are noticed" {
    make_surface
    clv-cat surface.clv --to music-surface -o surface.dat
    read_music() {
        clv-cat --from music-surface --eos s95p -o out.clv "$@"
    }
    cat surface.dat surface.dat >two.dat
    head -c 200 two.dat >cut.dat
    run -1 read_music cut.dat
    output_has "cut.dat: element 2: the file is cut short"
    cat surface.dat <(head -c 136 /dev/zero) >zeros.dat
    run -1 read_music zeros.dat
    output_has "element 2: u.u is not 1"
    run -1 read_music surface.txt
    output_has "line 2: 24 columns"
    run -1 read_music surface.dat --boost-invariant
    output_has "leave out --boost-invariant"
    run -0 read_music surface.dat --eos pure-gauge
    output_has "name the equation of state of the run"
}

@test "MUSIC's own surface has its temperature, and is written back as it was" {
    original=$PEERS/music-surface-3d-thinned.bin
    run -0 clv-cat --from music-surface "$original" --eos s95p-pce150 -o surface.clv
    [[ -z $output ]]
    [[ $(clv-cat surface.clv --to table | column T | uniq -c | xargs) == "8000 0.137" ]]
    clv-cat surface.clv --to music-surface -o again.dat
    # u^tau and the tau row of pi are recomputed; MUSIC keeps their constraints only roughly.
    paste <(od -An -f -v -w136 "$original") <(od -An -f -v -w136 again.dat) | awk '
        { for (i = 1; i <= 34; i++) { misfit[i] += ($i - $(i + 34))^2; size[i] += $i^2 } }
        END { for (i = 1; i <= 34; i++)
            if (misfit[i] > size[i] * (i == 9 || (i >= 19 && i <= 22) ? 1e-4 : 1e-12)) exit i }'
}

@test "iSS's text cells are read, and other codes' surfaces are refused" {
    need_shared_data
    for file in "$DATA"/surfaces/music-text-one-cell/test*.dat; do
        [[ $(clv-cat --from music-surface "$file" --eos s95p --to table | column dStau) == 50000 ]]
    done
    for file in "$DATA"/surfaces/{is3d,frzout,vish2d}*/*; do
        run -1 clv-cat --from music-surface "$file" --eos s95p -o out.clv
    done
}

# music_row MU_B OPTIONAL: an element at rest with T = 0.15 GeV, and any columns after the 28th.
music_row() {
    echo "8 0 0 0 125 0 0 0 1 0 0 0 1.2344803 0.76014798 $1 0 0 1.8993333 0 0 0 0 0 0 0 0 0 0 $2"
}

@test "MUSIC's text is read with any set of Pi, nB and the baryon current" {
    gives() {
        music_row "$1" "$2" | clv-cat --from music-surface --eos s95p --to table "${@:4}" >table.txt 2>messages
        [[ "$(column Pi table.txt) $(column nB table.txt)" == "$3" ]]
    }
    gives 0 "" "0 0"
    gives 0 "-0.1" "-0.019733 0"
    [[ ! -s messages ]]
    gives 0.5 "0.05" "0 0.05"
    gives 0 "-0.1 0.05" "-0.019733 0.05"
    gives 0 "0 0.3 0.2 0.1" "0 0"
    gives 0 "0.05 0 0 0 0" "0 0.05"
    gives 0 "-0.05 0 0.01 0 0" "0 -0.05"
    gives 0 "-0.1 0 0 0 0" "-0.019733 0"
    gives 0 "-0.1 0.05 0 0.3 0.2 0.1" "-0.019733 0.05"
    gives 0 "0.1" "0.019733 0"
    grep -q "column 29 is read as Pi, but is positive" messages
    gives 0 "0.1 0 0 0 0 0" "0.019733 0"
    grep -q "that column is nB" messages
    gives 0 "0.1" "0 0.1" --column-29 nB
    gives 0.5 "-0.1" "-0.019733 0" --column-29 Pi
    run -1 clv-cat --from music-surface --eos s95p -o out.clv <(music_row 0.5 -0.1)
    output_has "column 29 may be Pi or nB"
}

@test "MUSIC's binary is read with vorticity, and with X-SCAPE's two densities" {
    make_surface
    clv-cat surface.clv --to music-surface -o one.dat
    clv-cat --from music-surface one.dat --eos s95p --to table | rows >one.txt
    for extra in 8 152 160; do
        cat one.dat <(head -c $extra /dev/zero) >long.dat
        clv-cat --from music-surface long.dat --eos s95p --to table | rows | cmp - one.txt
        cat long.dat long.dat long.dat | clv-cat --from music-surface --eos s95p --to table | rows |
            cmp - <(cat one.txt one.txt one.txt)
    done
}

@test "the files of MUSIC's threads are one event, and a missing one is noticed" {
    mkdir a b
    for file in {a,b}/surface_eps_0.2436_{0,1,10}.dat; do
        music_row 0 "" >"$file"
    done
    : >a/surface_eps_0.2436_2.dat
    events_of() {
        clv-cat --from music-surface --eos s95p --boost-invariant --quiet --to table "$@" | column event | xargs
    }
    run -0 events_of {a,b}/surface_eps_*
    [[ $output == "0 0 0 1 1 1" ]]
    run -0 events_of b/surface_eps_0.2436_0.dat
    output_has "only 1 of the 3 here are named; give b/surface_eps_0.2436_*"
    music_row 0 "" >b/surface_eps_0.18_0.dat
    run -0 events_of b/surface_eps_*
    output_has "surfaces at two energy densities"
    music_row 0 "" | awk '{ $4 = 2 } 1' >forward.dat
    run -0 clv-cat --from music-surface --eos s95p -o out.clv b/surface_eps_0.18_0.dat forward.dat
    output_has "different ranges of eta"
}

# make_surface's element, boosted by hand with cosh eta = 5/4 and sinh eta = 3/4. In units of
# 0.19733 GeV/fm^3 its pi^{tau tau}, pi^{tau x}, pi^{tau y}, pi^{tau eta} are -0.029, -0.06, -0.07, -0.04.
vhlle_row() {
    awk -v more="$1" 'BEGIN {
        split("-0.029 -0.06 -0.07 -0.04 -0.06 0.1 0.2 0.3 -0.07 0.2 0.4 0.5 -0.04 0.3 0.5 0.6", pi)
        split("1.25 0 0 0.75 0 1 0 0 0 0 1 0 0.75 0 0 1.25", boost)
        printf "4 1.5 -2.5 %.12f 7.75 2 -1 -2.25 1.75 1.4 0.2 0.25 0.19733 0 0 0", log(2)
        for (i = 0; i < 4; i++)
            for (j = 0; j <= i; j++) {
                sum = 0
                for (k = 0; k < 16; k++)
                    sum += boost[4 * i + int(k / 4) + 1] * boost[4 * j + k % 4 + 1] * pi[k + 1]
                printf " %.12g", 0.19733 * sum
            }
        print " -0.19733", more
    }'
}

@test "vHLLE's Cartesian components return to the local frame" {
    make_surface
    vhlle_row "2.1706301 0.25" >extended.dat
    clv-cat --from vhlle-surface extended.dat --eos s95p --to table >table.txt
    all_near "$(rows table.txt | cut -d' ' -f1-10,12-)" "$(rows surface.txt | cut -d' ' -f1-10,12-)"
    vhlle_row "" | clv-cat --from vhlle-surface --eos s95p --to table >short.txt
    near "$(column e short.txt)" "$(clv-eos s95p --temperature 0.19733 | column e)" 1e-6
    [[ $(rows short.txt | cut -d' ' -f13-22) == $(rows table.txt | cut -d' ' -f13-22) ]]
    vhlle_row "" | cut -d' ' -f1-17 | clv-cat --from vhlle-surface --eos s95p --to table >ideal.txt
    [[ $(rows ideal.txt | cut -d' ' -f16-) == "0 0 0 0 0 0 0 0 0" ]]
}

@test "vHLLE's surface gets the pressure of its e and nB" {
    vhlle_row "2.17 0.6" | clv-cat --from vhlle-surface --eos hotqcd-dense --to table >table.txt
    near "$(column P table.txt)" "$(clv-eos hotqcd-dense --energy 2.17 --density 0.6 | column P)" 1e-5
}

@test "vHLLE's and MUSIC's text are not taken for each other" {
    for more in "" "2.17 0.25"; do
        run -1 clv-cat --from music-surface --eos s95p -o out.clv <(vhlle_row "$more")
        output_has "give --from vhlle-surface"
    done
    run -1 clv-cat --from vhlle-surface --eos s95p -o out.clv <(music_row 0 -0.1)
    output_has "give --from music-surface"
    run -0 clv-cat --from vhlle-surface --eos s95p -o out.clv <(echo 8 0 0 3 500 0 0 0 1 0 0 0 0.15 0 0 0 500)
    output_has "the components may be Milne's"
}

# Lorentz scalars, from vHLLE's Cartesian columns and from clv's in the local frame. vHLLE keeps
# u.pi = 0 only roughly, and clv takes the tau row of pi from that.
@test "vHLLE's own surface keeps u.dSigma, and the square of its shear stress" {
    original=$BATS_TEST_DIRNAME/data/vhlle/freezeout.dat
    run -0 clv-cat --from vhlle-surface "$original" --eos ideal -o surface.clv
    [[ -z $output ]]
    read -r volume square < <(awk '{
        volume += $5 * $9 + $6 * $10 + $7 * $11 + $8 * $12
        square += $17^2 + $19^2 + $22^2 + $26^2 + 2 * ($21^2 + $24^2 + $25^2 - $18^2 - $20^2 - $23^2)
    } END { printf "%.9g %.9g\n", volume, square }' "$original")
    read -r local_volume local_square < <(clv-cat surface.clv --to table | rows | awk '{
        u = sqrt(1 + $13^2 + $14^2 + $15^2)
        x = ($16 * $13 + $17 * $14 + $18 * $15) / u
        y = ($17 * $13 + $19 * $14 + $20 * $15) / u
        z = ($18 * $13 + $20 * $14 + $21 * $15) / u
        volume += $6 * u + $7 * $13 + $8 * $14 + $9 * $15
        square += ((x * $13 + y * $14 + z * $15) / u)^2 + $16^2 + $19^2 + $21^2
        square += 2 * ($17^2 + $18^2 + $20^2 - x^2 - y^2 - z^2)
    } END { printf "%.9g %.9g\n", volume, square }')
    near "$local_volume" "$volume" 1e-6
    near "$local_square" "$square" 0.003
}

@test "a unit that a remark states is used, or else warned of" {
    convert() {
        printf '# %s\ntau x y dStau T Pi\n8 0 0 500 .15 -0.01\n' "$1" >in.txt
        run -0 clv-cat --from table in.txt --eos s95p --to table -o out.txt
    }
    for remark in 'units: Pi [fm^-4]' 'units: T [GeV], Pi [fm^-4]' 'Units: T in GeV, Pi in fm^-4' \
        'Pi is in fm^-4' 'Pi in units of 1/fm^4' 'Pi: fm^-4' 'units: Pi=fm^-4' 'Pi = 1/fm^4' \
        'Pi and e in fm^-4' 'Pi, e, P are in fm^-4' 'bulk pressure in 1/fm^4'; do
        convert "$remark"
        [[ -z $output ]]
        near "$(column Pi out.txt)" "-0.01 * 0.19732698" 1e-6
    done
    for remark in 'stresses (fm^-4)' 'densities are GeV^4' 'temperatures: 1/fm'; do
        convert "$remark"
        output_has "has no unit"
    done
    convert 'Pi in units of e+P'
    output_has "gives Pi in units that are not understood"
    for remark in 'switched at e = 0.9 1/fm^4' 'all in GeV and fm' 'stresses in GeV/fm^3'; do
        convert "$remark"
        [[ -z $output && $(column Pi out.txt) == -0.01 ]]
    done
}

@test "pressures and stresses that no fluid has are warned of, and MUSIC's are not" {
    convert() {
        printf 'tau x y dStau T %s\n8 0 0 500 .15 %s\n' "$1" "$2" >in.txt
        run -0 clv-cat --from table in.txt --eos s95p -o out.clv
    }
    convert 'e P' '0.25 41'
    output_has 'the pressure is 164 times e '
    convert 'e P' '0.25 -0.05'
    output_has 'the pressure is -0.2 times e '
    convert 'e P Pi' '0.21 0.04 -5'
    output_has 'the bulk pressure is 20 times e + P'
    convert 'e P pixx piyy pietaeta' '0.21 0.04 20 -20 0'
    output_has 'the shear stress is 113 times e + P'
    convert 'pixx piyy pietaeta' '0.02 0.02 -0.000625'
    output_has 'not traceless: its trace is 1.4 times'
    # Traceless only in the rest frame, where pixx is half of this.
    convert 'ux e P Pi pixx piyy pietaeta' '1 0.25 0.04 -0.05 0.04 0.02 -0.04'
    [[ -z $output ]]
    run -0 clv-cat --from music-surface "$PEERS"/music-surface-{2d,3d}-thinned.bin --eos s95p -o out.clv
    [[ $output != *times* ]]
}
