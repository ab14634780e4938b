#!/usr/bin/env bats
# The hand-off to SMASH and UrQMD, and the way back.
# shellcheck disable=SC2154 # bats sets stderr
load helpers

RETURNED=$ROOT/tests/data/afterburners

# Events 3 and 7 of a 2+1D run, with two samples each; one sample is empty.
make_original() {
    clv-cat --from table -o original.clv <<'END'
# event 3: b=7.25 npart=180 centrality=24.5 boost_invariant=1 samples=2 y_low=-2 y_high=2 excess=0.03
# event sample pdg t x y z E px py pz mass
3 0 -213 9 1.5 -2.5 3.5 1.3 0.3 0.4 0 1.2
# event 7: b=3 npart=350 centrality=4 boost_invariant=1 samples=2 y_low=-2 y_high=2
7 0 22 6 1 2 3 13 3 4 12 0
7 1 2224 7 -1 2 -3 1.3 0.3 -0.4 0 1.2
END
}

labels() {
    clv-cat --info "$@" | grep '^event'
}

rows() {
    clv-cat --to table "$@" | grep -v '^#'
}

# as_smash_returns FILE: without clv's labels and b.
as_smash_returns() {
    sed -E 's/^# clv.*/# SMASH-3.2/; s/ end 0 .*/ end 0 impact -1.000 scattering_projectile_target no/' "$1"
}

# thermal_particles TABLE OPTION...: some 30000 hadrons, hot enough to hold every species.
thermal_particles() {
    printf 'tau x y dStau T ux\n8 0 0 20000 0.18 0.4\n' |
        clv-cat --from table --eos hotqcd --hadrons "$1" | clv-sample --no-decays "${@:2}" 2>/dev/null
}

@test "OSCAR2013 carries each sample's event, and keeps b where scripts look for it" {
    make_original
    clv-cat original.clv --to oscar2013 >list.oscar
    run -0 --separate-stderr labels --from oscar2013 list.oscar
    [[ $output == "$(labels original.clv)" && -z $stderr ]]
    [[ $(awk '/ end / { print $7, $(NF - 2) }' list.oscar | uniq | xargs) == "7.250 7.250 3.000 3.000" ]]
    # SMASH ends a list at any line with "end", and SPARKX starts one at " in " or " out ".
    [[ $(grep -c end list.oscar) == 4 && $(grep -c ' in \| out ' list.oscar) == 4 ]]
    [[ $(labels --from oscar2013 list.oscar --number-from 10 | cut -d : -f 1 | xargs) == "event 10 event 11" ]]
    [[ $(labels --from oscar2013 list.oscar --samples 1 | wc -l) == 4 ]]
}

@test "OSCAR1997A carries the samples and the window, or warns that it cannot" {
    make_original
    clv-cat original.clv --to oscar1997a >list.dat
    diff - <(labels --from oscar1997a list.dat) <<'END'
event 0: b=7.25 boost_invariant=1 samples=2 y_low=-2 y_high=2
event 1: b=3 boost_invariant=1 samples=2 y_low=-2 y_high=2
END
    printf 'pdg t E px py pz\n22 1 1 1 0 0\n' | clv-cat --from table -o other.clv
    run -0 clv-cat original.clv other.clv --to oscar1997a -o both.dat
    output_has "the events differ in their number of samples" "--like"
    cat original.clv other.clv >both.clv
    diff <(labels both.clv) <(labels --from oscar1997a both.dat --like both.clv)
}

@test "--like restores the events, and marks the edges that an afterburner has emptied" {
    make_original
    clv-cat original.clv --to oscar2013 >list.oscar
    as_smash_returns list.oscar >returned.oscar
    run -0 clv-cat --from oscar2013 returned.oscar --like original.clv -o back.clv
    [[ -z $output ]]
    diff <(labels original.clv | sed 's/y_high=2/& y_margin=1/') <(labels back.clv)
    diff <(rows original.clv) <(rows back.clv)
    run -0 clv-flow yield --y -1:1 back.clv
    [[ $output != *"complete only for"* ]]
    run -0 clv-flow yield --y 1:2 back.clv
    output_has "after an afterburner the events are complete only for"
    run -0 labels --from urqmd "$RETURNED/duke.f14" --samples 2 --boost-invariant --y -2:2
    output_has y_margin=1
}

