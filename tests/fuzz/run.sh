#!/bin/sh
# Usage: run.sh BUILD SECONDS [TARGET]...
# Fuzzes each target in turn. BUILD/TARGET keeps its corpus, its log and any input that failed.
set -eu
build=$(cd "$1" && pwd) seconds=$2 streams=$(cd "$(dirname "$0")/../formats/v1" && pwd)
shift 2
[ $# -gt 0 ] || set -- stream dense-stream table oscar2013 oscar1997a urqmd music-surface clvisc-surface \
    vhlle-surface duke hadrons eos s95p neos config tune viscosity source grid ampt smash-ic nucleus plot

# seed TEXT...: each, in the notation of printf, becomes an input to start from.
seed() {
    for text; do
        printf '%b' "$text" >"corpus/$(printf '%s' "$text" | cksum | tr ' ' -)"
    done
}

surface() {
    printf 'tau x y eta dStau T ux pixx\n8 0 0 1 3 0.15 0.4 0.001\n' | clv-cat --from table --eos ideal "$@"
}

# A folder of s95p tables, for P = e/3.
s95p_tables() {
    awk 'BEGIN {
        for (grid = 0; grid < 4; grid++)
            for (file = 0; file < 2; file++) {
                printf "%d\n1 3\n", 1 + 2 * grid
                for (e = 3 + 2 * grid; e > 2 * grid; e--)
                    print file ? 0.15 * e^0.25 " 0 0" : e " " e / 3 " " 4 / 3 * e^0.75 / 0.15 " 0 0"
                printf "\f"
            }
        printf "1\n1 3\n1\n0\n0\n0.001\n\f1 211\n" }'
}

# A folder of NEOS tables, with two values of e and of n in each grid.
neos_tables() {
    awk 'BEGIN {
        for (e = 1; e <= 7; e++) {
            head = "0 " e "\n0.1 1 1 1\n"
            printf "%s%g %g %g %g\n\f", head, e / 3, e / 3, (e + 1) / 3, (e + 1) / 3
            printf "%s%g 0.1 %g 0.1\n\f", head, 0.15 * e^0.25, 0.15 * (e + 1)^0.25
            printf "%s0 0.2 0 0.1\n\f%s0 0.05 0 0.02\n\f", head, head
            printf "%s0 -0.01 0 -0.01\n%s", head, e < 7 ? "\f" : ""
        } }'
}

# One of each kind. Short tables keep the mutations from all landing in those.
small_streams() {
    clv-eos ideal --temperature 0.1,0.2,0.3,0.4 >eos.txt
    echo 'N 1/2 1 0 | 2112=n 2212=p | 0.94 | 0' | cat "$streams/hadrons.txt" - >hadrons.txt
    clv-init bjorken --temperature 0.3 --tau0 1 --dx 2 --eos ./eos.txt --hadrons ./hadrons.txt >corpus/field
    clv-hydro --eta-over-s 0 --gradients --t-freeze 0.15 --medium corpus/medium --medium-dtau 4 corpus/field >corpus/surface
    clv-sample --samples 2 --y -0.5:0.5 corpus/surface >corpus/particles
    clv-spectra --no-decays --species 211 --npt 8 --nphi 12 corpus/surface >corpus/spectra
    clv-spectra --no-decays --species 211 --npt 6 --nphi 4 --polarization --spin-species 2212 corpus/surface >corpus/spin
    clv-flow yield --species 211 --summarize corpus/particles >corpus/summaries
}

# These have a target of their own, since the table of a dense equation of state takes 100 kB.
dense_streams() {
    clv-init bjorken --temperature 0.2 --baryon-density 0.1 --tau0 1 --dx 2 --eos ideal-dense \
        --hadrons "$streams/hadrons.txt" >corpus/field
    clv-hydro --diffusion 0.4 --gradients --t-freeze 0.15 corpus/field >corpus/surface
}

