# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# The forms of clv-init trento3d: flow along eta in Pb+Pb, and the asymmetry of p+Pb.

all_forms=(relative-skew absolute-skew fragments)
declare -A tune_of_form=([relative-skew]=paper [absolute-skew]=trento3d-absolute [fragments]=trento3d-fragments)

# trento3d_defaults SMALL_CLASS 'PAPER CLASSES': sets `forms` and `classes`.
trento3d_defaults() {
    sized CENTRALITIES "$1" "$2"
    sized EVENTS 2 500
    sized DX 0.4 ''
    sized T_FREEZE 0.137 0.137
    read_classes
    add_words forms FORMS
    ((${#forms[@]})) || forms=("${all_forms[@]}")
    need_each FORMS '(relative|absolute)-skew|fragments' "${all_forms[*]}" "${forms[@]}"
}

# for_each_form COMMAND...: runs it with `form`, and with `out` as the folder of that form.
for_each_form() {
    local top=$out out form
    for form in "${forms[@]}"; do
        out=$top/$form
        "$@"
    done
}

print_ratios() {
    [[ ! -e $out/ratios.txt ]] || { echo "# $form" && cat "$out/ratios.txt"; }
}

produce_lead() {
    produce_longitudinal "--tune ${tune_of_form[$form]}" '' SYSTEM=pbpb2760 MODEL=trento3d
}

compare_lead() {
    local n title="Pb+Pb 2.76 TeV, $form"
    join_classes "${longitudinal_tables[@]}"
    compare_longitudinal
    overlay dndeta dndeta eta dndeta "$title" ALICE
    for n in 2 3; do
        overlay "v$n" vn-eta eta "v$n" "$title" ALICE
        overlay "r$n" rn eta_a "r$n" "$title" CMS
        overlay "r${n}_ref2" rn eta_a "r${n}_ref2" "$title" CMS
    done
    print_ratios
}

study_trento3d() {
    local classes=() forms=()
    takes "${production_settings[@]}" T_FREEZE FORMS SAMPLES SPECTRA
    sized DETA 0.5 ''
    trento3d_defaults 40-50 '0-5 20-30 40-50'
    for_each_form produce_lead
    stop_if_submitted
    for_each_form compare_lead
}

# As ATLAS measured it: in the laboratory, where the nucleons' centre of mass follows the proton with
# a rapidity of 0.465, and in classes by the energy between eta = -4.9 and -3.1, on the side of the
# lead. So small a system has much of its entropy in the corona, which is much cheaper to sample
# than to sum.
produce_proton_lead() {
    produce "$out" "--tune ${tune_of_form[$form]} --eta-shift 0.465 --centrality-eta -4" --corona \
        SYSTEM=ppb5020 MODEL=trento3d SAMPLE="--samples $(as_word "${setting[SAMPLES]}")" \
        OBSERVABLES=dndeta FLOW.dndeta='dndeta --eta -3:3 --bins 20 --pt 0.1:100'
}

compare_proton_lead() {
    rm -f "$out/ratios.txt"
    join_classes dndeta
    compare dndeta dndeta eta dndeta atlas-ppb5020-dndeta.dat eta,value '' --log none
    overlay dndeta dndeta eta dndeta "p+Pb 5.02 TeV, $form" ATLAS
    print_ratios
}

study_trento3d_ppb() {
    # shellcheck disable=SC2034 # events.sh and compare.sh use the classes
    local classes=() forms=()
    takes "${production_settings[@]}" T_FREEZE FORMS SAMPLES
    sized SAMPLES 20 100
    sized DETA 0.5 0.3
    trento3d_defaults 5-10 '0-1 1-5 5-10 10-20 20-30 30-40 40-60 60-90'
    for_each_form produce_proton_lead
    stop_if_submitted
    for_each_form compare_proton_lead
}
