# compare, sweep, fit, table and --each. Expected figures come from awk, in double precision.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# json EXPECTED FILTER ARGUMENT...
json() {
    prints "$1" jq -c "$2" <(fixcalc --json "${@:3}")
}

@test "compare runs five rows in the simulator" {
    json $'["exact",-3.375,0]\n["classic",-3.375,0]\n["macro",-3.375,0]\n["float",-3.375,0]\n["small",-3.375,0]' \
        '[.routines, .value, .error_lsb]' compare '1.5*-2.25'
    prints true jq -s 'map(.cycles) | .[0] == 24 and .[1] == 24 and .[2] > 40 and .[3] > .[2]' <(fixcalc --json compare '1.5*-2.25')
    # The root of 10 is 809.54 LSB, which the macro rounds down.
    json $'3.1640625\n3.16015625\n3.1622777\n3.1640625' 'select(.routines != "classic") | .value' compare 'sqrt(10)'
}

@test "compare's flash is what a firmware that links those routines grows by" {
    for routines in 'fix8_mul 1*2*3' 'fix8_sind,fix8_cosd sin(1)+cos(1)' 'fix8_div,fix8_sqrt sqrt(2)/3' '__mulsf3,__addsf3 1*2+3'; do
        read -r names text <<<"$routines"
        avr-gcc -mmcu=avr5 -nostartfiles "-Wl,-u,${names//,/,-u,}" "$BATS_TEST_DIRNAME/../../build/avr/libfixavr.a" -lm -o linked.elf
        row=$([[ $names == fix* ]] && echo exact || echo float)
        json "$(avr-size linked.elf | awk 'NR == 2 { print $1 }')" "select(.routines == \"$row\") | .flash_bytes" compare "$text"
    done
}

@test "every operation has a float row, right to within an LSB, and a flash cost" {
    for text in '3-1/3' 'sin(30)+cos(30)' 'atan2(1,2)' 'hypot(1,2)' 'exp(1)+exp2(1.5)' 'log(3)+log2(3)' 'recip(3)' \
        'min(1,2)+max(1,2)+abs(-(1))' 'floor(1.5)+ceil(1.5)+round(1.5)+trunc(1.5)' '(1<<3)+(1>>2)+1.1^3'; do
        json true 'select(.routines == "float") | (.error_lsb | fabs) < 0.01 and .flash_bytes > 0' compare "$text"
    done
}

@test "a row that does not apply says why" {
    run -0 fixcalc -q 4.12 compare 'sin(1) & 0xff00'
    contains "$output" '8.8 only'
    contains "$output" 'no macro for sin'
    contains "$output" '& works on words'
    refuses 1 'division by zero' fixcalc compare 1/0
    refuses 2 "unknown name 'x'" fixcalc compare 'x*2'
}

@test "sweep's figures are those of the definition" {
    expected=$(awk 'BEGIN {
        for (x = -512; x <= 1024; x++) {
            error = int(x * x / 256) - x * x / 256
            if (-error > worst) { worst = -error; at = x / 256 }
            sum += error; squares += error * error; n++
        }
        printf "[%d,true,%.8g,%.10g,%d,%d,0,24]", n, worst, at, sum / n * 1e6, sqrt(squares / n) * 1e6 }')
    json "$expected" '[.points, .exhaustive, .max_error_lsb, .at.x, (.mean_error_lsb, .rms_error_lsb | . * 1e6 | trunc),
        .overflows, .cycles.max]' sweep 'x*x' x=-2..4
}

@test "sweep counts overflows and inputs with no result, and goes on" {
    json '[65536,1,3]' '[.points, .no_result, .overflows]' sweep '1/x'
    json '[4,3]' '[.no_result, .overflows]' sweep '1/x' --overflow error
    json '[32768,true]' '[.no_true_value, .max_error_lsb <= 0.5]' sweep 'sqrt(x)'
}

@test "a range holds the words between its ends" {
    json 1 .points sweep x x=0.001..0.005
    json 1609 .points sweep x x=-pi..pi
    json 256 .points sweep x x=0x0000..0x00ff
    json 6 .points sweep 'x+y' x=0..0x0001 y=0..0x0002
}

@test "above 2^24 points it is the edges and a sample, and says so" {
    run -0 fixcalc --engine core sweep 'x/y'
    contains "$output" 'not exhaustive'
    contains "$output" 'at x = -128, y = 0.00390625'
}

@test "any number of threads gives the same answer, and the same files" {
    for jobs in 1 2 7; do
        fixcalc sweep 'x*0.3/1.7' --jobs $jobs --csv $jobs.csv --svg $jobs.svg --json >$jobs.json
        cmp 1.json $jobs.json
        cmp 1.csv $jobs.csv
        cmp 1.svg $jobs.svg
    done
    [[ $(wc -l <7.csv) -eq 65537 ]]
}

@test "--csv has every point" {
    fixcalc --engine core sweep '0x0001/x' x=0..0x0003 --csv points.csv
    prints 'x,hex,value,error_lsb,cycles,flags
0,,,,,no result
0.00390625,0x0100,1,0,,
0.0078125,0x0080,0.5,0,,
0.01171875,0x0055,0.33203125,-0.333333333333333,,' cat points.csv
}

@test "the expression stays text in SVG and JSON" {
    text=$'x<<1 & x # </title><script>"\\ \x01 \xff ]]>'
    fixcalc sweep "$text" x=0..1 --svg plot.svg --json | jq -e '.input | startswith("x<<1 & x # </title>")'
    prints 0 xmllint --xpath 'count(//*[local-name() = "script"])' plot.svg
    run -0 xmllint --xpath 'string(/*)' plot.svg
    contains "$output" 'x<<1 & x # </title><script>"'
    contains "$output" 'error (LSB)'
}

