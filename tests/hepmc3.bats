#!/usr/bin/env bats
# clv-cat --to hepmc3, as the HepMC3 library reads it.
load helpers

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    clv-init trento --system auau200 --centrality 60-80 --first-event 7 --events 2 --neta 1 --dx 0.5 --quiet |
        clv-hydro --quiet -o surface
    clv-sample surface --samples 3 --y -6:6 --quiet -o particles
    local flags=()
    [[ -z ${CONDA_PREFIX-} ]] || flags=(-isystem "$CONDA_PREFIX/include" -L"$CONDA_PREFIX/lib" "-Wl,-rpath,$CONDA_PREFIX/lib")
    if echo '#include <HepMC3/Version.h>' | "${CXX:-c++}" "${flags[@]}" -E -x c++ - &>/dev/null; then
        "${CXX:-c++}" "${flags[@]}" "$ROOT/tests/hepmc3/read.cpp" -lHepMC3 -o reader
    fi
}

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" && ln -s "$BATS_FILE_TMPDIR"/* .
}

# read_back ARGUMENT...: converts to `out`, which the library turns into `events` and `hadrons`.
read_back() {
    [[ -x reader ]] || skip "needs a C++ compiler and libhepmc3-dev"
    run -0 clv-cat --to hepmc3 "$@" -o out
    ./reader --events out >events 2>complaints
    ./reader --particles out >hadrons 2>>complaints
    [[ ! -s complaints ]]
}

# The different values of each of those columns of `events`.
values() {
    for name; do column "$name" events | uniq; done | xargs
}

# One event of two pions from another program, which knows nothing of the collision.
foreign_stream() {
    printf '# pdg E px py pz\n211 0.33088 0.3 0 0\n-211 0.42365 0 0.4 0\n' | clv-cat --from table --quiet -o foreign
}

@test "each sample is an event, with its heavy-ion record and its beams" {
    read_back particles
    output_has "A = 197 and 197 at 200 GeV" "samples of one event"
    [[ $(values number event) == "0 1 2 3 4 5 7 8" ]]
    [[ $(values weight is_gev vertices ncoll sigma angle) == "1 1 1 -1 42.3 0" ]]
    [[ $(values projectile target status sqrt_s) == "1000791970 1000791970 4 39400" ]]
    clv-cat particles --to table --record event >expected
    for name in b centrality; do
        near "$(column "$name" events | tail -n 1)" "$(column "$name" expected | tail -n 1)" 1e-9
    done
    holds "$(column npart_proj events | tail -n 1) + $(column npart_targ events | tail -n 1) == $(column npart expected | tail -n 1)"
}

@test "the hadrons are those of the stream, on their mass shells, with K0 as K_S or K_L" {
    read_back particles
    clv-cat particles --to table >expected
    for name in px py pz; do
        diff <(column "$name" hadrons | xargs printf '%.9g\n') <(column "$name" expected | xargs printf '%.9g\n')
    done
    diff <(column pdg hadrons | sed -E 's/^(130|310)$/K0/') <(column pdg expected | sed -E 's/^-?311$/K0/')
    diff <(column number hadrons) <(paste <(column event expected) <(column sample expected) | awk '{ print 3 * ($1 - 7) + $2 }')
    awk '!/^#/ && ($6 - $7)^2 > 1e-10 { exit 1 }' hadrons
    short=$(column pdg hadrons | grep -cx 310) long=$(column pdg hadrons | grep -cx 130)
    holds "$short > 30 && abs($short - $long) < 3 * sqrt($short + $long)"
}

@test "an event weighs the same whatever its number of samples, and empty samples stay" {
    clv-cat surface --event 7 | clv-sample --samples 2 --y 0:0.0001 --quiet -o few
    clv-cat surface --event 8 | clv-sample --samples 8 --y 0:0.0001 --quiet -o many
    read_back few many
    [[ $(column weight events | uniq -c | xargs) == "2 1 8 0.25" ]]
    output_has "complete only from y = 0 to 0.0001"
}

@test "what the stream does not know is marked, and options supply the beams" {
    foreign_stream
    read_back foreign
    output_has "give --beams and --sqrt-s"
    [[ $(values b npart_proj npart_targ centrality sigma angle projectile) == "-1 -1 -1 -1 -1 -1 0" ]]
    read_back foreign --beams Xe129,1000541290 --sqrt-s 5440
    [[ -z $output && $(values projectile target sqrt_s) == "1000541290 1000541290 $((129 * 5440))" ]]
    read_back particles --beams p,Pb
    [[ $(values projectile target npart_proj) == "2212 1000822080 1" ]]
}

@test "the beams have the energy that clv-init was given" {
    clv-init glauber --system auau19.6 --sqrt-s 17.3 --cross-section 3.2 --b 12 --neta 1 --dx 0.5 --eos hotqcd --quiet |
        clv-hydro --quiet | clv-sample --y -6:6 --quiet -o low
    run -0 clv-cat low --to hepmc3 -o out
    output_has "A = 197 and 197 at 17.3 GeV"
}

@test "every nucleus of clv-init can be a beam" {
    foreign_stream
    names=$(clv-init trento --help | xargs -0 | tr -s ' \n' ' ' | sed 's/.*--projectile NUCLEUS //; s/ or A,.*//' | tr -d ,)
    [[ $names == "p d "*" Pb "* ]]
    for name in $names; do clv-cat foreign --to hepmc3 --beams "$name,p" --sqrt-s 200 -o out; done
}

@test "HepMC3 that would mislead Rivet is refused or warned of" {
    clv-sample surface --signed --quiet -o signed
    run -1 clv-cat signed --to hepmc3 -o out
    output_has "the particles have weights"
    [[ ! -e out && $output != *"does not follow"* ]]
    run -1 clv-cat surface --to hepmc3 -o out
    output_has "put clv-sample between"
    for beams in Pb Pb,Zz 211,p 1000990040,p; do
        run -2 clv-cat particles --to hepmc3 --beams "$beams"
        output_has "--beams '$beams': give two nuclei"
    done
    run -2 clv-cat particles --to table --sqrt-s 200
    output_has "no effect without --to hepmc3"
    clv-sample surface --no-decays --quiet -o resonances
    run -0 clv-cat resonances --to hepmc3 -o out
    output_has "the resonances have not decayed"
    clv-init trento --b 13 --cross-section 7 --neta 1 --dx 0.5 --quiet | clv-hydro --quiet | clv-sample --quiet -o other
    run -0 clv-cat other --to hepmc3 -o out
    output_has "its --cross-section is not that system's"
    run -0 clv-cat particles other --to hepmc3 -o out
    output_has "differ in their beams"
}
