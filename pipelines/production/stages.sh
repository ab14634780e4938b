# shellcheck shell=bash disable=SC2154,SC2034 # the scripts of a production share variables
# What the settings mean: the command of each stage.

usual_stages=(field surface particles)
stages=("${usual_stages[@]}" summary) # for a plan that names none

default_settings() {
    setting=([OUT]=results [MODEL]=trento [EVENTS]=10 [BATCH]=10 [PARTICLIZATION]=sample
        [OBSERVABLES]='dndeta pt vn' [PICTURES]=png [RETRIES]=2)
}

configure() {
    default_settings
    read_settings 'OUT SYSTEM MODEL CENTRALITIES EVENTS BATCH FILES FILES\..+ INIT HYDRO PARTICLIZATION SAMPLE SPECTRA AFTERBURNER STAGES STAGE\..+ OBSERVABLES FLOW\..+ MERGE PLOT\..+ PICTURES KEEP DEVICES SBATCH SBATCH_MERGE ARRAY_LIMIT RETRIES' "$@"
    out=${setting[OUT]}
    [[ -n $out ]] || refuse "OUT is empty, but must name a folder"
    [[ $out == /* ]] || out=./${out#./}
    classes=() observables=() kept=() formats=()
    add_words classes CENTRALITIES
    add_words observables OBSERVABLES
    add_words kept KEEP
    add_words formats PICTURES
    ((${#classes[@]})) || classes=(all)
    stages=()
    add_words stages STAGES
    ((${#stages[@]})) || stages=("${usual_stages[@]}" ${setting[AFTERBURNER]:+afterburner})
    [[ ${stages[-1]} == summary ]] || stages+=(summary)
    [[ -n ${setting[KEEP]+set} ]] || ! has surface "${stages[@]}" || kept=(surface)
}

# Options that would write elsewhere, or that production sets for each batch.
refuse_reserved_options() {
    local words=() word
    add_words words "$1"
    for word in "${words[@]}"; do
        case ${word%%=*} in
        --device) refuse "$1 has --device, which a production takes from the setting DEVICES" ;;
        -o | --output | --events | --first-event | --history | --medium | --threads | --summarize)
            refuse "$1 has ${word%%=*}, which cannot be given to the batches of a production"
            ;;
        esac
    done
}

check_setting_is_used() {
    case $1 in
    FLOW.* | PLOT.*) has "${1#*.}" "${observables[@]}" || refuse "$1 is set, but OBSERVABLES lacks ${1#*.}" ;;
    FILES.*) has "${1#*.}" "${classes[@]}" || refuse "$1 is set, but CENTRALITIES lacks ${1#*.}" ;;&
    FILES*) reads_files || refuse "$1 is set, but MODEL is not ampt, smash or grid" ;;
    SAMPLE | SPECTRA)
        [[ ${1,,} == "${setting[PARTICLIZATION]}" || -z ${setting[$1]} ]] ||
            refuse "$1 is set, but PARTICLIZATION is ${setting[PARTICLIZATION]}"
        need_stage particles "$1"
        ;;
    HYDRO) need_stage surface "$1" ;;
    AFTERBURNER) need_stage afterburner "$1" ;;
    STAGE.*)
        ! has "${1#*.}" "${usual_stages[@]}" afterburner summary ||
            refuse "$1 is set, but that stage has settings of its own; give the new stage another name"
        need_stage "${1#*.}" "$1"
        ;;
    esac
}

# need_stage STAGE SETTING
need_stage() {
    [[ -z ${setting[$2]} ]] || has "$1" "${stages[@]}" || refuse "$2 is set, but STAGES lacks $1"
}

check_stages() {
    local stage
    need_each STAGES '[a-z][a-z0-9_]*' "names of small letters, digits and _" "${stages[@]}"
    [[ ${stages[0]} == field ]] || refuse "STAGES starts with ${stages[0]}, but must start with field, which numbers the events"
    for stage in "${stages[@]}"; do
        case $stage in
        field | surface | particles | summary) ;;
        afterburner) [[ -n ${setting[AFTERBURNER]-} ]] || refuse "STAGES has afterburner, but AFTERBURNER is not set" ;;
        *) [[ -n ${setting[STAGE.$stage]-} ]] || refuse "STAGES has $stage, but STAGE.$stage gives no command" ;;
        esac
    done
    [[ -z ${setting[AFTERBURNER]-} || ${setting[PARTICLIZATION]} == sample ]] ||
        refuse "AFTERBURNER is set, but PARTICLIZATION is ${setting[PARTICLIZATION]}, which gives it no hadrons"
    for stage in "${kept[@]}"; do
        has "$stage" "${stages[@]:0:${#stages[@]}-1}" || refuse "KEEP has '$stage', but takes ${stages[*]:0:${#stages[@]}-1}"
    done
}

# Else the same events would be filed under the names of several classes.
check_classes_differ() {
    local class words=() sharing=()
    add_words words INIT
    if has --centrality "${words[@]%%=*}" && [[ ${classes[*]} != all ]]; then
        refuse "INIT has --centrality, which would overrule CENTRALITIES"
    fi
    for class in "${classes[@]}"; do
        [[ -z ${setting[FILES]-} || -n ${setting[FILES.$class]-} ]] || sharing+=("$class")
    done
    ((${#sharing[@]} < 2)) || refuse "the classes ${sharing[*]} would all read FILES; set FILES.CLASS for each"
}

# The tools would refuse it only after an event has been evolved. A file may hold the options too.
check_polarization() {
    local command inputs
    stage_command "${classes[0]}" summary
    has polarization "${command[@]}" && has particles "${stages[@]}" || return 0
    [[ ${setting[SPECTRA]-} =~ --(polarization|config) && "${setting[INIT]-} ${setting[HYDRO]-}" =~ --(gradients|config|tune) ]] ||
        refuse "the observable polarization needs HYDRO=--gradients, PARTICLIZATION=spectra and SPECTRA=--polarization"
}

check_settings() {
    local name
    need_count EVENTS 1
    need_count BATCH 1
    need_count RETRIES 0
    [[ -z ${setting[ARRAY_LIMIT]-} ]] || need_count ARRAY_LIMIT 1
    need_each MODEL 'trento|trento3d|glauber|ampt|smash|grid' "trento, trento3d, glauber, ampt, smash or grid" "${setting[MODEL]}"
    need_each PARTICLIZATION 'sample|spectra' "sample or spectra" "${setting[PARTICLIZATION]}"
    need_classes "${classes[@]}"
    need_each OBSERVABLES '[A-Za-z0-9][A-Za-z0-9_-]*' "names of letters, digits, - and _" "${observables[@]:-}"
    need_each KEEP '.+' "stages" "${kept[@]}"
    check_stages
    need_each PICTURES 'png|svg|pdf' "png, svg and pdf" "${formats[@]}"
    for name in "${!setting[@]}"; do
        check_setting_is_used "$name"
        [[ ! $name =~ ^(INIT|HYDRO|SAMPLE|SPECTRA|AFTERBURNER|MERGE|FLOW\..*|PLOT\..*)$ ]] || refuse_reserved_options "$name"
    done
    check_classes_differ
    check_polarization
}

reads_files() {
    [[ ${setting[MODEL]} =~ ^(ampt|smash|grid)$ ]]
}

# add_input_files CLASS: a folder stands for its files, in the order of the numbers in their names.
add_input_files() {
    local name=FILES paths=() path
    [[ -z ${setting[FILES.$1]-} ]] || name=FILES.$1
    add_words paths "$name"
    ((${#paths[@]})) || refuse "MODEL is ${setting[MODEL]}, but neither FILES nor FILES.$1 is set"
    for path in "${paths[@]}"; do
        [[ $path == /* ]] || path=./$path
        [[ -r $path ]] || fail "$name has '$path', which cannot be read"
        [[ -f $path || -n $(find -L "$path" -maxdepth 1 -type f ! -name '.*' -print -quit) ]] ||
            fail "$name has '$path', which holds no files"
        mapfile -d '' -O "${#inputs[@]}" inputs < <(find -L "$path" -maxdepth 1 -type f ! -name '.*' -print0 | sort -zV)
    done
}

# add_observable NAME: its words for clv-flow.
add_observable() {
    if [[ -n ${setting[FLOW.$1]-} ]]; then add_words command "FLOW.$1"; else command+=("$1"); fi
}

# stage_command CLASS STAGE: sets `command`, and `inputs` to the files of events that it reads.
stage_command() {
    local name
    inputs=()
    case $2 in
    field)
        command=(clv-init "${setting[MODEL]}" ${setting[SYSTEM]:+--system "${setting[SYSTEM]}"})
        if reads_files; then add_input_files "$1"; elif [[ $1 != all ]]; then command+=(--centrality "$1"); fi
        add_words command INIT
        ;;
    surface) command=(clv-hydro) && add_words command HYDRO ;;
    particles) command=("clv-${setting[PARTICLIZATION]}") && add_words command "${setting[PARTICLIZATION]^^}" ;;
    afterburner) command=(clv-afterburner) && add_words command AFTERBURNER ;;
    summary)
        command=(clv-flow)
        for name in "${observables[@]}"; do
            add_observable "$name"
            command+=(+)
        done
        command[-1]=--summarize
        ;;
    *) command=() && add_words command "STAGE.$2" ;;
    esac
}

# Whether `command` is one of clv's tools, and so has --version and --quiet.
is_clv_tool() {
    [[ ${command[0]} =~ ^clv-(init|hydro|sample|spectra|afterburner|flow|cat|plot)$ ]]
}
