#!/bin/sh
# Usage: install.sh install|uninstall ROOT TOOL...
# Copies the built tools and what goes with them under ROOT, or removes them. Run it from the top.
set -eu
umask 022
action=$1 root=$2
shift 2

# Git leaves out the results of any run inside the checkout.
pipeline_files() {
    for folder in pipelines/production pipelines/studies; do
        [ -d "$folder" ] || continue
        { [ -e .git ] && git ls-files "$folder" 2>/dev/null; } || find "$folder" -type f
    done
}

# Lines of a file and its place under the root.
manifest() {
    for tool; do
        echo "$tool bin/${tool##*/}"
        echo "share/completion.bash share/bash-completion/completions/${tool##*/}"
    done
    for page in man/*.[1-9]; do
        echo "$page share/man/man${page##*.}/${page##*/}"
    done
    # The tables are compiled in; these copies are there to be edited and named by an option.
    for file in share/hadrons.txt share/systems/*.conf; do
        echo "$file share/clv/${file#share/}"
    done
    for file in README.md LICENSE; do
        [ ! -e "$file" ] || echo "$file share/doc/clv/$file"
    done
    pipeline_files | sed 's|.*|& share/clv/&|'
}

manifest "$@" | while read -r file place; do
    if [ "$action" = uninstall ]; then
        rm -f "$root/$place"
    elif [ -x "$file" ]; then
        install -D -m 755 "$file" "$root/$place"
    else
        install -D -m 644 "$file" "$root/$place"
    fi
done

for folder in "$root/share/clv" "$root/share/doc/clv"; do
    if [ "$action" = uninstall ] && [ -d "$folder" ]; then
        find "$folder" -type d -empty -delete
    fi
done
