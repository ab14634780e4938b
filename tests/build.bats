#!/usr/bin/env bats
# The version of a build, and how the build finds its libraries.
# shellcheck disable=SC2016 # mocks expand their own variables

load helpers
load mocks

unset MAKEFLAGS MAKELEVEL MFLAGS BIN BUILD

copy_makefiles() {
    (cd "$ROOT" && cp -r --parents Makefile pipelines {src,tests}/*/*.mk "$BATS_TEST_TMPDIR")
}

# A user without root, and a compiler that finds GSL only in ./prefix.
have_gsl_in_a_prefix() {
    unset LIBRARY_PREFIX CONDA_PREFIX CPATH C_INCLUDE_PATH LIBRARY_PATH PKG_CONFIG_PATH
    mkdir -p prefix/{include,lib}
    mock id 'echo 1000'
    mock apt-get 'exit 1'
    mock sudo 'touch sudo-was-called; exit 1'
    mock pkg-config '[ -n "$PKG_CONFIG_PATH" ] && [ "$2" = gsl ] || exit 1
        case $1 in --cflags) echo "-I$PWD/prefix/include" ;; --libs-only-L) echo "-L$PWD/prefix/lib" ;; esac'
    mock cc 'case $* in *-lgsl*) case "$* $CPATH" in *"$PWD/prefix/include"*) ;; *) exit 1 ;; esac ;; esac'
    export CC=cc CPPFLAGS='' LDFLAGS=''
}

@test "tools and streams carry the version of the sources, which a copy without git shares" {
    copy_makefiles
    cp -r "$ROOT"/{src,kernels,share} .
    version=$(make -s version)
    [[ $version =~ ^[0-9]+\.[0-9]+\.[0-9]+\+[0-9a-f]{12}$ ]]
    for source in src/tools/clv-*.c; do
        tool=$(basename "$source" .c)
        [[ $("$tool" --version) == "$tool $version" ]]
    done
    clv-init bjorken -o field.clv
    run -0 clv-cat --info field.clv
    output_has "clv-init $version"

    touch README.md src/base/hash.c src/base/hash.c~ kernels/.real.cl.swp
    [[ $(LC_ALL=C.UTF-8 make -s version) == "$version" ]]
    for file in src/base/hash.{c,h} src/tools/clv-init.c src/tools/init/model.h src/base/new.c \
        kernels/{real.cl,hydro/interface.h} share/{hadrons.txt,systems/auau200.conf}; do
        echo >>"$file"
        before=$version version=$(make -s version)
        [[ $version != "$before" ]]
    done
}

@test "a changed source is compiled with the version alone, even if its date is old" {
    copy_makefiles
    mkdir -p src/{base,tools}
    cp "$ROOT"/src/base/{version.h,embed.sh,embedded.h} src/base/
    printf '%s\n' '#include "base/version.h"' '#include <stdio.h>' 'extern const int answer;' \
        'int main(void) { printf("%d %s\n", answer, clv_version); }' >src/tools/clv-toy.c
    echo 'const int answer = 1;' >src/base/answer.c
    make -s bin/clv-toy
    echo 'const int answer = 2;' >src/base/answer.c
    touch -d 2000-01-01 src/base/answer.c
    run -0 make bin/clv-toy
    [[ $(grep -o -- '-c [^ ]*' <<<"$output" | xargs -d '\n') == '-c src/base/answer.c -c .build/version.c' ]]
    [[ $(bin/clv-toy) == "2 $(make -s version)" ]]
    LIBRARY_PREFIX='' make -q bin/clv-toy
}

@test "libraries are found in a prefix, however it is named, and sudo is not called" {
    have_gsl_in_a_prefix
    prefix=$PWD/prefix
    for way in LIBRARY_PREFIX=prefix "CONDA_PREFIX=$prefix" "PKG_CONFIG_PATH=$prefix" \
        "CPATH=$prefix/include;LIBRARY_PATH=$prefix/lib"; do
        IFS=';' read -ra variables <<<"$way"
        run -0 env "${variables[@]}" sh "$ROOT/pipelines/packages.sh" build
        [[ -z $output ]]
        run -0 env "${variables[@]}" sh "$ROOT/pipelines/libraries.sh" flags
        output_has "-Wl,-rpath,$prefix/lib" -lgsl
    done
    [[ ! -e sudo-was-called ]]

    run -0 env CPATH="$prefix/include" CONDA_PREFIX="$prefix" sh "$ROOT/pipelines/libraries.sh" flags
    [[ $output != *"$prefix"* ]] # an environment that is merely active stays out
}

@test "what is missing is named, and sudo is tried only where there is no prefix" {
    have_gsl_in_a_prefix
    for script in 'packages.sh build' 'libraries.sh flags'; do
        run -1 env CONDA_PREFIX="$PWD/other" sh "$ROOT/pipelines/${script% *}" "${script#* }"
        output_has 'apt-get install libgsl-dev'$'\n' 'conda-forge gsl'$'\n' LIBRARY_PREFIX
    done
    [[ ! -e sudo-was-called ]]
    run -1 sh "$ROOT/pipelines/packages.sh" build
    [[ -e sudo-was-called ]]
}
