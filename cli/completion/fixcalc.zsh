#compdef fixcalc float2fix fix2float
# The words come from the bash completion that is installed with this file, so they stand once.

local script=${functions_source[_fixcalc]:h:h:h}/bash-completion/completions/fixcalc
local -a offered
offered=($(bash -c 'source "$0" && _fixcalc_words "$@"' $script $words[1] "$PREFIX" $words[CURRENT-1] 2>/dev/null))
compadd -a offered || _files
