#!/usr/bin/env bats
# Files of every released format version still open. tests/formats/v1/README says what they hold.
load helpers

V1=$ROOT/tests/formats/v1

# values FILE RECORD COLUMN
values() {
    clv-cat --event 0 --to table --record "$2" "$V1/$1.clv.gz" | column "$3"
}

# The ideal gas has 42.25 degrees of freedom.
energy_density() {
    awk -v T="$1" 'BEGIN { printf "%.9g", 42.25 * 3.14159265359^2 / 30 * T^4 / 0.1973269804^3 }'
}

# bosons DEGENERACY MASS: their dN/dy from the surface, which is 800 fm^3 at 0.15 GeV.
bosons() {
    awk -v g="$1" -v m="$2" 'BEGIN {
        for (p = 0.0005; p < 5; p += 0.001) sum += 0.001 * p * p / (exp(sqrt(p * p + m * m) / 0.15) - 1)
        print 800 * g * sum / (2 * 3.14159265359^2 * 0.1973269804^3) }'
}

@test "each kind opens whole, and is copied to the byte" {
    for kind in field surface medium particles spectra summaries; do
        run -0 clv-cat --info "$V1/$kind.clv.gz"
        output_has "a $kind stream" "clv-init 0.1.0" "2 events"
        [[ $kind == field ]] || output_has "1 failed" "reached the grid edge"
        clv-cat "$V1/$kind.clv.gz" | cmp - <(gzip -dc "$V1/$kind.clv.gz")
    done
}

@test "a field holds its cells and its hadrons, and evolves" {
    near "$(values field field e)" "$(energy_density 0.3)" 1e-6
    [[ $(clv-cat --event 1 --to table "$V1/field.clv.gz" | column e | xargs) == "1 2 3 4" ]]
    [[ $(values field hadrons mass | sort -u | xargs) == "0.14 0.77" ]]
    clv-cat --event 0 "$V1/field.clv.gz" | clv-hydro --eta-over-s 0 --t-freeze 0.15 --dtau 0.02 -o surface.clv
    near "$(clv-cat --to table surface.clv | column tau)" 8 0.002
}

@test "a surface holds Bjorken's solution, and emits Bose gases" {
    near "$(values surface surface tau)" 8 0.002
    near "$(values surface surface dStau)" 800 0.002
    near "$(values surface surface P)" "$(energy_density 0.15) / 3" 1e-5
    near "$(values surface field e)" "$(energy_density 0.3) * 2^(-4/3)" 0.001
    near "$(values surface balance E_initial)" "100 * $(energy_density 0.3)" 1e-6
    clv-spectra --no-decays --species 213 "$V1/surface.clv.gz" | clv-flow yield --species 213 >smooth
    near "$(column dndy smooth)" "$(bosons 3 0.77)" 0.003
    clv-sample --no-decays --samples 1000 "$V1/surface.clv.gz" | clv-flow yield --species 211 >sampled
    near "$(column dndy sampled)" "$(bosons 1 0.14)" 0.025 # 4.5 standard deviations
}

@test "a medium cools as tau^(-1/3)" {
    [[ $(values medium medium tau | xargs) == "2 4 6" ]]
    while read -r tau temperature; do
        near "$temperature" "0.3 * $tau^(-1/3)" 0.001
    done < <(paste <(values medium medium tau) <(values medium medium T))
}

@test "spectra give the yields of Bose gases" {
    near "$(clv-flow yield --species 211 "$V1/spectra.clv.gz" | column dndy)" "$(bosons 1 0.14)" 0.003
    near "$(clv-flow yield --species 213 "$V1/spectra.clv.gz" | column dndy)" "$(bosons 3 0.77)" 0.003
}

@test "particles are on shell and thermal in number, and summaries count the same" {
    clv-cat --to table "$V1/particles.clv.gz" >particles
    paste <(column E particles) <(column px particles) <(column py particles) <(column pz particles) |
        awk '(sqrt($1^2 - $2^2 - $3^2 - $4^2) - 0.14)^2 > 1e-9 { exit 1 }'
    count=$(column pdg particles | grep -cx 211)
    # Four samples; rho+ and rho0 each give one pi+.
    expected="4 * ($(bosons 1 0.14) + 2 * $(bosons 3 0.77))"
    holds "abs($count - $expected) < 3 * sqrt($expected)"
    for kind in particles summaries; do
        near "$(clv-flow yield --species 211 "$V1/$kind.clv.gz" | column dndy)" "$count / 4" 1e-7
    done
}

@test "summaries of vn from before vn{6} give their columns, and nan for the others" {
    clv-flow vn --species all --eta -0.5:0.5 "$V1/particles.clv.gz" -o new.dat
    clv-flow vn --species all --eta -0.5:0.5 --summarize "$V1/summaries.vn.clv.gz" -o again.clv
    for summaries in "$V1/summaries.vn.clv.gz" again.clv; do
        clv-flow vn --species all --eta -0.5:0.5 "$summaries" -o old.dat
        grep -q 'earlier release lack the last columns' old.dat
        for name in cn2 cn4 cn2_err cn4_err; do
            paste <(column "$name" old.dat) <(column "$name" new.dat) |
                awk '($1 - $2)^2 > 1e-10 * $2^2 { exit 1 } END { if (NR != 6) exit 1 }'
        done
        [[ $(column cn6 old.dat | sort -u) == nan && $(column cn6 new.dat) != *nan* ]]
    done
    # A mean over only some of the events would not match the lower cumulants.
    clv-flow vn --species all --eta -0.5:0.5 --allow-repeats again.clv "$V1/particles.clv.gz" -o mixed.dat
    [[ $(column cn8 mixed.dat | sort -u) == nan && $(column cn4 mixed.dat) != *nan* ]]
}

@test "clv(5) describes every record type that the source defines" {
    types=$(grep -rhoE 'clv_schema[^{;]*\{"[a-z]+"' "$ROOT/src" | cut -d '"' -f 2)
    (($(wc -w <<<"$types") >= 20))
    for type in $types; do
        grep -qx "### $type" "$ROOT/man/clv.5.md"
    done
}
