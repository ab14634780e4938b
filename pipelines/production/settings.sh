# shellcheck shell=bash
# Settings arrive as NAME=VALUE arguments and stay text: nothing here expands or evaluates them.

declare -A setting=()

say() {
    printf '%s: %s\n' "${program:-clv-production}" "$*" >&2
}

fail() {
    say "$*"
    exit 1
}

refuse() {
    say "$*; see clv-production(7)"
    exit 2
}

# read_settings 'PATTERN...' NAME=VALUE...: each name must match one of the patterns.
read_settings() {
    local known=$1 pair name value
    shift
    for pair; do
        name=${pair%%=*} value=${pair#*=}
        [[ $name =~ ^(${known// /|})$ ]] || refuse "unknown setting $name; the settings are ${known//\\..+/.NAME}"
        setting[$name]=${value%"${value##*[![:space:]]}"} # Make keeps the blanks before a comment
    done
}

# need_count NAME LEAST
need_count() {
    if [[ ! ${setting[$1]} =~ ^(0|[1-9][0-9]{0,8})$ ]] || ((setting[$1] < $2)); then
        refuse "$1 is '${setting[$1]}', but must be a whole number from $2 to 999999999"
    fi
}

# need_each NAME PATTERN DESCRIPTION WORD...
need_each() {
    local word seen=()
    for word in "${@:4}"; do
        [[ $word =~ ^($2)$ ]] || refuse "$1 has '$word', but takes $3"
        ! has "$word" "${seen[@]}" || refuse "$1 has '$word' twice"
        seen+=("$word")
    done
}

# need_classes CLASS...
need_classes() {
    local number='[0-9]+(\.[0-9]+)?'
    need_each CENTRALITIES "all|$number-$number" "classes such as 0-5 20-30" "$@"
}

# add_words ARRAY NAME: appends the words of a setting. Quotes group words, and mean nothing else.
add_words() {
    local -n array=$1
    local rest=${setting[$2]-} word
    local piece=$'^(\'([^\']*)\'|"([^"]*)"|([^[:space:]\'"]+))(.*)$'
    while rest=${rest#"${rest%%[![:space:]]*}"} && [[ -n $rest ]]; do
        word=
        while [[ $rest == [![:space:]]* ]]; do
            [[ $rest =~ $piece ]] || refuse "$2 has a quote that is not closed: $rest"
            word+=${BASH_REMATCH[2]}${BASH_REMATCH[3]}${BASH_REMATCH[4]} rest=${BASH_REMATCH[5]}
        done
        array+=("$word")
    done
}

# as_word TEXT: the form in which add_words reads it back as one word.
as_word() {
    local apostrophe=\' escaped=\'\"\'\"\'
    printf "'%s'" "${1//$apostrophe/$escaped}"
}

# has WORD WORDS...
has() {
    local word
    for word in "${@:2}"; do
        [[ $word != "$1" ]] || return 0
    done
    return 1
}

# Prints the -j option that Make was given, or -j1.
jobs_option() {
    if [[ " ${MAKEFLAGS-} " =~ ^(.*)\ --\  ]]; then
        set -- "${BASH_REMATCH[1]} "
    else
        set -- " ${MAKEFLAGS-} "
    fi
    if [[ $1 =~ \ (-j[0-9]*)\  ]]; then echo "${BASH_REMATCH[1]}"; else echo -j1; fi
}
