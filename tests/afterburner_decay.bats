#!/usr/bin/env bats
# clv-afterburner decay, and the place of an afterburner in a tune.
load helpers
load afterburner/common

# sums FILE: the four-momentum of each sample.
sums() {
    rows "$1" | awk '{ key = $1 " " $2; for (i = 8; i <= 11; i++) sum[key, i] += $i; keys[key] }
        END { for (key in keys) printf "%s %.3f %.3f %.3f %.3f\n", key, sum[key, 8], sum[key, 9], sum[key, 10], sum[key, 11] }' |
        sed 's/-0\.000/0.000/g' | sort
}

@test "decay keeps the events, their samples and each sample's four-momentum" {
    few_hadrons
    PATH=$(dirname "$(command -v clv-cat)") clv-afterburner decay few.clv -o final.clv
    diff <(labels few.clv | sed 's/y_high=2/& y_margin=1/') <(labels final.clv)
    diff <(sums few.clv) <(sums final.clv)
    [[ $(rows final.clv | awk '$1 == 7 { print $3 }' | sort -n | xargs) == "-3122 211 2212" ]]
    [[ $(clv-afterburner decay --stable -2224 few.clv | rows | awk '$1 == 7 { print $3 }' | xargs) == "2224 -3122" ]]
}

@test "decay gives the yields and mean pT of the smooth spectra" {
    thermal_surface 1 1000 >surface.clv
    clv-sample --quiet --no-decays --samples 400 --y -3:3 surface.clv | clv-afterburner decay -o final.clv
    clv-spectra --quiet --species 211,2212 surface.clv -o smooth.clv
    for pdg in 211 2212; do
        clv-flow yield --species $pdg --y -1:1 final.clv -o sampled.dat
        clv-flow yield --species $pdg smooth.clv -o smooth.dat
        for name in dndy meanpt; do
            holds "abs($(column $name sampled.dat) - $(column $name smooth.dat)) < 4 * $(column ${name}_err sampled.dat)"
            holds "$(column ${name}_err sampled.dat) < 0.015 * $(column $name smooth.dat)"
        done
    done
}

@test "an event decays the same way alone, and another way with another seed" {
    thermal_surface 3 50 | clv-sample --quiet --no-decays --samples 3 -o sampled.clv
    clv-afterburner decay sampled.clv | rows --event 2 >among.txt
    clv-cat --event 2 sampled.clv | clv-afterburner decay | rows | cmp - among.txt
    clv-afterburner decay --seed 2 sampled.clv | rows --event 2 >other.txt
    run -1 cmp among.txt other.txt
}

@test "a tune with an afterburner keeps the resonances, and clv-flow says if the stage is left out" {
    echo 'later.afterburner = urqmd' >tune.conf
    clv-init glauber --tune tune.conf --e-max 3 --b 12 --neta 1 --dx 0.5 | clv-hydro | clv-sample --samples 20 -o sampled.clv
    holds "$(rows sampled.clv | grep -c '^0 [0-9]* 113 ') > 0"
    clv-flow yield --summarize sampled.clv -o summary.clv
    for file in sampled.clv summary.clv; do
        run -0 clv-flow yield $file
        output_has "put clv-afterburner urqmd before clv-flow"
    done
    run -0 clv-afterburner decay sampled.clv -o final.clv
    output_has "sampled for urqmd, so with decay a tune will not give its published result"
    run -0 clv-flow yield final.clv
    [[ $output != *"put clv-afterburner"* && $output == *"# clv-init"*"# clv-hydro"*"# clv-sample"*"# clv-afterburner"* ]]
}
