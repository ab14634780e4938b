#!/usr/bin/env bats
# The manual agrees with the tools, its examples run, and its links and man pages are whole.
load helpers

# shellcheck source=share/completion.bash
source "$ROOT/share/completion.bash"

# clv(7) describes these, so a tool's page only has to name them.
COMMON='--(output|config|quiet|help|version)'
FENCE='```'

tools() {
    basename -s .c "$ROOT"/src/tools/clv-*.c
}

options_of_help() {
    local subcommand
    for subcommand in "" $(_clv_subcommands "$1"); do
        _clv_options "$1" ${subcommand:+"$subcommand"}
    done | cut -d ' ' -f 1 | grep -vxE -- "$COMMON" | sort -u
}

# Those that head an entry of the section Options.
options_of_page() {
    sed -n '/^## Options/,/^## /p' "$1" | grep '^- \*\*' |
        grep -oE -- '--[a-z0-9][a-z0-9-]*' | grep -vxE -- "$COMMON" | sort -u
}

# run_examples PAGE: runs its blocks of the language sh, here, into the file `output`.
run_examples() {
    sed -n "/^${FENCE}sh\$/,/^$FENCE\$/ { /^$FENCE/!p; }" "$1" >examples.sh
    # The pages are written for sh, but only with pipefail does every failure show.
    sh -n examples.sh && MAKEFLAGS='' bash --posix -e -o pipefail examples.sh </dev/null >output
}

without_code_blocks() {
    sed "/^ *$FENCE/,/^ *$FENCE\$/d" "$1"
}

# The names that GitHub gives to the headings of a page.
anchors_of() {
    without_code_blocks "$1" | sed -nE '/^#+ / { s/^#+ //; s/[^[:alnum:]_ -]//g; s/ /-/g; s/.*/\L&/; p; }'
}

# broken_links FILE: prints its links to files and headings that do not exist.
broken_links() {
    local link target
    without_code_blocks "$1" | grep -oE '\]\([^) ]+\)' | sed -E 's/^..(.*).$/\1/; /^https?:/d' | sort -u |
        while read -r link; do
            target=$(dirname "$1")/${link%%#*}
            [[ $link != '#'* ]] || target=$1
            if [[ ! -e $target ]] || { [[ $link == *'#'* ]] && ! grep -qxF -- "${link#*#}" <(anchors_of "$target"); }; then
                echo "$1: $link"
            fi
        done
}

need_pandoc() {
    sh "$ROOT/pipelines/packages.sh" --name man 2>/dev/null || skip "needs pandoc 2.17 or later"
}

# Builds man/clv-x.7.md of the present folder, with the project's rules.
build_page() {
    ln -sfn "$ROOT/pipelines" pipelines
    MAKEFLAGS='' make -sB -f pipelines/manual.mk MAN_DIR=. MAN_DATE=2026-01-01 man-pages
}

@test "every tool has a page, and the README links to a list of all pages" {
    for tool in $(tools); do
        ls "$ROOT/man/$tool.1.md"
    done
    grep -qF '(man/clv.7.md#the-manual)' "$ROOT/README.md"
    sed -n '/^### The manual$/,/^#/p' "$ROOT/man/clv.7.md" >list
    for page in "$ROOT"/man/*.md; do
        grep -qF "(${page##*/})" list || echo "${page##*/}"
    done | diff <(echo clv.7.md) -
}

@test "a page has an entry for each option of --help, and for no other" {
    for page in "$ROOT"/man/*.1.md; do
        tool=$(basename "$page" .1.md)
        options_of_help "$tool" >"$tool--help"
        options_of_page "$page" >"$tool.1"
        diff -U 0 "$tool--help" "$tool.1" >>differences || true
    done
    grep -qx -- --t-hat clv-init--help
    diff /dev/null differences
}

@test "every link leads to a file or a heading" {
    printf '# A heading\n[a](#a-heading) [b](#other) [c](page.md#a-heading) ![d](lost.png)\n' >page.md
    [[ $(broken_links page.md | LC_ALL=C sort | xargs) == "page.md: #other page.md: lost.png" ]]
    for page in "$ROOT"/README.md "$ROOT"/man/*.md; do
        broken_links "$page"
    done | diff /dev/null -
}

@test "every page that the sources cite exists" {
    for page in $(grep -rIhoE 'clv(-[a-z]+)?\([1-9]\)' "$ROOT"/{src,kernels,pipelines,man} | sort -u | tr '(' . | tr -d ')'); do
        ls "$ROOT/man/$page.md"
    done
}

@test "the examples of each page run, in order, in an empty folder" {
    for page in "$ROOT"/man/*.md; do
        name=$(basename "$page" .md)
        # The tutorial has a test of its own, and tests/python runs the Python page.
        [[ $name != clv-@(tutorial|python).7 ]] || continue
        mkdir "$name"
        (cd "$name" && run_examples "$page") || {
            echo "an example of $name failed"
            return 1
        }
        [[ -s $name/examples.sh || $name != *.1 ]]
    done
}

@test "the tutorial runs, and shows what it says" {
    ln -s "$ROOT" source
    CLV=source run_examples "$ROOT/man/clv-tutorial.7.md"
    for picture in event scan viscosity jet; do
        [[ -s $picture.png ]]
    done
    # The mean of three events scatters by up to 8 %.
    [[ $(column ratio ratio.dat | wc -l) == 5 ]]
    for ratio in $(column ratio ratio.dat); do
        near "$ratio" 1 0.2
    done
    last_v2() { column v2 "v2-$1.dat" | tail -n 1; }
    holds "$(last_v2 0.04) > $(last_v2 shear.txt) && $(last_v2 shear.txt) > $(last_v2 0.16)"
    mapfile -t vn < <(column vn triangle.dat)
    holds "abs(${vn[1]}) < ${vn[2]} / 100"
    central_protons() { column dndy "protons-$1.dat" | sed -n 3p; }
    holds "$(central_protons 0.4) > $(central_protons 0)"
    holds "$(column global_vorticity spin.dat) > 0"
    grep -q '^# events: 4 used' results/50-60/vn.dat
}

@test "a man page shows formulas, options and commands as plain text" {
    need_pandoc
    mkdir man
    cat >man/clv-x.7.md <<'END'
# clv-x(7)

A test.

## Some options

- **`--rate X`**\
  Sets $\frac{a + b}{2 c} \sqrt{\pi^{\mu\nu}}$ and $v_n\lbrace 2 \rbrace$; see [clv(7)](clv.7.md).

```math
\begin{aligned}
x + y &= \frac{4}{3} \tau_\pi \\
z &= \frac{1}{T}
\end{aligned}
```

```sh
.ci/run --to 'a\n'
```
END
    build_page
    run -0 cat clv-x.7
    output_has '.TH CLV-X 7 2026-01-01' '.SH SOME OPTIONS' $'.TP\n\\fB\\-\\-rate X\\fR' '\fBclv\fR(7)' \
        '((a + b)/(2 c)) sqrt(' 'v_n{2}' 'x + y = (4/3) \[u03C4]_\[u03C0]' '\&    z = 1/T' \
        '\&.ci/run \-\-to \(aqa\en\(aq'

    # shellcheck disable=SC2016 # the dollars are TeX's
    printf '%s\n' '$\nosuchsign$' >>man/clv-x.7.md
    run -2 build_page
    output_has 'cannot write \nosuchsign'
}