@test "--like notices missing, surplus and foreign lists" {
    make_original
    clv-cat original.clv --to oscar2013 >list.oscar
    sed '/^# event 2 /,$d' list.oscar >short.oscar
    run -1 clv-cat --from oscar2013 short.oscar --like original.clv -o back.clv
    output_has "the lists end after 2" "from event 7 on" Nevents
    run -1 clv-cat --from oscar2013 list.oscar short.oscar --like original.clv -o back.clv
    output_has "short.oscar: there are more lists than the 4 samples"
    [[ ! -e back.clv ]]
    run -0 clv-cat --from oscar2013 short.oscar short.oscar --like original.clv -o back.clv
    output_has "2 of 4 lists (the first is number 3"
    run -2 clv-cat --from oscar2013 list.oscar --like original.clv --samples 2
    run -2 clv-cat --like original.clv original.clv
}

@test "lists that look like samples of one event are not taken as events in silence" {
    run -0 clv-cat --from oscar2013 "$RETURNED/smash.oscar" -o back.clv
    output_has "11 of 12 lists share b" "--like" "hold all rapidities"
    run -0 clv-cat --from oscar2013 "$RETURNED/smash.oscar" --samples 1 -o back.clv
    [[ -z $output ]]
    awk '/ end / { $(NF - 2) = ++b } 1' "$RETURNED/smash.oscar" >collisions.oscar
    run -0 clv-cat --from oscar2013 collisions.oscar -o back.clv
    [[ -z $output ]]
}

@test "SMASH's empty samples count in the yield" {
    clv-cat --from oscar2013 "$RETURNED/smash.oscar" --samples 12 --y -9:9 -o back.clv
    charged=$(awk '!/^#/ && $12 != 0' "$RETURNED/smash.oscar" | wc -l)
    near "$(clv-flow dndy --y -8:8 --bins 1 back.clv | column dndy)" "$charged / 12 / 16" 1e-6
}

@test "UrQMD gets no empty sample, and the stand-in does not come back" {
    make_original
    run -0 clv-cat original.clv --to oscar1997a -o list.dat
    output_has "empty samples: 1"
    [[ $(awk 'NF == 4 { print $2 }' list.dat | xargs) == "1 1 1 1" ]]
    clv-cat original.clv --to duke -o list.txt
    [[ $(grep '^#' list.txt | xargs) == "# 1 # 1 # 1 # 1" ]]
    diff <(rows original.clv) <(rows --from oscar1997a list.dat --like original.clv)
    diff <(rows original.clv) <(rows --from duke list.txt --like original.clv)
    # The stand-in as UrQMD prints it.
    printf '# event 0 particles 1\n22 0 9.9999999999999995E-07 9.9999999999999995E-07 9.9999999999999995E-07 0 0 0\n' >empty.f30
    [[ $(clv-cat --from duke empty.f30 --info | tail -n 2) == $'event 0: samples=1\n1 event, 0 failed' ]]
}

@test "Duke's converter gets pdg t x y z E px py pz, with standard codes" {
    # In UrQMD's own codes these are the f0(980), f0(1370), a0(980)- and anti-K*(1410)0.
    { echo 'pdg t x y z E px py pz' && printf '%s 9 1 2 3 1.25 0.75 0 0\n' 10221 20221 -10211 -30313; } >old.txt
    clv-cat --from table old.txt --hadrons urqmd --to duke >list.txt
    [[ $(head -n 2 list.txt) == $'# 4\n9010221 9 1 2 3 1.25 0.75 0 0' ]]
    [[ $(awk 'NF == 9 { print $1 }' list.txt | xargs) == "9010221 10221 -9000211 -100313" ]]
    # In the built-in table 10221 is the f0(1370), which the original converter would mistake.
    head -n 2 old.txt >standard.txt
    [[ $(clv-cat --from table standard.txt --to duke | tail -n 1) == "10221 "* ]]
    run -0 clv-cat --from table standard.txt --to oscar1997a -o list.dat
    output_has "does not know 1 of the particles (the first is 10221)"
}

@test "a photon's E^2 - p^2 is never negative for Duke's converter" {
    awk 'BEGIN { print "pdg t E px py pz mass"
        for (i = 1; i <= 200; i++) print 22, 1, sqrt(0.05 * i * i + 1 / 9), 0.1 * i, 0.2 * i, 1 / 3, 0 }' |
        clv-cat --from table --to duke >list.txt
    [[ $(awk 'NF == 9 && $6 * $6 - $7 * $7 - $8 * $8 - $9 * $9 >= 0' list.txt | wc -l) == 200 ]]
}

