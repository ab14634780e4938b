#!/usr/bin/env bats
# How clv-afterburner treats a program, shown with one that returns its input or misbehaves.
# shellcheck disable=SC2016 # the stand-ins expand their own variables
load helpers
load mocks
load afterburner/common

# mirror ['BASH']: a SMASH that changes nothing. It adds "seed samples folder" to `runs` and its input
# to `handed`, and runs those commands on its $result if it gets an Omega.
mirror() {
    mock smash '[[ $(stat -c %a ..) == 700 ]] || exit
        mkdir out && result=out/particle_lists.oscar.unfinished && top=$TMPDIR/..
        sed "3s/.*/# SMASH-0.0/" lists >$result
        echo $(sed -n "s/.*Randomseed: //p" config.yaml) $(sed -n "s/.*Nevents: //p" config.yaml) "$PWD" >>"$top/runs"
        cat lists >>"$top/handed"
        if grep -q " 3334 " lists; then '"${1:-true}"'; fi'
}

# Events 0 to 3 of two samples. The second sample of event 2 has an Omega.
marked_events() {
    local event sample
    for event in 0 1 2 3; do
        printf '# event %d: samples=2\n# sample pdg t x y z E px py pz\n' $event
        for sample in 0 1; do
            echo "$sample 211 5 $event $sample 0 0.51911 0.3 0.4 0"
            [[ $event$sample != 21 ]] || echo "1 3334 5 1 1 1 1.74559 0 0.3 0.4"
        done
    done | clv-cat --from table -o marked.clv
}

events_in() {
    rows "$1" | cut -d ' ' -f 1 | uniq | xargs
}

@test "a missing program is named with its source, and so is one that does not work" {
    for model in smash urqmd; do
        PATH=$(dirname "$(command -v clv-cat)") run -1 clv-afterburner $model /dev/null
        output_has "$model is not on the PATH" "https://github.com/" --program "clv-afterburner decay"
    done
    run -1 clv-afterburner smash --program ./scratch /dev/null
    output_has "./scratch is no executable file"
    mock smash 'echo "no Pythia" >&2; exit 127'
    run -1 clv-afterburner smash /dev/null
    output_has "fails on a first trial" "no Pythia"
    [[ -z $(ls scratch) ]]
}

@test "a crash, a hang or a wrong result fails its event with the program's words, and no other" {
    marked_events
    while IFS='|' read -r fault message; do
        mirror "echo 'in distress' >&2; $fault"
        for batch in 1 100; do
            run -3 clv-afterburner smash --timeout 1 --batch $batch marked.clv -o final.clv
            output_has "event 2 failed: sample" "$message" "in distress"
            [[ $(events_in final.clv) == "0 1 3" && $(rows final.clv | wc -l) == 6 && -z $(ls scratch) ]]
        done
        run -0 clv-cat --info final.clv
        output_has "4 events, 1 failed" "$message"
    done <<'END'
sed -i '/ 3334 /,$d' $result; kill -SEGV $$|ended by signal 11
rm $result; exit 7|ended with status 7
sed -i '/ 3334 /,$d' $result; sleep 600|wrote no result for 1 s
sed -i '/ 3334 /,$d' $result|the file is cut short
sed -i -E 's/ 3334 ([0-9]+) -1/ -3334 \1 1/' $result|net charge of 0 and came back with 2
sed -i 's/ 3334 / -321 /' $result|net baryon number of 1 and came back with 0
sed -i 's/ 3334 / 3312 /' $result|net strangeness of -3 and came back with -2
sed -i -E '/ 3334 /s/ 1.74[0-9]* 0 0.3 0.4/ 1.79919 0 0.5292 0.4/' $result|came back with 2.318
END
}

@test "a run that fails only once costs no event of a shared batch" {
    marked_events
    mirror 'if mkdir "$top/once"; then sed -i "/ 3334 /,\$d" $result; exit 1; fi'
    run -0 clv-afterburner smash marked.clv -o final.clv
    output_has "came back from a second"
    [[ $(rows final.clv | wc -l) == 9 ]]
}

