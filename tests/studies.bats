#!/usr/bin/env bats
# The studies, at their smallest.
# shellcheck disable=SC2016 # settings must not be expanded

load helpers
load production

study() {
    make -f "$PIPELINES/studies/Makefile" PICTURES=svg "$@"
}

largest() {
    column "$@" | sort -g | tail -n 1
}

# at X_COLUMN X COLUMN FILE
at() {
    paste <(column "$1" "$4") <(column "$3" "$4") | awk -v x="$2" '($1 - x) ^ 2 < 1e-6 { print $2 }'
}

# ratios OBSERVABLE COLUMN FILE
ratios() {
    grep -E "^(#|$1 )" "$3" | column "$2"
}

@test "equations of state, into a folder with an odd name" {
    out='it'\''s "$(shell touch made)"'
    study eos OUT="$out"
    grep -q pure-gauge "$out/eos/pressure.svg"
    near "$(at T 0.3 cs2 "$out/eos/eosq.dat")" '1 / 3' 1e-3
    [[ ! -e made ]]
}

@test "Riemann, Bjorken and Gubser meet their exact solutions" {
    study riemann bjorken gubser DX=0.2
    holds "$(largest largest_relative_error studies/bjorken/errors.txt) < 5e-4"
    holds "$(largest relative_L1_error studies/gubser/errors.txt) < 0.01"
    study gubser DX=0.2 TIMES=3
    holds "$(largest relative_L1_error studies/gubser/errors.txt) < 0.01"
    near "$(largest x studies/gubser/clv-3.dat)" 5.9 0.11
    coarse=$(largest relative_L1_error studies/riemann/errors.txt)
    study riemann DX=0.05
    holds "$(largest relative_L1_error studies/riemann/errors.txt) < $coarse / 2"
    ls studies/{riemann/v,bjorken/T,gubser/pietaeta}.svg
}

@test "the VISH2+1 set-up: viscosity lowers v2, and its correction lowers it further" {
    mkdir data
    printf '# tau v_r\n2 0.2\n' >data/vish2p1-auau-b7-v_r.dat
    study vish DX=0.4 DATA=data
    cd studies/vish
    holds "$(at pt 1.5 v2 vn-pt-0.dat) > $(at pt 1.5 v2 vn-pt-0.08-no-delta-f.dat)"
    holds "$(at pt 1.5 v2 vn-pt-0.08-no-delta-f.dat) > $(at pt 1.5 v2 vn-pt-0.08.dat)"
    grep -q VISH2 v_r.svg
}

@test "sampled pions agree with smooth ones" {
    study smooth-sampled INIT='--neta 1' SAMPLES=200
    file=studies/smooth-sampled/ratios.txt
    # The sampler leaves out inward momenta, which clv-sample(1) puts at up to 3 %.
    holds "abs($(ratios pion sampled_over_smooth_dndy $file) - 1) < 0.03 + 3 * $(ratios pion error $file)"
}