@test "each converter's preset holds only what that converter knows" {
    thermal_particles urqmd >urqmd.clv
    run -0 clv-cat urqmd.clv --to oscar1997a -o list.dat
    [[ $output != *know* && $output == *"original converter osc2u"* ]]
    [[ $(awk '$2 ~ /^-?103[12][13]$/' list.dat | wc -l) == 0 ]]
    [[ $(awk '$2 ~ /^-?203[12]3$/' list.dat | wc -l) == $(rows urqmd.clv | awk '$3 ~ /^-?[12]03[12]3$/' | wc -l) ]]
    run -0 clv-cat urqmd.clv --to duke -o list.txt
    [[ -z $output ]]
    thermal_particles duke >duke.clv
    run -0 clv-cat duke.clv --to duke -o list.txt
    [[ -z $output && $(awk '$1 ~ /^-?103[12]1$/' list.txt | wc -l) -gt 10 ]]
    run -0 clv-cat duke.clv --to oscar1997a -o list.dat
    output_has "urqmd does not know"
    printf 'tau x y dStau T\n8 0 0 100 0.15\n' | clv-cat --from table --eos hotqcd --hadrons duke | clv-sample >decayed.clv
    run -0 clv-cat decayed.clv --to duke -o list.txt
    output_has "sample with --no-decays"
}

@test "no resonance is handed over below the afterburner's lightest channel" {
    # Both programs have N + pi at 0.938 + 0.138 GeV, and no Delta -> N gamma.
    printf 'pdg t E px py pz mass\n2214 1 1.25 0.75 0 0 1\n-12112 1 1.075 0 0 0 1.075\n2214 1 1.1 0 0 0 1.1\n' >light.txt
    for format in oscar2013 oscar1997a duke; do
        run -0 clv-cat --from table light.txt --to $format -o list.txt
        output_has "2 resonances (the first is 2214) were too light"
        read -r delta momentum roper _ heavy _ < <(rows --from $format list.txt |
            awk '{ print sqrt($8^2 - $9^2), $9 }' | xargs)
        holds "$delta > 1.076 && $delta < 1.08 && $roper > 1.076 && $momentum == 0.75 && $heavy == 1.1"
    done
    thermal_particles smash --breit-wigner --samples 3 | clv-cat --to oscar2013 -o list.oscar
    holds "$(awk '$10 ~ /^-?(2114|2214)$/ { print $5 }' list.oscar | sort -g | sed -n 1p) > 1.076"
}

@test "UrQMD's files 14, 19 and 30 of one run hold the same particles" {
    momenta() {
        rows --from "$1" "$2" --samples 1 | awk '{ printf "%d %d %.4f %.4f %.4f %.4f\n", $1, $3, $8, $9, $10, $11 }'
    }
    momenta urqmd "$RETURNED/duke.f14" >expected.txt
    [[ $(cut -d ' ' -f 1 expected.txt | xargs) == "0 0 0 0 1 1 1 1 1" ]]
    diff expected.txt <(momenta duke "$RETURNED/duke.f30")
    diff expected.txt <(momenta urqmd "$RETURNED/duke.f30")
    diff expected.txt <(momenta oscar1997a "$RETURNED/duke.f19")
    diff <(head -n 4 expected.txt) <(momenta oscar1997a <(head -n 5 "$RETURNED/duke.f19"))
    # File 30 as earlier versions write it: pdg charge m pT phi eta.
    awk '/^#/ { print; next } { print $1, $2, sqrt($5^2 - $3^2), $3, $6, $8 }' "$RETURNED/duke.f30" >early.f30
    diff expected.txt <(momenta duke early.f30)
}

