# From the table of balance records: a row for each event, for summary.awk. Fails if a check does.
# These variables may say what the input held: energy and baryons, the energy deposited by a source, or
# sqrt_s if each participant brings its share. exact and signed may hold the totals of samples.
# The file in messages has what the tools have said.
function abs(x) { return x < 0 ? -x : x }
function value(column) { return column in at ? $at[column] : 0 }

# The relative error in per cent. It fails beyond the limit, and if it is not a number.
function check(what, found, wanted, limit,   error) {
    if (found == wanted) return 0
    error = wanted ? 100 * (found / wanted - 1) : 100
    if (error !~ /^-?[0-9]/ || abs(error) > limit) {
        printf "event %d: %s is %g and not %g, which is off by over %.2g %%\n", $1, what, found, wanted, limit >"/dev/stderr"
        failed = 1
    }
    return error
}

function check_input() {
    # The model of stopped baryons puts some where it has no energy, and warns of over 2 %.
    if (sqrt_s) {
        energy = participants * sqrt_s / 2
        check("the initial baryon number", value("B_initial"), participants, stranded ? stranded + 1 : 2)
    }
    if (energy) check("the initial energy", value("E_initial"), energy, 0.1)
    if (baryons) check("the initial baryon number", value("B_initial"), baryons, 0.1)
    if (deposited) check("the deposited energy", value("E_deposited"), deposited, 0.1)
}

function check_exact_charges(   total) {
    split(exact, total)
    if (total[5] == total[6] && abs(total[5] - value("B_emitted")) <= 0.5) return
    print "samples with exact charges have " total[5] " to " total[6] " net baryons, and the fluid " value("B_emitted") >"/dev/stderr"
    failed = 1
}

# Hadrons should match the fluid to 1 %, apart from the allowance.
function check_hadrons(what, found, wanted, allowance) {
    return check("the hadrons' " what, found, wanted, wanted ? 1 + 100 * allowance / abs(wanted) : 0)
}

function read_warnings(   line) {
    while ((getline line <messages) > 0) {
        if (line ~ /clv-hydro: event .*beyond the table/) warned_of_table = 1
        if (sub(/clv-init: .*the model puts /, "", line)) stranded = line + 0
        if (sub(/clv-sample: .*energy is off by about /, "", line)) rescaled_energy = abs(line + 0) / 100
        if (sub(/clv-sample: .*changes all yields by /, "", line)) rescaled_yields = abs(line + 0) / 100
        if (sub(/clv-sample: .*the hadrons lack /, "", line)) lacking_baryons = abs(line + 0)
    }
    close(messages)
}

function check_table() {
    if (value("outside") <= 0.001 || warned_of_table) return
    print "no warning of the " 100 * value("outside") " % of the hot energy beyond the table" >"/dev/stderr"
    failed = 1
}

NR == 1 { read_warnings() }
/^# event [0-9]/ { for (i = 4; i <= NF; i++) if ($i ~ /^npart=/) participants = substr($i, 7) + 0 }
/^#/ { for (i = 2; i <= NF; i++) at[$i] = i - 1; next }

NF {
    check_input()
    fluid_energy = check("the final energy", value("E_corona") + value("E_emitted") + value("work"), value("E_initial"), 2)
    fluid_baryons = check("the final baryon number", value("B_corona") + value("B_emitted"), value("B_initial"), 2)
    if (exact) check_exact_charges()
    check_table()
    # A sample may be off by four standard deviations, and by what clv-sample has warned of.
    if (split(signed, total)) {
        hadron_energy = check_hadrons("energy", total[1], value("E_emitted"), 4 * total[2] + rescaled_energy * value("E_emitted"))
        warned_baryons = lacking_baryons + rescaled_yields * abs(value("B_emitted"))
        hadron_baryons = check_hadrons("baryon number", total[3], value("B_emitted"), 4 * total[4] + warned_baryons)
    }
    print name, group, $1, fluid_energy, 100 * value("E_matched") / value("E_initial"), fluid_baryons,
        hadron_energy + 0, hadron_baryons + 0, 100 * value("outside"), value("tau_end"),
        warned_of_table + 0, (lacking_baryons > 0)
}

END { exit failed }
