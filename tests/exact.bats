#!/usr/bin/env bats
# The production kernels against exact solutions, to the figures of clv-validation(7).

load helpers
load exact

# bjorken_ode ETA_OVER_S ZETA_OVER_S TAU_BULK: T at 10 fm for P = e/3, from T = 0.36 at 0.6 fm, by
# the classical Runge-Kutta method. y is e, -pi^{eta eta} and Pi.
bjorken_ode() {
    awk -v eta="$1" -v zeta="$2" -v tau_bulk="$3" '
        function rates(tau, y, r,    T, s) {
            T = (y[1] / a) ^ 0.25
            s = 4 * y[1] / (3 * T) * hbarc
            r[1] = -(4 * y[1] / 3 - y[2] + y[3]) / tau
            r[2] = eta ? -(y[2] - 4 * eta * s / (3 * tau)) / (5 * eta * hbarc / T) - 4 * y[2] / (3 * tau) : 0
            r[3] = -(y[3] + zeta * s / tau) / tau_bulk - 4 * y[3] / (3 * tau)
        }
        function stage(fraction, slope, result,    i, moved) {
            for (i = 1; i <= 3; i++) moved[i] = y[i] + fraction * h * slope[i]
            rates(tau + fraction * h, moved, result)
        }
        BEGIN {
            hbarc = 0.197327; a = 42.25 * 3.14159265 ^ 2 / 30 / hbarc ^ 3; h = 0.002
            y[1] = a * 0.36 ^ 4
            for (tau = 0.6; tau < 10 - h / 2; tau += h) {
                rates(tau, y, k1); stage(0.5, k1, k2); stage(0.5, k2, k3); stage(1, k3, k4)
                for (i = 1; i <= 3; i++) y[i] += h * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]) / 6
            }
            printf "%.7f\n", (y[1] / a) ^ 0.25
        }'
}

# bjorken_matches EXPECTED_T HYDRO_OPTION...
bjorken_matches() {
    local found
    found=$(clv-init bjorken | clv-hydro --tau-end 10 --no-surface "${@:2}" | clv-cat --to table | column T)
    report "T = $found, off by $(awk "BEGIN { print $found / ($1) - 1 }") of itself"
    near "$found" "$1" 6e-5
}

@test "Bjorken: ideal" {
    bjorken_matches "0.36 * (0.6 / 10) ^ (1 / 3)" --eta-over-s 0
}

@test "Bjorken: shear, from zero and from Navier-Stokes" {
    bjorken_matches "$(bjorken_ode 0.08 0 1)"
    bjorken_matches 0.147365 --initial-shear navier-stokes
}

@test "Bjorken: bulk, alone and with shear" {
    bjorken_matches "$(bjorken_ode 0 0.1 0.5)" --eta-over-s 0 --zeta-over-s 0.1 --tau-bulk 0.5
    bjorken_matches "$(bjorken_ode 0.2 0.1 0.5)" --eta-over-s 0.2 --zeta-over-s 0.1 --tau-bulk 0.5
}

@test "Bjorken: ideal flow keeps its entropy with every equation of state, through transitions" {
    for eos in wb2014 s95p s95p-pce150 s95p-pce165 eosq pure-gauge hotqcd; do
        clv-init bjorken --eos "$eos" --temperature 0.3 |
            clv-hydro --eta-over-s 0 --tau-end 60 --no-surface --history history.dat -o last.clv
        near "$(column entropy history.dat | tail -n 1)" "$(column entropy history.dat | head -n 1)" 1e-3
    done
}

@test "Bjorken: baryons thin out as 1/tau, and reach the surface when the entropy says" {
    clv-init bjorken --baryon-density 2 --eos eosq | clv-hydro --eta-over-s 0 --t-freeze 0.15 |
        clv-cat --to table >surface.dat
    thinning="$(clv-eos eosq --temperature 0.15 | column s) / $(clv-eos eosq --temperature 0.36 | column s)"
    near "$(column tau surface.dat)" "0.6 / ($thinning)" 2e-3
    near "$(column nB surface.dat)" "2 * $thinning" 2e-3
}

@test "Riemann: the fan converges along each axis" {
    for axis in x:nx y:ny z:neta; do
        coarse=$(solver_errors "riemann --axis ${axis%:*} --${axis#*:} 200 --dx 0.05 --deta 0.05" 4 "" 1 e)
        fine=$(solver_errors "riemann --axis ${axis%:*} --${axis#*:} 400 --dx 0.025 --deta 0.025" 4 "" 1 e)
        converges "$coarse" "$fine" 0.9 # the initial jump allows only first order
        holds "$coarse < 4.5e-3 && $fine < 2.25e-3"
    done
}

# gubser_converges 'MODEL OPTIONS' COLUMN...
gubser_converges() {
    local model=$1 region='x * x + y * y <= 6.26'
    shift
    converges "$(solver_errors "$model --nx 141 --ny 141 --dx 0.05" 1.5 "--dtau 0.01" "$region" "$@")" \
        "$(solver_errors "$model --nx 281 --ny 281 --dx 0.025" 1.5 "--dtau 0.005" "$region" "$@")" 1.9
}

@test "Gubser: ideal flow converges at second order" {
    gubser_converges "gubser --ideal" e ux
}

@test "Gubser: the paper's solution converges at second order" {
    gubser_converges gubser e ux pixx pixy pietaeta
}

@test "Gubser: Israel-Stewart flow converges at second order" {
    gubser_converges gubser-is e ux pixx pixy pietaeta
}

@test "Gubser: Israel-Stewart flow has under a third of MUSIC's errors" {
    read -r e ux pixx pietaeta < <(solver_errors gubser-is 2 "--dtau 0.005" 'x * x + y * y <= 9' e ux pixx pietaeta)
    report "e $e, ux $ux, pixx $pixx, pietaeta $pietaeta"
    holds "$e < 3.4e-3 / 3 && $ux < 2.1e-3 / 3 && $pixx < 3.3e-2 / 3 && $pietaeta < 1.4e-2 / 3"
    holds "$e < 4e-4 && $ux < 2e-4 && $pixx < 1.2e-3 && $pietaeta < 3.8e-4" # as clv-validation(7) has them
}
