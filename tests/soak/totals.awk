# From the table of one event's hadrons: the mean energy of a sample and its statistical error,
# the same for the net baryons, and the least and the most net baryons in a sample.
/^# event [0-9]/ { for (i = 4; i <= NF; i++) if ($i ~ /^samples=/) samples = substr($i, 9) + 0 }
/^#/ { for (i = 2; i <= NF; i++) at[$i] = i - 1; next }

NF {
    weight = "weight" in at ? $at["weight"] : 1
    energy += weight * $at["E"]
    squares += $at["E"] ^ 2
    # Only a baryon's PDG code has a third quark.
    if (int($at["pdg"] / 1000) % 10) {
        net[$at["sample"]] += $at["pdg"] > 0 ? weight : -weight
        count++
    }
}

END {
    for (i = 0; i < samples; i++) {
        baryons += net[i]
        if (!i || net[i] < least) least = net[i] + 0
        if (!i || net[i] > most) most = net[i] + 0
    }
    print energy / samples, sqrt(squares) / samples, baryons / samples, sqrt(count) / samples, least, most
}
