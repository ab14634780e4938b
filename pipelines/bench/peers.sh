# shellcheck shell=bash
# shellcheck disable=SC2154,SC2034 # it shares its variables with run.sh
# Times MUSIC, iSS, CLVisc and osu-hydro on the same work as clv. Each needs its source tree.

# file_above EXECUTABLE NAME: the nearest file or folder of that name beside or above it.
file_above() {
    local folder=$1
    while [[ $folder != / ]]; do
        folder=$(dirname "$folder")
        [[ -e $folder/$2 ]] && echo "$folder/$2" && return
    done
    echo "bench: no $2 beside or above $1; name an executable within its source tree" >&2
    return 1
}

# time_music SETTINGS 'KEY VALUE'...: runs it with these values in place of those in that file.
time_music() {
    printf '%s\n' "${@:2}" | awk 'NR == FNR { set[$1]; print; next } !($1 in set)' - "$PEERS/$1" >music_input
    timed "$MUSIC" music_input
}

# time_music_step SETTINGS DTAU STEPS: sets `step`, in s. The difference of two runs leaves out its start.
time_music_step() {
    time_music "$1" "Total_evolution_time_tau $2"
    local short=$seconds
    time_music "$1" "Total_evolution_time_tau $(calc "$2 * (1 + $3)")"
    step=$(calc "($seconds - $short) / $3")
}

prepare_music() {
    local equations
    equations=$(file_above "$MUSIC" EOS)
    mkdir EOS outputs
    tar -xzf "$equations/s95p-PCE-v1.tar.gz" -C EOS
    ln -s "$equations"/{pdg05.dat,neos_bqs} EOS/
    ln -s "$(file_above "$MUSIC" tables)" tables
    awk '!/^#/ && NF { n++; for (i = 1; i <= NF; i++) s[i, n] = $i }
        END {
            printf "# dummy 1 etamax= 1 xmax= %d ymax= %d deta= 0.3 dx= 0.2 dy= 0.2\n", n, n
            for (i = 1; i <= n; i++) for (j = 1; j <= n; j++)
                print 0, 0.2 * (i - (n + 1) / 2), 0.2 * (j - (n + 1) / 2), s[i, j], "1 0 0 0 0 0 0 0 0 0 0 0 0 0"
        }' "$PEERS/pbpb-b8-trento.dat" >ini.dat
}

# Its early steps are its fastest.
time_music_hydro() {
    local step
    time_music_step music-input.txt 0.04 3
    row "MUSIC: viscous step" "$(calc "$step * 1e9 / $CELLS")" ns/cell \
        "$megabytes MB; $(calc "$step * 1e9 / $CELLS / ${step_times[viscous]}") times clv's"
    row "MUSIC: the event, at that rate" "$(calc "$step * $reference_steps")" s "$(calc "$step * $reference_steps / $event_seconds") times clv's"
}

time_music_spectra() {
    local term
    clv-cat --to table surface.clv | awk '/^#/ || NR % 50 == 0' |
        clv-cat --from table --eos s95p-pce150 --hadrons "$HADRONS" -o thinned.clv
    clv-cat --to music-surface thinned.clv -o surface.dat
    time_music music-input.txt 'mode 3' 'use_eps_for_freeze_out 1' 'epsilon_freeze 0.17979' 'Include_deltaf 1' \
        'particle_spectrum_to_compute 1' 'number_of_particles_to_include 320' 'pseudofreeze 0' \
        'max_pseudorapidity 8' 'pseudo_steps 40' 'phi_steps 48' 'min_pt 0' 'max_pt 6' 'pt_steps 14'
    term=$(calc "$seconds * 1e9 / $(elements_in thinned.clv) / $MOMENTA")
    row "MUSIC: direct sum" "$term" ns/term "$(calc "$term / $direct_term") times clv's"
    # As its 94 distinct masses would take on its own surface, which has 358956 elements.
    seconds=$(calc "$term * 94 * 358956 * $MOMENTA / 1e9")
    row "MUSIC: all species, at that rate, no decays" "$seconds" s "$(calc "$seconds / $spectra_seconds") times clv's"
}

# The participants per fm^2 of each gold nucleus in the optical Glauber model, on the cells of the
# dense event. MUSIC makes its initial state from them.
write_participants() {
    awk -v b=8 -v sigma=3.25 -v dx=0.5 '
        function thickness(r,    z, sum) {
            for (z = 0.05; z < 20; z += 0.1) sum += 0.2 / (1 + exp((sqrt(r * r + z * z) - 6.38) / 0.535))
            return sum
        }
        BEGIN {
            for (r = 0.05; r < 20; r += 0.1) volume += 0.2 * 3.14159265 * r * thickness(r)
            for (i = -12; i <= 12; i++) for (j = -14; j <= 14; j++) {
                A = 197 / volume * thickness(sqrt((dx * i - b / 2) ^ 2 + (dx * j) ^ 2))
                B = 197 / volume * thickness(sqrt((dx * i + b / 2) ^ 2 + (dx * j) ^ 2))
                print A * (1 - (1 - sigma * B / 197) ^ 197) >"TA.dat"
                print B * (1 - (1 - sigma * A / 197) ^ 197) >"TB.dat"
            }
        }'
}