@test "a full temporary folder ends the tool, and fails no event" {
    thermal_surface 1 2000 smash | clv-sample --quiet --no-decays -o many.clv
    mirror
    run -1 bash -c 'trap "" XFSZ; ulimit -f 64; clv-afterburner smash many.clv >/dev/null'
    output_has lists
    [[ $output != *"event 0 failed"* && -z $(ls scratch) ]]
}

@test "the events before damage in the input still come out" {
    marked_events
    mirror
    head -c -120 marked.clv >cut.clv
    run -1 bash -c 'clv-afterburner smash cut.clv >final.clv'
    clv-cat --recover final.clv -o saved.clv || true
    [[ $(events_in saved.clv) == "0 1 2" ]]
}

@test "each process gets many samples, a private folder and a seed that follows from ours" {
    thermal_surface 2 50 smash | clv-sample --quiet --no-decays --samples 30 -o sampled.clv
    mirror
    seeds() {
        rm -f runs
        clv-afterburner smash --quiet --batch 500 "$@" sampled.clv -o final.clv
        sed 1d runs | cut -d ' ' -f 1 | sort | xargs
    }
    first=$(seeds --threads 1) && mv final.clv first.clv
    [[ $(seeds --threads 3) == "$first" ]]
    cmp first.clv final.clv
    runs=$(sed 1d runs | wc -l)
    holds "$runs >= 3 && $runs <= $(rows sampled.clv | wc -l) / 500 + 1"
    [[ $(awk 'NR > 1 { sum += $2 } END { print sum }' runs) == 60 ]]
    [[ $(cut -d ' ' -f 3- runs | grep -F "$(realpath scratch)/clv-afterburner-" | sort -u | wc -l) == $((runs + 1)) ]]
    [[ $(tr ' ' '\n' <<<"$first $(seeds --seed 2)" | sort -u | wc -l) == $((2 * runs)) ]]
}

@test "as many processes run at once as --threads says" {
    printf '%d 3334 5 1 1 1 1.74559 0 0.3 0.4\n' {0..5} | sed '1i # event 0: samples=6\n# sample pdg t x y z E px py pz' |
        clv-cat --from table -o omegas.clv
    # Each waits until three have started.
    mirror 'echo 1 >>"$top/log"; until (($(grep -cx 1 "$top/log") >= 3)); do sleep 0.05; done; echo -1 >>"$top/log"'
    clv-afterburner smash --threads 3 --batch 1 --timeout 30 omegas.clv -o final.clv
    [[ $(awk '{ running += $1; if (running > most) most = running } END { print most }' log) == 3 ]]
}

@test "only the analysis and its margin are handed over, and clv-flow knows" {
    thermal_surface 1 3000 smash | clv-sample --quiet --no-decays --y -3:3 -o wide.clv
    mirror
    clv-afterburner smash --y 0:0.5 wide.clv -o final.clv
    within=$(rows wide.clv | awk '{ y = log(($8 + $11) / ($8 - $11)) / 2 } y > -1 && y < 1.5' | wc -l)
    [[ $(grep -vc '^#' handed) == $((within + 1)) && $(rows final.clv | wc -l) == "$within" ]]
    [[ $(labels final.clv) == *"y_low=-1 y_high=1.5 y_margin=1"* ]]
    run -0 clv-flow yield --y 0:0.5 final.clv
    [[ $output != *"complete only"* ]]
    run -0 clv-flow yield --y 0:1 final.clv
    output_has "complete only for y in 0:0.5"
    run ! clv-flow yield --y 0:2 final.clv
    run -2 clv-afterburner smash --y -2.5:2.5 wide.clv -o final.clv
    output_has "need the rapidities -3.5:3.5" "sampled in -3:3"
    run -0 clv-afterburner smash --end-time 20 wide.clv -o final.clv
    output_has "start after half of --end-time 20"
}

