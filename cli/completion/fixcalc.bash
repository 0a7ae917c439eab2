# bash completion for fixcalc, float2fix and fix2float.
# The words come from the program itself: from its help, and from what it says to an empty value.

_fixcalc_words() {
    local program=$1 word=$2 before=$3
    if [[ $before == -q || $before == --*format ]]; then
        echo 8.8 4.12 2.14 Q7 Q15 Q31 16.16 UQ8.8
    elif [[ $before =~ ^(-p|--(round|overflow|angle|engine|routines|mcu|print|from))$ ]]; then
        "$program" "$before" '' 2>&1 | sed -n 's/,\| or / /g; s/.*: use //p'
    elif [[ $before == --to ]]; then
        "${program%"${program##*/}"}float2fix" --to '' 2>&1 | sed -n 's/,\| or / /g; s/.*: use //p'
    elif [[ $word == -* ]]; then
        "$program" --help all | sed -n 's/^ *\(-., \)\?\(--[a-z-]*\).*/\2/p'
    elif [[ ! $before =~ ^(-[fo]|--(file|load|svg|csv|output))$ ]]; then
        "$program" --help all | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p'
    fi
}

_fixcalc_complete() {
    mapfile -t COMPREPLY < <(compgen -W "$(_fixcalc_words "$@" 2>/dev/null)" -- "$2")
}

complete -o default -F _fixcalc_complete fixcalc float2fix fix2float
