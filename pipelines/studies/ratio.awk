# Model over data for one class; goes after table.awk. Input: the model's table, then the measurements.
# Variables: class, x and y (the model's columns), low and high (the range of x), logarithmic.
# Output: rows of "cent_lo cent_hi x ratio model_error data_error interpolated".
# The model is interpolated between its bins, and never extrapolated.

FILENAME == ARGV[1] {
    if ($place[y] == "nan") next
    at[++bins] = value(x)
    model[bins] = value(y)
    error[bins] = $place[y "_err"] == "nan" ? "nan" : value(y "_err")
    next
}

function between(values, bin, weight) {
    if (values[bin] == "nan" || values[bin + 1] == "nan") return "nan"
    if (logarithmic && values[bin] > 0 && values[bin + 1] > 0) return values[bin] * (values[bin + 1] / values[bin]) ^ weight
    return (1 - weight) * values[bin] + weight * values[bin + 1]
}

value("cent_lo") "-" value("cent_hi") == class && value("measured") != 0 {
    point = value(x)
    if (bins < 2 || point < low || point > high || point < at[1] || point > at[bins]) next
    for (bin = 1; at[bin + 1] < point; bin++) continue
    weight = (point - at[bin]) / (at[bin + 1] - at[bin])
    ratio = between(model, bin, weight) / value("measured")
    spread = between(error, bin, weight)
    print value("cent_lo"), value("cent_hi"), point, ratio, spread == "nan" ? "nan" : spread / abs(value("measured")),
        abs(ratio * value("measured_err") / value("measured")), value("interpolated")
}
