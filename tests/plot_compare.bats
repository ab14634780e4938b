#!/usr/bin/env bats
# clv-plot --table and --match-centrality, on numbers whose results are exact.
# shellcheck disable=SC2154 # bats sets stderr
load helpers
load plot

# lines FILE LINE...
lines() {
    printf '%s\n' "${@:2}" >"$1"
}

# table_is KIND 'ROW|ROW...' [OPTION]...: of model.dat over data.dat.
table_is() {
    run -0 --separate-stderr clv-plot model.dat --data data.dat --table "$1" "${@:3}"
    [[ $(sed '/^#/d' <<<"$output" | paste -sd '|') == "$2" ]] || {
        echo "$output; $stderr" >&2
        return 1
    }
}

@test "model over data follows the line of the picture, and never leaves its ends" {
    lines model.dat '# eta dndeta dndeta_err' '4 400 16' '0 100 4' '5 nan nan'
    lines data.dat '# eta dndeta stat sys' '-1 1 0 0' '0 50 3 4' '1 0 1 1' '2 -100 6 8' '4 800 0 0' '5 1 0 0'
    table_is ratio '0 2 0.08 0.2 0|2 -2.5 0.1 0.25 0|4 0.5 0.02 0 0'
    [[ -z $stderr ]]
    output_has '# eta ratio model_err data_err interpolated'
    table_is ratio '2 -2 0.08 0.2 0' --log y --x-range 1:3
    # The deviations are 50, 350 and 400, and the measurements add up to 950.
    table_is summary '3 0 0.06666667 0.15 -2.5 2 0 0.8421053 3.5'
    table_is summary '' --x-range 2.5:3
    [[ $stderr == *'not compared'* ]]

    lines model.dat '# pt invariant' '1 64' '4 4'
    lines data.dat '# pT[MeV] yield err_up err_down' '2500 8 3 1'
    table_is ratio '2.5 2 nan 0.5 0'
    lines data.dat '# pt yield' '2 8'
    table_is ratio '2 2 nan 0 0' --log xy
}

@test "an error of 0 is not an unknown one" {
    lines model.dat '# eta v2 v2_err' '0 2 0' '1 2 nan'
    lines data.dat '# eta v2' '0 1' '1 1'
    table_is ratio '0 2 0 0 0|1 2 nan 0 0'
}

@test "rows are chosen by a word, and measurements keep the widths of their bins" {
    lines model.dat '# cent_lo cent_hi vn' '0 5 1' '5 20 1'
    lines data.dat '# name cent_lo cent_hi value err' 'v3 0 5 7 1' 'v2 0 5 8 2' 'v2 5 20 9 3' 'v22 0 5 6 1'
    table_is data '2.5 8 2 0 5|12.5 9 3 0 15' --data-where name=v2
    [[ -z $stderr ]]
    run -0 clv-plot model.dat --data data.dat --table data --data-where cent_lo=5
    output_has 'column 1, name, holds no numbers'
    run -1 clv-plot model.dat --data data.dat --table data --data-where name=v4
    output_has 'no row has name=v4'
    run -2 clv-plot model.dat --data data.dat --table data --data-where cent_lo=five
    output_has 'holds numbers'
}

@test "leading columns of words tell curves and sets of points apart" {
    lines data.dat '# columns: system observable cent_lo cent_hi value err' 'OO v2 0 5 8 2' 'OO v2 5 20 9 nan' \
        'OO v3 0 5 3 1' 'OO v3 5 20 4 1' '# a remark' 'NeNe v2 0 5 6 1'
    run -0 --separate-stderr clv-plot data.dat --format gnuplot
    [[ -z $stderr && $(points 0 <<<"$output") == '2.5 8 6 10|12.5 9 9 9' ]]
    [[ $(points 1 <<<"$output") == '2.5 3 2 4|12.5 4 3 5' && $(points 2 <<<"$output") == '2.5 6 5 7' ]]
    output_has 'title "NeNe, v2"'
    lines model.dat '# cent_lo cent_hi vn' '0 5 1' '5 20 1'
    table_is data '2.5 3 1 0 5|12.5 4 1 0 15' --data-where system=OO,observable=v3
    run -1 clv-plot model.dat --data data.dat --table summary --data-where system=OO
    output_has 'cannot be paired'
}

@test "a class is taken as measured, averaged by width, or interpolated in the logarithm" {
    lines model.dat '# cent_lo cent_hi eta v2 v2_err' '0 5 0 50 1' '0 20 0 35 7' '30 40 0 1 1' '70 80 0 1 1'
    # Class 0-1 leads to a dead end, and 5-20 lacks the point at eta = 1.
    lines data.dat '# cent_lo cent_hi eta v2 stat' '0 1 0 999 1' '0 5 0 100 4' '0 5 1 90 4' '5 20 0 60 8' \
        '20 30 0 16 3' '50 60 0 2 6'
    table_is data '0 5 0 100 4 0 0|0 5 1 90 4 0 0|0 20 0 70 7 1 0|30 40 0 8 4 1 0'
    [[ $stderr == *'0-20'*'the mean'*'30-40'*'interpolated'*'nothing for class 70-80'* ]]
    table_is ratio '0 5 0 0.5 0.01 0.02 0|0 20 0 0.5 0.1 0.05 1|30 40 0 0.125 0.125 0.0625 1'
    [[ $(clv-plot model.dat --data data.dat --match-centrality --format gnuplot | points 5) == '0 70 63 77' ]]
}

@test "a centrality scan is compared with HEPData's bins" {
    lines model.dat '# cent_lo cent_hi dndy dndy_err' '0 5 1500 30' '5 10 1300 13'
    lines data.dat '#: name: Table 1' 'CENTRALITY [pct] LOW,CENTRALITY [pct] HIGH,DN/DYRAP,error +,error -' \
        '0,5,1000,10%,-10%' '5,10,1300,26,-26' '10,20,900,9,-9'
    table_is ratio '2.5 1.5 0.03 0.15 0|7.5 1 0.01 0.02 0'
}

@test "two yields without an axis are compared row by row" {
    lines model.dat '# dndy dndy_err meanpt meanpt_err' '30 3 1 0'
    lines data.dat '# dndy dndy_err meanpt meanpt_err' '60 0 2 0'
    table_is ratio '1 0.5 0.05 0 0' --columns dndy
    [[ -z $stderr ]]
}

@test "curves and measurements that cannot be paired are refused" {
    lines model.dat '# cent_lo cent_hi eta v2' '0 5 0 1' '5 10 0 2'
    lines data.dat '# eta v2' '0 4'
    run -1 clv-plot model.dat --data data.dat --table ratio
    output_has 'cannot be paired' --where
    table_is ratio '5 10 0 0.5 nan 0 0' --where cent_lo=5

    lines data.dat '# pdg cent_lo cent_hi eta v2' '211 0 5 0 4' '321 0 5 0 2'
    run -1 clv-plot model.dat --data data.dat --table ratio
    output_has 'two sets of points for one class' --data-where
    table_is ratio '0 5 0 0.5 nan 0 0' --data-where pdg=321
    run -1 clv-plot model.dat model.dat --data data.dat --data-where pdg=321 --table ratio
    output_has 'one curve for each centrality class'

    echo '5 10 0 3' >>model.dat
    run -1 clv-plot model.dat --data data.dat --data-where pdg=321 --table ratio
    output_has 'two values at eta = 0'
    run -2 clv-plot model.dat --table ratio
    run -2 clv-plot model.dat --data data.dat --table ratio --format png
}
