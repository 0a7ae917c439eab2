# Shared by the benchmarks, which run from the top of the tree with BUILD set.
set -euo pipefail

PATH=$BUILD:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# measure RUNS INPUT COMMAND... [:: COMMAND...]...: fills the arrays `seconds` and `kilobytes`.
measure() {
    local time memory
    seconds=() kilobytes=()
    "$BUILD/tools/measure" "$@" >"$scratch/measured"
    while read -r time memory; do
        seconds+=("$time") kilobytes+=("$memory")
    done <"$scratch/measured"
}

# figure LABEL EXPRESSION UNIT [at-most|at-least BUDGET]: prints what awk makes of the expression.
figure() {
    awk -v label="$1" -v unit="$3" -v bound="${4:-}" -v budget="${5:-}" "BEGIN {
        value = $2
        printf \"  %-58s %8.3g %s\", label, value, unit
        met = bound == \"at-most\" ? value <= budget + 0 : value >= budget + 0
        sub(/-/, \" \", bound)
        print bound == \"\" ? \"\" : \" (\" bound \" \" budget \": \" (met ? \"met\" : \"MISSED\") \")\"
    }"
}
