# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# vn{2}(eta) and the decorrelation from AMPT's partons: ideal and viscous, with and without initial flow.

all_variants=(ideal-flow ideal-no-flow viscous-flow viscous-no-flow)
declare -A variant_label=([ideal-flow]='ideal with initial flow' [ideal-no-flow]='ideal without'
    [viscous-flow]='viscous with initial flow' [viscous-no-flow]='viscous without')

# Sets `variants`, and the factor K of each. By default that is the paper's, which makes up for the
# entropy that an ideal fluid does not produce.
choose_variants() {
    local variant
    add_words variants VARIANTS
    ((${#variants[@]})) || variants=("${all_variants[@]}")
    need_each VARIANTS '(ideal|viscous)(-no)?-flow' "${all_variants[*]}" "${variants[@]}"
    for variant in "${variants[@]}"; do
        [[ $variant != ideal-* ]] || : "${setting[K.$variant]:=1.5}"
        need_each "K.$variant" '[0-9]*\.?[0-9]+' "a number such as 1.2" "${setting[K.$variant]:=1.2}"
    done
}

# Sets `classes`, and `files` to production's settings for them: AMPT holds a folder for each
# class, or the files of one.
find_ampt_classes() {
    local top=${setting[AMPT]-} class path
    [[ -d $top ]] || refuse "AMPT is '$top', but must name a folder of AMPT's parton files"
    [[ $top == /* ]] || top=./$top
    add_words classes CENTRALITIES
    ((${#classes[@]})) ||
        mapfile -t classes < <(find -L "$top" -mindepth 1 -maxdepth 1 -type d -name '[0-9]*-[0-9]*' -printf '%f\n' | sort -n)
    ((${#classes[@]})) || classes=(all)
    need_classes "${classes[@]}" # they become names of variables, which Make expands
    for class in "${classes[@]}"; do
        path=$top/$class
        [[ -d $path || ${#classes[@]} -gt 1 ]] || path=$top
        [[ -d $path ]] || fail "there is no folder $path for class $class"
        files+=("FILES.$class=$(as_word "$path")")
    done
    setting[CENTRALITIES]=${classes[*]}
}

# viscosity VARIANT: its eta/s.
viscosity() {
    if [[ $1 == ideal-* ]]; then echo 0; else echo 0.16; fi
}

# produce_variant VARIANT
produce_variant() {
    local out=$out/$1 init="--k-factor ${setting[K.$1]}"
    [[ $1 != *-no-flow ]] || init+=' --no-flow'
    produce_longitudinal "$init" "--eta-over-s $(viscosity "$1")" SYSTEM=pbpb2760 MODEL=ampt "${files[@]}"
}

# compare_variant VARIANT: the authors' curves are means of each event's vn, and are set against ours.
compare_variant() {
    local out=$out/$1 n
    join_classes "${longitudinal_tables[@]}"
    compare_longitudinal
    for n in 2 3; do
        compare "v$n-authors" vn-eta-mean eta "v$n" clvisc-pbpb2760-vn-eta.dat "eta,v$n" "eta_over_s=$(viscosity "$1")"
    done
}

# Prints the K with which each variant would have the measured dNch/deta in the first class.
# The yield follows the entropy, which grows as about the power 0.8 of the energy density.
fit_k_factors() {
    local variant
    echo "# variant K ratio ratio_err fitted_K"
    for variant in "${variants[@]}"; do
        awk -v variant="$variant" -v k="${setting[K.$variant]}" '$1 == "dndeta" {
            printf "%s %s %s %s %.3f\n", variant, k, $5, $6, k / $5 ^ (1 / 0.8); exit
        }' "$out/$variant/ratios.txt"
    done
}

# draw_variants CLASS COLUMN TABLE X EXPERIMENT
draw_variants() {
    local tables=() labels=() variant data=() file=$out/$2-data.dat
    for variant in "${variants[@]}"; do
        tables+=("$out/$variant/$1/$3.dat")
        labels+=("${variant_label[$variant]}")
    done
    if [[ -e $file ]] && grep -q "^${1/-/ } " "$file"; then
        data=(--data "$file" --data-where "$(in_class "$1")" --data-columns "$4,measured,measured_err" --data-label "$5")
    fi
    draw "$2-$1" "${tables[@]}" --columns "$2" --labels "$(IFS=, && echo "${labels[*]}")" \
        --title "Pb+Pb 2.76 TeV from AMPT, class $1" "${data[@]}"
}

draw_ampt() {
    local class n
    # The measurements are the same for every variant.
    rm -f "$out"/*-data.dat
    find "$out/${variants[0]}" -maxdepth 1 -name '*-data.dat' -exec cp -t "$out" {} +
    for class in "${classes[@]}"; do
        draw_variants "$class" dndeta dndeta eta ALICE
        for n in 2 3; do
            draw_variants "$class" "v$n" vn-eta eta ALICE
            draw_variants "$class" "r$n" rn eta_a CMS
            draw_variants "$class" "r${n}_ref2" rn eta_a CMS
        done
    done
}

study_ampt() {
    local classes=() files=() variants=() variant
    choose_variants
    takes "${production_settings[@]}" T_FREEZE AMPT VARIANTS "${variants[@]/#/K.}" SAMPLES SPECTRA
    sized EVENTS 2 300
    sized DX 0.5 0.2
    sized DETA 0.5 0.3
    sized T_FREEZE 0.1 0.1
    find_ampt_classes
    for variant in "${variants[@]}"; do produce_variant "$variant"; done
    stop_if_submitted
    for variant in "${variants[@]}"; do compare_variant "$variant"; done
    draw_ampt
    rm -f "$out/k-factors.txt"
    [[ ! -e $out/dndeta-data.dat ]] || fit_k_factors | tee "$out/k-factors.txt"
}
