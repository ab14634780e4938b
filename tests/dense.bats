#!/usr/bin/env bats
# The fluid at finite baryon density, and the diffusion of baryons.

load helpers
load balance
load compare

# fireball E N [TILT]: a lumpy state that is its own mirror image in eta unless tilted, with about this energy density at
# the centre and this baryon density at eta = 1.
fireball() {
    awk -v e0="$1" -v n0="$2" -v tilt="${3:-0}" -v OFMT=%.8g 'BEGIN {
        print "# x y eta e nB"
        for (k = -11; k <= 11; k++) for (j = -15; j <= 15; j++) for (i = -15; i <= 15; i++) {
            x = 0.35 * i; y = 0.35 * j; eta = 0.25 * k
            across = exp(-((x * x + y * y / 1.4) / 5) ^ 1.5) * (1 + 0.4 * sin(1.7 * x) * cos(1.3 * y + 1))
            along = exp(-(eta / 1.4) ^ 4) * (1 + tilt * eta)
            print x, y, eta, e0 * across * along, n0 * across * along * (0.3 + eta * eta / (1 + eta * eta))
        }
    }' | clv-init grid --eos hotqcd-dense --tau0 1.5 --nx 31 --ny 31 --neta 23 --dx 0.35 --deta 0.25 -o field.clv
}

@test "Bjorken flow follows the adiabat, and the surface has the state of its e and nB" {
    clv-init bjorken --eos hotqcd-dense --temperature 0.25 --baryon-density 1 -o field.clv
    clv-eos hotqcd-dense --energy "$(clv-cat --to table field.clv | column e)" --density 1 >start.dat
    clv-hydro --eta-over-s 0 --e-freeze 0.3 field.clv -o surface.clv
    clv-cat --to table surface.clv >surface.dat
    n=$(column nB surface.dat)
    clv-eos hotqcd-dense --energy 0.3 --density "$n" >end.dat
    report "T = $(column T surface.dat) at mu_B = $(column mu_b end.dat)"
    near "$(column s end.dat) / $n" "$(column s start.dat)" 5e-4
    near "$(column tau surface.dat)" "0.6 / $n" 1e-3
    near "$(column T surface.dat)" "$(column T end.dat)" 1e-5
    near "$(column P surface.dat)" "$(column P end.dat)" 5e-4
    near "$(balance S_emitted surface.clv)" "$(balance S_initial surface.clv)" 2e-3
}

@test "both viscosities are multiples of s, or on request of (e + P)/T" {
    clv-init bjorken --eos hotqcd-dense --temperature 0.2 --baryon-density 0.5 --tau0 4 -o field.clv
    clv-eos hotqcd-dense --energy "$(clv-cat --to table field.clv | column e)" --density 0.5 >state.dat
    declare -A scale=([entropy]=$(column s state.dat)
        [enthalpy]="($(column e state.dat) + $(column P state.dat)) / $(column T state.dat)")
    holds "${scale[enthalpy]} > 1.05 * ${scale[entropy]}"
    for per in entropy enthalpy; do
        clv-hydro --eta-over-s 0.1 --zeta-over-s 0.02 --viscosity-per $per --initial-shear navier-stokes \
            --no-surface --snapshot 4 --tau-end 4.1 field.clv | clv-cat --to table >start.dat
        near "$(column pixx start.dat)" "2 / 3 * 0.1 * ${scale[$per]} * 0.197327 / 4" 1e-3
        near "$(column Pi start.dat)" "-0.02 * ${scale[$per]} * 0.197327 / 4" 1e-3
    done
}

@test "states beyond the table are counted and reported" {
    clv-init bjorken --eos hotqcd-dense --temperature 0.2 --baryon-density 3 -o field.clv
    run -0 clv-hydro --eta-over-s 0 --e-freeze 0.3 field.clv -o out.clv
    output_has "beyond the table of the equation of state in 100.0 %" "$(balance outside_states out.clv) cells and surface elements"
    clv-init bjorken --eos hotqcd-dense --temperature 0.2 --baryon-density 0.3 -o field.clv
    run -0 clv-hydro --quiet --eta-over-s 0 --e-freeze 0.3 field.clv -o out.clv
    [[ -z $output && $(balance outside_states out.clv) == 0 ]]
}

