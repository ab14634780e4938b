#!/usr/bin/env bats
# The errors of clv-spectra's fast method and of its default grid, on events of clv-hydro.
load helpers

# same_observables A B RELATIVE ABSOLUTE CUT...: the yield and mean pT agree to the first bound, and v2
# to v4 to the second.
same_observables() {
    local name quantity row
    for name in "$1" "$2"; do
        clv-flow yield "${@:5}" -o "$name.dat" + vn "${@:5}" -o "$name-vn.dat" "$name.clv"
    done
    for quantity in dndy meanpt; do
        near "$(column "$quantity" "$1.dat")" "$(column "$quantity" "$2.dat")" "$3"
    done
    for row in 2 3 4; do
        holds "abs($(column vn "$1-vn.dat" | sed -n ${row}p) - $(column vn "$2-vn.dat" | sed -n ${row}p)) < $4"
    done
}

@test "the defaults are accurate at mid-rapidity and at eta = 3 to 4" {
    clv-init trento --system pbpb2760 --b 12 --dx 0.8 --fit-temperature 0.137 | clv-hydro --quiet -o surface.clv
    local eta method
    clv-spectra --quiet --species 211,2212 surface.clv -o default.clv
    clv-spectra --quiet --species 211,2212 --ny 161 --npt 30 --nphi 96 surface.clv -o fine.clv
    for method in fast direct; do
        clv-spectra --quiet --species 211,2212 --no-decays --nphi 24 --method $method surface.clv -o $method.clv
    done
    for eta in -0.5:0.5 3:4; do
        same_observables default fine 0.0005 0.00005 --species 211,2212 --eta $eta
        same_observables fast direct 0.0002 0.00002 --species 211,2212 --eta $eta
    done
}

@test "with widths and bulk viscosity, each form of delta f gives the direct sum" {
    clv-init trento --system pbpb2760 --tune duke2019 --b 9 --neta 1 --dx 0.4 | clv-hydro --quiet -o surface.clv
    local form method pdg bounds
    for form in grad ce ptm ptb; do
        bounds=(0.0002 0.00002)
        [[ $form != pt? ]] || bounds=(0.001 0.001)
        for method in fast direct; do
            clv-spectra --quiet --widths --delta-f $form --no-decays --species 211,113,2212 --method $method \
                surface.clv -o $method.clv
        done
        for pdg in 211 113 2212; do
            same_observables fast direct "${bounds[@]}" --species $pdg --y -0.5:0.5
        done
    done
}

@test "an event's spectra do not depend on the events before it" {
    local event=(clv-init trento --system pbpb2760 --neta 1 --dx 0.8)
    "${event[@]}" --events 3 | clv-hydro --quiet -o three.clv
    "${event[@]}" --first-event 2 | clv-hydro --quiet -o last.clv
    clv-spectra --quiet --species 211 three.clv | clv-cat --to table | grep '^2 ' >after.dat
    clv-spectra --quiet --species 211 last.clv | clv-cat --to table | grep '^2 ' >alone.dat
    cmp after.dat alone.dat
}

@test "at 4.5 GeV the default step in rapidity is as good as half of it" {
    clv-init trento --system pbpb2760 --b 11 --dx 0.6 --deta 0.3 | clv-hydro --quiet -o surface.clv
    local ny
    for ny in 41 321; do
        clv-spectra --quiet --no-decays --species 211 --ny $ny surface.clv | clv-cat --to table |
            awk '$3 == 0 && $4 > 4.4 && $4 < 4.6 { sum += $6 } END { printf "%.8g\n", sum }' >$ny.dat
    done
    near "$(<41.dat)" "$(<321.dat)" 0.001
}
