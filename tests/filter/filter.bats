# The filter command, as a user meets it.
load ../support/helpers

butterworth=('[0.005542717210280682, 0.011085434420561363, 0.005542717210280682]'
    '[1, -1.778631777824585, 0.8008026466657076]')

setup() {
    top=$PWD
    cd "$BATS_TEST_TMPDIR" || return
}

@test "the three jobs keep to their budgets, and the manual has their figures" {
    run -0 "$BUILD/tests/filter/bench"
    [[ $(grep -c fixcalc <<<"$output") -eq 3 ]]
    # Another libm may send the search another way, so a few cycles are let pass.
    paste <(grep fixcalc <<<"$output") <(grep -E '^.{13}fixcalc +[0-9]' "$top/man/fixcalc-filter.1") |
        awk '{ ratio = $(NF / 2 - 3) / $(NF - 3); if (ratio < 0.94 || ratio > 1.06) exit 1 }'
}

@test "the JSON, the plot, and a header that says how to call and remake the file" {
    run -0 --separate-stderr fixcalc -q Q15 filter '[0.05]' '[1, -0.95]' --name smooth \
        -o smooth.S --svg smooth.svg --clock 16M --json
    holds '.name == "smooth" and .prototype == "int16_t smooth(void *state, int16_t x);"'
    holds '.format == "1.15" and .exhaustive == false and .points > 5000 and (.method | length > 0)'
    holds '.max_error_lsb <= .error_bound_lsb and .error_bound_lsb < 1 and .saturates == false'
    holds '(.peak_gain - 1 | fabs) < 1e-6 and (.max_sample_rate * .cycles.max | round) == 16e6'
    holds '.cycles.min <= .cycles.mean and .float.cycles > 5 * .cycles.max'
    holds '.state_bytes == 3 and .flash_bytes < .float.flash_bytes'
    xmllint --noout smooth.svg
    contains "$(cat smooth.svg)" 'gain (dB)'
    contains "$(cat smooth.svg)" 'error (LSB)'

    {
        echo '#include <stdint.h>'
        sed -n '1s|^// ||p; s|^// *static|static|p' smooth.S
        echo 'volatile int16_t x, y; int main(void) {'
        sed -n 's|^// *y = smooth|y = smooth|p' smooth.S
        echo '}'
    } >main.c
    avr-gcc -mmcu=atmega2560 -Os -Wall -Werror main.c smooth.S -o main.elf
    bash -c "$(sed -n 's|^// *fixcalc|fixcalc|p' smooth.S)" | cmp - smooth.S
}

@test "the example firmware builds by the commands in its comment" {
    ln -s "$top/man" man
    sed -n '/fixcalc filter/,/\*\//{s/^ \* *//; s/ \*\/$//; p;}' man/examples/firmware/filter.c >commands
    run -0 bash -e commands
    contains "$output" "state       $(grep -oP 'STATE_BYTES=\K[0-9]+' commands) byte"
    avr-nm filter.elf | grep -q ' T smooth$'
}

@test "a larger tolerance saves cycles, and the report says how" {
    run -0 fixcalc -q Q15 filter "${butterworth[@]}" x=-0.9..0.9 --tolerance 16 -o f.S
    contains "$output" 'moves in steps of 16 LSB'
    [[ $(grep -oP 'cycles +at most \K[0-9]+' f.S) -lt 125 ]]
}

@test "a sharp notch at a low frequency is three times as quick as float, and saturates" {
    run -0 --separate-stderr fixcalc -q Q15 filter '[0.99979060 -1.99942333 0.99979060]' \
        '[1 -1.99942333 0.99958121]' -o f.S --json
    holds '.cycles.max <= 575 and .saturates and .error_bound_lsb < 1'
}

@test "formats and ranges go into the prototype and the report" {
    run -0 fixcalc filter '[1 -1]' x:uint8=10..200 --to-format int16 -o f.S --clock 1M
    contains "$output" 'int16_t filter(void *state, uint8_t x);'
    contains "$output" 'UQ8.0, in 0..200'
    contains "$output" 'always fits: the true one stays in -200..200'
    contains "$output" 'sample rate at most'
    run -0 fixcalc -q uint8 filter '[1 -1]' -o f.S
    contains "$output" 'saturates: the true one can span -255..255'
}