@test "baryons in empty cells draw a warning, and so does diffusion without baryons" {
    printf '# x y eta e nB\n-0.5 -0.5 0 1 0.3\n0.5 -0.5 0 1e-9 0.1\n-0.5 0.5 0 1 0.3\n0.5 0.5 0 1 0.3\n' |
        clv-init grid --eos hotqcd-dense --nx 2 --ny 2 --neta 1 --dx 1 -o field.clv
    run -0 clv-hydro --eta-over-s 0 --no-surface --tau-end 0.61 field.clv -o out.clv
    output_has "10.0 % of the net baryons lie in cells without energy"
    clv-init bjorken --eos hotqcd-dense -o field.clv
    run -0 clv-hydro --diffusion 0.4 --no-surface --tau-end 0.61 field.clv -o out.clv
    output_has "--diffusion has no effect, since the field has no net baryons"
}

@test "with net baryons the hadrons get the fluid's energy, so a hot freeze-out draws no warning" {
    for n in 0 0.1; do
        clv-init bjorken --eos hotqcd-dense --temperature 0.25 --baryon-density $n |
            clv-hydro --eta-over-s 0 --t-freeze 0.22 -o out.clv 2>"warnings-$n"
    done
    grep -q "will not carry the fluid's energy" warnings-0
    run -1 grep "will not carry" warnings-0.1
}

@test "the medium is cut at the temperature that the matter has with its baryons" {
    clv-init bjorken --eos hotqcd-dense --temperature 0.25 --baryon-density 1 -o field.clv
    clv-hydro --eta-over-s 0 --e-freeze 0.3 --medium medium.clv --medium-t-min 0.16 --medium-dtau 0.05 \
        field.clv -o surface.clv
    coldest=$(clv-cat --to table medium.clv | column T | sort -g | sed -n 1p)
    holds "$coldest >= 0.16 && $coldest < 0.162"
}

@test "diffusion is refused without a dense equation of state" {
    clv-init bjorken --eos hotqcd --baryon-density 1 -o field.clv
    run -2 clv-hydro --diffusion 0.4 field.clv -o out.clv
    output_has "needs mu_B" "--eos hotqcd-dense"
}

@test "the surface carries the baryons, with their diffusion current, on fixed and chosen cells" {
    fireball 3 0.4
    for cells in --fixed-cells --coarsen; do
        clv-hydro --diffusion 1.2 --e-freeze 0.26 "$cells" field.clv -o surface.clv
        read -r carried diffused < <(clv-cat --to table surface.clv | awk '
            /^#/ { for (i = 2; i <= NF; i++) at[$i] = i - 1; next }
            NF {
                u = at["ux"]; q = at["qx"]; dS = at["dStau"]
                gamma = sqrt(1 + $u ^ 2 + $(u + 1) ^ 2 + $(u + 2) ^ 2)
                carried += $at["nB"] * gamma * $dS
                for (i = 0; i < 3; i++) {
                    carried += $at["nB"] * $(u + i) * $(dS + 1 + i)
                    diffused += $(q + i) * ($(dS + 1 + i) + $(u + i) / gamma * $dS)
                }
            }
            END { print carried, diffused }')
        hot="$(balance B_initial surface.clv) - $(balance B_corona surface.clv)"
        report "$cells: $carried baryons flow and $diffused diffuse out, of $(awk "BEGIN { print $hot }")"
        near "$carried + $diffused" "$hot" 3e-3
        near "$carried + $diffused" "$(balance B_emitted surface.clv)" 1e-4
        holds "abs($diffused) > 0.01 * $carried"
    done
}

@test "tables have the diffusion current from their first row on, although it starts as 0" {
    fireball 3 0.4
    clv-hydro --diffusion 1.2 --e-freeze 0.26 --corona --gradients --snapshot 1.5,2 field.clv -o surface.clv
    for record in field surface gradients; do
        [[ $(clv-cat --to table --record $record surface.clv | awk '!/^#/ && !seen[NF]++' | wc -l) == 1 ]]
    done
}

@test "baryons in an empty cell beside the surface do not decide its gradients" {
    awk 'BEGIN {
        print "# x y eta e nB"
        for (k = -5; k <= 5; k++) for (j = -7; j <= 7; j++) for (i = -7; i <= 7; i++)
            print i, j, 0.5 * k, (k * k <= 1 ? exp(-(i * i + j * j) / 4) : 1e-7), 0.1 * exp(-(i * i + j * j) / 4)
    }' | clv-init grid --eos hotqcd-dense --tau0 2 --nx 15 --ny 15 --neta 11 --dx 1 --deta 0.5 -o field.clv
    clv-hydro --diffusion 0.4 --gradients --e-freeze 0.26 --tau-end 2.2 field.clv |
        clv-cat --to table --record gradients >gradients.dat
    largest=$(awk '!/^#/ { for (i = 1; i <= 20; i++) if ($i ^ 2 > most) most = $i ^ 2 } END { print sqrt(most) }' gradients.dat)
    report "the largest component is $largest"
    holds "$largest > 0 && $largest < 100" # 1/T or mu/T over a cell is about 10
}

