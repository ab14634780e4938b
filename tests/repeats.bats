#!/usr/bin/env bats
# Events that were read from files: different ones mix, and the same one twice is noticed.
load helpers

# source_file READER VALUE: a file for that reader, which differs with the value.
source_file() {
    case $1 in
    grid) printf '1 2\n2 %s\n' "$2" ;;
    ampt) printf '2 7.5 20\n%s 0 0 0 0.5 0 0 0\n5 3 0 0 0.5 0.2 0 0\n' "$2" ;;
    surface) printf 'tau x y dStau T\n8 0 0 %s00 0.15\n' "$2" ;;
    particles) printf 'pdg t x y z E px py pz\n211 1 %s 0 0 0.5 0.48 0 0\n' "$2" ;;
    esac
}

# particles_from READER ARGUMENT...
particles_from() {
    local grid=(--neta 1 --nx 61 --ny 61 --dx 0.2 --tau0 0.5 --eos ideal --quiet)
    case $1 in
    grid) clv-init "$@" --step 3 --quantity energy "${grid[@]}" | clv-hydro --quiet | clv-sample ;;
    ampt) clv-init "$@" "${grid[@]}" --k-factor 3 --sigma-r 1.2 | clv-hydro --quiet --t-freeze 0.137 | clv-sample ;;
    surface) clv-cat --quiet --from table --eos ideal "${@:2}" | clv-sample ;;
    particles) clv-cat --from table "${@:2}" ;;
    esac
}

last_event() {
    clv-cat --event 1 --to table --record particles "$1" | grep -v '^#'
}

check_reader() {
    source_file "$1" 3 >a.txt
    source_file "$1" 4 >b.txt
    cp b.txt copy.txt
    particles_from "$1" a.txt >a.clv
    particles_from "$1" b.txt >b.clv
    particles_from "$1" a.txt b.txt >both.clv
    particles_from "$1" copy.txt --number-from 1 >copy.clv

    run -0 clv-flow yield a.clv b.clv
    output_has "events: 2 used"
    clv-flow yield --summarize b.clv -o b.sum
    for repeat in b.clv b.sum both.clv copy.clv; do
        run -1 clv-flow yield b.clv "$repeat"
        output_has "$repeat: event" "given twice, with the same content"
    done
    last_event both.clv >in-batch.txt
    last_event copy.clv | cmp - in-batch.txt
}

@test "clv-init grid" {
    check_reader grid
}

@test "clv-init ampt" {
    check_reader ampt
}

@test "clv-cat --from, with surfaces" {
    check_reader surface
}

@test "clv-cat --from, with particles" {
    check_reader particles
}

@test "different files with the same event number do not share their random numbers" {
    for x in 1 2; do
        printf 'tau x y dStau T\n8 %s 0 500 0.15\n' "$x" | particles_from surface | clv-cat --to table |
            column px >"px$x"
    done
    [[ -s px1 && -s px2 ]]
    (($(sort px1 px2 | uniq -d | wc -l) < 3))
}

@test "empty events are not taken for repeats" {
    { source_file particles 3 && printf '# event 1:\n# event 2:\n'; } | particles_from particles >list.clv
    run -0 clv-flow yield list.clv
    output_has "events: 3 used"
}

@test "an event longer than what its fingerprint covers arrives whole" {
    awk 'BEGIN { print "pdg t x y z E px py pz"; for (i = 0; i < 100000; i++) print 211, 1, i, 0, 0, 0.5, 0.48, 0, 0 }' |
        particles_from particles | clv-cat --to table | column x | cmp - <(seq 0 99999)
}