@test "MATLAB's, Octave's and SciPy's printouts give the same file" {
    printf 'sos =\n\n    0.2500    0.5000    0.2500    1.0000         0         0\n\n' >matlab.txt
    printf '[[0.25 0.5  0.25 1.   0.   0.  ]]\n' >numpy.txt
    printf 'b =\n\n   1   2   1\n\n' >octave.txt
    code() {
        fixcalc -q int8 filter "$@" 2>/dev/null | grep -v fixcalc
    }
    code '[0.25, 0.5, 0.25]' >wanted.S
    grep -q ret wanted.S
    code --sos matlab.txt | cmp - wanted.S
    code --sos - <numpy.txt | cmp - wanted.S
    code octave.txt 4 | cmp - wanted.S
}

@test "what may surprise is said" {
    run -0 fixcalc -q int8 filter '[0.5 0 -0.5]' '[1 -1]' -o f.S
    contains "$output" '1 pole is cancelled'
    contains "$output" 'FIR of 2 taps'
    run -0 fixcalc -q int8 filter '[1 2 1 1 0 0]' -o f.S
    contains "$output" 'looks like sections'
    run -0 fixcalc -q int8 filter 1e-5 -o f.S
    contains "$output" 'never reaches 1 LSB'
}

@test "an unstable filter is refused with its pole, and the old file stays" {
    echo old >f.S
    refuses 1 'unstable: it has a pole at 1.05,' fixcalc filter 1 '[1 -1.05]' -o f.S --svg f.svg
    refuses 1 'a pole at 0.6 +/- 0.8i, of radius 1,' fixcalc filter --sos '[1 0 0 1 -1.2 1]' -o f.S
    refuses 1 'all but unstable' fixcalc filter 1 '[1 -0.99999999]' -o f.S
    refuses 1 'Try --tolerance' fixcalc -q Q15 filter "${butterworth[@]}" --tolerance 0.5 -o f.S
    [[ $(cat f.S) == old && ! -e f.svg ]]
}

@test "bad requests are refused, with the cause" {
    refuses 2 'has 129 taps, and at most 128' fixcalc filter "[$(yes 0.001 | head -n 129 | xargs)]"
    refuses 2 'has 500 taps' fixcalc filter "[$(yes 0.001 | head -n 500 | xargs)]"
    refuses 2 'of order 9, and at most order 8' fixcalc filter 1 '[1 0 0 0 0 0 0 0 0 0.5]'
    refuses 2 'of order 10' fixcalc filter --sos "[$(yes '1 0 0 1 0 0.5' | head -n 5 | xargs)]"
    refuses 2 'six numbers for each section' fixcalc filter --sos '[1 2 1 1 0.5]'
    refuses 2 'there is no A' fixcalc filter --sos '[1 2 1 1 0 0.5]' 2
    refuses 2 'first coefficient of A' fixcalc filter 1 '[0 1]'
    refuses 2 'numerator is 0' fixcalc filter '[0 0]'
    refuses 2 'out of reach' fixcalc filter '[1e999999 1]'
    refuses 2 'A: ' fixcalc filter 1 '[1, oops]'
    refuses 2 usage fixcalc filter
    refuses 2 'one input' fixcalc filter 1 x=0..1 y=0..1
    refuses 2 'both go to' fixcalc filter 1 -o f --svg f
    refuses 2 tolerance fixcalc filter 1 --tolerance 0
    refuses 2 name fixcalc filter 1 --name 'a; .include "b"'
    refuses 3 missing fixcalc filter 1 -o missing/f.S
}

@test "it is a :command too" {
    run -0 fixcalc <<<$':format int8\n:filter [0.5, -0.5] [1, -0.5] --name edge -o edge.S\n1+1'
    contains "$output" 'int8_t edge(void *state, int8_t x);'
    grep -q '^edge:' edge.S
}

@test "a terminal gets the response, in Braille or in ASCII as the locale allows" {
    run -0 env LC_ALL=C script -qec 'fixcalc -q int8 filter "[0.5 0.5]" -o f.S' /dev/null
    contains "$output" 'gain (dB)'
    contains "$output" '****'
    run -0 env LC_ALL=C.UTF-8 script -qec 'fixcalc -q int8 filter "[0.5 0.5]" -o f.S' /dev/null
    contains "$output" '⠉⠉⠉⠉'
}

@test "Ctrl-C stops it, and nothing is written" {
    mkdir out
    ends_at_ctrl_c fixcalc -q Q15 filter "${butterworth[@]}" -o out/f.S
    [[ -z $(ls -A out) ]]
}
