#!/usr/bin/env bats
# What every tool does when its input, its output or its neighbours go wrong.
load helpers

# Lines of a stream and a command that reads it.
READERS='field clv-hydro --quiet
surface clv-sample
surface clv-spectra --no-decays --species 211
particles clv-afterburner decay
particles clv-flow yield
spectra clv-flow yield --species 211
summaries clv-flow yield
particles clv-flow yield --summarize
particles clv-cat
surface clv-cat --to table
plane clv-plot'

# Every tool, with an input from which it writes over 1 kB.
WRITERS="$(grep -v '^[a-z]* clv-flow' <<<"$READERS")
particles clv-flow pt
matrix clv-init grid --step 1 --neta 1
matrix clv-eos ideal"

# Events of one cell, with pions and rhos as the only hadrons.
fields() {
    clv-init bjorken --temperature 0.2 --tau0 1 --dx 10 --hadrons "$ROOT/tests/formats/v1/hadrons.txt" "$@"
}

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    fields --events 3 -o field
    clv-init glauber --events 3 --neta 1 --dx 1 --eos ideal -o plane
    clv-hydro --quiet field -o surface
    clv-sample surface -o particles
    clv-spectra --no-decays --species 211 surface -o spectra
    clv-flow yield --summarize particles -o summaries
    printf '1 2\n3 4\n' >matrix
}

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" && cp "$BATS_FILE_TMPDIR"/* .
    mkdir kept && echo earlier >kept/out.svg
}

# for_each LINES FUNCTION: calls it with the words of each line.
for_each() {
    local words
    while read -ra words -u 4; do
        echo "${words[*]}"
        "$2" "${words[@]}"
    done 4<<<"$1"
}

output_is_unharmed() {
    [[ $(ls kept) == out.svg && $(<kept/out.svg) == earlier ]]
}

# start_of TYPE FILE: the offset of the last record of that type.
start_of() {
    echo $(($(LC_ALL=C grep -aobP "(?<=\\x00{4})$1\\x00{$((12 - ${#1}))}(?!\\x00{4})" "$2" | tail -1 | cut -d : -f 1) - 8))
}

# flip FILE OFFSET: with one bit of that byte changed.
flip() {
    head -c "$2" "$1"
    printf '%b' "\\x$(printf %02x $(($(od -An -tu1 -j "$2" -N 1 "$1") ^ (1 << $2 % 8))))"
    tail -c +$(($2 + 2)) "$1"
}

# refused TEXT COMMAND...: exit status 1 with that message, and the earlier output stays.
refused() {
    run -1 "${@:2}" -o kept/out.svg
    output_has "$1"
    output_is_unharmed
}

# Here each tool meets each part of a stream; tests/unit/stream tries every byte on the reader.
check_cuts() {
    for size in 12 200 "$(start_of event "$1")" $(($(start_of outcome "$1") - 9)) "$(start_of end "$1")"; do
        head -c "$size" "$1" >bad
        refused "the stream is cut short" "${@:2}" bad
    done
    output_has "bad: after event 2"
}

@test "a cut stream is an error in every tool" {
    for_each "$READERS" check_cuts
}

check_flips() {
    for offset in 9 200 $(($(start_of event "$1") + 3)) $(($(wc -c <"$1") - 1)) $(($(start_of outcome "$1") - 9)); do
        flip "$1" "$offset" >bad
        refused "the stream is damaged" "${@:2}" bad
    done
    output_has "bad: event 2"
}

@test "a flipped bit is an error in every tool" {
    for_each "$READERS" check_flips
}

@test "damage to a compressed stream is an error, and no table is printed" {
    gzip -n particles
    size=$(wc -c <particles.gz)
    for offset in $((size / 2)) $((size - 6)) $((size - 1)); do
        head -c "$offset" particles.gz >cut.gz
        flip particles.gz "$offset" >flipped.gz
        for file in cut.gz flipped.gz; do
            run -1 --separate-stderr clv-flow yield "$file"
            [[ -z $output ]]
        done
    done
}

@test "the whole events before the damage are recovered, from every kind" {
    for kind in field surface particles spectra summaries; do
        flip "$kind" $(($(start_of outcome "$kind") - 9)) >bad
        run -1 clv-cat --recover bad -o saved
        cmp -n "$(start_of event "$kind")" "$kind" saved
        run -0 clv-cat --info saved
        output_has "2 events, 0 failed"
    done
}

# wait_for COMMAND...
wait_for() {
    for _ in {1..3000}; do
        "$@" >/dev/null 2>&1 && return
        sleep 0.02
    done
    return 1
}

