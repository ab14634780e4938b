# Reads tables by the names of their columns, which the last comment before the rows gives.

BEGIN { RS = "\r\n|\r|\n" }
FNR == 1 && /^(\377\376|\376\377)/ { stop("the file is in UTF-16; save it as UTF-8") }
FNR == 1 { sub(/^\357\273\277/, ""); split("", place) }
/^#/ {
    sub(/^#[ \t]*(columns:)?/, "")
    if (FILENAME != in_rows) { split("", place); for (width = 0; width < NF; width++) place[$(width + 1)] = width + 1 }
    next
}
NF == 0 { next }
{ in_rows = FILENAME }
NF != width { stop("the row has " NF " values, but the comment above the rows names " width + 0 " columns") }

function stop(message) {
    printf "clv-studies: %s:%d: %s\n", FILENAME, FNR, message >"/dev/stderr"
    stopped = 1
    exit 1
}

function value(name) {
    if (!(name in place)) stop("there is no column " name)
    if ($place[name] !~ /^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$/)
        stop(name " is '" $place[name] "', which is no number")
    return $place[name] + 0
}

function optional(name) { return name in place ? value(name) : 0 }

function abs(x) { return x < 0 ? -x : x }
