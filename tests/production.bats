#!/usr/bin/env bats
# Event production on one machine.
# shellcheck disable=SC2016 # wrappers expand their own variables, and settings must not

load balance
load helpers
load mocks
load production

ALL='field surface particles summary'

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    write_run_file
}

# one_pass EVENTS [HYDRO_OPTION...]: the table of pions without batches or summaries.
one_pass() {
    # shellcheck disable=SC2086 # several options
    clv-init trento --system auau200 $SMALL_INIT --events "$1" | { clv-hydro "${@:2}" || true; } |
        clv-sample --samples 10 | clv-flow pt --species 211 --pt 0:1
}

@test "make -j ends with pictures, and with the tables of one pass, from summaries alone" {
    produce -j KEEP= PICTURES='png svg' EVENTS=5
    one_pass 5 | cmp - results/all/pions.dat
    [[ $(head -c 4 results/yield.png) == *PNG ]]
    grep -q '<svg' results/pions.svg
    [[ $(find results -name '*.clv' | wc -l) == 3 && $(find results -path '*/summary-*/*.clv' -size -20k | wc -l) == 3 ]]
    run -0 produce -j KEEP= PICTURES='png svg' EVENTS=5
    [[ -z $output ]]
}

@test "each centrality class gets its own events and tables, here from smooth spectra" {
    produce -j CENTRALITIES='70-75 60-70' EVENTS=1 INIT='--neta 1 --dx 0.5' PARTICLIZATION=spectra SAMPLE= PICTURES=svg
    [[ $(column cent_lo results/70-75/yield.dat) == 70 && $(column cent_lo results/60-70/yield.dat) == 60 ]]
    grep -q 'clv-init.*centrality=60-70' results/60-70/yield.dat
    grep -q clv-spectra results/60-70/yield.dat
    grep -q '>60-70 %<' results/pions.svg
    grep -q centrality results/yield.svg
    near "$(cat results/batches/*/summary-*/*.clv | clv-flow yield --centrality 60-75 | column dndy)" \
        "(10 * $(column dndy results/60-70/yield.dat) + 5 * $(column dndy results/70-75/yield.dat)) / 15" 1e-6
    run -2 produce summaries
    output_has 'batches are missing'
}

@test "killed in a batch, in the merge and in a picture, it redoes the rest and ends with the same bytes" {
    produce OUT=whole PICTURES=svg
    # The whole process group dies with half of a stream written.
    wrap clv-hydro '[[ -e first ]] && [[ ! -e killed ]] && touch killed && { "$real" "$@" | head -c 150000; kill -KILL 0; }; touch first'
    run ! setsid -w make -f run.mk PICTURES=svg
    [[ -n $(find results -name '*.partial') ]]
    run -0 produce status
    output_has 'all 2 4 1'
    for tool in clv-cat clv-plot; do
        printf '#!/bin/sh\n[ "$1" = --version ] || kill -KILL 0\n' >"wrappers/$tool"
        chmod +x "wrappers/$tool"
        run ! setsid -w make -f run.mk PICTURES=svg
        [[ $tool == clv-plot || $(batches_run) == "all, events 2-3: $ALL" ]]
        rm "wrappers/$tool"
    done
    run -0 produce PICTURES=svg
    [[ $output == $'picture yield.svg\npicture pions.svg' ]]
    diff -r whole results
}

@test "stages can be added, and a change to one repeats it and those after it" {
    mock 'my filter' 'echo "$1" >>arguments; cat'
    settings=(EVENTS=2 SAMPLE='--samples 10 --no-decays' AFTERBURNER=decay KEEP='surface afterburner'
        STAGES='field surface particles afterburner mine' "STAGE.mine='my filter' 'a; b'")
    run -0 produce "${settings[@]}"
    [[ $(batches_run) == "all, events 0-1: field surface particles afterburner mine summary" && $(<arguments) == 'a; b' ]]
    # shellcheck disable=SC2086 # several options
    clv-init trento --system auau200 $SMALL_INIT --events 2 | clv-hydro | clv-sample --samples 10 --no-decays |
        clv-afterburner decay | clv-flow pt --species 211 --pt 0:1 | cmp - results/all/pions.dat
    echo '# changed' >>'mocks/my filter'
    run -0 produce "${settings[@]}"
    [[ $(batches_run) == "all, events 0-1: mine summary" ]]
    run -0 produce "${settings[@]}" AFTERBURNER='decay --stable 333'
    [[ $(batches_run) == "all, events 0-1: particles afterburner mine summary" ]]
    run -2 produce "${settings[@]}" STAGE.mine=no-such-filter
    output_has "there is no program no-such-filter"
}

