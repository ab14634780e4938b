# shellcheck shell=bash disable=SC2154 # study.sh has the settings
# Flow along eta: dNch/deta, vn{2}(eta) and the decorrelation r_n, for any model of the initial state.
# These functions work on the folder `out` and the array `classes`.

longitudinal_tables=(dndeta vn-eta vn-eta-mean rn)

# produce_longitudinal 'INIT OPTIONS' 'HYDRO OPTIONS' SETTING=VALUE...: from smooth spectra, which
# have no sampling noise, unless the user has set SAMPLES.
produce_longitudinal() {
    local hadrons=(PARTICLIZATION=spectra SPECTRA="${setting[SPECTRA]-}")
    [[ -z ${setting[SAMPLES]-} ]] || hadrons=(SAMPLE="--samples $(as_word "${setting[SAMPLES]}")")
    produce "$out" "$@" "${hadrons[@]}" OBSERVABLES="${longitudinal_tables[*]}" FLOW.vn-eta-mean='vn-eta --event-mean'
}

# CMS's two reference windows are either numbered, or given by their edges as on HEPData.
compare_decorrelation() {
    local n file=cms-pbpb2760-rn.dat value=rn near=reference=1 far=reference=2
    ! grep -qs -- '^#.* etab_lo' "${setting[DATA]-}/$file" || value=r near=etab_lo=3 far=etab_lo=4.4
    for n in 2 3; do
        compare "r$n" rn eta_a "r$n" $file "eta_a,$value" "n=$n,$near"
        compare "r${n}_ref2" rn eta_a "r${n}_ref2" $file "eta_a,$value" "n=$n,$far"
    done
}

# Sets Pb+Pb at 2.76 TeV against ALICE and CMS; see `compare` for the files that this writes.
compare_longitudinal() {
    local n
    rm -f "$out/ratios.txt"
    compare dndeta dndeta eta dndeta alice-pbpb2760-dndeta.dat eta,dNch_deta '' --x-range -0.5:0.5 --log none
    for n in 2 3; do compare "v$n" vn-eta eta "v$n" alice-pbpb2760-vn-eta.dat eta,vn "n=$n,k=2"; done
    compare_decorrelation
}
