# The REPL, on a pseudo-terminal that tmux provides.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

terminal() {
    tmux -u -f /dev/null -S "$BATS_TEST_TMPDIR/socket" "$@"
}

setup() {
    export XDG_STATE_HOME=$BATS_TEST_TMPDIR/state LC_ALL=C.UTF-8 INPUTRC=/dev/null SHELL=/bin/bash
    unset NO_COLOR TMUX
    history=$XDG_STATE_HOME/fixcalc/history
    cd "$BATS_TEST_TMPDIR" || return
}

teardown() {
    terminal kill-server || true
}

# start NAME [COMMAND]: it becomes the window that `press` and `shows` use.
start() {
    window=$1
    terminal new-session -d -s "$1" -x 80 -y 120 "trap : INT; ${2:-fixcalc}; echo status \$?; sleep 60" 3>&-
    [[ -n ${2:-} ]] || shows '8.8>'
}

screen() {
    terminal capture-pane -p -t "$window" "$@"
}

shows() {
    for _ in {1..1500}; do
        [[ $(screen) != *"$1"* ]] || return 0
        sleep 0.03
    done
    contains "$(screen)" "$1"
}

press() {
    terminal send-keys -t "$window" "$@"
}

# enter LINE EXPECTED
enter() {
    press -l "$1 "
    press BSpace Enter
    shows "$2"
}

@test "results and assignments print, and Ctrl-D leaves" {
    start one
    enter '1.5*-2.25' '0xfca0  -3.375  24 cycles'
    enter 'gain = ans*2' $'0xf940  -6.75  24 cycles\n8.8>'
    press C-d
    shows 'status 0'
}

@test "an error leaves the variables as they were" {
    start one
    enter 'a = 1' '0x0100'
    enter 'a = 2; b = 3; 1/0' 'division by zero'
    enter 'a = (' 'expected'
    enter ':format 99.9' 'not a format'
    enter ':vars' $'a  0x0100  1  8.8\n8.8>'
}

@test "a long message breaks between words" {
    start one
    enter 200 $'127.99609375; 9.7\nholds it'
}

@test "a change of format says what happens to variables" {
    start one
    enter 'a = 1.5' '0x0180'
    enter ':format 4.12' $'Variables keep their values, and are converted each time they are used.\n4.12>'
    enter 'a' '0x1800  1.5'
}

@test "Ctrl-C drops the line, in a search too" {
    start one
    press -l '1+2+'
    shows '1+2+'
    press C-c
    shows $'\n8.8> 1+2+^C\n8.8>'
    press C-r
    shows 'search'
    press C-c
    shows $'^C\n8.8>'
    enter '5' $'8.8> 5\n0x0500'
    [[ $(cat "$history") == 5 ]]
}

@test "an inputrc macro may enter several lines, and leave the start of another" {
    printf '%s\n' '"\C-o": "2*3\n4*5\n"' '"\C-t": ":format 4.12\n1+"' >inputrc
    start one "INPUTRC=$PWD/inputrc fixcalc"
    shows '8.8>'
    press C-o
    shows $'8.8> 2*3\n0x0600  6  24 cycles\n8.8> 4*5\n0x1400  20  24 cycles\n8.8>'
    press C-c
    shows $'cycles\n8.8> ^C\n8.8>'
    press C-t
    shows '4.12> 1+'
    enter 2 $'4.12> 1+2\n0x3000'
}

@test "Ctrl-C drops half a key sequence, a count and a vi command" {
    start one
    press 1 C-x
    shows '8.8> 1'
    press C-c
    shows $'^C\n8.8>'
    press M-4
    shows 'arg: 4'
    press C-c
    enter 7 $'8.8> 7\n0x0700'
    echo 'set editing-mode vi' >inputrc
    start two "INPUTRC=$PWD/inputrc fixcalc"
    shows '8.8>'
    press 1 2 Escape x d
    shows '8.8> 1'
    press C-c
    shows $'^C\n8.8>'
    enter 3 $'8.8> 3\n0x0300'
}

