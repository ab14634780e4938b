#!/usr/bin/env bats
# clv-afterburner with the real SMASH and UrQMD, where they are on the PATH.
load helpers
load afterburner/common

need() {
    command -v "$1" >/dev/null || skip "needs $1 on the PATH"
}

# check_decays MODEL: the program's decays of 20000 hadrons against clv's. The built-in table has
# resonances that neither program knows, some of which decay into three bodies.
check_decays() {
    need "$1"
    thermal_surface 1 200 | clv-sample --quiet --no-decays --breit-wigner --samples 100 -o sampled.clv
    clv-afterburner "$1" --no-collisions sampled.clv | clv-flow yield --species 211,-211 --y -1:1 -o theirs.dat
    clv-afterburner decay --stable 221,3212 sampled.clv | clv-flow yield --species 211,-211 --y -1:1 -o ours.dat
    near "$(column dndy theirs.dat)" "$(column dndy ours.dat)" 0.03
    near "$(column meanpt theirs.dat)" "$(column meanpt ours.dat)" 0.03
}

# check_collisions MODEL: 20 protons meet antiprotons head-on at 2.7 GeV. Two thirds of the cross
# section are inelastic, and such a collision adds at least one hadron.
check_collisions() {
    need "$1"
    for sample in {0..19}; do
        printf '%d %d 5 %s 0.1 0 1.37127 %s 0 0\n' "$sample" 2212 -1 1 "$sample" -2212 1 -1
    done | sed '1i # event 0: samples=20\n# sample pdg t x y z E px py pz' | clv-cat --from table -o pairs.clv
    clv-afterburner "$1" --quiet --threads 1 pairs.clv -o first.clv
    holds "$(rows first.clv | wc -l) > 50"
    sleep 1 # UrQMD can take its seed from the clock
    clv-afterburner "$1" --quiet --threads 2 pairs.clv | cmp - first.clv
    clv-afterburner "$1" --quiet --seed 2 pairs.clv | rows >other.txt
    run -1 cmp other.txt <(rows first.clv)
}

@test "UrQMD's decays give clv's pions" {
    check_decays urqmd
}

@test "SMASH's decays give clv's pions" {
    check_decays smash
}

@test "hadrons collide in UrQMD, and the seed decides how" {
    check_collisions urqmd
}

@test "hadrons collide in SMASH, and the seed decides how" {
    check_collisions smash
}
