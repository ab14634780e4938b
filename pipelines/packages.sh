#!/bin/sh
# Usage: packages.sh GROUP...
# Installs the Debian packages of those groups that are missing. Elsewhere it only names them.
set -eu

packages_of() {
    case $1 in
    build) echo gcc libc6-dev ocl-icd-opencl-dev opencl-c-headers pocl-opencl-icd libgsl-dev \
        zlib1g-dev libdeflate-dev librandom123-dev ;;
    demo) echo gnuplot-nox ;;
    test) echo bats libcmocka-dev oclgrind dpkg-dev time ;;
    deb) echo dpkg-dev ;;
    bench) echo time ;;
    slurm) echo slurm-wlm munge ;;
    fuzz) echo clang libclang-rt-dev ;;
    lint) echo clang-format clang-tidy shellcheck mandoc ;;
    *) echo "packages.sh: unknown group '$1'" >&2 && exit 2 ;;
    esac
}

is_installed() {
    # Any flavour of gnuplot will do.
    [ "$1" = gnuplot-nox ] && command -v gnuplot >/dev/null && return
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "There is no sudo here. As root, run: apt-get install$missing" >&2
        exit 1
    fi
}

wanted=
for group; do
    wanted="$wanted $(packages_of "$group")"
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system. If the build fails, install your equivalents of:$wanted" >&2
    exit 0
fi

missing=
for package in $wanted; do
    is_installed "$package" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing the missing packages:$missing" >&2
as_root apt-get update -qq
# shellcheck disable=SC2086 # one word per package
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