# kill_midway NEXT_STAGES COMMAND...: the command must not end by itself.
kill_midway() {
    rm -f pipe seen && mkfifo pipe
    "${@:2}" <&0 >pipe 3>&- &
    local victim=$!
    { tee seen | sh -c "$1" | clv-flow yield -o kept/out.svg; } <pipe 2>errors 3>&- &
    local last=$!
    wait_for sh -c "test \$(wc -c <seen) -gt 100000" || true
    kill -KILL "$victim"
    wait "$last" && return 1
    grep -q '^clv-flow: standard input: .*cut short' errors
    output_is_unharmed
}

@test "a stage that is killed makes the last one fail" {
    kill_midway cat clv-sample --samples 1000000000 surface
    kill_midway clv-sample clv-hydro < <(fields --events 1000000000 3>&-)
    kill_midway 'clv-hydro | clv-sample' clv-init bjorken --temperature 0.14 --events 1000000000
}

limited() {
    (ulimit "$1" "$2" && exec "${@:3}")
}

# A limit on the size of files stands in for the disk. The OpenCL driver needs 1 MB of its own.
check_full_disk() {
    local kilobytes=1 copies=1
    [[ $2 != clv-hydro && $2 != clv-spectra ]] || kilobytes=1500 copies=50
    for ((i = 0; i < copies; i++)); do cat "$1"; done >input
    refused "cannot write" limited -f "$kilobytes" "${@:2}" <input
    output_has "File too large"
    run -1 sh -c '"$@" >/dev/full' sh "${@:2}" <"$1"
    output_has "standard output: cannot write: No space left"
}

@test "a full disk is an error, and leaves the earlier file" {
    for_each "$WRITERS" check_full_disk
}

# to_closed_pipe SIGNAL_OPTION COMMAND...
to_closed_pipe() {
    rm -f pipe && mkfifo pipe
    # shellcheck disable=SC2094 # the reading end is opened only so that the other one can be
    env "$@" 5<>pipe >pipe 5<&-
}

check_closed_pipe() {
    run -141 to_closed_pipe --default-signal=PIPE "${@:2}" <"$1"
    run -1 to_closed_pipe --ignore-signal=PIPE "${@:2}" <"$1"
    output_has "the next tool of the pipe has stopped"
}

@test "a closed pipe stops every tool, and leaves no other output half written" {
    for_each "$WRITERS" check_closed_pipe
    run -141 to_closed_pipe --default-signal=PIPE clv-hydro field --history kept/out.svg --medium kept/medium
    output_is_unharmed
}

# The input stops short without ending, so the tool waits with its output open.
check_signals() {
    for signal in INT TERM; do
        rm -f pipe && mkfifo pipe
        env --default-signal=INT "${@:2}" -o kept/out.svg <pipe 3>&- &
        tool=$!
        exec 5>pipe
        head -c -2 "$1" >&5
        wait_for compgen -G 'kept/*.part-*'
        kill -"$signal" "$tool"
        wait "$tool" && status=0 || status=$?
        exec 5>&-
        ((status == 128 + $(kill -l "$signal")))
        output_is_unharmed
    done
}

@test "SIGINT and SIGTERM leave the earlier file, and no partial one" {
    for_each "$(grep -v clv-eos <<<"$WRITERS")" check_signals
}

@test "a stream of the wrong kind names the tool that is missing" {
    refused "put clv-hydro between" clv-sample field
    refused "put clv-hydro between" clv-spectra field
    refused "put clv-sample between" clv-flow yield surface
    refused "put clv-hydro | clv-sample between" clv-flow yield field
    refused "put clv-sample between" clv-cat --to oscar2013 surface
    refused "give it the output of clv-init" clv-hydro particles
    refused "give it the output of clv-hydro" clv-sample spectra
    refused clv-flow clv-plot particles
    refused "not a clv stream" clv-hydro matrix
}

@test "the same event twice is noticed, in whichever forms" {
    refused "particles: event 0: given twice" clv-flow yield particles particles
    refused "summaries: event 0: given twice" clv-flow yield particles summaries
    refused "spectra: event 0: given twice" clv-flow yield --species 211 particles spectra
    cat surface surface | clv-sample -o twice
    refused "twice: event 0: given twice" clv-flow yield --summarize twice
}

# over_limit STATUS TEXT COMMAND...: refused within 200 MB and 5 s of CPU time.
over_limit() {
    limited -v 200000 clv-cat --version >/dev/null 2>&1 || skip "a sanitizer cannot run under ulimit -v"
    run "-$1" limited -v 200000 sh -c 'ulimit -t 5 && exec "$@"' sh "${@:3}" -o kept/out.svg
    output_has "$2"
    output_is_unharmed
}

# checksummed BYTES: in the notation of printf, followed by their CRC-32, which gzip computes.
checksummed() {
    printf '%b' "$1"
    printf '%b' "$1" | gzip | tail -c 8 | head -c 4
}