@test "a tool that dies leaves no batch behind, and make fails" {
    wrap clv-sample '"$real" "$@"; exit 1'
    run -2 produce EVENTS=1
    output_has 'events 0-0 in class all broke off'
    [[ -z $(find results -name '*.clv*' -o -name '*.dat') ]]
}

@test "a changed setting redoes only the stages that it affects" {
    echo 'eta-over-s = 0.1' >hydro.conf
    printf '%s\n' 'EVENTS = 2' 'KEEP = field surface particles' 'HYDRO = --config hydro.conf' 'PICTURES = svg' >>run.mk
    produce
    echo 'PLOT.pions = --title Pions' >>run.mk
    run -0 produce
    [[ $output == 'picture pions.svg' ]]
    for change in 'FLOW.yield = yield --species 321:summary' 'SAMPLE = --samples 5:particles summary'; do
        echo "${change%:*}" >>run.mk
        run -0 produce
        [[ $(batches_run) == "all, events 0-1: ${change#*:}" ]]
    done
    echo 'eta-over-s = 0.2' >hydro.conf
    run -0 produce
    [[ $(batches_run) == 'all, events 0-1: surface particles summary' ]]
    grep -q 'eta-over-s=0.2 ' results/all/pions.dat

    produce prune
    [[ $(find results -name '*.clv' | wc -l) == 4 ]]
    run -0 produce
    [[ -z $output ]]
}

@test "new content counts in a file of the merge, in one that a configuration names, and in the decays beside a hadron table" {
    echo 'quiet = no' >merge.conf
    printf '%s\n' 'EVENTS = 1' 'MERGE = --config merge.conf' >>run.mk
    produce
    echo 'quiet = yes' >merge.conf
    run -0 produce
    [[ $output == 'all: tables' ]]
    run -0 produce OBSERVABLES=pions
    output_has 'also has yield.dat, from an earlier run'

    printf '%s\n' '0.1 0.1' '0.5 0.1' >'eta s.dat'
    printf 'Eta_over_S: "eta s.dat" # against T\r\n' >hydro.conf
    wrap clv-hydro 'exec "$real" --quiet'
    produce HYDRO='--config hydro.conf'
    echo '0.6 0.2' >>'eta s.dat'
    run -0 produce HYDRO='--config hydro.conf' status
    output_has 'all 0 1 1'

    echo '1 0 0 0 1 0 0 0' >jets.txt
    produce HYDRO='--source jets.txt'
    echo '2 0 0 0 1 0 0 0' >>jets.txt
    run -0 produce HYDRO='--source jets.txt' status
    output_has 'all 0 1 1'

    # Only the files' bytes decide the folder, so the table need not be a real one.
    touch particles.txt decaymodes.txt
    wrap clv-init 'exec "$real" trento '"$SMALL_INIT"
    produce INIT='--hadrons particles.txt'
    echo changed >decaymodes.txt
    run -0 produce INIT='--hadrons particles.txt' status
    output_has 'all 0 1 1'
    touch set_{par1,dens1,pichem2}.dat
    produce INIT='--eos set_dens1.dat'
    touch other_dens1.dat
    run -0 produce INIT='--eos set_dens1.dat' status
    output_has 'all 1 1 0'
    echo changed >set_pichem2.dat
    run -0 produce INIT='--eos set_dens1.dat' status
    output_has 'all 0 1 1'
}

# rebuild_hydro: puts a clv-hydro on PATH that claims other sources.
rebuild_hydro() {
    mock clv-hydro "[[ \$1 != --version ]] || exec echo clv-hydro 0.2.0+0123456789ab; exec ${CLV_BIN:-$ROOT/bin}/clv-hydro \"\$@\""
}

