#!/usr/bin/env bats
# Initial states with net baryons; tests/unit/initial/test_stopping.c checks one point of the plane.
load helpers
load fields

# lab_totals FILE VOLUME: sets energy, pz, px and baryons of a field's table, for P = e/3. VOLUME is
# dx dy deta.
lab_totals() {
    local gamma='sqrt(1 + ux^2 + uy^2 + ueta^2)' ch='(exp(eta) + exp(-eta)) / 2' sh='(exp(eta) - exp(-eta)) / 2'
    local tt="e * (4 * $gamma^2 - 1) / 3" tz="4 / 3 * e * $gamma * ueta"
    energy="$2 * $(total "$1" "tau * ($tt * $ch + $tz * $sh)")"
    pz="$2 * $(total "$1" "tau * ($tt * $sh + $tz * $ch)")"
    px="$2 * $(total "$1" "tau * 4 / 3 * e * $gamma * ux")"
    baryons="$2 * $(total "$1" "tau * nB * $gamma")"
}

# A proton, an antilambda, a deuteron and a pion, whose E, pz, px and B add up to these.
smash_event() {
    printf '%s\n' "# event $1 ensemble 0 start" '2 1 0 0.3 1.2 0.5 0 0.6 2212 1 1 0' \
        '2 0 -1 -0.5 1.3 0 0.2 -0.2 -3122 0 -1 1' '2 0.1 0.2 1 2 -0.2 0 1 1000010020 1 2 0' \
        '2 0 0 0 0.3 0.1 0.1 3 211 1 0 0' "# event $1 ensemble 0 end"
}
smash_energy='1.2 * 1.1854652 + 1.3 * 1.0200668 + 2 * 1.5430806 + 0.3 * 10.067662'
smash_pz='1.2 * 0.6366536 - 1.3 * 0.2013360 + 2 * 1.1752012 + 0.3 * 10.017875'

@test "the scan's systems give the fluid the energy and the baryons of the participants" {
    local model participants
    for model in glauber trento; do
        clv-init $model --system auau19.6 --b 11 --dx 0.8 --deta 0.4 --flow-share 0.3 --eos ideal-dense \
            -o field.clv 2>messages
        [[ ! -s messages ]]
        participants=$(clv-cat --to table --record event field.clv | column npart)
        cells <field.clv >field.txt
        lab_totals field.txt '0.8 * 0.8 * 0.4'
        holds "abs($baryons - $participants) < 0.51"
        near "$energy" "$baryons * 19.6 / 2" 2e-3
        # The projectile lies at x > 0 and moves forwards.
        holds "$(total field.txt 'x * eta * nB') > 0 && $(total field.txt 'x * ueta * e') > 0"
    done
}

@test "the scan's systems bring their equation of state and switching density" {
    clv-init glauber --system auau7.7 --b 12 --dx 1 | clv-cat --info >info.txt
    grep -q 'hotqcd-dense' info.txt
    grep -qE 'e-freeze ?= ?0.26' info.txt
    clv-init glauber --b 12 --dx 1 --neta 1 | clv-cat --info >plain.txt
    run -1 grep -E 'baryon|sqrt-s|flow-share' plain.txt
}

@test "options that the stopped baryons overrule, or that lack them, are pointed out" {
    run -0 clv-init trento --system auau27 --b 12 --dx 1 --norm 5 --eos hotqcd -o field.clv
    output_has '--norm has no effect' 'hotqcd ignores the net baryons'
    run -0 clv-init glauber --b 12 --dx 1 --neta 1 --flow-share 0.2 -o field.clv
    output_has '--flow-share has no effect'
    run -2 clv-init glauber --system auau27 --free-stream 1 -o field.clv
    output_has 'cannot stream freely'
}

