#!/usr/bin/env bats
# clv-init --free-stream. The numbers for the reference event are from an independent program.
load helpers
load fields

reference_event() {
    clv-init grid "$PEERS/pbpb-b8-trento.dat" --step 0.2 --norm 13.94 "$@"
}

@test "the reference event has the energy, flow and shear stress of an independent calculation" {
    reference_event --free-stream 1.16 --neta 1 | cells | awk '/^#/ || $5 > 1e-6' >field.txt
    near "1.16 * 0.04 * $(total field.txt e)" 777.153 1e-4
    near "$(mean field.txt e 'sqrt(1 - 1 / (1 + ux^2 + uy^2))')" 0.25610 1e-4
    holds "$(deviation_at_points "$PEERS/free-streaming.dat" field.txt) < 3e-4"
    near "$(column e field.txt | sort -g | tail -n 1)" 25.508 1e-4

    reference_event --free-stream 0.37 --neta 1 | cells | awk '/^#/ || $5 > 1e-6' >field.txt
    near "0.37 * 0.04 * $(total field.txt e)" 892.497 1e-4
    near "$(mean field.txt e 'sqrt(1 - 1 / (1 + ux^2 + uy^2))')" 0.10775 1e-4
    near "$(column e field.txt | sort -g | tail -n 1)" 114.404 1e-4
    near "$(total field.txt 'e * (x == 0 && y == 0)')" 87.578 1e-4
}

@test "clv-hydro starts with all the energy that streamed, or says which stress it drops" {
    reference_event --free-stream 1.16 --neta 1 --dx 0.4 --quiet -o field.clv
    run -0 --separate-stderr clv-hydro field.clv --zeta-over-s 0.02 --t-freeze 0.15 -o surface.clv
    [[ $(clv-cat --info surface.clv) != *initial-shear* ]]
    # shellcheck disable=SC2154 # run sets stderr
    [[ $stderr != *dropped* && $stderr != *"were cut"* ]]
    near "$(clv-cat surface.clv --to table --record balance | column E_initial)" 916.477 3e-4
    run -0 clv-hydro field.clv --eta-over-s 0 --t-freeze 0.15 -o surface.clv
    output_has "bulk pressure is dropped" "shear stress is dropped"
}

@test "the time can depend on the event, which starts no new segment" {
    reference_event --free-stream 1.46 --free-stream-exponent 0.3 --neta 1 | cells >field.txt
    near "$(mean field.txt 1 tau)" "1.46 * (18.604 / 4)^0.3" 1e-4
    clv-init trento --b 13 --norm 14 --free-stream 1 --free-stream-exponent 0.3 --neta 1 --events 3 |
        clv-cat --info >info.txt
    [[ $(grep -o 'tau = [0-9.]*' info.txt | sort -u | wc -l) == 3 && $(grep -c 'free-stream=1' info.txt) == 1 ]]
}

@test "streaming keeps trento's collision, and makes the norm times its multiplicity the energy" {
    set -- trento --projectile O --target O --centrality 20-30 --seed 4
    clv-init "$@" --table >row.txt
    clv-init "$@" --norm 20 --free-stream 3 --neta 1 -o field.clv
    run -0 clv-cat --info field.clv
    output_has "npart=$(column npart row.txt)"
    cells <field.clv >field.txt
    # T^{tau tau} is the sum of the pressures, so this is the energy on the fitted grid.
    near "3 * 0.04 * $(total field.txt 'e * (2 + 4 * (ux^2 + uy^2)) / 3 + pixx + piyy')" \
        "20 * $(column mult row.txt)" 1e-3
}

@test "the envelope scales the whole tensor, so that P + Pi stays e/3" {
    clv-init glauber --e-max 40 --free-stream 0.5 --dx 1 --neta 3 --deta 2 --eta-flat 0 \
        --eta-sigma 0.7 --eos s95p | cells >field.txt
    local centre='(x == 0 && y == 0 && eta == 0)' forward='(x == 0 && y == 0 && eta > 0)' e
    e=$(total field.txt "e * $forward")
    near "$e" "$(total field.txt "e * $centre") * exp(-2^2 / (2 * 0.7^2))" 1e-5
    near "$(total field.txt "pietaeta * $forward")" "-$e / 3" 1e-5
    near "$e / 3 - $(total field.txt "Pi * $forward")" \
        "$(clv-eos s95p --temperature "$(total field.txt "T * $forward" | tr -d '()')" | column P)" 1e-4
}

