#!/usr/bin/env bats
# Live streams, closed pipes, full disks and -o.
load ../support/helpers

setup() {
    mkdir "$BATS_TEST_TMPDIR/work"
    cd "$BATS_TEST_TMPDIR/work" || return
}

# start COMMAND...: runs it between two pipes, and sets `to`, `from` and `converter`.
start() {
    mkfifo ../in ../out
    "$@" <../in >../out 2>../errors 3>&- &
    converter=$!
    exec {to}>../in {from}<../out
}

# answers TEXT LINE: the line comes while the input is still open.
answers() {
    local line
    printf '%s' "$1" >&"$to"
    read -r -t 20 line <&"$from"
    [[ $line == "$2" ]]
}

# ends STATUS [TEXT]
ends() {
    local status=0
    exec {to}>&-
    wait "$converter" || status=$?
    [[ $status == "$1" ]]
    contains "$(<../errors)" "${2:-}"
}

@test "a live stream gets each result as its line arrives" {
    start fix2float
    answers $'Booting\r\nFFFFFF80\r\n' -0.5
    answers $'180\r' 1.5
    answers $'\n40\n' 0.25
    ends 0
}

@test "so does a live table" {
    start float2fix --column y
    answers $'n,y\n0,1.5\n' 0x0180
    answers $'1,-0.5\n' 0xff80
    ends 0
}

@test "the radix is decided once" {
    start fix2float
    answers $'384\n' 1.5
    echo ff80 >&"$to"
    ends 2 '<stdin>:2: error: ff80 looks like hex'
}

@test "a live stream stops once its first column shows itself to be a time" {
    start fix2float
    answers $'1000,384\n' 3.90625
    printf '%s\n' 1010,5 1020,9 1030,2 1040,7 1050,1 >&"$to"
    ends 2 'index or a time'
}

@test "an array that is cut off writes nothing" {
    refuses 2 'cut off' float2fix < <(echo '[1.5,' && sleep 0.3 && echo 2.5)
}

@test "a closed pipe ends the program quietly" {
    run -0 bash -o pipefail -c '{ yes 384 2>/dev/null || true; } | fix2float | head -1'
    [[ $output == 1.5 ]]
}

@test "a full disk is status 3" {
    refuses 3 'No space left' bash -c 'float2fix 1.5 >/dev/full'
    refuses 3 'No space left' bash -c 'yes 384 2>/dev/null | fix2float >/dev/full'
    refuses 3 'No space left' bash -c 'fix2float --help >/dev/full'
    refuses 3 'No space left' float2fix -o /dev/full 1.5
}

@test "-o may name the input, follows a link and keeps the permissions" {
    echo 1.5 >values
    chmod 640 values
    ln -s values link
    prints '' float2fix -o link values
    [[ -L link && $(<values) == 0x0180 && $(stat -c %a values) == 640 ]]
    ln -s new dangling
    float2fix -o dangling 2
    [[ $(<new) == 0x0200 ]]
}

@test "-o writes straight to what is not a file of its own" {
    { echo before && float2fix -o /dev/stdout 1.5 && echo after; } >log
    [[ $(<log) == $'before\n0x0180\nafter' ]]
    refuses 3 'cannot write no/such' float2fix -o no/such 1.5
}

@test "-o leaves the old file whole on a failure" {
    echo old >kept
    refuses 1 'does not fit' float2fix -o kept < <(yes 1 | head -50000 && echo 999)
    refuses 3 'File too large' bash -c 'ulimit -f 1; yes 1 2>/dev/null | float2fix -o kept'
    [[ $(<kept) == old && $(ls -A) == kept ]]
}

@test "and on a kill" {
    echo old >kept
    start float2fix -o kept
    # More than a pipe holds, so most of it has been read and written.
    yes 1.5 | head -100000 >&"$to"
    kill -KILL "$converter"
    ends 137
    [[ $(<kept) == old ]]
}

@test "an array of a million values on one line streams" {
    [[ $({ printf '[' && yes 1.5, | head -999999 | tr -d '\n' && echo '2]'; } | float2fix | uniq -c |
        xargs) == '999999 0x0180 1 0x0200' ]]
}
