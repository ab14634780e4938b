# Comparing clv-hydro with the exact solutions that clv-init can write at any time.

# relative_errors RESULT EXACT CONDITION COLUMN...: the relative L1 error of each column, over the
# cells whose x, y and eta meet the condition.
relative_errors() {
    local result=$1 exact=$2 condition=$3
    shift 3
    paste <(clv-cat --to table "$result" | grep -v '^#') <(clv-cat --to table "$exact" | grep -v '^#') |
        awk -v wanted="$*" -v names="$(clv-cat --to table "$exact" | grep '^#' | tail -n 1)" '
            BEGIN {
                count = split(wanted, columns)
                for (i = split(names, all); i > 1; i--) place[all[i]] = i - 1
            }
            NF { x = $2; y = $3; eta = $4 }
            NF && ('"$condition"') {
                for (i = 1; i <= count; i++) {
                    truth = $(place[columns[i]] + NF / 2)
                    error[i] += sqrt(($place[columns[i]] - truth) ^ 2)
                    size[i] += sqrt(truth ^ 2)
                }
            }
            END { for (i = 1; i <= count; i++) printf "%.3e%s", error[i] / size[i], i < count ? " " : "\n" }'
}

# solver_errors 'INIT ARGUMENTS' TAU_END 'HYDRO ARGUMENTS' CONDITION COLUMN...
solver_errors() {
    local init hydro tau_end=$2
    read -ra init <<<"$1"
    read -ra hydro <<<"$3"
    shift 3
    clv-init "${init[@]}" | clv-hydro --no-surface --tau-end "$tau_end" "${hydro[@]}" -o result.clv || return
    clv-init "${init[@]}" --tau0 "$tau_end" -o exact.clv || return
    relative_errors result.clv exact.clv "$@"
}

# converges 'COARSE ERRORS' 'FINE ERRORS' ORDER: for a halving of the cells and of the step.
converges() {
    local orders order
    orders=$(awk -v coarse="$1" -v fine="$2" 'BEGIN {
        split(fine, f)
        for (i = 1; i <= split(coarse, c); i++) printf "%.2f ", log(c[i] / f[i]) / log(2) }')
    report "errors $1 -> $2, orders $orders"
    [[ -n $orders ]] || return
    for order in $orders; do
        holds "$order >= $3" || return
    done
}
