# Bash completion for alexg. Commands, options and their choices come from `alexg --help`.
# shellcheck shell=bash

_alexg_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_alexg() {
    local program=${COMP_WORDS[0]/#\~/$HOME} word=${COMP_WORDS[COMP_CWORD]} help option argument
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        help=$("$program" --help 2>/dev/null | sed -n 's/^  \([a-z]*\)  .*/\1/p')
        _alexg_offer "$help --help --version" "$word"
        return
    fi
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)

    # Bash splits --stage=ty into three words.
    option=${COMP_WORDS[COMP_CWORD - 1]}
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=
    if [[ $option =~ ^-[-a-zA-Z]+$ ]]; then
        argument=$(sed -nE "s/^  ($option, --[a-z-]+|(-., )?$option)=([^ ]+).*/\3/p" <<<"$help")
    fi

    if [[ $argument == *\|* ]]; then
        _alexg_offer "${argument//|/ }" "$word"
    elif [[ -z $argument && $word == -* ]]; then
        _alexg_offer "$(sed -nE 's/^  (-., )?(--[a-z-]+=?).*/\2/p' <<<"$help")" "$word"
        [[ ${COMPREPLY[0]} != *= ]] || compopt -o nospace 2>/dev/null
    elif [[ -z $argument || $argument == FILE ]]; then
        compopt -o default 2>/dev/null
    fi
}

complete -F _alexg alexg
