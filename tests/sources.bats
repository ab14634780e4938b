#!/usr/bin/env bats
# clv-hydro --source. tests/unit/hydro/test_sources.c has the exact solutions.

load helpers
load balance

# jet [EVENT]: 20 deposits of 2 GeV each, along x at eta = 0.5.
jet() {
    awk -v event="${1:-}" -v OFMT=%.10g 'BEGIN {
        print "# tau x y eta E px py pz", event == "" ? "" : "event"
        for (i = 0; i < 20; i++)
            print 0.8 + 0.1 * i, 0.1 * i - 1, 0.2, 0.5, 2, 1.5, 0, 0.9, event
    }'
}

empty_fluid() {
    clv-init bjorken --temperature 0.001 --eos hotqcd-dense --tau0 0.5 "$@" -o empty.clv
}

# gain COLUMN: of the balance of with.clv over that of without.clv.
gain() {
    echo "($(balance "$1" with.clv) - ($(balance "$1" without.clv)))"
}

@test "a jet's energy and momentum reach the surface, while cells are skipped and changed" {
    clv-init glauber --b 11 -o field.clv
    jet >jet.dat
    echo "# tau x y eta E px py pz"$'\n'"1 0 0 0 0 0 0 0" >nothing.dat
    clv-hydro --source nothing.dat field.clv -o without.clv
    clv-hydro --source jet.dat --source-width 0.4 field.clv -o with.clv
    holds "$(balance updated with.clv) < 0.7"
    [[ $(balance deposits with.clv) == 20 ]]
    near "$(gain E_initial)" 40 1e-6
    report "px: $(awk "BEGIN { print $(gain px_emitted) }") of 30 GeV"
    near "$(gain px_emitted)" 30 0.02
}

@test "a mirrored event is evolved as a half until a deposit enters, and then like a whole one" {
    printf '# tau x y eta E px py pz\n1.5 0.5 0 0.6 20 8 0 9\n' >source.dat
    for tilt in 0 2e-7; do
        awk -v tilt=$tilt -v OFMT=%.8g 'BEGIN {
            print "# x y eta e"
            for (k = -9; k <= 9; k++) for (j = -15; j <= 15; j++) for (i = -15; i <= 15; i++)
                print 0.4 * i, 0.4 * j, 0.4 * k, 5 * exp(-(i * i + j * j) / 12 - k * k / 6) * (1 + tilt * k)
        }' | clv-init grid --nx 31 --ny 31 --neta 19 --dx 0.4 --deta 0.4 |
            clv-hydro --source source.dat --source-width 0.5 -o "tilt-$tilt.clv"
    done
    holds "$(balance updated tilt-0.clv) < 0.95 * $(balance updated tilt-2e-7.clv)"
    holds "$(balance pz_emitted tilt-0.clv) > 8"
    for total in E_emitted px_emitted pz_emitted S_emitted; do
        near "$(balance $total tilt-0.clv)" "$(balance $total tilt-2e-7.clv)" 1e-3
    done
}

@test "the grid grows to take a far deposit, which is then evolved and emitted" {
    clv-init glauber --b 12 --neta 1 -o field.clv
    printf '# tau x y eta E px py pz\n9 14 -3 0 300 0 0 0\n' >far.dat
    clv-hydro field.clv -o without.clv
    clv-hydro --source far.dat --source-width 0.8 field.clv -o with.clv
    holds "$(balance tau_end without.clv) < 9 && $(balance tau_end with.clv) > 10"
    near "$(gain E_emitted) + $(gain work) + $(gain E_corona)" 300 0.01
    holds "$(gain E_corona) < 30"
    holds "$(clv-cat --to table with.clv | column x | sort -g | tail -n 1) > 15"
}

@test "a deposit off a fixed grid fails its event, and those that come too early or late are reported" {
    clv-init bjorken --nx 9 --ny 9 --dx 0.5 -o field.clv
    printf '# tau x y eta E px py pz\n1 3 0 0 1 0 0 0\n' >off.dat
    run -3 clv-hydro --source off.dat --no-surface --tau-end 2 field.clv -o out.clv
    output_has "a deposit lies off the grid (x = +3 fm"
    printf '# tau x y eta E px py pz\n0.1 0 0 0 1 0 0 0\n5 0 0 0 1 0 0 0\n1 1 1 0 -900 0 0 0\n' >odd.dat
    run -0 clv-hydro --source odd.dat --no-surface --tau-end 2 field.clv -o out.clv
    output_has "1 deposits were due before the initial time" "1 deposits were due only after" \
        "more momentum than energy"
}

