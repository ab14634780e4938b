# shellcheck shell=bash disable=SC2154,SC2034 # the scripts of a production share variables
# What decides a batch: the build of each tool, its options, and the files that it reads.

declare -A folder=() # by CLASS/STAGE
build=''             # the versions of the tools
ingredients=''       # the digest of describe_ingredients

digest() {
    sha256sum | cut -c 1-12
}

# hash_named_files OPTION VALUE: prints the hashes of the files, if any, that an option names.
hash_named_files() {
    local path paths=("$2" "$2"/*.dat) # an equation of state may be a folder
    [[ $1 =~ ^(config|tune|eos|hadrons|data|source|.*-file|.*-over-s)$ || $2 == */* && -f $2 ]] || return 0
    [[ $1 != hadrons ]] || paths+=("$(dirname -- "$2")/decaymodes.txt") # SMASH's table is two files
    if [[ $1 == eos && $2 =~ ^(.*)(par|dens|pichem)1\.dat$ ]]; then # one file stands for its s95p set
        paths+=("${BASH_REMATCH[1]}"{par,dens,pichem}[0-9]*.dat)
    fi
    for path in "${paths[@]}"; do
        [[ ! -f $path ]] || sha256sum <"$path"
    done
    [[ ! $1 =~ ^(config|tune)$ || ! -f $2 ]] || hash_files_of_config "$1" <"$2"
}

# hash_files_of_config config|tune: reads lines of "key = value" in any spelling that the tools take.
# A value may be quoted, or precede a comment.
hash_files_of_config() {
    local key value
    tr '\r' '\n' | sed -nE 's/[[:space:]]+(#.*)?$//; s/^[^#A-Za-z]*([A-Za-z0-9_.-]+)[[:space:]]*[=:][[:space:]]*/\1 /p' |
        while read -r key value; do
            key=${key##*.} key=${key,,} key=${key//_/-} value=${value#[\"\']}
            [[ $key == config || $key == "$1" ]] || hash_named_files "$key" "${value%[\"\']}"
        done
}

version_of() {
    "$1" --version || fail "$1 does not run; put the clv tools on PATH"
}

# hash_program NAME
hash_program() {
    local path
    path=$(type -P -- "$1") || fail "there is no program $1; put it on PATH"
    sha256sum <"$path"
}

# Prints what tells one build of the programs that `command` runs from another.
describe_programs() {
    if is_clv_tool; then version_of "${command[0]}"; else hash_program "${command[0]}"; fi
    if [[ ${command[*]:0:2} =~ ^clv-afterburner\ (smash|urqmd)$ && ! ${command[*]} =~ \ --(program|config) ]]; then
        hash_program "${command[1]}"
    fi
}

# Prints the version of `command`, its words, and the hashes of the files that they name.
describe_options() {
    local word previous=''
    describe_programs
    printf '%q\n' "${command[@]}"
    for word in "${command[@]}"; do
        [[ $word != --*=* ]] || previous=${word%%=*} word=${word#*=}
        [[ $previous != --* ]] || hash_named_files "${previous#--}" "$word"
        is_clv_tool || [[ ! -f $word ]] || sha256sum <"$word" # such as a script after its interpreter
        previous=$word
    done
    if [[ -n ${CLV_KERNELS-} ]] && takes_a_device; then # they replace those that the version stands for
        (cd "$CLV_KERNELS" && find . -type f -exec sha256sum {} + | sort)
    fi
}

# Prints all that decides the output of `command`.
describe_command() {
    describe_options
    ((${#inputs[@]} == 0)) || sha256sum -- "${inputs[@]}" | cut -d ' ' -f 1
}

# describe_ingredients: what all classes share, and what is quick to check after every batch.
describe_ingredients() {
    local stage command inputs
    for stage in "${stages[@]}"; do
        stage_command "${classes[0]}" "$stage"
        describe_options
    done
}

# A stage's folder is named after all that went into it, so batches are never stale: changed
# settings look in other folders, from the first stage that they affect on.
find_folders() {
    local class stage key
    build=$(for stage in "${stages[@]}"; do
        stage_command "${classes[0]}" "$stage"
        ! is_clv_tool || version_of "${command[0]}"
    done | awk '!seen[$2]++ { print $2 }' | paste -sd ' ')
    ingredients=$(describe_ingredients | digest)
    for class in "${classes[@]}"; do
        key=
        for stage in "${stages[@]}"; do
            stage_command "$class" "$stage"
            key=$({ echo "$key" && describe_command; } | digest)
            folder[$class/$stage]=batches/$class/$stage-$key
        done
    done
}

# Tools may be rebuilt while jobs run or wait. What they then write does not belong in these folders.
ingredients_have_changed() {
    [[ $(describe_ingredients | digest) != "$ingredients" ]]
}

fail_for_change() {
    fail "the tools ($build), or a file that a setting names, changed after this production started, so it stops" \
        "and keeps the batches from before; run make again for the new state"
}

# The files of events are too large to read again for every batch, so the merge looks at them.
warn_of_changed_inputs() {
    local class
    reads_files && ! ingredients_have_changed || return 0
    for class in "${classes[@]}"; do
        stage_command "$class" field
        [[ ${folder[$class/field]} == *-$({ echo && describe_command; } | digest) ]] ||
            say "the FILES of class $class changed while it ran, so its tables may mix old and new ones; run make again"
    done
}

# build_of FOLDER: that which made its batches. Release 0.1.0 left no note of itself.
build_of() {
    if [[ -s $1/build.txt ]]; then echo "$(<"$1/build.txt")"; else echo 0.1.0; fi
}

# holds_other_build FOLDER
holds_other_build() {
    [[ $(build_of "$1") != "$build" && -n $(find "$1/" -name '[0-9]*.clv' -print -quit) ]]
}

# Says why batches are missing that were done before the tools changed.
report_other_builds() {
    local path others
    others=$(for path in "$out"/batches/*/summary-*; do
        if [[ -d $path ]] && ! has "${path#"$out"/}" "${folder[@]}" && holds_other_build "$path"; then build_of "$path"; fi
    done | sort -u | paste -sd ' ')
    [[ -z $others || -z $(missing_batches) ]] ||
        say "the tools are version $build, but $out/batches holds batches of version $others; those are kept," \
            "and are not merged with new ones, so their events are run again"
}
