# Shared by the bats files: `load ../support/helpers`. The programs under test are on PATH.
# shellcheck disable=SC2154 # bats' run sets status, output and stderr
bats_require_minimum_version 1.5.0

# prints EXPECTED COMMAND...: succeeds, with just that on stdout.
prints() {
    run --separate-stderr "${@:2}"
    if [[ $status -ne 0 || $output != "$1" ]]; then
        printf 'command: %s\nwanted: %s\ngot status %s: %s\n%s\n' "${*:2}" "$1" "$status" \
            "$output" "$stderr"
        return 1
    fi
}

# refuses STATUS TEXT COMMAND...: exits so, with TEXT in its stderr and nothing on stdout.
refuses() {
    run --separate-stderr "${@:3}"
    if [[ $status -ne $1 || -n $output || $stderr != *"$2"* ]]; then
        printf 'command: %s\nwanted status %s: %s\ngot status %s: %s\n%s\n' "${*:3}" "$1" "$2" \
            "$status" "$output" "$stderr"
        return 1
    fi
}

# contains TEXT PART
contains() {
    [[ $1 == *"$2"* ]] || {
        printf 'wanted: %s\nin: %s\n' "$2" "$1"
        return 1
    }
}

# holds JQ_CONDITION: of the JSON in $output.
holds() {
    jq -e "$1" <<<"$output" >/dev/null || {
        printf 'wanted: %s\nof: %s\n' "$1" "$output"
        return 1
    }
}

# ends_at_ctrl_c fixcalc ARGUMENT...: SIGINT during the work ends it, with a message.
ends_at_ctrl_c() {
    env --default-signal=INT "$@" 2>"$BATS_TEST_TMPDIR/stderr" &
    # It catches SIGINT, which is bit 1 of this mask, from the start of the work.
    until [[ /proc/$!/exe -ef $BUILD/fixcalc ]] &&
        grep -qE '^SigCgt:.*[2367abef]$' "/proc/$!/status"; do
        [[ -e /proc/$! ]]
        sleep 0.01
    done
    kill -INT $!
    status=0
    wait $! || status=$?
    [[ $status -eq 130 ]]
    contains "$(cat "$BATS_TEST_TMPDIR/stderr")" interrupted
}
