#!/usr/bin/env bats
# clv-afterburner, with what the real programs once wrote for the same input.
# shellcheck disable=SC2016 # the stand-ins expand their own variables
load helpers
load mocks
load afterburner/common

# replay BUILD PROGRAM ['BASH']: each result is copied to `results`; then those commands run.
replay() {
    mock "$2" "$(printf '%q ' "$ROOT/tests/afterburner/replay.sh" "$1" "$2")"'"$@" || exit
        [[ $0 == */osc2u ]] || cat fort.14 out/*.oscar >>"$TMPDIR/../results" 2>/dev/null
        '"${3:-true}"
}

replay_urqmd() {
    replay "$1" osc2u
    replay "$1" urqmd "${2-}"
}

# is_recorded_result FIELDS E_COLUMN: the stream holds the photon, and the rows of that length which
# the program wrote after its trial with one pion, in the right events and samples.
is_recorded_result() {
    local momentum='{ printf "%.4f %.4f %.4f %.4f\n", $e, $(e + 1), $(e + 2), $(e + 3) }'
    diff <(awk -v fields="$1" -v e="$2" 'NF == fields && $1 + 0 >= 100 && rows++'"$momentum" results | sort) \
        <(rows final.clv | awk -v e=8 '$2 != 2'"$momentum" | sort)
    diff <(labels few.clv | sed 's/y_high=2/& y_margin=1/') <(labels final.clv)
    [[ $(rows final.clv | awk '$3 == 22 || $3 == 2212 || $3 ~ /^-3/ { print $1, $2, $3 }' |
        sed -E 's/-3[12]1$/kaon/' | sort | xargs) == "3 0 2212 3 2 22 3 3 kaon 7 0 -3122 7 0 2212" ]]
    [[ -z $(ls scratch) ]]
}

@test "SMASH's hadrons come back in their events and samples" {
    few_hadrons
    replay smash smash
    clv-afterburner smash --threads 1 few.clv -o final.clv
    is_recorded_result 12 6
    clv-cat --info final.clv | grep '^# clv-afterburner.* model=smash program-version=SMASH-3.2'
}

# check_urqmd BUILD FORMAT
check_urqmd() {
    few_hadrons
    replay_urqmd "$1"
    clv-afterburner urqmd --threads 1 few.clv -o final.clv
    is_recorded_result 15 5
    clv-cat --info final.clv | grep "^# clv-afterburner.* model=urqmd program-version=30400 converter-format=$2"
}

@test "UrQMD's hadrons come back, with Duke's converter" {
    check_urqmd duke duke
}

@test "UrQMD's hadrons come back, with the original converter" {
    check_urqmd original oscar1997a
}

@test "UrQMD's hadrons come back, with iEBE's converter, which writes a file" {
    check_urqmd iebe oscar1997a
}

@test "UrQMD's result may be cut or damaged anywhere, and only that event fails" {
    few_hadrons
    # Only the first event has two lists.
    replay_urqmd duke 'if [[ $(grep -c ^UQMD fort.14) == 2 ]]; then sed -i -E "$DAMAGE" fort.14; fi'
    while IFS='|' read -r damage message; do
        DAMAGE=$damage run -3 clv-afterburner urqmd few.clv -o final.clv
        output_has "event 3 failed" "$message" "urqmd has run"
        [[ $(rows final.clv | cut -d ' ' -f 1 | uniq) == 7 ]]
    done <<'END'
$d|sample 3: fort.14: line
$s/.{60}$//|sample 3: fort.14: line
10,$d|the file ends inside an event
1,${/^UQMD/{x;/./Q;x;h}}|sample 3: its result ends before this sample
d|the file is empty
$s/0\.[0-9]{16}E\+04/NaN/|NaN
END
}

@test "a converter that is missing or foreign is named before any event is read" {
    replay duke urqmd
    PATH=$PWD/mocks:$(dirname "$(command -v clv-cat)") run -1 clv-afterburner urqmd /dev/null
    output_has "no converter osc2u" --converter
    mock osc2u 'echo 1 2 3'
    run -1 clv-afterburner urqmd /dev/null
    output_has "converts neither Duke's lists nor OSCAR1997A"
    few_hadrons
    replay duke osc2u
    mv mocks/osc2u 'my $converter'
    clv-afterburner urqmd --program mocks/urqmd --converter './my $converter' few.clv -o final.clv
}