@test "model over data: measurements made from the model give the factors put in" {
    small=(-j pbpb2760 EVENTS=2 BATCH=2 CENTRALITIES=70-80 INIT='--neta 1')
    study "${small[@]}" PICTURES=
    tables=studies/pbpb2760/70-80
    mkdir 'my data'
    # Half the model inside |eta| = 3, with errors of 3 and 4 %; nonsense outside.
    paste <(column eta $tables/dndeta.dat) <(column dndeta $tables/dndeta.dat) | awk '
        BEGIN { print "# columns: cent_lo cent_hi eta_lo eta_hi dNch_deta stat sys" }
        { print 70, 80, $1 - 0.125, $1 + 0.125, $1 * $1 < 9 ? $2 / 2 : 1, 0.015 * $2, 0.02 * $2 }' >'my data/alice-pbpb2760-dndeta.dat'
    # No class 70-80, but neighbours with 8 and 2 times the model, whose geometric mean is 4.
    paste <(column pt $tables/pions.dat) <(column invariant $tables/pions.dat) | awk '
        BEGIN { print "# columns: pdg cent_lo cent_hi pT yield stat" }
        { print 211, 60, 70, $1, 8 * $2, 0; print 211, 80, 90, $1, 2 * $2, 0; print 321, 70, 80, $1, 1, 0 }' >'my data/alice-pbpb2760-spectra.dat'
    # Halfway between two bins.
    echo '# columns: n pdg cent_lo cent_hi pT vn stat sys' >'my data/alice-pbpb2760-vn-pt.dat'
    awk "BEGIN { print 2, 211, 70, 80, 0.9, $(at pt 0.8 v2 $tables/vn-pt.dat) + $(at pt 1 v2 $tables/vn-pt.dat), 0, 0 }" \
        >>'my data/alice-pbpb2760-vn-pt.dat'

    run -0 study "${small[@]}" DATA='my data'
    [[ -z $(batches_run) ]]
    output_has 'dndeta 70 80 24 2.000' ' 0.100 2.000 2.000 0' 'pions 70 80 ' ' 0.250 0.250 1' 'v2 70 80 1 0.500' 'nothing for v3' \
        'lacks class 70-80' DX=0.4 'not to be quoted'
    near "$(at eta 0.125 stat_ratio studies/pbpb2760/dndeta-ratio.dat)" \
        "2 * $(at eta 0.125 dndeta_err $tables/dndeta.dat) / $(at eta 0.125 dndeta $tables/dndeta.dat)" 1e-3
    grep -q ALICE studies/pbpb2760/v2.svg

    echo '70 80 1 2 3,5 0 0' >>'my data/alice-pbpb2760-dndeta.dat'
    run -2 study "${small[@]}" DATA='my data'
    output_has 'alice-pbpb2760-dndeta.dat: line 46'
}

@test "the other systems read the published tables" {
    need_shared_data
    study auau200 pbpb5020 PICTURES= EVENTS=1 CENTRALITIES=25-35 DX=0.6 INIT='--neta 1' DATA="$DATA/experiment"
    for system in auau200 pbpb5020; do
        grep -q "system=$system" studies/$system/25-35/dndeta.dat
        # One coarse event: this catches a wrong class, column or system, and no more.
        holds "abs(log($(ratios dndeta ratio studies/$system/ratios.txt))) < log(1.7)"
    done
    [[ $(ratios pions interpolated studies/auau200/ratios.txt) == 1 ]]
}