@test "a run that fails leaves its files whole" {
    echo old | tee a.svg a.csv a.c
    refuses 2 expected fixcalc sweep 'x+' --svg a.svg --csv a.csv
    refuses 3 'No space left' fixcalc sweep x x=0..1 --svg /dev/full --csv a.csv
    refuses 1 'at x = 12' fixcalc table 'x*x' x=0..20 --step 1 -o a.c
    run -1 fixcalc --each '1/x' --svg a.svg <<<$'1\n0'
    prints $'old\nold\nold' cat a.svg a.csv a.c
}

@test "bad ranges are refused before any work" {
    refuses 2 reversed fixcalc sweep x x=2..1
    refuses 2 empty fixcalc sweep x x=0.001..0.002
    refuses 2 'two ends' fixcalc sweep x x=1..
    refuses 1 'outside 8.8' fixcalc sweep x x=0..128
    refuses 2 'does not read' fixcalc sweep x y=0..1
    refuses 2 'second range' fixcalc sweep x x=0..1 x=1..2
    refuses 2 'nothing to sweep' fixcalc sweep 1
    refuses 2 usage fixcalc sweep
    refuses 2 'above 0' fixcalc table x x=0..1 --step 0
    refuses 2 '2^24' fixcalc table x x=0..16777216 --step 1
    refuses 2 '2^24' fixcalc table x x=0..1e99999999 --step 1e-99999999
    refuses 2 usage fixcalc table x x=0..1
    refuses 2 reversed fixcalc fit x x=2..1
}

@test "in a script, a variable with a value is a constant, and options hold for one command" {
    prints $'[257,"8.8"]\n[17,"4.4"]\n[2,"8.8"]' jq -c '[.points // .value, .format]' \
        <(fixcalc --json <<<$'k = 2\n:sweep k * x x=0..1\n:sweep "k * x" x=0..1 -q 4.4\nk')
}

@test "fit ranks by overflow, then error, and names the step that overflows" {
    json '"5.11"' .best fit 'x*x' x=0..3.5
    # x*x overflows 4.12 from the root of 8 up, though the quotient would fit.
    json '["5.11","x*x",2.82861328125]' '[.best, (.formats[] | select(.format == "4.12") | .step, .at.x)]' fit 'x*x/4' x=0..3.5
    json '"3.5"' .best -q 4.4 fit 'x+y' x=0..1 y=-1..1
    json '"11.5"' .best fit 'x*x*1000' x=0..1
    run -1 --separate-stderr fixcalc fit 'x*x' x=0..1000
    contains "$stderr" 'no format of 16 bits'
}

@test "table rounds each true value once" {
    expected=$(awk 'BEGIN { for (x = 0; x <= 360; x += 7.5) {
        y = sin(x * atan2(0, -1) / 180) * 16384 + 0.5; print int(y + 20000) - 20000 } }')
    prints "$expected" fixcalc -q 2.14 table 'sin(x)' x=0..360 --step 7.5 --to raw
    prints $'0\n26\n51\n77' fixcalc table x x=0..0.3 --step 0.1 --to raw
    prints $'0\n25\n51\n76' fixcalc table x x=0..0.3 --step 0.1 --to raw --round floor
    prints $'0x0000\n0x0100\n0x0000' fixcalc table --angle rad --round floor 'sin(x)' x=0..pi --step pi/2
    prints $'0x0000\n0x7fff' fixcalc -q Q15 --overflow saturate table 'sin(x)' x=0..90 --step 90
    refuses 1 'no true value' fixcalc table '1/x' x=0..1 --step 1
}

@test "a table in any form reads back, and its comment cannot escape" {
    for form in hex raw bin c asm memh coe mif json le be; do
        fixcalc table 'x/2 # */ ??/' x=-1..1 --step 1 --to $form -o words.$form
        prints $'-0.5\n0\n0.5' fix2float --from $form words.$form
    done
    avr-gcc -mmcu=atmega32 -Wall -Werror -c words.c
}

@test "--each runs a recurrence, with its cycles and sample rate on stderr" {
    expected=$(awk 'BEGIN { for (n = 0; n < 40; n++) { y += int((256 - y) / 8); printf "%.10g\n", y / 256 } }')
    prints "$expected" fixcalc 'y=0; 1+1' --clock 14M --each 'y = y + 0.125*(x-y)' < <(yes 1 | head -n 40)
    contains "$stderr" 'always 28 (2 us) per sample'
    contains "$stderr" 'at most 500 kHz'
}

@test "--each follows the exact recurrence, from the coefficients as typed" {
    json $'0.1\n0.2\n0.3' .exact 'k = 0.1; y = 0' --each 'y = y + k*x' <<<'1 1 1'
    fixcalc y=0 --each 'y = y + x' --svg plot.svg <<<'0.1, 0.1'
    run -0 xmllint --xpath 'string(/*)' plot.svg
    contains "$output" exact
}

@test "--each: errors name the sample's line, and :each reads a file" {
    run -1 --separate-stderr fixcalc --each '1/x' <<<$'1\n0\n2'
    [[ $output == 1 ]]
    contains "$stderr" '<stdin>:2: error: division by zero'
    refuses 1 '<stdin>:1: error: 300 does not fit' fixcalc --each x <<<300
    refuses 2 'starting value' fixcalc --each 'y = y + x' <<<1
    printf '1\n2\n' >samples
    prints $'1\n3\n0x0300  3' fixcalc --engine core <<<$'y = 0\n:each samples y = y + x\ny'
}