@test "a new build is noticed: its batches are not merged with the old, which stay" {
    echo 'EVENTS = 2' >>run.mk
    produce
    find results -name '*.clv' -exec sha256sum {} + >old
    rebuild_hydro
    run -0 produce prune
    output_has "holds batches of version $(clv-init --version | cut -d ' ' -f 2);" keeping
    run -0 produce EVENTS=3
    output_has 0.2.0+0123456789ab 'are not merged'
    [[ $(batches_run) == "all, events 0-1: $ALL;all, events 2-2: $ALL" ]]
    grep -q '3 events' results/all/yield.dat
    sha256sum -c old
    produce prune EVENTS=3
    [[ $(find results -name '*.clv' | wc -l) == 4 ]]
}

@test "a build or a named file that changes during a run stops it, and no batch of theirs is kept" {
    echo 'eta-over-s = 0.1' >hydro.conf
    printf '%s\n' 'EVENTS = 2' 'BATCH = 1' 'HYDRO = --config hydro.conf' >>run.mk
    rebuild_hydro
    for change in 'sed -i s/+0123/+3210/ mocks/clv-hydro' 'echo >>hydro.conf'; do
        rm -rf results
        wrap clv-init "[[ \$* != *'--first-event 1 '* ]] || $change"
        run -2 produce
        output_has 'changed after this production started'
        [[ $(find results -name '*.clv*' -printf '%f ') == '0-0.clv 0-0.clv ' && ! -e results/all ]]
    done
}

@test "a second run in the same folder does not pass its settings to the first" {
    wrap clv-init 'MAKEFLAGS= make -f run.mk plan EVENTS=1 HYDRO="--eta-over-s 0.2" >&2'
    run -2 produce EVENTS=1
    output_has 'another run in ./results has replaced the plan'
}

@test "more events add to those done, whatever the size of batches; fewer are fewer" {
    produce EVENTS=3
    run -0 produce EVENTS=6 BATCH=5
    [[ $(batches_run) == "all, events 3-4: $ALL;all, events 5-5: $ALL" ]]
    one_pass 6 | cmp - results/all/pions.dat
    run -0 produce EVENTS=2
    [[ -z $(batches_run) ]]
    one_pass 2 | cmp - results/all/pions.dat
}

@test "failed events are listed on every run, and the others make the tables" {
    one_pass 4 --tau-max 4.5 >expected.dat 2>messages
    failed=$(sed -n 's/^clv-hydro: event \([0-9]*\): matter is still.*/\1/p' messages)
    count=$(wc -w <<<"$failed")
    ((count > 0 && count < 4))
    produce HYDRO='--tau-max 4.5'
    run -0 produce HYDRO='--tau-max 4.5'
    output_has "$count of 4 events failed"
    [[ $(column event results/failed.txt) == "$failed" ]]
    grep -q 'time limit' results/failed.txt
    cmp expected.dat results/all/pions.dat

    run -2 produce HYDRO='--tau-max 1' EVENTS=2
    output_has '2 of 2 events failed'
    [[ ! -e results/all/pions.dat ]]
}

@test "workers get cores of their own, however large -j is" {
    (($(nproc) > 1)) || skip "needs two cores"
    wrap clv-init 'nproc >>counts; taskset -cp $$ | sed "s/.* //" >>cores; sleep 0.3'
    two=$(taskset -cp $$ | sed 's/.* //' | awk -F '[,-]' '{ print $1 "," ($0 ~ /^[0-9]+-/ ? $1 + 1 : $2) }')
    taskset -c "$two" make -f run.mk -j 16 BATCH=1
    [[ $(paste -sd ' ' counts) == '1 1 1 1' && $(sort -nu cores | paste -sd ,) == "$two" ]]
    taskset -c "$two" make -f run.mk BATCH=1 EVENTS=5
    [[ $(tail -n 1 counts) == 2 ]]
}

@test "each GPU serves one batch at a time" {
    (($(nproc) > 1)) || skip "needs two cores"
    wrap clv-hydro 'device=${*: -2:1}; echo "$device" >>used; mkdir "busy-$device" || exit 1
        sleep 0.3; "$real" --quiet; rmdir "busy-$device"; exit'
    sed -i '2a [[ $1 == --list-devices ]] \&\& exec cat devices' wrappers/clv-hydro
    printf '# passed over: 0 because it is integrated\n0 gpu 96 1 no a\n1 gpu 9 1 yes b\n2 gpu 9 1 no c\n' >devices
    produce -j BATCH=1 EVENTS=3
    [[ $(sort -u used | paste -sd ' ') == '1 2' ]]
    rm used
    produce -j BATCH=1 EVENTS=5 DEVICES=2
    [[ $(paste -sd ' ' used) == '2 2' ]]
}