@test "the program gets only hadrons that it knows, and no three at one point" {
    thermal_surface 1 20000 | clv-sample --quiet --no-decays -o sampled.clv
    mirror
    run -0 clv-afterburner smash sampled.clv -o final.clv
    output_has "were decayed first"
    unknown() {
        sed -E 's/[0-9]+=//g' "$ROOT/share/smash.txt" | awk 'NR == FNR { if (!/^#/) for (i = 3; i <= NF; i++) known[$i]; next }
            !/^#/ && !(($1 < 0 ? -$1 : $1) in known)' - "$1" | wc -l
    }
    holds "$(unknown <(rows sampled.clv | awk '{ print $3 }')) > 20"
    [[ $(unknown <(awk '!/^#/ { print $10 }' handed)) == 0 ]]
    [[ -z $(awk '!/^#/ { print $1, $2, $3, $4 }' handed | sort | uniq -c | awk '$1 > 2') ]]
    energy() { rows "$1" | awk '{ sum += $8 } END { printf "%.9g", sum }'; }
    near "$(energy final.clv)" "$(energy sampled.clv)" 1e-5
}

@test "with SMASH's own hadrons, none is decayed first" {
    thermal_surface 1 20000 smash | clv-sample --quiet --no-decays -o sampled.clv
    holds "$(rows sampled.clv | awk '$3 ~ /^99.....$/' | wc -l) > 0"
    mirror
    clv-afterburner smash sampled.clv -o final.clv
    diff <(rows sampled.clv | cut -d ' ' -f 3) <(rows final.clv | cut -d ' ' -f 3)
}

@test "a program's tables are computed once, and every run gets them" {
    marked_events
    mirror
    sed -i '1a [[ -s tabulations/a.bin ]] || { mkdir tabulations; echo 1 | tee -a "$TMPDIR/../computed" >tabulations/a.bin; }' mocks/smash
    for _ in 1 2; do XDG_CACHE_HOME=$PWD/cache clv-afterburner smash --batch 1 marked.clv -o final.clv; done
    [[ $(wc -l <computed) == 1 && $(wc -l <runs) == 18 ]]
}

@test "input that cannot rescatter is refused or warned of" {
    mirror
    thermal_surface 1 50 smash >surface.clv
    run -0 clv-afterburner smash <(clv-sample --quiet surface.clv) -o final.clv
    output_has "decayed already" --no-decays
    run -1 clv-afterburner smash <(clv-sample --quiet --signed --no-decays surface.clv) -o final.clv
    output_has "without --signed"
    run -1 clv-afterburner smash <(printf 'pdg E px py pz\n211 0.51911 0.3 0.4 0\n' | clv-cat --from table) -o final.clv
    output_has "has no position"
    run -1 clv-afterburner smash surface.clv -o final.clv
    output_has "put clv-sample between"
}

is_running() {
    [[ $(ps -o stat= -p "$1") == [^Z]* ]]
}

@test "any signal stops the programs and what they started, and removes the folders" {
    marked_events
    mirror 'sleep 600 & echo $! >"$top/sleeper.new"; mv "$top/sleeper.new" "$top/sleeper"; wait'
    for signal in INT TERM HUP KILL; do
        rm -f sleeper
        env --default-signal clv-afterburner smash marked.clv -o final.clv 2>/dev/null 3>&- &
        timeout 60 sh -c 'until [ -e sleeper ]; do sleep 0.05; done'
        kill -$signal $!
        wait $! && false
        for _ in {1..200}; do
            if is_running "$(<sleeper)" || [[ -n $(ls scratch) ]]; then sleep 0.05; fi
        done
        run ! is_running "$(<sleeper)"
        [[ -z $(ls scratch) && ! -e final.clv ]]
    done
}
