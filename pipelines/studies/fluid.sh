# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# The studies of one smooth fluid: equations of state, exact solutions and the VISH2+1 set-up.

study_eos() {
    local names=(ideal eosq s95p-pce150 s95p-pce165 wb2014 hotqcd pure-gauge) name tables=()
    takes
    for name in "${names[@]}"; do
        clv-eos "$name" -o "$out/$name.dat"
        tables+=("$out/$name.dat")
    done
    set -- "${tables[@]}" --labels "$(IFS=, && echo "${names[*]}")"
    draw pressure "$@" --against e --columns P --log none --x-range 0:8 --y-range 0:3.2 --title "Equations of state"
    draw sound "$@" --columns cs2 --x-range 0.1:0.5 --title "Speed of sound"
}

# line_of AXIS CONDITION: a filter, from a field to a table of the cells that meet the condition.
line_of() {
    echo "# units: fm fm GeV/fm^3 1 GeV/fm^3 GeV/fm^3"
    echo "# tau $1 e v pixx pietaeta"
    clv-cat --to table | rows "$2"' {
        u = value("ux") + value("ueta")
        print value("tau"), value("'"${1/z/eta}"'"), value("e"), u / sqrt(1 + u * u), value("pixx"), value("pietaeta") }'
}

# against_exact 'INIT ARGUMENTS' TIME,... AXIS CONDITION COLUMN...: the solver beside the exact
# solution, in pictures and as relative L1 errors over the cells where it is not 0.
against_exact() {
    local init times=$2 axis=$3 condition=$4 tau column curves=()
    read -ra init <<<"$1"
    shift 4
    clv-init "${init[@]}" | clv-hydro --no-surface --snapshot "$times" --tau-end "${times##*,}" -o "$out/fields.clv"
    echo "# tau column relative_L1_error" >"$out/errors.txt"
    for tau in ${times//,/ }; do
        clv-cat --tau "$tau" "$out/fields.clv" | line_of "$axis" "$condition" >"$out/clv-$tau.dat"
        clv-init "${init[@]}" --tau0 "$tau" | line_of "$axis" "$condition" >"$out/exact-$tau.dat"
        curves+=("$out/exact-$tau.dat")
        for column; do
            clv-plot "$out/clv-$tau.dat" --against "$axis" --columns "$column" --data "$out/exact-$tau.dat" --table summary |
                rows '{ printf "%s %s %.2e\n", tau, column, value("l1_deviation") }' tau="$tau" column="$column" >>"$out/errors.txt"
        done
    done
    draw_against_exact "$times" "$axis" "$@"
    cat "$out/errors.txt"
}

# thinned clv|exact TIME,... ROWS: one table for all times, with up to that many rows for each.
thinned() {
    local tau
    grep '^#' "${curves[0]}"
    for tau in ${2//,/ }; do
        awk -v most="$3" '!/^#/ { row[++n] = $0 } END { for (i = 1; i <= n; i += int(n / most) + 1) print row[i] }' "$out/$1-$tau.dat"
    done
}

# draw_against_exact TIME,... AXIS COLUMN...: lines for the exact solution, markers for some cells.
draw_against_exact() {
    local times=$1 axis=$2 column
    thinned clv "$times" 50 >"$out/markers.dat"
    thinned exact "$times" 200 >"$out/lines.dat"
    for column in "${@:3}"; do
        draw "$column" "${curves[@]}" --against "$axis" --columns "$column" --log none --title "${study^} flow" \
            --labels "exact at ${times//,/ fm,exact at } fm" \
            --data "$out/markers.dat" --data-columns "$axis,$column" --data-label clv
    done
}

# cells_across WIDTH: how many cells of DX cover that width.
cells_across() {
    [[ ${setting[DX]} =~ ^0?\.[0-9]*[1-9][0-9]*$ ]] || refuse "DX is '${setting[DX]}', but must lie between 0 and 1 fm"
    awk -v width="$1" -v dx="${setting[DX]}" 'BEGIN { print 2 * int(width / dx / 2 + 0.5) }'
}

study_riemann() {
    local cells
    takes DX
    sized DX 0.05 0.01
    cells=$(cells_across 20)
    against_exact "riemann --neta $cells --deta ${setting[DX]}" 2,4,8 z 1 e v
}

# The flow is a ring at about r = tau. It is compared until 3 fm beyond, and the grid has 2 fm more.
study_gubser() {
    local times=${setting[TIMES]-1.2,1.5,2} number='[1-9][0-9]*(\.[0-9]+)?' reach cells
    takes DX TIMES
    sized DX 0.1 0.025
    if [[ ! $times =~ ^$number(,$number)*$ ]] || ! tr , '\n' <<<"1,$times" | sort -Cgu; then
        refuse "TIMES is '$times', but must be rising times above 1 fm, such as 2,4,6"
    fi
    reach=$(awk -v tau="${times##*,}" 'BEGIN { print int(tau + 3.5) }')
    cells=$(($(cells_across $((2 * (reach + 2)))) + 1))
    against_exact "gubser --nx $cells --ny $cells --dx ${setting[DX]}" "$times" x \
        'abs(value("y")) < 1e-6 && abs(value("x")) <= '"$reach" e v pixx pietaeta
}

# The exact solution is that of Navier and Stokes, so the relaxation time is made short.
study_bjorken() {
    local viscosity curves=()
    takes
    echo "# eta_over_s largest_relative_error" >"$out/errors.txt"
    printf '# units: 1 fm GeV\n# eta_over_s tau T\n' >"$out/clv.dat"
    for viscosity in 0 0.08 0.2; do
        clv-init bjorken --temperature 0.36 --tau0 0.6 |
            clv-hydro --no-surface --eta-over-s "$viscosity" --initial-shear navier-stokes --tau-pi 0.002 \
                --shear-limit 100 --dtau 0.002 --snapshot "$(seq -s , 1 0.5 10)" --tau-end 10 | clv-cat --to table |
            rows '{ print viscosity, value("tau"), value("T") }' viscosity="$viscosity" >>"$out/clv.dat"
        curves+=("$out/exact-$viscosity.dat")
        seq 0.6 0.05 10 | exact_bjorken "$viscosity" >"${curves[-1]}"
        clv-plot "$out/clv.dat" --where "eta_over_s=$viscosity" --against tau --columns T --table summary \
            --data <(seq 1 0.5 10 | exact_bjorken "$viscosity") |
            rows '{ printf "%s %.2e\n", viscosity, value("largest_deviation") }' viscosity="$viscosity" >>"$out/errors.txt"
    done
    draw T "${curves[@]}" --labels "exact at η/s = 0,exact at η/s = 0.08,exact at η/s = 0.2" --title "Bjorken flow" \
        --data "$out/clv.dat" --data-label clv
    cat "$out/errors.txt"
}

# exact_bjorken ETA_OVER_S: a filter, from times to the Navier-Stokes solution for P = e/3. The
# formula is kept apart from the tools, which are measured against it.
exact_bjorken() {
    echo "# tau T"
    awk -v eta_over_s="$1" -v T0=0.36 -v tau0=0.6 -v hbarc=0.19732698 '{
        heating = 2 * eta_over_s * hbarc / (3 * tau0 * T0) * (1 - (tau0 / $1) ^ (2 / 3))
        printf "%g %.9g\n", $1, T0 * (tau0 / $1) ^ (1 / 3) * (1 + heating) }'
}

# The settings are those of [Karpenko2014].
study_vish() {
    local gold=197,6.37,0.54 viscosity direct=(clv-spectra --species 211 --no-decays)
    local flow=(clv-flow vn-pt --species 211 --reference-species 211 --y -0.8:0.8 --pt 0:2.4)
    takes DATA DX
    sized DX 0.3 0.1
    clv-init glauber --projectile $gold --target $gold --b 7 --cross-section 4 --hard-fraction 0 --e-max 30 \
        --tau0 0.6 --eos ideal --neta 1 --dx "${setting[DX]}" -o "$out/field.clv"
    for viscosity in 0 0.08; do
        clv-hydro "$out/field.clv" --eta-over-s $viscosity --tau-pi-factor 3 --initial-shear zero --e-freeze 0.515 \
            --history "$out/history-$viscosity.dat" -o "$out/surface-$viscosity.clv"
        "${direct[@]}" "$out/surface-$viscosity.clv" | "${flow[@]}" -o "$out/vn-pt-$viscosity.dat"
    done
    "${direct[@]}" --no-delta-f "$out/surface-0.08.clv" | "${flow[@]}" -o "$out/vn-pt-0.08-no-delta-f.dat"
    draw_vish v_r "ideal,η/s = 0.08" "$out"/history-{0,0.08}.dat
    draw_vish eps_p "ideal,η/s = 0.08" "$out"/history-{0,0.08}.dat
    draw_vish v2 "ideal,η/s = 0.08,η/s = 0.08 without δf" "$out"/vn-pt-{0,0.08,0.08-no-delta-f}.dat
}

# draw_vish COLUMN LABELS TABLE...
draw_vish() {
    local data=() file=${setting[DATA]-}/vish2p1-auau-b7-$1.dat
    if [[ -n ${setting[DATA]-} ]]; then
        if [[ -f $file ]]; then data=(--data "$file" --data-label VISH2+1); else say "there is no $file, so $1 is not compared"; fi
    fi
    draw "$1" "${@:3}" --columns "$1" --labels "$2" --title "Au+Au, b = 7 fm, P = e/3" "${data[@]}"
}

# One surface, turned into hadrons by the Cooper-Frye integral and by sampling. The paper's is that
# of an ideal fluid; a class in CENTRALITIES gives one of Pb+Pb with the usual viscosity.
study_smooth_sampled() {
    local init=(--system auau200 --b 2.4 --tau0 0.4 --e-max 55 --eos wb2014) hydro=(--eta-over-s 0) system="Au+Au 200 GeV" name
    takes CENTRALITIES DX DETA SAMPLES INIT HYDRO
    sized CENTRALITIES 40-50 ''
    sized DX 0.4 0.2
    sized DETA 0.5 0.3
    sized SAMPLES 500 2000
    [[ -z ${setting[CENTRALITIES]} ]] ||
        init=(--system pbpb2760 --centrality "${setting[CENTRALITIES]}") hydro=() system="Pb+Pb 2.76 TeV"
    add_words init INIT
    add_words hydro HYDRO
    clv-init glauber --dx "${setting[DX]}" --deta "${setting[DETA]}" "${init[@]}" |
        clv-hydro "${hydro[@]}" -o "$out/surface.clv"
    # Coarse cells in eta ripple the spectrum in y, which the default nodes would alias.
    clv-spectra --ny 81 "$out/surface.clv" | hadron_tables smooth
    clv-sample --samples "${setting[SAMPLES]}" "$out/surface.clv" | hadron_tables sampled
    draw dndeta "$out"/{smooth,sampled}-dndeta.dat --labels smooth,sampled --title "$system, charged hadrons"
    echo "# species sampled_over_smooth_dndy error" >"$out/ratios.txt"
    for name in pion kaon proton; do
        draw "$name" "$out"/{smooth,sampled}-"$name".dat --columns invariant --labels smooth,sampled --title "$system, ${name}s"
        clv-plot "$out/sampled-$name-yield.dat" --columns dndy --data "$out/smooth-$name-yield.dat" --table ratio |
            rows '{ printf "%s %.4f %.4f\n", name, value("ratio"), value("model_err") }' name="$name" >>"$out/ratios.txt"
    done
    cat "$out/ratios.txt"
}

# hadron_tables PREFIX: a filter.
hadron_tables() {
    local words=(dndeta --eta -8:8 -o "$out/$1-dndeta.dat") species
    for species in pion=211 kaon=321 proton=2212; do
        words+=(+ pt --species "${species#*=}" -o "$out/$1-${species%=*}.dat")
        words+=(+ dndeta --eta -8:8 --species "${species#*=}" -o "$out/$1-${species%=*}-dndeta.dat")
        words+=(+ yield --species "${species#*=}" -o "$out/$1-${species%=*}-yield.dat")
    done
    clv-flow "${words[@]}"
}