@test "uniform matter loses its pressure along eta, and an ideal gas gets no bulk pressure" {
    clv-init bjorken --tau0 0.8 | cells >fluid.txt
    clv-init bjorken --free-stream 0.8 | cells >field.txt
    near "$(column e field.txt)" "$(column e fluid.txt)" 1e-6
    near "$(column pixx field.txt)" "$(column e fluid.txt) / 6" 1e-6
    holds "$(column Pi field.txt) == 0 && $(column tau field.txt) == 0.8"
}

@test "AMPT's partons stream on from tau0, and keep their energy" {
    set -- ampt "$ROOT/tests/data/initial/P0-thinned.txt.gz" --eos ideal --dx 1 --deta 0.8
    clv-init "$@" | cells >early.txt
    clv-init "$@" --free-stream 1.5 | cells >late.txt
    local flow='(g = sqrt(1 + ux^2 + uy^2 + ueta^2))'
    local ideal="e * (4 * g * (g * (exp(eta) + exp(-eta)) + ueta * (exp(eta) - exp(-eta))) - exp(eta) - exp(-eta)) / 6"
    local along='(pixeta * ux + piyeta * uy + pietaeta * ueta) / g'
    local time='(pixx * ux^2 + piyy * uy^2 + pietaeta * ueta^2 + 2 * (pixy * ux * uy + pixeta * ux * ueta + piyeta * uy * ueta)) / g^2'
    local shear="($time * (exp(eta) + exp(-eta)) + $along * (exp(eta) - exp(-eta))) / 2"
    near "1.5 * $(total late.txt "0 * $flow + $ideal + $shear")" "0.2 * $(total early.txt "0 * $flow + $ideal")" 5e-3
    holds "$(mean late.txt e 'ux * x + uy * y') > $(mean early.txt e 'ux * x + uy * y') + 0.1"
}

@test "a norm is never taken for the other density" {
    local matrix=("$PEERS/pbpb-b8-trento.dat" --step 0.2)
    run -2 clv-init trento --free-stream 1 -o field.clv
    output_has "give --norm"
    run -2 clv-init glauber --free-stream 1 -o field.clv
    output_has "give --e-max"
    run -2 clv-init grid "${matrix[@]}" --system pbpb2760 --free-stream 1 -o field.clv
    output_has "give --norm"
    run -2 clv-init trento --tune duke2019 --free-stream 0 -o field.clv
    output_has "only with free streaming"
    run -2 clv-init grid "${matrix[@]}" --quantity entropy --norm 14 --free-stream 1 -o field.clv
    output_has "what streams freely is energy"
}

@test "what cannot stream is refused or reported" {
    printf 'x y e ux\n0 0 1 0\n0.5 0 1 0.1\n0 0.5 1 0\n0.5 0.5 1 0\n' >flow.txt
    run -2 clv-init grid flow.txt --free-stream 1 -o field.clv
    output_has "--keep density"
    run -0 clv-init grid flow.txt --free-stream 1 --keep density --neta 1 -o field.clv
    output_has "taken as tau e"
    run -0 clv-init trento --projectile p --target p --b 0 --nucleon-width 0.1 --norm 14 \
        --free-stream 6 --neta 1 -o field.clv
    output_has "like a light ray"
    run -2 clv-init gubser --free-stream 1 -o field.clv
    output_has "does not apply to gubser"
    run -2 clv-init trento --norm 14 --free-stream 1 --tau0 1 -o field.clv
    output_has "--tau0 does not apply"
    run -2 clv-init trento --free-stream-exponent 0.1 -o field.clv
    output_has "scales the time of --free-stream"
}