@test "settings and paths stay text" {
    name='a b'\''c"d $(shell touch made) $HOME `touch made` *;%'
    mkdir "$name"
    cp -r "$PIPELINES/production" "$name/"
    echo 'eta-over-s = 0.11' >'my $x.conf'
    make -f "$name/production/Makefile" OUT="$name/out" EVENTS=1 INIT="$SMALL_INIT" HYDRO='--config "my $x.conf"' \
        OBSERVABLES=pt PICTURES=svg PLOT.pt='--title "$(shell touch made)"'
    grep -q 'eta-over-s=0.11' "$name/out/all/pt.dat"
    grep -qF '$(shell touch made)' "$name/out/pt.svg"
    [[ ! -e made ]]
}

@test "events come from the files of a folder, in the order of their numbers" {
    mkdir 'my events'
    for n in 2 10; do
        awk -v n=$n 'BEGIN { for (i = -9; i <= 9; i++) { for (j = -9; j <= 9; j++) printf "%g ", 4 * n * exp(-(i * i + j * j) / 12); print "" } }' >"my events/$n.dat"
    done
    printf '%s\n' 'MODEL = grid' "FILES = 'my events'" 'INIT = --step 0.4 --dx 0.4 --neta 1 --norm 1' 'BATCH = 1' >>run.mk
    produce EVENTS=2
    clv-init grid --system auau200 --step 0.4 --dx 0.4 --neta 1 --norm 1 'my events'/{2,10}.dat | clv-hydro |
        clv-sample --samples 10 | clv-flow yield | grep -v '^#' | cmp - <(grep -v '^#' results/all/yield.dat)
    run -2 produce EVENTS=3
    wrap clv-init 'echo >>"my events/10.dat"'
    run -0 produce EVENTS=1 OUT=edited
    output_has 'the FILES of class all changed while it ran'
}

@test "SMASH's events, and the deposits of each, are found in any batch" {
    zcat "$ROOT/tests/data/initial/smash-auau7.7.dat.gz" | sed '/event 1 .* start/,/event 4 .* end/d' >ic.dat
    printf '%s\n' '# tau x y eta E px py pz event' '4 0 0 0 20 0 0 0 1' >jets.txt
    produce MODEL=smash SYSTEM=auau7.7 FILES=ic.dat INIT='--dx 1 --deta 0.5' HYDRO='--source jets.txt' EVENTS=2 BATCH=1 \
        SAMPLE='--conserve charges'
    cat results/batches/all/surface-*/*.clv >surfaces.clv
    [[ $(balance deposits surfaces.clv | paste -sd ' ') == '0 1' ]]
    near "$(balance B_initial surfaces.clv | tail -n 1)" "$(awk '/start/ { sum = 0 } { sum += $11 } END { print sum }' ic.dat)" 1e-3
    grep -q '2 events' results/all/yield.dat
}

@test "bad settings are refused before any work" {
    while IFS='|' read -r setting message; do
        run -2 produce "$setting"
        output_has "$message"
    done <<'END'
EVENT=5|unknown setting EVENT
EVENTS=1e6|EVENTS is '1e6'
BATCH=0|BATCH is '0'
CENTRALITIES=0-5 0-5|'0-5' twice
CENTRALITIES=0,5|classes such as 0-5
KEEP=surfaces|KEEP has 'surfaces'
OBSERVABLES=yield|OBSERVABLES lacks pions
HYDRO=--history h.dat|HYDRO has --history
HYDRO=--device gpu|the setting DEVICES
HYDRO=--config "a|quote that is not closed
MODEL=ampt|neither FILES nor FILES.all
PARTICLIZATION=spectra|SAMPLE is set
FLOW.pions=polarization|needs HYDRO=--gradients
STAGES=surface particles|must start with field
STAGES=field surface particles mine|STAGE.mine gives no command
STAGES=field surface summary particles|'summary' twice
STAGE.mine=cat|STAGES lacks mine
KEEP=afterburner|KEEP has 'afterburner'
END
    run -2 produce CENTRALITIES=20-30 INIT=--centrality=0-5
    output_has 'would overrule CENTRALITIES'
    run -2 produce CENTRALITIES='0-5 20-30' MODEL=ampt FILES=run.mk
    output_has '0-5 20-30 would all read FILES'
    [[ ! -e results ]]
}