@test "AMPT: four variants, each with its own settings" {
    mkdir -p partons/40-50
    awk 'BEGIN {
        srand(1)
        print 600, 10, 100
        for (i = 0; i < 600; i++) {
            eta = 12 * rand() - 6; phi = 6.2832 * rand(); ch = (exp(eta) + exp(-eta)) / 2; sh = exp(eta) - ch
            print ch, cos(phi), sin(phi), sh, 0.2 * ch, 1.5 * rand() - 0.75, 3 * rand() - 1.5, 0.2 * sh
        } }' >partons/40-50/P0.txt
    mkdir data
    printf '%s\n' '# n k cent_lo cent_hi eta vn stat' '2 2 40 50 1 0.07 0.01' '2 4 40 50 1 0.05 0.01' >data/alice-pbpb2760-vn-eta.dat
    printf '%s\n' '# n cent_lo cent_hi etab_lo etab_hi eta_a r err' '2 40 50 3 4 1 0.9 0.1' '2 40 50 4.4 5 1 0.8 0.1' >data/cms-pbpb2760-rn.dat
    printf '%s\n' '# cent_lo cent_hi eta dNch_deta' '40 50 0.25 32' >data/alice-pbpb2760-dndeta.dat
    printf '%s\n' '# eta_over_s cent_lo cent_hi eta v2 v3' '0 40 50 0.25 0.2 0.1' '0.16 40 50 0.25 0.1 0.1' >data/clvisc-pbpb2760-vn-eta.dat
    study ampt AMPT=partons EVENTS=1 DX=0.4 DETA=0.4 T_FREEZE=0.18 K.viscous-flow=1.1 DATA=data
    cd studies/ampt
    [[ $(for name in v2 r2 r2_ref2; do column measured $name-data.dat; done | paste -sd ' ') == '0.07 0.9 0.8' ]]
    grep -q 'eta-over-s=0 ' ideal-flow/40-50/rn.dat
    grep -q 'k-factor=1.5.*no-flow' ideal-no-flow/40-50/rn.dat
    grep -q 'eta-over-s=0.16 ' viscous-no-flow/40-50/vn-eta.dat
    run ! grep -q no-flow viscous-flow/40-50/vn-eta.dat
    grep -q 'k-factor=1.1 ' viscous-flow/40-50/dndeta.dat
    ls {v,r}{2,3}-40-50.svg
    near "$(column ratio ideal-flow/v2-authors-ratio.dat)" "$(at eta 0.25 v2 ideal-flow/vn-eta-mean.dat) / 0.2" 1e-3
    near "$(column ratio viscous-flow/v2-authors-ratio.dat)" "$(at eta 0.25 v2 viscous-flow/vn-eta-mean.dat) / 0.1" 1e-3
    near "$(ratios r2_ref2 ratio ideal-flow/ratios.txt)" \
        "(2 * $(at eta_a 0.75 r2_ref2 ideal-flow/rn.dat) / 12 + 10 * $(at eta_a 1.05 r2_ref2 ideal-flow/rn.dat) / 12) / 0.8" 1e-3

    # The fitted K gives the measured yield.
    k=$(ratios viscous-flow fitted_K k-factors.txt)
    cd ../..
    one=(ampt AMPT=partons EVENTS=1 DX=0.4 DETA=0.4 T_FREEZE=0.18 VARIANTS=viscous-flow)
    study "${one[@]}" K.viscous-flow="$k"
    near "$(at eta 0.25 dndeta studies/ampt/viscous-flow/dndeta.dat)" 32 0.01
    study "${one[@]}" SAMPLES=20
    grep -q 'samples=20 ' studies/ampt/viscous-flow/40-50/rn.dat
}