@test "Ctrl-C stops a long run, which says how far it got and writes no file" {
    echo old >plot.svg
    start one
    enter ':sweep x*y --exhaustive --svg plot.svg' 'of 4294967296 inputs, about'
    press C-c
    shows 'interrupted after'
    enter '1+1' '0x0200'
    [[ $(cat plot.svg) == old ]]
}

@test "Ctrl-C ends a command's run with the signal, and a live --each with its summary" {
    start one "fixcalc check 'x*y' 'y*x' --exhaustive"
    shows 'inputs, about'
    press C-c
    shows 'status 130'
    shows 'then interrupted'
    start two "fixcalc --each 'x*2'"
    enter 1.25 2.5
    press C-c
    shows 'interrupted after 1 sample'
    shows 'always 24 per sample'
}

@test "Tab completes functions, variables, :commands and their values" {
    start one
    enter 'velocity = 4' '0x0400'
    press -l '1+hyp'
    press Tab
    press -l '3,vel'
    press Tab
    enter ')' $'1+hypot(3,velocity)\n0x0600'
    press -l ':ro'
    press u n Tab
    press -l 'half-e'
    press Tab Enter
    shows $':round half-even\n8.8>'
}

@test "each setting has its :command" {
    start one
    enter ':overflow saturate' $':overflow saturate\n8.8>'
    enter ':trace' ':trace on'
    enter ':clock 8M' ':clock 8 MHz'
    enter ':mcu atmega2560' $':mcu atmega2560\n8.8>'
    enter '100+100' 'fix8_add_sat'
    enter ':help' ':to-format FMT'
    enter ':quit' 'status 0'
}

@test "two REPLs at once lose no history, and a third recalls it" {
    start one
    start two
    window=one enter '#1 is a comment' $'comment\n8.8>'
    window=two enter '2*2' '0x0400'
    window=one enter '3*3' '0x0900'
    terminal kill-session -t one
    window=two enter '4*4' '0x1000'
    [[ $(cat "$history") == $'#1 is a comment\n2*2\n3*3\n4*4' ]]
    start three
    press Up Up Up Up
    shows '8.8> #1 is a comment'
}

@test "history that cannot be kept is said once, and the REPL goes on" {
    touch "$XDG_STATE_HOME"
    start one
    enter '1' 'cannot keep the history'
    enter '2' $'8.8> 2\n0x0200'
}

@test "colour on a terminal, but not under NO_COLOR or in a pipe" {
    start one 'fixcalc 100*100'
    shows status
    contains "$(screen -e)" $'\e['
    start two 'NO_COLOR=1 fixcalc 100*100; NO_COLOR=1 fixcalc 1/0; fixcalc 100*100 | cat'
    shows status
    [[ $(screen -e) != *$'\e['* ]]
}

@test "a sweep draws its plots on a terminal" {
    start one "LC_ALL=C fixcalc sweep 'x/3' x=-4..4"
    shows status
    shows 'error (LSB)'
    shows 'time (cycles)'
    shows '****'
}

@test ":load reloads after an edit, and keeps the old code if the new is bad" {
    echo 'int twice(int a) { return 2 * a; }' >twice.c
    start one
    enter ':load twice.c' 'Loaded: twice'
    enter 'twice(1)' '0x0200'
    echo 'int twice(int a) { for (;;); }' >twice.c
    enter ':load' $':load\nLoaded: twice'
    enter 'twice(1)' 'still running'
    echo 'int twice(int a) { return 3 * a; }' >twice.c
    enter ':load ' $'^~~~~~~~\n8.8> :load\nLoaded: twice'
    echo 'int twice(' >twice.c
    enter ':load' 'could not compile'
    enter 'twice(1)' '0x0300'
}

@test "Ctrl-C in the REPL of make run does not reach make" {
    [[ -z ${SANITIZED:-} ]] || skip 'make run uses the plain build'
    start one "env -u BUILD make -C '$BATS_TEST_DIRNAME/../..' run"
    shows '8.8>'
    press C-c
    shows $'^C\n8.8>'
    press C-d
    shows 'status 0'
}
