# Divides the events of a class into batches, reusing those on disk whatever their size.
# Input: a line "STAGE FIRST-LAST.clv" for each file. Variables: class, events, size, all and wanted (stages).
# Output: a line "done|missing CLASS FIRST-LAST" for each batch.

{
    split($2, range, /[-.]/)
    first = range[1] + 0
    last = range[2] + 0
    if (last >= events) next
    exists[$1, first, last] = 1
    starts[first] = 1
    if (!(($1, first) in longest) || last > longest[$1, first]) longest[$1, first] = last
}

# The batch that has come furthest wins. A new one ends at a multiple of the size, or before an old one.
function batch_end(first,    stages, i, next_first) {
    for (i = split(all, stages); i > 0; i--)
        if ((stages[i], first) in longest) return longest[stages[i], first]
    next_first = first + 1
    while (next_first % size && next_first < events && !(next_first in starts)) next_first++
    return next_first - 1
}

function state(first, last,    stages, i) {
    for (i = split(wanted, stages); i > 0; i--)
        if (!((stages[i], first, last) in exists)) return "missing"
    return "done"
}

END {
    for (first = 0; first < events; first = last + 1) {
        last = batch_end(first)
        printf "%s %s %d-%d\n", state(first, last), class, first, last
    }
}
