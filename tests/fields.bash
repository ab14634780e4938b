# Sums over the text tables of fields.

# cells: the field stream on standard input as a table.
cells() {
    clv-cat --to table
}

# total FILE EXPRESSION: its sum over the rows. It may use the columns' names, and s for an ideal gas.
total() {
    local names
    names=$(awk '/^#/ { line = $0; next }
        NF { n = split(line, word); for (i = 2; i <= n; i++) printf "%s = $%d; ", word[i], i - 1; exit }' "$1")
    awk "!/^#/ && NF { $names s = T > 0 ? 4 * e / (3 * T) : 0; sum += $2 } END { printf \"(%.10g)\", sum }" "$1"
}

# mean FILE WEIGHT EXPRESSION
mean() {
    echo "($(total "$1" "($2) * ($3)") / $(total "$1" "$2"))"
}
