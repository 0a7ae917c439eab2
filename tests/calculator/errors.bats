# Bad input: its message, its place and its exit status.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

repeat() {
    head -c "$2" /dev/zero | tr '\0' "$1"
}

@test "a syntax error shows the line, a caret and what was expected" {
    refuses 2 $'expected a number, a name or \'(\', not \')\'\n  1 + )\n      ^' fixcalc '1 + )'
    refuses 2 $'\n  2 × (3\n        ^' fixcalc '2 × (3'
}

@test "nothing is repaired" {
    while IFS='|' read -r text cause; do
        refuses 2 "$cause" fixcalc "$text"
    done <<'END'
1,5*3|comma
sqrt(1,5)|comma
1 2|expected an operator
(1|expected an operator or ')'
1)|not ')'
2x|'2x' is not a number
1.2.3|is not a number
1e|is not a number
0x|hex digits
0b12|binary digits
.|is not a number
2***3|expected a number
5%2|unexpected '%'
1<2|unexpected '<'
min(1)|takes 2 operands
min(1,)|expected a number
min(1,2,3,4,5,6,7,8,9)|at most 8
sqrt|is a function
1__0|is not a number
1.5ff|is not a number
4.7k|is not a number
3UU|is not a number
Q4.12|after the format
Q40.12(1)|format
Q15(1,2)|takes 1 operand
x:float = 1|format
x: = 1|format
pi:Q15 = 0|cannot be set
1 += 2|not '+='
1<<-1|count
1<<1.5|count
raw(1.5)|whole number
pi = 3|cannot be set
1 = 2|not '='
ans|no result yet
help|':help'
:formt 4.12|':format'
END
    refuses 2 'byte 0x00' fixcalc < <(printf '1+2 +3 +4 \0+5\n')
    refuses 2 'byte 0xff' fixcalc $'1+\xff'
}

@test "an unknown name suggests the nearest" {
    refuses 2 "did you mean 'sqrt'?" fixcalc 'sqr(2)'
    refuses 2 "did you mean 'sin'?" fixcalc 'SIN(2)'
    refuses 2 "did you mean 'gain'?" fixcalc 'gain = 2; 3*gian'
    refuses 2 "did you mean '--trace'?" fixcalc --tarce 1
}

@test "a number that does not fit names the range and a format that holds it" {
    refuses 1 '-128 to 127.99609375; 9.7 holds it' fixcalc 128
    refuses 1 '24.8 holds it' fixcalc 5000000
    refuses 1 'no format of up to 32 bits' fixcalc 1e999999999999
    refuses 1 '8.8 holds it' fixcalc -q UQ8.8 -1
    refuses 1 'once rounded' fixcalc -q Q15 --round nearest 0.99999
    refuses 1 'too wide' fixcalc 0x1ff80
    refuses 1 'too wide' fixcalc 'raw(-32769)'
    refuses 1 'too wide' fixcalc --overflow wrap 0x10000000000000000
}

@test "an operation with no result" {
    refuses 1 'division by zero' fixcalc 1/0
    refuses 1 'division by zero' fixcalc --engine avr 'recip(0.001)'
    refuses 1 'above zero' fixcalc 'log(0)'
    refuses 1 'above zero' fixcalc 'log2(-1)'
    refuses 1 'overflow' fixcalc --overflow error '100+100'
}

@test "a line that fails prints nothing, and a script stops there" {
    refuses 1 'division by zero' fixcalc '1+1; 1/0'
    run -2 --separate-stderr fixcalc -p dec <<<$'1\n2 +\n3'
    [[ $output == 1 ]]
    contains "$stderr" '<stdin>:2: error:'
}

@test "the limits are refused by name, and what is just inside them works" {
    prints 1 fixcalc -p dec "$(repeat '(' 256)1$(repeat ')' 256)"
    refuses 2 'limit of 256' fixcalc "$(repeat '(' 257)1$(repeat ')' 257)"
    refuses 2 'limit of 256' fixcalc "$(repeat '~' 100000)1"
    refuses 2 'limit of 256' fixcalc "$(printf '1^%.0s' {1..300})1"
    prints 1 fixcalc -p dec "1.$(repeat 0 4094)"
    refuses 2 'limit of 4096' fixcalc "1.$(repeat 0 4095)"
    prints 1 fixcalc --engine core -p dec < <(printf 1 && yes +0 | head -n 524287 | tr -d '\n')
    refuses 2 '1 MiB' fixcalc < <(repeat ' ' 1048577)
    refuses 2 '1 MiB' fixcalc < <(yes 1+ | tr -d '\n')
}

@test "a huge exponent costs no time, in any function" {
    local script=('(((1.1^64)^64)^64)^64' 'exp(exp(exp(99)))')
    for value in 1e99999999 -1e99999999 1e-99999999; do
        for form in 'atan2(V,1)' 'atan2(1,V)' 'atan2(V,-1)' 'hypot(V,1)' 'sin(V)' 'cos(V)' 'exp(V)' 'exp2(V)' \
            'log(abs(V)+1)' 'sqrt(V)' 'round(V)' 'V|1' 'V+1/3' 'min(V,1/3)' 'V^64'; do
            script+=("${form//V/$value}")
        done
    done
    for unit in deg rad; do
        run -0 timeout 60 fixcalc --overflow saturate --angle $unit -f <(printf '%s\n' "${script[@]}")
    done
}

@test "options that cannot be" {
    refuses 2 'fixdt(1,16,8)' fixcalc -q 40.8 1
    refuses 2 'half-even' fixcalc --round up 1
    refuses 2 'wrap, saturate or error' fixcalc --overflow clip 1
    refuses 2 'MUL' fixcalc --mcu attiny85 1
    refuses 2 'atmega2560' fixcalc --mcu z80 1
    refuses 2 'not a clock' fixcalc --clock 0 1
    refuses 2 'needs a value' fixcalc 1 -q
    refuses 2 'counts no cycles' fixcalc --engine core -p cycles 1
    refuses 2 '8.8 only' fixcalc --routines classic -q 4.12 1
    refuses 2 'degrees only' fixcalc --routines classic --angle rad 'sin(1)'
    refuses 2 'does not apply' fixcalc --csv out.csv 1
    refuses 2 'does not apply' fixcalc --trace sweep x
}

@test "a file that cannot be read or written is status 3" {
    refuses 3 'No such file' fixcalc -f /nonexistent
    refuses 3 'directory' fixcalc -f /
    for words in 1 --help info 'emit x' 'table x x=0..1 --step 1' 'sweep x x=0..1'; do
        refuses 3 'No space left' sh -c "fixcalc $words >/dev/full"
    done
    refuses 3 'No space left' sh -c 'yes 1 | fixcalc >/dev/full'
    refuses 3 'No space left' sh -c 'yes 1 | fixcalc --each x >/dev/full'
}
