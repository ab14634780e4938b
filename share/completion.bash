# Bash completion for the clv tools. All that it offers comes from their --help.

# The models of clv-init and clv-afterburner, and the observables of clv-flow.
_clv_subcommands() {
    "$1" --help 2>/dev/null | sed -nE '/^Options/q; s/^  ([a-z][a-z0-9-]*) +[^ ].*/\1/p'
}

# Lines of an option and, if it takes a value, the value's name or choices.
_clv_options() {
    "$@" --help 2>/dev/null | sed -nE 's/^  (-o, )?(--[a-z0-9-]+)( [^ ]+)?.*/\2\3/p'
}

_clv() {
    local tool=${1/#\~\//$HOME/} current=$2 previous=$3 subcommands subcommand='' words='' i
    subcommands=$(_clv_subcommands "$tool")
    for ((i = 1; i < COMP_CWORD; i++)); do
        if ((i == 1)) || [[ ${COMP_WORDS[i - 1]} == + ]]; then
            subcommand=$(grep -Fx -- "${COMP_WORDS[i]}" <<<"$subcommands")
        fi
    done
    # Readline splits --option=value at the equals sign.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

    if [[ $current == -* ]]; then
        words=$(_clv_options "$tool" ${subcommand:+"$subcommand"} | cut -d ' ' -f 1)
    elif ((COMP_CWORD == 1)) || [[ $previous == + ]]; then
        words=$subcommands
    elif [[ $previous == --* ]]; then
        words=$(_clv_options "$tool" ${subcommand:+"$subcommand"} |
            awk -v option="$previous" '$1 == option && $2 ~ /^[a-z].*\|/ { gsub(/\|/, " ", $2); print $2 }')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# Where nothing is offered, readline completes file names.
complete -o default -F _clv clv-afterburner clv-cat clv-eos clv-flow clv-hydro clv-init clv-plot clv-sample clv-spectra
