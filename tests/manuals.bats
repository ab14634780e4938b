#!/usr/bin/env bats
# The man pages agree with the tools, and their examples run.
load helpers

# shellcheck source=share/completion.bash
source "$ROOT/share/completion.bash"

# clv(7) describes these, so a tool's page only has to name them.
COMMON='--(output|config|quiet|help|version)'

tools() {
    basename -s .c "$ROOT"/src/tools/clv-*.c
}

options_of_help() {
    local subcommand
    for subcommand in "" $(_clv_subcommands "$1"); do
        _clv_options "$1" ${subcommand:+"$subcommand"}
    done | cut -d ' ' -f 1 | grep -vxE -- "$COMMON" | sort -u
}

# Those that head an entry of OPTIONS.
options_of_page() {
    sed -n '/^\.SH OPTIONS/,/^\.SH/p' "$1" | sed -nE '/^\.T[PQ]/ { n; s/\\-/-/g; p; }' |
        grep -oE -- '--[a-z0-9][a-z0-9-]*' | grep -vxE -- "$COMMON" | sort -u
}

# As a reader would copy them from the screen.
examples_of() {
    sed -n '/^\.EX/,/^\.EE/p' "$1" | sed -E '/^\./d; s/\\-/-/g; s/\\&//g; s/\\f[BIRP]//g; s/\\\(ti/~/g;
        s/\\\(ha/^/g; s/\\\(dq/"/g; s/\\\(aq/'\''/g; s/\\e/\\/g'
}

@test "every tool has a page" {
    for tool in $(tools); do
        ls "$ROOT/man/$tool.1"
    done
}

@test "a page has an entry for each option of --help, and for no other" {
    for page in "$ROOT"/man/*.1; do
        tool=$(basename "$page" .1)
        options_of_help "$tool" >"$tool--help"
        options_of_page "$page" >"$tool.1"
        diff -U 0 "$tool--help" "$tool.1" >>differences || true
    done
    grep -qx -- --t-hat clv-init--help
    diff /dev/null differences
}

@test "the examples of each page run, in order, in an empty folder" {
    for page in "$ROOT"/man/*; do
        name=${page##*/}
        examples_of "$page" >"$name.sh"
        [[ -s $name.sh || $name != *.1 ]]
        mkdir "$name"
        # The pages are written for sh, but only with pipefail does every failure show.
        sh -n "$name.sh"
        (cd "$name" && bash --posix -e -o pipefail "../$name.sh" </dev/null >../output) || {
            echo "an example of $name failed"
            return 1
        }
    done
}