write_seeds() {
    case $1 in
    stream) small_streams ;;
    dense-stream) dense_streams ;;
    table)
        surface --to table >corpus/surface
        surface | clv-sample --samples 2 | clv-cat --to table >corpus/particles
        seed 'PDG E[MeV] px py pz weight\n# event 1\n22 1 0.001 0 0 -1\n# 1\n' ;;
    oscar*) surface | clv-sample --samples 2 | clv-cat --to "$1" >corpus/list ;;
    music-surface)
        surface --to "$1" >corpus/binary
        od -An -v -tf4 -w136 corpus/binary >corpus/text ;;
    clvisc-surface)
        surface --to "$1" -o folder
        for file in hypersf sf_txyz pimnsf; do
            cat "folder/$file.dat" && printf '\f'
        done >corpus/files ;;
    vhlle-surface) seed '8 0 0 0.5 500 0 0 0 1 0 0 0 0.15 0 0 0 0 0 0.01 0 0 0 0 0 0 -0.01 0\n' ;;
    duke) seed '# event 0 particles 1\n211 1 0.3 0.33 0.33 0 0 0\n' '# 1\n22 1 0 0 0 5 3 4 0\n' ;;
    urqmd) seed 'UQMD version: 30400\nimpact_parameter 2\npvec:\n1 200\n0\n1 0 0 0 0.5 0.48 0 0 0.14 101 2 1 0 0 0\n' ;;
    hadrons)
        cp "$streams/hadrons.txt" corpus/
        seed 'pi 0 0 0 | -211 111 211 | 0.14 | 0\nN 1/2 1 0 | 2112=n 2212=p | 0.94 | 0\nR 1/2 1 0 | 12112 12212 | 1.44 | 0.3\n 0.6 N pi | ~0.1 N [pi pi]0 | rest N pi\n' \
            '111 pi0 0.14 0 1 0 0 0 0 3 0 1\n111 1 1 111 0 0 0 0\n221 eta 0.55 0 1 0 0 0 0 1 0 1\n221 3 1 111 111 111 0 0\n' \
            'π 0.138 7e-9 - 111 211\nρ 0.776 0.149 - 113 213\n\fρ\n1 1 π π\n' ;;
    eos)
        clv-eos ideal --temperature 0.1,0.11,0.12,0.13,0.14 >corpus/states
        clv-eos s95p-pce150 --temperature 0.13,0.14,0.15,0.16 --print potentials >corpus/potentials ;;
    s95p) s95p_tables >corpus/files ;;
    neos) neos_tables >corpus/files ;;
    config) seed 'events = 3 # three\nquiet\neos = "a b"\n' ;;
    tune) seed 'tau0 = 0.6\ntrento.norm = 9\nauau200.trento.norm = 57\nlater.t-freeze = 0.15\npbpb2760.later.delta-f = ptb\n' ;;
    viscosity) seed 'T eta/s\n0.1 0.2\n0.2 0.08\n0.4 0.3\n' '# T in MeV\n"eta/s",T [MeV],-\n0.2,100,\n0.1,200,a b\n' ;;
    source)
        printf 'pdg t x y z E px py pz\n211 2 0 0 1 1.01 1 0 0\n' | clv-cat --from table --hadrons "$streams/hadrons.txt" >corpus/stream
        seed '# tau x y eta E px py pz B event\n1 0 0 0.5 2 1 0 0 1 3\n2 1 1 0 -1 0 0 0 0 3\n' \
            '# mass m_over_sigma\n0.3 1 0.5 0.2 1 0 0 1 0 0 1 -0.5 2 -0.1 1.2 0 1 -2.6 3.6 -0.5 -0.4 0 0 1 0\n'
        ;;
    grid)
        seed '# nx = 12\n1 2\n3 4\n' '# b = 6.5\n# npart = 12\n# mult = 1\n1 2\n3 4\n' 'x y eta e ux pixx\n0 0 0 1 0 0\n1 0 0 1 0.1 0\n0 1 0 2 0 0\n1 1 0 1 0 0.1\n' \
            '# mult = 10\n# e2 = 0.1\n0 1 0\n1 2 -1\n1 3 1\n0 4 0\n' '# mult = 10\n0 1\n1 0\n1 2\n3 4\n0 1\n1 0\n' \
            '# dummy 1 etamax= 1 xmax= 2 ymax= 1 deta= 1 dx= 1 dy= 1\n0 0 0 1 1 0 0 0 0 0 0\n0 1 0 1 1 0 0 0 0 0 0\n' ;;
    ampt)
        seed '1 7.5 20\n5 3 0 0 0.5 1 -2 0\n' '5 3 0 0 0.5 1 -2 0\n#Epxpypztxyz\n' '1 0 1 7.5 1 2 3 4\n1 3 0 0 4 1 2 0 0.5\n' \
            '1 0 2\n1 0 1 0 1 0 0 0 0.10\n2 0 -1 0 1 0 0 0 0.10\n\f1 2\n event,miss,iscat,jscat= 1 0 2 1\n2 0 0 0 1 0 0 0 0.1\n1 0 0 0 1 0 0 0 0.1\n2 1 0 0 1 0 0 0 0.3\n1 1 0 0 1 0 0 0 0.3\n' ;;
    smash-ic) seed '# tau x y eta mt px py Rap pdg\n# event 0 start\n2 1 0 0.3 1.2 0.5 0 0.6 2212 1 1 0\n2 0 0 0 1 0 0 1 211 1\n# event 0 end\n' ;;
    nucleus) seed '0 0 1\n0 0 -1\n' '0 0 1 1 0 0 -1 0\n' '0 0 0 0 0 0\n' ;;
    plot)
        seed '# units: GeV 1 1\n# pt v2 v2_err\n0.5 0.1 nan\n1 0.2 0.01\n\n\n# units: 1 1\n# n vn\n2 0.1\n' \
            '#: name: Table 1\nETARAP,V2,error +,error -\n0.5,0.02,15%,-15%\n' '#: name: 1\nV2,error +,error -\n0.5,0.1,-0.1\n' \
            'independent_variables:\n- header: {name: PT}\n  values:\n  - {low: 0, high: 1}\ndependent_variables:\n- header: {name: V2}\n  values:\n  - value: 0.02\n    errors:\n    - {symerror: 0.003}\n' ;;
    esac
}

# heap.c finds the leaks, since LeakSanitizer cannot tell them from what a refusal leaves behind.
# A job too large for the memory is refused, as under ulimit.
export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:max_allocation_size_mb=256:quarantine_size_mb=32
status=0
for target; do
    mkdir -p "$build/$target/corpus"
    cd "$build/$target"
    trap 'echo "$target: its seeds could not be made; see $PWD/seeds.log"' EXIT
    write_seeds "$target" 2>seeds.log
    trap - EXIT
    export CLV_FUZZ_TARGET="$target"
    if "$build/fuzzer" -max_total_time="$seconds" -timeout=10 -malloc_limit_mb=1000000 \
        -rss_limit_mb=4000 -close_fd_mask=3 corpus >log 2>&1; then
        echo "$target: $(grep '^#[0-9]' log | tail -1)"
    else
        echo "$target: FAILED; see $PWD/log"
        status=1
    fi
done
exit $status
