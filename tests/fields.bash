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

# deviation_at_points EXPECTED FILE: the largest difference between two tables in the columns of
# the first, whose rows start with x and y. It fails unless the second has all those points.
deviation_at_points() {
    awk '/^#/ { for (i = 2; i <= NF; i++) if (FNR == NR) name[i - 1] = $i; else place[$i] = i - 1; next }
        FNR == NR { expected[$1 + 0, $2 + 0] = $0; missing++; next }
        NF && ($place["x"] + 0, $place["y"] + 0) in expected {
            missing--
            for (i = split(expected[$place["x"] + 0, $place["y"] + 0], value); i > 2; i--)
                if (($place[name[i]] - value[i]) ^ 2 > worst) worst = ($place[name[i]] - value[i]) ^ 2
        }
        END { if (missing) exit 1; printf "%.3e\n", sqrt(worst) }' "$1" "$2"
}
