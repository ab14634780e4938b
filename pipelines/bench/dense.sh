# shellcheck shell=bash
# shellcheck disable=SC2154,SC2034 # it shares its variables with run.sh
# Au+Au at 19.6 GeV: what baryon density, diffusion and polarization cost.

# The dense event. tests/data/peers/music-dense-input.txt has the same settings for MUSIC.
DENSE_FIELD=(clv-init glauber --system auau19.6 --b 8 --nx 25 --ny 29 --neta 45 --dx 0.5 --deta 0.15)
DENSE_HYDRO=(clv-hydro --viscosity-per enthalpy --diffusion 0.4 --dtau 0.05)
DENSE_CELLS=$((25 * 29 * 45))

# time_dense_step NAME FIELD OPTION...: from two runs that differ by 200 steps. The first call sets
# `plain_step`.
time_dense_step() {
    local run=(clv-hydro --full-grid --no-surface --dtau 0.01 "${@:3}" "$2" -o /dev/null) short base_short step
    on_each_side timed "${run[@]}" --tau-end 1.81 # compiles the kernels
    fastest "${run[@]}" --tau-end 1.81
    short=$seconds base_short=$base_seconds
    fastest "${run[@]}" --tau-end 3.81
    seconds=$(calc "$seconds - $short") base_seconds=$(calc "$base_seconds - $base_short")
    step=$(calc "$seconds * 1e9 / (63 * 63 * 45) / 200")
    : "${plain_step:=$step}"
    row "$1" "$step" ns/cell "$(gain)$(calc "$step / $plain_step") times the step without baryons"
}

# On finer cells, since the event's own are too few to time.
time_dense_steps() {
    local plain_step='' fine=("${DENSE_FIELD[@]}" --nx 63 --ny 63 --dx 0.25)
    on_each_side "${fine[@]}" -o fine.clv
    on_each_side "${fine[@]}" --system auau200 --tau0 1.8 --eos hotqcd -o plain.clv 2>/dev/null
    time_dense_step "viscous step without baryons" plain.clv
    time_dense_step "viscous step at finite density" fine.clv
    time_dense_step "the same with diffusion" fine.clv --diffusion 0.4
}

# time_dense_tool NAME COMMAND...
time_dense_tool() {
    on_each_side timed "${@:2}" # compiles the kernels
    fastest "${@:2}"
    row "$1" "$seconds" s "$(gain)$megabytes MB"
}

time_dense() {
    local BASE=$BASE
    if [[ -n $BASE && $("$BASE/clv-hydro" --help) != *--viscosity-per* ]]; then
        echo "The baseline cannot run the dense event."
        BASE=
    fi
    time_dense_steps
    on_each_side "${DENSE_FIELD[@]}" -o dense.clv
    time_dense_tool "the dense event, whole clv-hydro" "${DENSE_HYDRO[@]}" dense.clv -o dense-surface.clv
    time_dense_tool "the same with --gradients" "${DENSE_HYDRO[@]}" --gradients dense.clv -o gradients.clv
    time_dense_tool "its spectra of all species, with decays" clv-spectra dense-surface.clv -o spectra.clv
    time_dense_tool "the same with --polarization" clv-spectra --polarization gradients.clv -o spectra.clv
    time_dense_tool "1000 samples of it, with decays" clv-sample --samples 1000 dense-surface.clv -o /dev/null
}
