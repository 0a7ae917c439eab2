# emit. What it writes is compiled, loaded and checked against the calculator.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    top=$BATS_TEST_DIRNAME/../..
}

# agrees OPTIONS FORMULA CALL INPUT...
agrees() {
    local options
    read -ra options <<<"$1"
    fixcalc "${options[@]}" emit "$2" "${@:4}" --name f -o f.c
    avr-gcc -mmcu=atmega328p -Os -Wall -Wextra -Werror -I"$top/avrcore" -I"$top/core" -c f.c
    avr-g++ -mmcu=atmega328p -Os -Wall -Wextra -Werror -I"$top/avrcore" -I"$top/core" -x c++ -c f.c
    fixcalc "${options[@]}" --load f.c check "$3" "$2" "${@:4}"
}

@test "what emit writes compiles cleanly, and gives the calculator's words" {
    while IFS='@' read -r text parameters options; do
        # shellcheck disable=SC2086 # the options are words
        fixcalc $options emit "$text" --name f -o f.c
        avr-gcc -mmcu=atmega32 -Os -Wall -Wextra -Wpedantic -Wshadow -Werror -std=c99 -I "$top/avrcore" -c f.c
        # shellcheck disable=SC2086
        fixcalc $options --load f.o check "f($parameters)" "$text" ${parameters:+"${parameters%%,*}=0xff00..0x00ff"}
    done <<'END'
0.1*x^3 - x/3 + -1.5 + x^0 + x^1 # */ ??/@x@
t = sin(x*90); unused = t/x; sqrt(t*t + cos(x)) + exp(x) + log2(hypot(x, 1)) + recip(x)@x@
floor(x*9) + ceil(x*9) + round(x*9) + trunc(x*9) - abs(x) + min(x, 0) + max(x, 0.5) + (~x >> 2 | x << 3 & 0x0ff0)@x@
-(int*100) + abs(int) + int*200@int@--overflow saturate --round nearest
step1*step1 + pi@step1@-q 4.12
sin(x*90) / cos(x*80) + sqrt(x)@x@--routines classic
SinCos(x*90, s, c); SinCos(s, unused, d); s*3 + c + d@x@
-128@@
END
}

@test "so it does in other widths" {
    agrees '-q UQ0.8' 'x*y + (x >> 1)' 'f(x, y)' y=0.5..0.6
    agrees '-q 16.16' 'sqrt(x)/3 - clamp(x, 0.5, 2)' 'f(x)' x=0.49..0.51
}

@test "it calls the core where there is no assembler" {
    agrees '-q 6.6 --round half-even' 'x*x - (x << 1) + tan(x)' 'f(x)'
    contains "$(cat f.c)" 'fx_mixed_tan('
    agrees '-q 4.4 --angle turn' 'Q3.9(cos(x)) * x^1.5' 'f(x)' x=0..7
}

@test "mixed formats travel each in its own type" {
    agrees '' 'g*x' 'f(g, x)' g:Q15=-0.001..0.001 x=-100..-99
    contains "$(cat f.c)" 'fix15_mul('
    agrees '-q uint16' 'uint16(uint32(x*3300/1023))' 'f(x)' x:UQ10.0
    agrees '-q int8' 'int8(Q16.16(a*b + c))' 'f(a, b, c)' a:uint8=250..255 b:Q7 c:Q8.8=-0.01..0.01
    contains "$(cat f.c)" 'int8_t f(uint8_t a, int8_t b, int16_t c)'
}

@test "the parameters are the free variables, in order" {
    run -0 fixcalc -f <(echo 'k = 0.5') emit 'y*k + x'
    contains "$output" 'int16_t formula(int16_t y, int16_t x)'
    contains "$output" 'fix8_mul(y, 0x0080 /* 0.5 */)'
    run -0 fixcalc emit a+b+c+d+f+g+h+i+j
    contains "$output" 'int16_t j)'
    contains "$output" 'not measured'
}

@test "the report gives the error, the overflows and the cycles as compiled" {
    # 1.8 is 1.75 in 12.4, which is 0.05 * 125 * 16 LSB short at the top.
    run -0 --separate-stderr fixcalc -q 12.4 emit 'x*1.8 + 32' x=-55..125
    contains "$stderr" 'worst error -100.'
    contains "$stderr" 'overflows   0'
    [[ $stderr =~ cycles\ +always\ [0-9]+,\ in\ [0-9]+\ bytes ]]
    run -0 --separate-stderr fixcalc emit 'x*2' x=63..64
    contains "$stderr" 'overflows   1, the first at x = 64'
    run -0 --separate-stderr env PATH=/nowhere "$BUILD/fixcalc" emit 'x*2'
    contains "$stderr" 'not measured'
    contains "$output" 'fix8_mul'
}

@test "an assignment that is dropped earns a warning" {
    run -0 --separate-stderr fixcalc emit 'x1 = x; y = 0.5*x + 0.5*x2; x2 = x1; y' x=0..0 x2=0..0
    contains "$stderr" 'assignment to x2 is dropped'
    run -0 --separate-stderr fixcalc emit 'k = x*x; y = k + 1' x=0..0
    [[ $stderr != *dropped* ]]
}

@test "it refuses what C cannot have" {
    refuses 2 'identifier' fixcalc emit x --name 'f(); evil'
    refuses 2 'taken' fixcalc emit x --name fix8_mul
    refuses 2 'taken' fixcalc emit x --name q16_16_mul
    refuses 2 'overflow' fixcalc --overflow error emit x
    run -0 fixcalc emit x --name q8_8_gain
}