@test "with diffusion, half of a mirrored event gives the surface of the whole" {
    fireball 3 0.4
    clv-hydro --diffusion 1.2 --e-freeze 0.26 field.clv -o half.clv
    fireball 3 0.4 2e-7
    clv-hydro --diffusion 1.2 --e-freeze 0.26 field.clv -o whole.clv
    holds "$(balance updated half.clv) < 0.6 * $(balance updated whole.clv)"
    element_differences whole.clv half.clv 0.35 0.25 >differences
    report "$(sort -gk 2 differences | tail -n 1) at most"
    holds "$(sed -n 's/^qeta //p' differences) < 1e-4 && $(sed -n 's/^nB //p' differences) < 1e-4"
}

# along_eta EOS REFERENCE CLV_INIT_OPTION...: the 1+1D test of [Denicol2018]. Prints the largest
# errors of e and nB within |eta| <= 4 at tau = 2, 5 and 10 fm, over the peak at each time.
along_eta() {
    awk 'BEGIN { print "# x y eta e nB" }
        $1 == 1 { for (i = 0; i < 4; i++) print i % 2 - 0.5, int(i / 2) - 0.5, $2, $3, $4 }' \
        "$DATA/dense/diffusion-1d-monnai.dat" >start.dat
    clv-init grid start.dat --eos "$1" --tau0 1 --nx 2 --ny 2 --dx 1 --neta 695 --deta 0.02 "${@:3}" |
        clv-hydro --eta-over-s 0 --diffusion 0.2 --diffusion-form simple --no-surface --tau-end 10 \
            --snapshot 2,5,10 | clv-cat --to table >result.dat || return
    awk '
        /^#/ || !NF { next }
        FNR == NR { key = sprintf("%g %.2f", $1, $4 + 10); e[key] = $5; n[key] = $17; next }
        (key = sprintf("%g %.2f", $1, $2 + 10)) in e && $2 * $2 <= 16 {
            raise(off_e, e[key] - $3); raise(peak_e, $3); raise(off_n, n[key] - $4); raise(peak_n, $4)
        }
        function raise(largest, value) { if (value ^ 2 > largest[$1] ^ 2) largest[$1] = sqrt(value ^ 2) }
        END {
            for (tau in peak_e) {
                times++
                if (off_e[tau] / peak_e[tau] > worst_e) worst_e = off_e[tau] / peak_e[tau]
                if (off_n[tau] / peak_n[tau] > worst_n) worst_n = off_n[tau] / peak_n[tau]
            }
            if (times == 3) print worst_e, worst_n
        }' result.dat "$DATA/dense/$2"
}

@test "diffusion along eta in a free gas is that of another solver" {
    need_shared_data
    read -r e n < <(along_eta ideal-dense diffusion-1d-free-gas.dat)
    report "e off by $e of its peak, nB by $n"
    holds "$e < 1e-4 && $n < 6e-3" # that solver has no causal floor on tau_q
}

@test "diffusion along eta is that of Monnai's solution, to 2 % of the peak" {
    need_shared_data
    [[ -d ${NEOS_2:-} ]] || skip "needs MUSIC's table neos_2, unpacked in the folder NEOS_2"
    read -r e n < <(along_eta "$NEOS_2" diffusion-1d-monnai.dat --hadrons urqmd)
    report "e off by $e of its peak, nB by $n"
    holds "$e < 0.02 && $n < 0.02"
}
