# The compile command, as a user meets it.
load ../support/helpers

millivolts=('x*5000/1023' x:uint16=0..1023 --to-format uint16 --name millivolts)

setup() {
    top=$PWD
    cd "$BATS_TEST_TMPDIR" || return
}

@test "every job keeps to its budget, and the manual has its figures" {
    while IFS=$'\t' read -r -u 3 name formula ranges result tolerance flash budget; do
        read -ra inputs <<<"$ranges"
        run -0 --separate-stderr fixcalc --mcu atmega328p --json compile "$formula" "${inputs[@]}" \
            --to-format "$result" --tolerance "$tolerance" --flash "$flash" -o job.S
        holds ".cycles.max <= $budget and .flash_bytes <= $flash"
        holds ".max_error_lsb <= .error_bound_lsb and .error_bound_lsb < $tolerance"
        # Another libm may send the search another way, so a few cycles are let pass.
        shown=$(awk -v name="$name" '$1 == name && NF == 5 { print $3 + 0 }' \
            "$top/man/fixcalc-compile.1")
        holds "(.cycles.max - $shown | fabs) <= 3"
    done 3< <(grep -v '^#' "$top/tests/compile/jobs.tsv")
    [[ -s job.S ]]
}

@test "the JSON is true of the file, and the file says how to remake it" {
    run -0 --separate-stderr fixcalc compile "${millivolts[@]}" -o mv.S --json
    holds '.name == "millivolts" and .prototype == "uint16_t millivolts(uint16_t x);"'
    holds '.format == "UQ16.0" and .points == 1024 and .exhaustive and (.method | length > 0)'
    holds '.float.cycles > 10 * .cycles.max and .float.flash_bytes > .flash_bytes'
    holds '.alternatives[0].flash_bytes > 2048 and .alternatives[0].cycles < .cycles.max'
    avr-gcc -mmcu=atmega32 -c mv.S -o mv.o
    holds ".flash_bytes == $(avr-size mv.o | awk 'NR == 2 { print $1 }')"
    holds ".cycles == $(fixcalc --load mv.S -q uint16 --json sweep 'millivolts(x)' x=0..1023 |
        jq -c '.cycles | {min, mean, max}')"
    bash -c "$(sed -n 's|^// *fixcalc|fixcalc|p' mv.S) --jobs 1" | cmp - mv.S
}

@test "a whole quotient is exact, as awk works it out" {
    fixcalc -q uint16 compile 'floor(x/7)' --name seventh -o f.S
    seq 0 65535 >samples
    fixcalc -q uint16 --load f.S -p dec --each 'seventh(x)' <samples >got
    awk '{ print int($1 / 7) }' samples | cmp - got
}

@test "parameters come in the order of the ranges, then of first use" {
    run -0 fixcalc -q int8 compile '(a + b)/4 + c/4096' c:int32=-9..9 b:uint8 -o f.S
    contains "$output" 'int8_t formula(int32_t c, uint8_t b, int8_t a);'
}

@test "two files with tables link together, from C++, for every family" {
    fixcalc -q uint8 compile '255*(x/255)^2.2' --name bright -o bright.S
    fixcalc -q uint8 compile '255*(x/255)^0.45' --flash 160 --name dim -o dim.S
    {
        echo '#include <stdint.h>'
        sed -sn '1s|^//|extern "C"|p' bright.S dim.S
        echo 'volatile uint8_t x; int main() { x = bright(dim(x)); }'
    } >main.cpp
    for part in atmega48 atmega328p atmega2560 atxmega128a1; do
        avr-g++ -mmcu=$part -Os -Wall -Werror main.cpp bright.S dim.S -o main.elf
    done
    run -1 avr-gcc -mmcu=attiny85 -c dim.S
    contains "$output" 'needs an AVR with the MUL instruction'
    run -1 avr-g++ -mmcu=atmega2560 -Wl,--section-start=.text=0x3e000 main.cpp bright.S dim.S
}

@test "a routine of the library is copied under local names, with only the tables that it uses" {
    run -0 --separate-stderr fixcalc compile a/b a=-100..100 b=1..100 --flash 1000 --name power -o a.S --json
    holds '.method == "fix8_div"'
    local bytes
    bytes=$(jq .flash_bytes <<<"$output")
    avr-gcc -mmcu=avr5 -nostartfiles -o a.elf a.S
    prints "$bytes" echo "$(avr-size a.elf | awk 'NR == 2 { print $1 }')"
    avr-gcc -mmcu=avr5 -c a.S
    prints power echo "$(avr-nm a.o | awk '$2 == "T" { print $3 }')"
    sed s/power/ratio/g a.S >b.S
    echo 'int fix8_div(), power(), ratio(); int main() { return fix8_div(1, 2) + power(1, 2) + ratio(1, 2); }' >main.c
    avr-gcc -mmcu=atmega328p main.c a.S b.S "$BATS_TEST_DIRNAME/../../build/avr/libfixavr.a" -o main.elf
}

@test "a function may have the name of a symbol inside a routine" {
    fixcalc -q uint16 compile 'floor(a/b)' a=60000..60099 b=1..500 --flash 1000 --name k -o k.S
    prints 8571 fixcalc -q uint16 -p dec --load k.S 'k(60000, 7)'
}

@test "more than 2^24 inputs get a bound and a sample, and the report says so" {
    run -0 --separate-stderr fixcalc compile 'x/1000' x:uint32=0..60000000 --to-format uint16 \
        -o f.S --json
    holds '.exhaustive == false and .max_error_lsb <= .error_bound_lsb and .error_bound_lsb < 1'
    contains "$(cat f.S)" 'by construction'
}

@test "an input with no answer is named, and the old file stays" {
    echo old >f.S
    refuses 1 'x = 0' fixcalc compile 'log(x)' x=0..1 -o f.S
    refuses 1 '--overflow saturate' fixcalc compile 'x*3' -o f.S
    refuses 1 '--flash' fixcalc compile 'exp(x)' x=0..4 --flash 16 -o f.S
    prints old cat f.S
    fixcalc compile 'x*3' --overflow saturate --name triple -o f.S
    prints $'0x7fff\n0x8000\n0x0300' fixcalc --load f.S -p hex 'triple(99); triple(-99); triple(1)'
}

@test "bad requests are refused, with the cause" {
    refuses 2 usage fixcalc compile
    refuses 2 '&' fixcalc compile 'x & 1'
    refuses 2 tolerance fixcalc compile x --tolerance 0
    refuses 2 name fixcalc compile x --name 'a; .include "b"'
    refuses 3 missing fixcalc compile x -o missing/f.S
}

@test "a formula stays text in the file" {
    fixcalc compile $'x/2 # */ \\\n' --name half -o f.S
    prints 1.5 fixcalc --load f.S -p dec 'half(3)'
}

@test "without avr-gcc it says so, and writes nothing" {
    refuses 3 'avr-gcc is needed' env PATH=/nonexistent "$BUILD/fixcalc" compile x/3 -o f.S
    [[ ! -e f.S ]]
}

@test ":compile leaves the function loaded" {
    run -0 --separate-stderr fixcalc -q uint16 -p dec \
        <<<$':compile floor(x/10) --name tenth -o f.S\ntenth(12345)'
    [[ ${lines[-1]} == 1234 ]]
}

@test "Ctrl-C stops it, and nothing is written" {
    mkdir out
    ends_at_ctrl_c fixcalc -q uint8 compile '0.299*r+0.587*g+0.114*b' -o out/f.S
    [[ -z $(ls -A out) ]]
}
