#!/usr/bin/env bats
# Shifted Gubser flow, the one exact solution with u^eta, tests the terms that Milne coordinates add.

load helpers
load exact

# shifted_errors MODEL CELL_SIZE NX NETA DTAU
shifted_errors() {
    solver_errors "$1 --shift-t 0.7 --shift-z 0.3 --dx $2 --deta $2 --nx $3 --ny $3 --neta $4" 1.4 \
        "--dtau $5" 'x * x + y * y <= 1.5 && eta * eta <= 0.17' e ux ueta pixx pixeta pietaeta
}

# errors_within FACTOR ERROR...: each is below that many times what the convergence test finds on its coarse grid.
errors_within() {
    holds "$2 < $1 * 1e-3 && $3 < $1 * 3e-4 && $4 < $1 * 1e-3 && $5 < $1 * 1e-3 && $6 < $1 * 4e-3 && $7 < $1 * 7e-4"
}

# fails_when_flipped FILE SED_EXPRESSION
fails_when_flipped() {
    cp -r "$ROOT/kernels" .
    sed "$2" "$ROOT/kernels/hydro/$1" >"kernels/hydro/$1"
    run -1 cmp -s "$ROOT/kernels/hydro/$1" "kernels/hydro/$1"
    CLV_KERNELS=kernels run shifted_errors gubser-is 0.1 41 21 0.02
    [[ $status == 3 ]] && return # blown up, and noticed
    [[ $status == 0 ]]
    read -ra errors <<<"${lines[-1]}"
    report "errors ${errors[*]}"
    [[ ${#errors[@]} == 6 ]]
    run -1 errors_within 30 "${errors[@]}"
}

@test "both viscous solutions converge at second order when shifted" {
    for model in gubser gubser-is; do
        coarse=$(shifted_errors "$model" 0.1 41 21 0.02)
        converges "$coarse" "$(shifted_errors "$model" 0.05 81 41 0.01)" 2
        read -ra errors <<<"$coarse"
        errors_within 1.5 "${errors[@]}"
    done
}

@test "the source of energy cannot be flipped" {
    fails_when_flipped flux.cl 's/rate.t -= inverse_tau/rate.t += inverse_tau/'
}

@test "the source of momentum cannot be flipped" {
    fails_when_flipped flux.cl 's/rate.space.z -= inverse_tau/rate.space.z += inverse_tau/'
}

@test "the expansion of the frames cannot be flipped" {
    fails_when_flipped kinematics.cl 's/derivatives.z.z += inverse_tau/derivatives.z.z -= inverse_tau/'
}

@test "the precession of the rest frame cannot be flipped" {
    fails_when_flipped motion.cl 's/ETA, inverse_tau \* u.z/ETA, -inverse_tau * u.z/'
}
