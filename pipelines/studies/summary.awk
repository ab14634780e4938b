# One row for each class of a table of ratios; goes after table.awk. Variable: name.
# The points of a class share their events and their normalisation, so errors are averaged, not reduced.

{
    class = value("cent_lo") " " value("cent_hi")
    ratio = value("ratio")
    if (!points[class]++) { order[++classes] = class; least[class] = most[class] = ratio }
    if (ratio < least[class]) least[class] = ratio
    if (ratio > most[class]) most[class] = ratio
    sum[class] += ratio
    if ($place["stat_ratio"] == "nan") no_error[class] = 1; else model_error[class] += value("stat_ratio")
    data_error[class] += value("sys_ratio")
    interpolated[class] = value("interpolated")
}

END {
    if (stopped) exit 1
    for (i = 1; i <= classes; i++) {
        class = order[i]
        n = points[class]
        printf "%s %s %d %.3f %s %.3f %.3f %.3f %d\n", name, class, n, sum[class] / n,
            class in no_error ? "nan" : sprintf("%.3f", model_error[class] / n), data_error[class] / n,
            least[class], most[class], interpolated[class]
    }
}