# Both codes read MUSIC's table neos_bqs.
time_music_dense() {
    local BASE='' ours steps step
    "${DENSE_FIELD[@]}" --eos EOS/neos_bqs --hadrons urqmd -o neos.clv
    time_dense_tool "clv: the dense event with NEOS" "${DENSE_HYDRO[@]}" neos.clv -o neos-surface.clv
    ours=$seconds steps=$(balance steps neos-surface.clv)
    write_participants
    time_music_step music-dense-input.txt 0.05 20
    row "MUSIC: step with diffusion" "$(calc "$step * 1e9 / $DENSE_CELLS")" ns/cell "$megabytes MB"
    row "MUSIC: the dense event, at that rate" "$(calc "$step * $steps")" s "$(calc "$step * $steps / $ours") times clv's"
}

# In chemical equilibrium, since iSS takes many minutes to look up chemical potentials, and on a
# surface of about the size of MUSIC's.
time_iss() {
    local tables ours
    tables=$(file_above "$ISS" iSS_tables)
    mkdir results
    ln -s "$tables" .
    ln -s "$tables/EOS_tables/HRGEOS_PST-s95pv1.dat" s95pv1.dat
    printf '%s\n' 'EOS_to_use 2' 'Include_Bulk_Visc_Yes_1_No_0 0' EndOfData >results/music_input
    reference_field --eos s95p --nx 81 --ny 81 --dx 0.3 | clv-hydro --quiet --t-freeze 0.15 -o equilibrium.clv
    clv-cat --to music-surface equilibrium.clv -o results/surface.dat
    timed clv-sample --samples 1000 equilibrium.clv -o particles.clv
    ours=$seconds
    row "clv: 1000 samples of $(elements_in equilibrium.clv) elements" "$ours" s "$megabytes MB"
    timed "$ISS" "$tables/../iSS_parameters.dat" results surface.dat afterburner_type=0 randomSeed=1 \
        number_of_repeated_sampling=1000 perform_decays=1 y_LB=-10 y_RB=10
    row "iSS: the same" "$seconds" s "$megabytes MB; $(calc "$seconds / $ours") times clv's"
}

# It writes into its own tree, so it runs in a copy.
time_clvisc() {
    local kind step
    cp -r "$CLVISC/pyvisc" .
    clv-cat --to table field.clv | awk '!/^#/ && NF { print $5 }' >energy.dat
    for kind in viscous ideal; do
        PYTHONPATH=pyvisc timed "${PYTHON:-python3}" -B "$here/clvisc_steps.py" "$kind" energy.dat
        step=$(awk '/^one step:/ { print $3 }' output | sort -g | head -n 1)
        step=$(calc "${step:?CLVisc printed no times} * 1e9 / $CELLS")
        row "CLVisc: $kind step" "$step" ns/cell "$megabytes MB; $(calc "$step / ${step_times[$kind]}") times clv's"
    done
}

as_doubles() {
    perl -ne 'print pack("d", $_)'
}

# Its table holds the first and last energy density, and P, s and T at 100000 even steps.
write_osu_eos() {
    clv-eos s95p-pce150 | awk '
        !/^#/ { rows++; T[rows] = $1; e[rows] = $2; P[rows] = $3; s[rows] = $4 }
        function interpolate(column,    i, row, part) {
            for (i = row = 1; i <= 100000; i++) {
                while (e[row + 1] < 0.005 * i) row++
                part = (0.005 * i - e[row]) / (e[row + 1] - e[row])
                printf "%.12g\n", (1 - part) * column[row] + part * column[row + 1]
            }
        }
        END { print 0.005; print 500; interpolate(P); interpolate(s); interpolate(T) }' | as_doubles >eos.dat
}

# It is boost-invariant, has one thread, and keeps the second-order terms of [Denicol2012].
time_osu_hydro() {
    local copies=20 ours
    reference_field --neta 1 -o plane.clv 2>/dev/null
    for _ in $(seq "$copies"); do cat plane.clv; done >planes.clv
    "${HYDRO[@]}" --quiet --second-order dnmr plane.clv -o /dev/null # compiles the kernels
    timed "${HYDRO[@]}" --second-order dnmr --threads 1 planes.clv -o /dev/null
    ours=$(calc "$seconds / $copies")
    row "clv: the event in 2+1D, on one core" "$ours" s "$megabytes MB"

    cp "$(file_above "$OSU_HYDRO" osu-hydro.conf)" .
    write_osu_eos
    clv-cat --to table plane.clv | awk '!/^#/ && NF { print $5 }' | as_doubles >ed.dat
    rm -f surface.dat
    timed "$OSU_HYDRO" t0=0.6 dt=0.04 dxy=0.2 nls=60 edec=0.18392 initialuread=0 \
        etas_hrg=0.15 etas_min=0.15 etas_slope=0 zetas_max=0
    [[ -s surface.dat ]] || { echo "bench: $OSU_HYDRO wrote no surface" >&2 && exit 1; }
    row "osu-hydro: the same" "$seconds" s "$megabytes MB; $(calc "$seconds / $ours") times clv's"
}
