# Bash completion for marten. The commands, options and values come from its own help.
# shellcheck shell=bash

_marten() {
    local program=$1 word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices=""
    if [[ $program =~ ^(~[[:alnum:]._-]*)(/.*)$ ]]; then # Bash has not expanded the tilde.
        local rest=${BASH_REMATCH[2]}
        eval "program=${BASH_REMATCH[1]}"
        program+=$rest
    elif [[ $program =~ ^\$\{?([[:alpha:]_][[:alnum:]_]*)\}?(/.*)?$ ]]; then # Nor a variable.
        program=${!BASH_REMATCH[1]-}${BASH_REMATCH[2]}
    fi
    if [[ $word == = ]]; then
        word=""
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if ((COMP_CWORD == 1)); then
        choices="$("$program" --help 2>/dev/null | sed -n 's/^  \([a-z]*\) .*/\1/p') --help --version"
    elif [[ $word == -W* ]]; then # It lists the warnings when it is given one that it does not know.
        choices=$("$program" check '-W?' 2>&1 | sed -n 's/.*there are /-Wno-/; s/, / -Wno-/gp')
    elif [[ $word == -* ]]; then
        choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z0-9-]*')
    elif [[ $option == --root ]]; then # Likewise the roots of the grammar.
        local grammar
        for grammar in "${COMP_WORDS[@]:2}"; do
            if [[ -z $choices && -f $grammar ]]; then
                choices=$("$program" parse "$grammar" --root '?' 2>&1 </dev/null |
                    sed -n 's/.*is no Root of the grammar; it has //p' | tr -d ,)
            fi
        done
    elif [[ $option =~ ^--[a-z-]+$ ]]; then
        choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n "s/.*${option}[= ]\([a-z0-9]*|[a-z0-9|]*\).*/\1/p" | tr '|' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _marten marten