@test "grids and records beyond the limits are refused at once" {
    over_limit 2 16384 clv-init trento --nx 16385
    over_limit 2 "limit of 1073741824" clv-init glauber --nx 2000 --ny 2000 --neta 2000
    over_limit 1 "limit" clv-init glauber --dx 0.0001
    over_limit 1 "limit" clv-init trento --b 12 --dx 0.0001
    over_limit 1 "limit" clv-init grid matrix --step 100 --dx 0.001
    over_limit 1 "out of memory" clv-init bjorken --nx 1000 --ny 1000 --neta 1000
    { head -c 16 field && checksummed '\x01\0\0\x10\0\0\0\0field\0\0\0\0\0\0\0'; } >long
    for tool in clv-cat clv-sample clv-plot "clv-flow yield"; do
        # shellcheck disable=SC2086 # with its subcommand
        over_limit 1 "268435457 bytes are over the limit of 256 MiB" $tool long
    done
    refused "over the limit of 256 MiB" clv-hydro long
}

@test "a line without end is refused at once by every text reader" {
    head -c 3000000 /dev/zero | tr '\0' 1 >line
    while read -ra command -u 4; do
        over_limit 1 "limit of 1 MiB" "${command[@]}" line
    done 4<<'END'
clv-init grid
clv-init ampt
clv-init trento --projectile-file
clv-init bjorken --config
clv-init bjorken --hadrons
clv-eos
clv-plot
clv-cat --from table
clv-cat --from oscar2013
clv-cat --from oscar1997a
clv-cat --from urqmd
clv-cat --from music-surface --eos ideal
END
    mkdir folder && ln line folder/hypersf.dat && ln line folder/sf_txyz.dat
    over_limit 1 "limit of 1 MiB" clv-cat --from clvisc-surface --eos ideal folder
    refused "limit of 1 MiB" clv-hydro field --eta-over-s line
}

# chain SPECIES LAST: species 2 to LAST each decay to the one before and the first.
chain() {
    awk -v count="$1" -v last="$2" 'BEGIN {
        for (i = 1; i <= count; i++) {
            decays = i > 1 && i <= last
            print 1000 + i, "h" i, (i == 1 ? 0.1 : 0.3 + 0.11 * (i % 100)), 0.1, 1, 0, 0, 0, 0, 1, 0, decays
            if (decays) print 1000 + i, 2, 1, 999 + i, 1001, 0, 0, 0
        } }'
}

@test "hadron tables are read up to their limits, and refused beyond" {
    chain 4096 0 >table
    clv-eos --print hadrons --hadrons table >list
    [[ $(column pdg list | wc -l) == 4096 ]]
    chain 4097 0 >table
    over_limit 1 4096 clv-init bjorken --hadrons table
    chain 64 64 >table
    clv-init bjorken --hadrons table >deep
    chain 66 66 >table
    over_limit 1 64 clv-init bjorken --hadrons table
    chain 6 6 | sed 's/^1002 2 1 1001/1002 2 1 1006/' >table
    over_limit 1 cycl clv-init bjorken --hadrons table
}

@test "the man pages state these limits" {
    limits() { sed -n '/^## Limitations/,/^## /p' "$ROOT/man/$1.md" | tr -d '{}'; }
    run limits clv.5 && output_has "256 MiB" 16384 2^30
    run limits clv-init.1 && output_has 16384 2^30 "1 MiB"
    run limits clv-cat.1 && output_has "1 MiB"
    run limits clv-hadrons.5 && output_has "4096 species" "and 64"
}

# peak NAME COMMAND...: appends its peak memory, in kB, to the file NAME.peak.
peak() {
    env time -a -o "$1.peak" -f %M "${@:2}"
}

@test "ten times the events or the samples need no more memory" {
    env time true 2>/dev/null || skip "needs GNU time"
    limited -v 200000 clv-cat --version >/dev/null 2>&1 || skip "a sanitizer holds on to freed memory"
    for events in 20 200; do
        peak init clv-init bjorken --events $((100 * events)) >/dev/null
        clv-cat --event 0 surface | peak samples clv-sample --threads 1 --samples $((50 * events)) |
            peak flow-samples clv-flow yield >table
        fields --events "$events" | peak hydro clv-hydro --threads 1 --t-freeze 0.17 >many 2>notes
        peak spectra clv-spectra --threads 1 --no-decays --species 211 many >/dev/null
        peak sample clv-sample many | peak cat clv-cat --to oscar2013 |
            peak import clv-cat --from oscar2013 | peak flow clv-flow yield >table
    done
    for file in *.peak; do
        report "${file%.peak}: $(xargs <"$file") kB"
        holds "$(tail -1 "$file") < 1.2 * $(head -1 "$file")" # the driver's share varies by 13 %
    done
}
