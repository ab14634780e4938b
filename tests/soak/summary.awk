# The rows of balance.awk, by kind of case and system.
function abs(x) { return x < 0 ? -x : x }

function keep_worst(group, column) {
    if (abs($column) >= abs(worst[group, column])) worst[group, column] = $column
}

function add(group,   column) {
    events[group]++
    squares[group] += $4 * $4
    for (column = 4; column <= 10; column++) keep_worst(group, column)
    beyond_table[group] += $11
    beyond_gas[group] += $12
}

{
    split($1, name, "-")
    add(name[1] " " $2)
    add(name[1] " all")
}

END {
    print "# In %: the fluid's energy balance, the energy that matching changed, the fluid's baryon balance, the"
    print "# sampled hadrons' energy and baryons against the fluid's, and the hot energy beyond the table."
    print "# All but rms are of the worst event, as is the last freeze-out in fm. The last two columns count the"
    print "# events with a warning of cells beyond the table, and of elements denser than any hadron gas."
    print "# kind system events rms energy matched baryons hadron_energy hadron_baryons outside tau_end beyond_table beyond_gas"
    for (group in events)
        printf "%-25s %5d %5.2f %+6.2f %+6.1f %+6.2f %+6.1f %+6.1f %5.1f %5.1f %3d %3d\n", group, events[group],
            sqrt(squares[group] / events[group]), worst[group, 4], worst[group, 5], worst[group, 6], worst[group, 7],
            worst[group, 8], worst[group, 9], worst[group, 10], beyond_table[group], beyond_gas[group] | "sort"
    close("sort")
}
