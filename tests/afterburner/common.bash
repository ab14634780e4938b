# What the tests of clv-afterburner share.

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    mkdir scratch
    export TMPDIR=$PWD/scratch
}

labels() {
    clv-cat --info "$@" | grep '^event'
}

# rows FILE: event sample pdg t x y z E px py pz mass, and so on.
rows() {
    clv-cat --to table "$@" | grep -v '^#'
}

# thermal_surface EVENTS VOLUME [TABLE]: boost-invariant events of one element, whose VOLUME in fm^3
# gives about as many hadrons in a sample.
thermal_surface() {
    local event
    for ((event = 0; event < $1; event++)); do
        printf '# event %d: boost_invariant=1\n# tau x y dStau T ux\n8 %d 0 %s 0.15 0.4\n' "$event" "$event" "$2"
    done | clv-cat --from table --eos hotqcd ${3:+--hadrons "$3"}
}

# few_hadrons: events 3 and 7 in few.clv. One sample is empty, and one has only a photon. The
# converters of UrQMD differ in their code for the f0(980), 9010221.
few_hadrons() {
    clv-cat --from table -o few.clv <<'END'
# event 3: b=7.25 npart=180 centrality=24.5 boost_invariant=1 samples=4 y_low=-2 y_high=2 excess=0.03
# event sample pdg t x y z E px py pz
3 0 -213 9 1.5 -2.5 3.5 0.92 0.3 0.4 0
3 0 9010221 8 0 2 1 1.1 0 0.5 0
3 0 2212 8 -0.5 0 0 1.0629 0.5 0 0
3 0 211 8 0.5 0 0 0.19464 -0.13567 0 0
3 2 22 6 1 2 3 1.3 0.3 0.4 1.2
3 3 -313 7 0 1 0 1.026 0.4 0 0.3
# event 7: b=3 npart=350 centrality=4 boost_invariant=1 samples=1 y_low=-2 y_high=2
7 0 2224 7 -1 2 -3 1.33 0.3 -0.4 0
7 0 -3122 7 4 2 1 1.2226 0 0.3 0.4
END
}