@test "baryons that are missing, or that lie in vacuum, are pointed out" {
    run -0 clv-init trento3d --system auau19.6 --b 12 --dx 1 --deta 1 --norm 5 --eos hotqcd -o field.clv
    output_has 'no net baryons, which the tune shen2020 expects'
    run -0 clv-init trento --system auau7.7 --b 12 --dx 1 --deta 0.2 --eos ideal-dense -o field.clv
    [[ $output =~ puts\ ([0-9]+)\ %.*no\ energy ]]
    local percent=${BASH_REMATCH[1]}
    cells <field.clv >field.txt
    holds "abs($percent - 100 * $(mean field.txt nB 'e < 1e-8')) <= 0.5"
    printf '%s\n' '# x y e nB' '0 0 1 0.1' '0 2 1 0.1' '2 0 1 0.1' '2 2 0 0.1' >table.txt
    run -0 clv-init grid table.txt --neta 1 --dx 2 -o field.clv
    output_has '25 % of nB lies in rows whose density is 0'
    run -0 clv-init glauber --system auau7.7 --dx 1 --neta 1 --eta-flat 0.5 --eos ideal-dense -o field.clv
    [[ $output == *'far from boost-invariant'* && $output != *'no effect'* ]]
}

@test "SMASH's hadrons keep their momentum and baryons, even on cells wider than they are" {
    local length
    { smash_event 0 && smash_event 1; } >ic.dat
    for length in 1 0.05; do
        clv-init smash ic.dat --average 2 --eos ideal-dense --dx 0.5 --deta 0.25 --radius 0.8 --length $length |
            cells >field.txt
        [[ $(column tau field.txt | sort -u) == 2 ]]
        lab_totals field.txt '0.5 * 0.5 * 0.25'
        near "$energy" "$smash_energy" 3e-4
        near "$pz" "$smash_pz" 3e-4
        near "$px" 0.4 3e-4
        near "$baryons" 2 3e-4
    done
}

@test "one hadron of SMASH has the stated widths, and old files lack only columns" {
    printf '# event 0 start\n2 0 0 0 1 0 0 0.5 2112 0\n# event 0 end\n' |
        clv-init smash --eos ideal-dense --dx 0.3 --radius 0.9 --length 1.2 | cells >field.txt
    near "$(mean field.txt 'nB * sqrt(1 + ueta^2)' 'x^2')" '0.9^2 / 2' 0.01
    near "$(mean field.txt 'nB * sqrt(1 + ueta^2)' 'eta^2')" '(1.2 / (2 * 1.127626))^2 / 2' 0.01
}

@test "damaged files of SMASH are refused by line" {
    refused() {
        smash_event 0 | sed "$1" >bad.dat
        run -1 clv-init smash bad.dat --eos ideal-dense -o field.clv
        output_has bad.dat "${@:2}"
        [[ ! -e field.clv ]]
    }
    refused 6d 'ends within an event'
    refused 1d 'line 1' 'must lie between'
    refused '3s/^2/2.5/' 'line 3' 'tau is 2.5 fm'
    refused '2s/1 1 0$/1 0 0/' 'line 2' 'baryon number 0'
    refused '2s/ 0$//' '11 columns'
    refused '2s/1.2/0.2/' 'at least pT'
    refused '1i # tau x y eta px py mt Rap pdg charge' 'the columns must start with'
    refused '1i #!OSCAR2013Extended SMASH_IC t x y z' 'OSCAR list'
}

@test "a real file of SMASH has its energy, momentum and baryons, and its empty events stay empty" {
    local file=$ROOT/tests/data/initial/smash-auau7.7.dat.gz
    run -0 clv-init smash "$file" --system auau7.7 --dx 1 --deta 0.4 -o fields.clv
    output_has 'event 1 has no hadrons' 'event 3 has no hadrons'
    clv-cat --info fields.clv | grep -q '6 events, 0 failed'
    { echo '# tau x y eta mt px py Y pdg charge B S' && zcat "$file" | grep -v '^#'; } >list.txt
    clv-init smash "$file" --average 6 --eos ideal-dense --dx 1 --deta 0.4 | cells >field.txt
    lab_totals field.txt '6 * 0.4'
    near "$energy" "$(total list.txt 'mt * (exp(Y) + exp(-Y)) / 2')" 3e-4
    near "$pz" "$(total list.txt 'mt * (exp(Y) - exp(-Y)) / 2')" 3e-3
    near "$px" "$(total list.txt px)" 3e-3
    near "$baryons" "$(total list.txt B)" 3e-4
}

@test "event 0 of one run of SMASH is told from that of another" {
    fingerprint() {
        smash_event 0 | sed "$1" | clv-init smash --quiet --eos ideal-dense --dx 1 --deta 0.5 |
            clv-cat --to table --record event | column fingerprint
    }
    [[ $(fingerprint '') != "$(fingerprint 2d)" && $(fingerprint '') == "$(fingerprint 's/event 0/event 7/')" ]]
}