@test "damaged and foreign lists are named" {
    refuses() {
        run -1 clv-cat --from "$1" bad.txt -o out.clv
        output_has "${@:2}"
    }
    sed '21s/ 101  2  1/  99  0 -1/' "$RETURNED/duke.f14" >bad.txt
    refuses urqmd "line 21: ityp 99 is the mark of the converter osc2u" "--hadrons urqmd"
    sed 1d "$RETURNED/duke.f14" >bad.txt
    refuses urqmd "no line starts with UQMD before this row"
    sed 17d "$RETURNED/duke.f14" >bad.txt
    refuses urqmd "the event before has no 'pvec:' line"
    sed 3d "$RETURNED/duke.f30" >bad.txt
    refuses duke "line 5: the list before has 3 particles, but announces 4"
    refuses oscar2013 "use --from duke"
    awk '!/^#/ { y = $7; $7 = $6; $6 = y } 1' "$RETURNED/duke.f30" >bad.txt
    refuses duke "line 2: the values do not fit the columns"
    printf '# 1\n211 0.52 0.3 0.4 0 8 1 2 3\n' >bad.txt
    refuses duke "the columns must be pdg t x y z E px py pz"
    : >bad.txt
    refuses urqmd "the file is empty" "--to duke"
    for header in '#!OSCAR2013 SMASH_IC t x y z mass p0 px py pz pdg ID charge' \
        '# tau x y eta mt px py Rap pdg charge baryon_number strangeness'; do
        echo "$header" >bad.txt
        for format in oscar2013 oscar1997a urqmd duke; do
            refuses $format "SMASH's initial conditions" "clv-init smash"
        done
    done
}

@test "what a header states is used, or warned of" {
    in_mev() {
        awk -v OFMT=%.12g -v CONVFMT=%.12g '!/^#/ { for (i = 5; i <= 9; i++) $i *= 1000 } 1' "$RETURNED/smash.oscar"
    }
    energies() {
        rows --from oscar2013 "$1" --samples 1 | awk '{ printf "%.5f\n", $8 }'
    }
    diff <(energies "$RETURNED/smash.oscar") <(energies <(in_mev | sed s/GeV/MeV/g))
    run -1 clv-cat --from oscar2013 <(in_mev) -o out.clv
    output_has "mass of 138 GeV" MeV
    run -0 clv-cat --from oscar2013 <(sed '1s/ ID / perturbative_weight /' "$RETURNED/smash.oscar") -o out.clv
    output_has "weights other than 1"
    run -0 clv-cat --from oscar1997a <(sed 's/eqsp\(.*\) 1$/tar \1 20/' "$RETURNED/duke.f19") -o out.clv
    output_has "the frame is 'tar'" "20 test particles"
    run -0 clv-cat --from urqmd <(sed '/^transformation/s/ 0.0000000/-0.9/' "$RETURNED/duke.f14") -o out.clv
    output_has "beta = -0.9" "not midrapidity"
    run -0 clv-cat --from duke "$RETURNED/duke.f30" --eos s95p --to duke -o out.txt
    output_has "--eos has no effect" "have no positions"
}

@test "weights stay in streams and tables, and other formats refuse them" {
    make_original
    clv-cat --from table -o signed.clv <<'END'
# event 1: samples=1 signed=1 excess=0.05
# pdg t E px py pz weight
22 1 1 1 0 0 1
22 1 2 2 0 0 -1
END
    [[ $(clv-cat signed.clv --event 1 | labels) == "event 1: samples=1 signed=1 excess=0.05" ]]
    [[ $(clv-cat signed.clv original.clv --to table | column weight | xargs) == "1 -1 1 1 1" ]]
    [[ $(clv-cat original.clv --to table) != *weight* ]]
    for format in oscar2013 oscar1997a duke; do
        run -1 --separate-stderr clv-cat signed.clv --to $format
        [[ -z $output && $stderr == *"sample without --signed, or use --to table"* ]]
    done
}

@test "a --y beyond the window that a file states is warned of" {
    printf '# event 0: samples=1 y_low=-2 y_high=2\n# pdg E px py pz\n211 0.33088 0.3 0 0\n' >list.table
    for format in oscar2013 oscar1997a; do clv-cat --from table list.table --to "$format" -o "list.$format"; done
    for format in table oscar2013 oscar1997a; do
        run -0 clv-cat --from "$format" "list.$format" --y -4:4 -o out
        output_has "--y -4:4 is used" "sampled in -2:2"
        run -0 clv-cat --from "$format" "list.$format" --y -1:2 -o out
        [[ -z $output ]]
    done
}

@test "runs of different centrality classes are warned of when they leave the stream" {
    for class in 60-70 60:70 70-90; do clv-init glauber --centrality "$class" --neta 1 --dx 1 --quiet -o "$class"; done
    run -0 clv-cat 60-70 70-90 --to table -o out
    output_has "runs with different --centrality"
    run -0 clv-cat 60-70 60:70 --to table -o out
    [[ -z $output ]]
    run -0 clv-cat 60-70 70-90 -o out
    [[ -z $output ]]
}
