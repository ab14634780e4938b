#!/usr/bin/env bats
# The OpenCL back end: the GPU's form of every kernel under a checker, the cache, and the limits.

load helpers

# checked COMMAND...: runs on Oclgrind's simulated device, which must find nothing.
checked() {
    oclgrind --data-races --check-api --log findings "$@" || return
    [[ ! -s findings ]] || { head -n 40 findings && return 1; }
}

need_oclgrind() {
    command -v oclgrind >/dev/null || skip "needs oclgrind"
}

need_pocl() {
    clv-hydro --list-devices | grep -q ' cpu .*\(pthread\|cpu-\)' || skip "needs PoCL"
}

# A lump that cools within a few steps, on rows that span two blocks.
lump() {
    awk 'BEGIN {
        print "x y eta e nB"
        for (k = -2; k <= 2; k++) for (j = -1; j <= 1; j++) for (i = -17; i <= 17; i++)
            print 0.5 * i, 0.5 * j, 0.5 * k, 0.24 * exp(-((i - 14.5) ^ 2 + j * j + k * k) / 4), 0.1
    }' | clv-init grid --nx 35 --ny 3 --neta 5 --dx 0.5 --deta 0.5 --eos hotqcd-dense --quiet
}

@test "Oclgrind finds no race or stray access in the hydro and surface kernels" {
    need_oclgrind
    lump >field.clv
    printf '# tau x y eta E px py pz B\n0.66 7.25 0 0 0.02 0.005 0 0 0.005\n' >source.dat
    options=(--zeta-over-s 0.02 --second-order dnmr --lambda3 1 --diffusion 0.4 --source source.dat
        --gradients --dtau 0.06 --e-freeze 0.2 --quiet)
    checked clv-hydro "${options[@]}" --vector-width 1 --tau-end 0.66 field.clv -o surface.clv
    [[ $(clv-cat --to table surface.clv | grep -cv '^#') -gt 10 ]]
}

@test "Oclgrind finds no race or stray access in the spectra kernels" {
    need_oclgrind
    printf '%s\n' 'tau x y eta dStau dSx dSy dSeta T P e ux' '5 1 0 0 10 2 0 0 0.15 0.041 0.24 0.5' |
        clv-cat --from table --eos s95p --boost-invariant -o surface.clv
    for method in direct fast; do
        checked clv-spectra --method $method --species 211 --no-decays --npt 6 --nphi 8 --vector-width 1 surface.clv -o spectra.clv
        holds "$(clv-flow yield --species 211 spectra.clv | column dndy) > 0"
    done
}

@test "Oclgrind finds no race or stray access in the smearing kernel" {
    need_oclgrind
    printf '%s\n' '2 0 2' '1 0.6 0.8 0 0.2 0.1 0 0' '2 1.2 -1.6 0 0.2 -0.3 0.4 0' >partons.txt
    checked clv-init ampt partons.txt --dx 0.6 --deta 0.6 --nx 9 --ny 9 --neta 9 --vector-width 1 -o field.clv
    holds "$(clv-cat --to table field.clv | column e | sort -g | tail -n 1) > 0.1"
}

@test "Oclgrind finds no race or stray access in the kernel of free streaming" {
    need_oclgrind
    printf '1 2\n3 4\n' >matrix.txt
    checked clv-init grid matrix.txt --step 0.5 --dx 0.5 --norm 1 --free-stream 0.7 --neta 1 --vector-width 1 -o field.clv
    holds "$(clv-cat --to table field.clv | column e | sort -g | tail -n 1) > 0.1"
}

@test "Oclgrind would notice a stray access" {
    need_oclgrind
    cp -r "$ROOT/kernels" .
    sed -i 's/rows\[row\] = /rows[row + 1] = /' kernels/hydro/survey.cl
    clv-init bjorken -o field.clv
    CLV_KERNELS=kernels run ! checked clv-hydro --eta-over-s 0 --no-surface --tau-end 0.6 field.clv -o end.clv
    grep "Invalid write" findings
}

@test "jobs that start at once on an empty kernel cache all give the same bytes" {
    export POCL_CACHE_DIR=$PWD/cache XDG_CACHE_HOME=$PWD/cache
    clv-init riemann --axis x -o field.clv
    jobs=()
    for job in 1 2 3; do
        clv-hydro --tau-end 1 field.clv -o $job.clv &
        jobs+=($!)
    done
    for job in "${jobs[@]}"; do
        wait "$job"
    done
    for job in 1 2 3; do
        clv-hydro --tau-end 1 field.clv | cmp - $job.clv
    done
    compiled=$(find cache -name '*.so' -o -name '*.bin' | wc -l)
    ((compiled > 0))
    clv-init riemann --axis x --nx 777 --ny 3 | clv-hydro --tau-end 0.1 -o other.clv
    [[ $(find cache -name '*.so' -o -name '*.bin' | wc -l) == "$compiled" ]] # a new size compiles nothing
}

@test "where PoCL cannot make its cache folder, it gets a temporary one" {
    need_pocl
    touch plain-file
    export TMPDIR=$PWD
    unset POCL_CACHE_DIR XDG_CACHE_HOME
    for variable in POCL_CACHE_DIR XDG_CACHE_HOME HOME; do
        run -0 env "$variable=$PWD/plain-file/below" clv-hydro --list-devices
        output_has ' cpu ' "cannot write its cache folder $PWD/plain-file/below" "in $PWD/clv-cache-" POCL_CACHE_DIR
    done
    run -0 env POCL_CACHE_DIR="$PWD/new/folder" clv-hydro --list-devices
    [[ $output != *cannot* && -d new/folder ]]
}

@test "a CPU device keeps to the affinity mask and to --threads" {
    cores() { awk '$2 == "cpu" { print $3; exit }'; }
    first_core=$(taskset -cp $$ | sed 's/.*: //; s/[-,].*//')
    [[ $(taskset -c "$first_core" clv-hydro --list-devices | cores) == 1 ]]
    [[ $(clv-hydro --list-devices --threads 1 | cores) == 1 ]]
    need_pocl
    [[ $(clv-hydro --list-devices --threads 3 | cores) == 3 ]]
}

@test "a grid too large for the device is refused at once, with the size needed" {
    need_pocl
    POCL_MEMORY_LIMIT=1 run -1 bash -c 'clv-init glauber --nx 385 --ny 385 --neta 115 | clv-hydro --device cpu -o surface.clv'
    output_has "385 x 385 x 115 cells needs" "MB on the device"
}