@test "deposits go to the event that they name" {
    clv-init bjorken --events 2 -o field.clv
    jet 1 >jet.dat
    run -0 clv-hydro --source jet.dat --no-surface --tau-end 3 field.clv -o out.clv
    output_has "no deposit for 1 of 2 events"
    [[ $(clv-cat --to table --record balance out.clv | column deposits | xargs) == "0 20" ]]
}

@test "a stream of particles deposits what the same table does" {
    clv-init bjorken --eos hotqcd-dense --nx 9 --ny 9 --dx 0.5 -o field.clv
    printf '# pdg t x y z E px py pz\n2212 1.25 0.3 0 0.75 3 1 0 2\n211 2 0 0.5 0 1 0 0.5 0\n' |
        clv-cat --from table -o particles.clv
    printf '# tau x y eta E px py pz B\n1 0.3 0 0.69314718 3 1 0 2 1\n2 0 0.5 0 1 0 0.5 0 0\n' >table.dat
    for source in particles.clv table.dat; do
        clv-hydro --eta-over-s 0 --source "$source" --no-surface --tau-end 3 field.clv |
            clv-cat --to table >"$source.out"
    done
    near "$(column nB particles.clv.out | awk '{ sum += $1 } END { print sum * 3 * 0.25 }')" 1 0.02
    holds "$(paste <(column e particles.clv.out) <(column e table.dat.out) |
        awk '{ sum += ($1 / $2 - 1) ^ 2 } END { print sqrt(sum / NR) }') < 1e-5"
}

@test "a bad source is refused with its place" {
    clv-init bjorken -o field.clv
    refuses() {
        printf '%b' "$2" >bad.dat
        run -1 clv-hydro --source bad.dat field.clv -o out.clv
        output_has "bad.dat" "$1"
    }
    refuses "no deposits" '# tau x y eta E px py pz\n'
    refuses "names the columns" '1 0 0 0 1 0 0 0\n'
    refuses "pz" '# tau x y eta E px py\n1 0 0 0 1 0 0\n'
    refuses "line 3: a deposit at tau = -1" '# tau x y eta E px py pz\n1 0 0 0 1 0 0 0\n-1 0 0 0 1 0 0 0\n'
    refuses "3 columns where a string" '# mass m_over_sigma\n1 2 3\n'
    run -2 clv-hydro --source-width 1 field.clv -o out.clv
    output_has "without --source"
    run -2 clv-hydro --source - -o out.clv <field.clv
    output_has "cannot both come from standard input"
}

@test "strings with their columns out of order are refused, and missing ones draw a warning" {
    clv-init bjorken -o field.clv
    # strings TOTAL_ENERGY FIRST_NAMES: one string, whose ends slow down from the rapidities -2 and 2 to 0.
    strings() {
        echo "# total_energy = $1 GeV, seed = 7"
        echo "# $2 $(seq -f 'column%g' -s ' ' 4 25)"
        echo "1 0.2 0.5 0.2 0 0 0 0 0 0 0 -1 1 0 0 0 0 -2 2 0 0 0 0 0 0"
    }
    options=(--source strings.dat --quiet --no-surface --tau-end 1.2 field.clv -o out.clv)
    strings 5.524 'mass[GeV] m_over_sigma[fm] tau_form[fm]' >strings.dat # 2 (cosh 2 - 1)
    run -0 clv-hydro "${options[@]}"
    [[ $output != *total_energy* ]]
    strings 9 'mass[GeV] m_over_sigma[fm] tau_form[fm]' >strings.dat
    run -0 clv-hydro "${options[@]}"
    output_has "the strings hold 5.5244 GeV, but the file states a total_energy of 9"
    strings 5.524 'mass[GeV] tau_form[fm] m_over_sigma[fm]' >strings.dat
    run -1 clv-hydro "${options[@]}"
    output_has "tau_form in column 2"
}

@test "the strings of a collision fill an empty fluid with its energy and baryons" {
    need_shared_data
    empty_fluid --nx 48 --ny 48 --neta 41 --dx 0.4 --deta 0.25
    clv-hydro --source "$DATA/dense/strings-auau19.6-b9.dat" --source-width 0.5 --source-eta-width 0.5 \
        --e-freeze 0.26 empty.clv -o out.clv
    near "$(balance E_deposited out.clv)" 911.4 1e-4 # as the file's heading says
    near "$(balance B_initial out.clv)" 93 1e-6
    near "$(balance pz_initial out.clv)" -68.1 1e-3 # the sum over its rows
    report "$(balance E_emitted out.clv) GeV and $(balance B_emitted out.clv) baryons are emitted"
    near "$(balance E_emitted out.clv) + $(balance E_corona out.clv)" 911.4 0.01
    near "$(balance B_emitted out.clv) + $(balance B_corona out.clv)" 93 0.01
}
