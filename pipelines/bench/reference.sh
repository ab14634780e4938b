# shellcheck shell=bash
# shellcheck disable=SC2154,SC2153,SC2034 # common.sh sets the times, and peers.sh compares with them
# The reference event on its fixed grid: the step, the whole evolution, its hadrons and its memory.

declare -A step_times

# time_steps NAME OPERATIONS BYTES OPTION...: the whole process, over its cells and steps. The
# operations per cell and step were counted in the compiled kernel; the bytes are each variable
# read and written once per stage.
time_steps() {
    on_each_side timed "${HYDRO[@]}" "${@:4}" --tau-end 0.64 field.clv -o full.clv # compiles the kernels
    fastest "${HYDRO[@]}" "${@:4}" --full-grid field.clv -o full.clv
    local steps step
    steps=$(balance steps full.clv)
    step=$(calc "$seconds * 1e9 / $CELLS / $steps")
    step_times[$1]=$step
    row "$1 step, --full-grid" "$step" ns/cell "$(gain "$steps" "${BASE:+$(balance steps ../base/full.clv)}")$megabytes MB;\
 $(calc "100 * $2 / $step / $operations") % of the arithmetic, $(calc "100 * $3 / $step / $bandwidth") % of the bandwidth"
}

time_event() {
    on_each_side timed "${HYDRO[@]}" --tau-end 0.64 field.clv -o surface.clv
    fastest "${HYDRO[@]}" field.clv -o surface.clv
    event_seconds=$seconds
    reference_steps=$(balance steps surface.clv)
    row "the event, whole clv-hydro" "$seconds" s \
        "$(gain)$megabytes MB; $(calc "100 * $(balance updated surface.clv)") % of the cells updated, $(elements_in surface.clv) elements"
    on_each_side reference_field --nx 23 --ny 19 --neta 7 -o tiny.clv 2>/dev/null
    fastest clv-hydro --no-surface --tau-end 0.7 tiny.clv -o tiny-end.clv
    row "warm start, on a new grid size" "$seconds" s "$(gain)$megabytes MB"
}

compile_spectra() {
    clv-cat --to table surface.clv | awk '/^#/ || NR % 5000 == 0' | clv-cat --from table --eos s95p-pce150 -o warm-up.clv
    timed clv-spectra warm-up.clv -o spectra.clv
}

time_spectra() {
    local DIRECT=(clv-spectra --clip-delta-f --no-decays --species 211 --deta 0) # MUSIC's sum
    on_each_side compile_spectra
    timed "${DIRECT[@]}" warm-up.clv -o spectra.clv
    timed "${DIRECT[@]}" surface.clv -o spectra.clv
    direct_term=$(calc "$seconds * 1e9 / $(elements_in surface.clv) / $MOMENTA")
    row "direct Cooper-Frye sum with delta f" "$direct_term" ns/term "$megabytes MB"
    fastest clv-spectra surface.clv -o spectra.clv
    spectra_seconds=$seconds
    row "all species with decays" "$seconds" s "$(gain)$megabytes MB"
}

# Both sides sample the same surface, so that a smaller one does not count as a faster sampler.
time_samples() {
    local surface=surface.clv hadrons base_hadrons
    [[ -z $BASE ]] || surface=../base/surface.clv
    fastest clv-sample --samples 1000 "$surface" -o particles.clv
    hadrons=$(rows_of particles particles.clv)
    base_hadrons=${BASE:+$(rows_of particles ../base/particles.clv)}
    row "1000 samples with decays, to a file" "$(calc "$seconds * 1e9 / $hadrons")" ns/hadron \
        "$(gain "$hadrons" "$base_hadrons")$seconds s, $megabytes MB"
    on_each_side rm particles.clv
    fastest clv-sample --samples 1000 "$surface" -o /dev/null
    row "the same, to /dev/null" "$(calc "$seconds * 1e9 / $hadrons")" ns/hadron \
        "$(gain "$hadrons" "$base_hadrons")$seconds s"
}

# step_time FILE CELLS STEPS: sets `step`, in ns per cell, from two runs that differ by STEPS.
step_time() {
    local run=(timed "${HYDRO[@]}" --full-grid --dtau 0.01 "$1" -o /dev/null) short
    "${run[@]}" --tau-end 0.61 # a virtual machine can take seconds to hand out this much memory at first
    "${run[@]}" --tau-end 0.61
    short=$seconds
    "${run[@]}" --tau-end "$(calc "0.61 + 0.01 * $3")"
    step=$(calc "($seconds - $short) * 1e9 / $2 / $3")
}

time_large_grid() {
    local cells=$((385 * 385 * 115)) small_step remark=
    step_time field.clv "$CELLS" 60
    small_step=$step
    reference_field --nx 385 --ny 385 --neta 115 --dx 0.08 --deta 0.17 -o large.clv
    if [[ -n $BASE ]]; then
        with base step_time ../ours/large.clv "$cells" 12
        remark="the baseline has $(calc "$megabytes * 1e6 / $cells")"
    fi
    step_time large.clv "$cells" 12
    row "viscous step, 385 x 385 x 115" "$step" ns/cell "$(calc "$step / $small_step") times the reference grid's"
    row "peak memory on that grid" "$(calc "$megabytes * 1e6 / $cells")" bytes/cell "$remark"
    rm large.clv
}