@test "AMPT's minimum-bias events are sorted into classes by their number of partons" {
    # events FILE PARTONS...: each row holds the number of its event's partons.
    events() {
        mkdir -p "${1%/*}"
        for partons in "${@:2}"; do
            for ((i = 0; i < partons; i++)); do echo "$partons 0 0 0 0.2 0 0 0"; done
            echo ' #Epxpypztxyz'
        done >"$1"
    }
    events 'runs/a=1/ana/tau0p2.txt' 3 9 0 1 7 5
    echo '99 0 0 0 0.2 0 0 0' >>'runs/a=1/ana/tau0p2.txt'
    events 'runs/b b/tau0p2.txt' 2 10 8 4 6
    run -0 study ampt-classes AMPT=runs CENTRALITIES='0-20 50-80'
    output_has 'a=1/ana/tau0p2.txt ends within an event' '0-20 2 10 9' '50-80 3 5 3'
    [[ $(grep -c . studies/ampt-classes/0-20/*) == *P1.txt:10*P6.txt:11 ]]
    [[ $(cut -d ' ' -f 1 studies/ampt-classes/50-80/* | grep -v '#' | paste -sd '') == 333555554444 ]]
    run -2 study ampt-classes AMPT=runs
    output_has 'is not empty'
    run -2 study ampt-classes AMPT=runs OUT=other CENTRALITIES=0-1
    output_has 'no event falls into class 0-1'
}

@test "trento3d: each form has its tune, and p+Pb is set against ATLAS in the laboratory" {
    study trento3d FORMS=absolute-skew CENTRALITIES=70-80 DX=0.5 INIT='--calibration 0.1' SPECTRA='--npt 10 --nphi 16'
    grep -q 'form=absolute-skew' studies/trento3d/absolute-skew/70-80/rn.dat
    ls studies/trento3d/absolute-skew/{v2,r3_ref2}.svg

    small=(trento3d-ppb FORMS=fragments INIT='--calibration 0.1')
    study "${small[@]}" PICTURES=
    table=studies/trento3d-ppb/fragments/dndeta.dat
    holds "$(at eta -1.95 dndeta $table) > 1.2 * $(at eta 1.95 dndeta $table)"
    grep -q 'eta-shift=0.465' studies/trento3d-ppb/fragments/5-10/dndeta.dat
    mkdir data
    echo '# cent_lo cent_hi eta_lo eta_hi value err' >data/atlas-ppb5020-dndeta.dat
    awk "BEGIN { print 5, 10, -2, -1.9, $(at eta -1.95 dndeta $table) / 2, 1 }" >>data/atlas-ppb5020-dndeta.dat
    run -0 study "${small[@]}" DATA=data
    output_has 'dndeta 5 10 1 2.000'
    run -2 study trento3d FORMS=skew
    output_has relative-skew
}

@test "tunes: slices merge into classes, and the ratios give the factors put in" {
    small=(tunes CENTRALITIES='50-55 55-60 60-70' 'CLASSES=50,60,70' DX=0.5 HADRONS=2000)
    study "${small[@]}" PICTURES=
    cd studies/tunes
    charged=$(at cent_lo 50 dndeta dNch_deta.dat) pt=$(at cent_lo 60 meanpt meanpT_kaon.dat)
    near "$charged" "($(column dndy events/50-55/charged.dat) + $(column dndy events/55-60/charged.dat)) / 2" 1e-5
    near "$pt" "$(column meanpt events/60-70/kaon.dat)" 1e-5
    near "$(at cent_lo 60 v3 v3_2.dat)" "$(at n 3 vn events/60-70/flow.dat)" 1e-5
    cd ../..

    mkdir -p data/models
    awk "BEGIN { print \"pbpb2760 dNch_deta 50 60\", $charged / 2; print \"pbpb5020 dNch_deta 60 70 1\" }" >data/models/duke-map-predictions.dat
    awk "BEGIN { print \"meanpT_kaon 60 70\", 4 * $pt, 0.1 }" >data/alice-pbpb2760-centrality.dat
    run -0 study "${small[@]}" DATA=data
    [[ -z $(batches_run) ]]
    [[ $(ratios dNch_deta over_duke studies/tunes/ratios.txt | paste -sd ' ') == '2.000 nan' ]]
    [[ $(ratios meanpT_kaon over_alice studies/tunes/ratios.txt | paste -sd ' ') == 'nan 0.250' ]]
    grep -q 'Duke 2019' studies/tunes/dNch_deta.svg
    grep -q ALICE studies/tunes/meanpT_kaon.svg
}

@test "polarization: the tilted fireball spins along the collision's angular momentum" {
    mkdir data
    printf '%s\n' '# cent_lo cent_hi P stat' '40 50 0.3 0.1' >data/star-auau200-global-polarization.dat
    study polarization DATA=data
    cd studies/polarization
    holds "$(column global_vorticity polarization.dat) > 0"
    [[ $(column pt polarization-pt.dat | wc -l) == 5 ]]
    grep -q STAR polarization.svg
}

@test "bes: central charged hadrons and protons at 19.6 GeV, against PHENIX and STAR" {
    mkdir data
    # [Adare2016] and [Adamczyk2017b]. The row of another energy must not be used.
    printf '%s\n' '# sqrt_s cent_lo cent_hi eta dNch_deta err' '19.6 0 5 0 285.3 25.1' '39 0 5 0 363.2 31.6' >data/phenix-bes-dndeta.dat
    echo '# sqrt_s cent_lo cent_hi y pdg dNdy' >data/star-bes-dndy.dat
    printf '19.6 0 5 0 %s\n' '211 161.4' '321 29.6' '-321 18.8' '2212 34.2' '-2212 4.2' >>data/star-bes-dndy.dat
    study bes DATA=data SAMPLES=300
    cd studies/bes
    grep -q STAR yields.svg
    grep -q 'with weak decays' rapidity-19.6.svg
    cd auau19.6
    near "$(ratios charged ratio ratios.txt)" "$(column dndeta ../dndeta.dat) / 285.3" 1e-3
    for name in charged pi-plus protons-weak; do
        holds "abs($(ratios $name ratio ratios.txt) - 1) < 0.2"
    done
    # A Lambda gives a proton in 64.1 % of its decays, and a Sigma+ in 51.6 %.
    near "$(at y 1 dndy net-protons-weak.dat)" \
        "$(at y 1 dndy net-protons.dat) + 0.641 * $(at y 1 dndy net-lambdas.dat) + 0.516 * $(at y 1 dndy net-sigmas.dat)" 1e-4
    near "$(at y 0 dndy net-protons-weak.dat)" "$(column dndy protons-weak.dat) - $(column dndy antiprotons-weak.dat)" 1e-4
}

@test "bes-polarization: initial flow along eta turns both hyperons along the angular momentum" {
    mkdir data
    printf '%s\n' '# pdg sqrt_s P stat' '3122 19.6 0.92 0.05' '-3122 19.6 0.90 0.12' >data/star-bes-global-polarization.dat
    study bes-polarization FLOW_SHARES='0 0.5' DATA=data
    cd studies/bes-polarization
    for hyperon in lambda antilambda; do
        holds "$(column global_vorticity $hyperon-0.5.dat) > abs($(column global_vorticity $hyperon-0.dat))"
    done
    table=auau19.6/share-0.5/30-40/antilambda.dat
    near "$(column global_ly_hall antilambda-0.5.dat)" "$(column global_ly $table) + $(column global_hall $table)" 1e-3
    grep -q STAR polarization.svg
}

@test "the gallery draws each picture of its page from the stored tables" {
    study gallery
    diff <(grep -oE 'gallery-[a-z0-9-]+\.png' "$ROOT/man/clv-gallery.7.md" | sed 's/png$/svg/' | sort) <(cd studies/gallery && printf '%s\n' *.svg | sort)
    run ! grep -q ALICE studies/gallery/gallery-vn-pt.svg

    mkdir 'my data'
    echo '# n pdg cent_lo cent_hi pT vn' >'my data/alice-pbpb2760-vn-pt.dat'
    printf '%s 0 5 1 0.05\n' {2,3,4,5}\ {211,321,2212} >>'my data/alice-pbpb2760-vn-pt.dat'
    study gallery FIGURES=vn-pt DATA='my data'
    grep -q ALICE studies/gallery/gallery-vn-pt.svg
    # Measurements that are half the model give a panel with the ratio 2.
    awk 'BEGIN { print "# pdg cent_lo cent_hi pT yield" } !/^#/ { print 211, $1, $2, $3, $4 / 2 }' \
        "$PIPELINES/studies/results/flat/pbpb2760/pions.dat" >'my data/alice-pbpb2760-spectra.dat'
    study gallery FIGURES=pbpb2760-pions DATA='my data'
    grep -q 'clv over ALICE' studies/gallery/gallery-pbpb2760-pions.svg
    near "$(largest ratio studies/gallery/pbpb2760-pions-ratio-*.dat)" 2 1e-4
    run -2 study gallery FIGURES=vn
    output_has "FIGURES has 'vn'" vn-pt
}

@test "bad settings are refused" {
    run -2 study eos SIZE=large
    output_has 'small or paper'
    run -2 study auau200 EVENT=3
    output_has 'unknown setting EVENT'
    run -2 study auau200 DATA=nowhere
    output_has "DATA is 'nowhere'"
    run -2 study gubser TIMES=2,1.5
    output_has 'rising times'
    run -2 study bes ENERGIES=1906
    output_has "ENERGIES has '1906'" 19.6
    run -2 study bes-polarization FLOW_SHARES=2
    output_has 'from 0 to 1'
    run -2 study bes-polarization CENTRALITIES='20-30 40-50'
    output_has '40-50 after 20-30'
    run -2 study ampt
    output_has 'must name a folder'
    mkdir -p 'partons/0-5$(shell touch made)'
    run -2 study ampt AMPT=partons
    output_has 'classes such as 0-5'
    [[ ! -e made ]]
}
