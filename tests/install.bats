#!/usr/bin/env bats
# make install, uninstall, dist and deb, on the tools that are already built.
load helpers

BUILT=${CLV_BIN:-$ROOT/bin}

# -o all: other tests are running these tools, so nothing may be rebuilt.
make_at_top() {
    MAKEFLAGS='' make -s -C "$ROOT" -o all BIN="$(realpath --relative-to "$ROOT" "$BUILT")" "$@"
}

has_pandoc() {
    sh "$ROOT/pipelines/packages.sh" --name man 2>/dev/null
}

# offers WORD...: what completion offers for the last word.
offers() {
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _clv "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    echo "${COMPREPLY[*]}"
}

@test "a staged installation is complete, runs from elsewhere, and uninstalls" {
    stage="$PWD/it's a \"stage\""
    (umask 077 && make_at_top install DESTDIR="$stage" PREFIX=/opt/clv)
    prefix=$stage/opt/clv
    for source in "$ROOT"/src/tools/clv-*.c; do
        tool=$(basename "$source" .c)
        [[ -x $prefix/bin/$tool ]]
        bash -c 'source "$0" && complete -p "$1"' "$prefix/share/bash-completion/completions/$tool" "$tool"
    done
    diff -r "$ROOT/man" "$prefix/share/doc/clv/man"
    if has_pandoc; then
        for page in $(basename -s .md "$ROOT"/man/*.md); do
            grep -qi "^.TH ${page%.*} ${page##*.} " "$prefix/share/man/man${page##*.}/$page"
        done
    fi
    for folder in production studies; do
        [[ ! -d $ROOT/pipelines/$folder || -d $prefix/share/clv/pipelines/$folder ]]
    done
    [[ -z $(find "$stage" ! -perm -o=r) ]]

    mkdir elsewhere
    # shellcheck disable=SC2030 # only for these commands
    (cd elsewhere && PATH=$prefix/bin:/usr/bin:/bin && clv-init trento --b 12 --neta 1 --dx 0.4 | clv-hydro |
        clv-sample --samples 20 | clv-flow yield -o yield.dat)
    holds "$(column dndy elsewhere/yield.dat) > 10"

    touch "$prefix/bin/other" "$prefix/share/clv/mine"
    make_at_top uninstall DESTDIR="$stage" PREFIX=/opt/clv
    [[ $(cd "$prefix" && find . ! -type d | sort | xargs) == "./bin/other ./share/clv/mine" ]]
    [[ ! -e $prefix/share/clv/systems ]]
}

@test "without pandoc, the installation says so and has the manual as Markdown" {
    mkdir programs
    printf '#!/bin/sh\necho pandoc 2.9.2\n' >programs/pandoc
    chmod +x programs/pandoc
    # shellcheck disable=SC2031 # each test has a PATH of its own
    PATH=$PWD/programs:$PATH run -0 make_at_top install PREFIX="$PWD/prefix" MAN_DIR="$PWD/pages"
    output_has "needs pandoc 2.17" "$PWD/prefix/share/doc/clv/man"
    diff -r "$ROOT/man" prefix/share/doc/clv/man
    [[ -x prefix/bin/clv-hydro && ! -e prefix/share/man ]]
}

@test "completion offers subcommands, their own options, and choices" {
    # shellcheck source=share/completion.bash
    source "$ROOT/share/completion.bash"
    [[ $(offers clv-init g) == "glauber grid gubser gubser-is" ]]
    [[ $(offers clv-init ampt --sig) == "--sigma-r --sigma-eta" ]]
    [[ $(offers clv-init trento --sig) == "" ]]
    [[ $(offers clv-init trento --system pb) == "pbpb2760 pbpb5020" ]]
    [[ $(offers clv-cat --to = os) == "oscar2013 oscar1997a" ]]
    [[ $(offers clv-flow yield + vn-) == "vn-pt vn-eta" ]]
    [[ $(offers clv-flow yield + vn --g) == "--gap" ]]
    [[ $(offers clv-flow vn + yield --g) == "" ]]
    [[ $(offers clv-afterburner "") == "smash urqmd decay" ]]
    [[ $(offers clv-afterburner urqmd --conv) == "--converter" && $(offers clv-afterburner smash --conv) == "" ]]
    [[ $(offers clv-hydro --ou) == "--output" ]]
    [[ $(offers clv-hydro "") == "" ]]
    [[ $(offers clv-cat --eos "") == "" ]]
}

@test "the source archive holds the sources and nothing built" {
    [[ -e $ROOT/.git ]] && command -v git >/dev/null || skip "needs git and a checkout"
    name=$(basename "$(make_at_top dist DIST="$PWD")" .tar.gz)
    run -0 tar -tf "$name.tar.gz"
    output_has "$name/"{Makefile,LICENSE,kernels/real.cl,share/hadrons.txt,man/clv-init.1.md}
    [[ $output != *"$name/bin/"* && $output != *.build* ]]
    tar -xf "$name.tar.gz"
    [[ $name == clv-$(MAKEFLAGS='' make -s -C "$name" version) ]]
}

@test "the package holds the tools, and depends on their libraries and on an OpenCL driver" {
    command -v dpkg-shlibdeps >/dev/null || skip "needs dpkg-dev"
    [[ $(ldd "$BUILT/clv-eos") =~ libgsl\.so[.0-9]*\ =\>\ (/usr)?/lib/ ]] || skip "needs tools that are built with Debian's libraries"
    has_pandoc || skip "needs pandoc 2.17 or later"
    make_at_top man-pages
    # As in make deb. Under make check-sanitized, BUILD is not the default one.
    export CLV_MAN_DIR=${BUILD:-.build}/man CLV_LIBRARY=${BUILD:-.build}/libclv.so.0
    (cd "$ROOT" && sh pipelines/deb.sh 1.2.3 "$BATS_TEST_TMPDIR" "$(realpath --relative-to . "$BUILT")"/clv-*)
    run -0 dpkg-deb --field clv_1.2.3_*.deb Depends
    output_has libc6 libgsl zlib1g libopencl "pocl-opencl-icd | opencl-icd"
    run -0 dpkg-deb --contents clv_1.2.3_*.deb
    output_has ./usr/{bin/clv-hydro,share/{man/man5/clv.5.gz,doc/clv/copyright,bash-completion/completions/clv-flow}}
    run -1 grep -v ' root/root ' <<<"$output"
    dpkg-deb --extract clv_1.2.3_*.deb .
    near "$(usr/bin/clv-eos ideal --temperature 0.2 | column cs2)" 1/3 1e-6
}
