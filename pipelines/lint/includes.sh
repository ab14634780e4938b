#!/bin/sh
# Usage: includes.sh FOLDER
# Fails if an include under FOLDER points the wrong way, or if modules include each other in a
# circle. A module is a source file together with the header of the same name.
set -eu
cd "$1"

# From the bottom up. A folder may include itself and the lines above its own, so no stage includes
# another stage. A new folder needs a place here.
layers='
base
text
stream device
hadrons
eos
cooper_frye hepdata
decays
initial hydro sample spectra flow formats plot
api afterburner
tools'

# Lines of a file and a header that it includes. The headers of kernels/ include nothing.
includes=$(grep -r --include='*.[ch]' '^#include "' . |
    sed -e 's|^\./||' -e 's|:#include "\([^"]*\)".*| \1|' -e '/ kernels\//d' | sort)

status=0
echo "$includes" | LAYERS=$layers awk '
    function folder(path) { return substr(path, 1, index(path, "/") - 1) }
    BEGIN {
        for (layer = split(ENVIRON["LAYERS"], lines, "\n"); layer > 0; layer--)
            for (i = split(lines[layer], names, " "); i > 0; i--) height[names[i]] = layer
    }
    { from = folder($1); to = folder($2) }
    !(from in height) || !(to in height) { print $1 " includes " $2 ", but one of their folders has no layer"; failed = 1; next }
    from != to && height[from] <= height[to] { print $1 " includes " $2 ", which is not below it"; failed = 1 }
    END { exit failed }' >&2 || status=1

# tsort names the modules of each circle.
echo "$includes" | sed -e 's/\.[ch] / /' -e 's/\.h$//' | tsort >/dev/null || status=1
exit "$status"
