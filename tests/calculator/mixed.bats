# Casts, declarations, typed inputs, and the rest of the language beyond one format.
# test_engines.c holds each operation to GMP and MPFR. Expected values here are worked by hand.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

# json EXPECTED FILTER ARGUMENT...
json() {
    prints "$1" jq -c "$2" <(fixcalc --json "${@:3}")
}

# hints TEXT EXPECTED ARGUMENT...: prints EXPECTED, with TEXT on stderr.
hints() {
    prints "$2" fixcalc "${@:3}"
    contains "$stderr" "$1"
}

@test "a cast sets the working format" {
    prints 3.953125 fixcalc -q 10.6 -p dec 'Q3.13(0.01) * 400'
    prints -17.5 fixcalc -q 4.4 -p dec 'Q8.8(Q4.4(-3.5) * Q4.4(5))'
    prints 3225 fixcalc -q uint16 -p dec 'x = 1000; uint32(x * 3300 / 1023)'
    prints 0.375 fixcalc -q Q15 -p dec '0.75 / int8(2)'
    prints 80 fixcalc -p dec 'a = 20; Q8.8(Q16.16(a*a + a*a) / 10)'
    prints -10.125 fixcalc -p dec 'Q12.4(0xFF5E)'
    prints 0x00018000 fixcalc -p hex 'UQ16.16(1.5)'
    prints 0x05 fixcalc -p hex 'uint8_t(5)'
    json '["1.15","0x2666"]' '[.format, .hex]' 'Q15(0.3)'
    hints 2.14 0x3000 -p hex 'Q14(0.75)'
}

@test "a word that loses bits rounds down, and the modes apply" {
    prints $'-2\n-2\n-1' fixcalc -p dec 'x = -1.5; int8(x); int8(x + 0); int8(-1.5)'
    prints -1 fixcalc -p dec --round zero 'x = -1.5; int8(x)'
    prints 0x7fff fixcalc -p hex --overflow saturate 'x = 2; Q15(x)'
    refuses 1 'does not fit 1.15' fixcalc --overflow error 'x = 2; Q15(x)'
    json '["overflow"]' .flags 'x = 2; Q15(x)'
}

@test "the bit operations convert their operands first" {
    prints 0x00ff0000 fixcalc -q uint8 -p hex 'x = 255; uint32(x << 16)'
    prints 0x0080 fixcalc -p hex 'Q15(0.75) & 0x0080'
    prints 6 fixcalc -q 16.0 -p dec 'xor(0x0005, 0x0003)'
}

@test "a declared variable keeps its format, and any other that of its cast" {
    prints $'0x2666\n0x4ccc' fixcalc -p hex 'g:Q15 = 0.3; g; g = g + g; g'
    prints $'0x4000\n0x0080\n0x0080' fixcalc -p hex 'k = Q15(0.5); k; j = k; j; k = 0.5; k'
    prints $'0x4000\n0x4000\n0x0800' fixcalc -p hex <<<$'g:Q15 = 0.5; h = Q15(0.5); j = 0.5\n:format 4.12\ng; h; j'
    prints $'0x4000\n0x4000' fixcalc -p hex <<<$'Q15(0.5)\nans'
    prints $'0x18\n0x18' fixcalc -p hex <<<$'x:4.4\nx = 1.5; x\ny = 1.5; y:ap_fixed<8,4>; y'
    refuses 2 'no value yet' fixcalc 'x:Q15; x'
    prints $'g  0x4000  0.5  1.15  declared\nh  0x40    0.5  1.7   from a cast' \
        fixcalc <<<$'g:Q15 = 0.5; h = Q7(0.5)\n:vars'
}

@test "each step has its format, and assembler serves mixed ones" {
    json '[["8.8","fix15_mul"]]' '[.steps[] | [.format, .routine]]' 'g:Q15 = 0.3; x = 100; g*x'
    for text in 'Q16.16(x*x)' 'x + g' 'Q8.24(x*g)' 'Q8.8(w/10)' 'uint8(clamp(w, 0, 255))' 'Q16.16(sqrt(x))'; do
        json false '.flags | contains(["generic"])' "g:Q15 = 0.3; x = 100; w:16.16 = 800; $text"
    done
}

@test "names that 0.1.0 allowed are still free" {
    prints 10 fixcalc -p dec 'tan = 1; pow = 2; Q15 = 3; uint8 = 4; tan + pow + Q15 + uint8'
    printf 'int pow(int a) { return a + 1; }\nint Q15(int a) { return a + 2; }\n' >"$BATS_TEST_TMPDIR/own.c"
    prints 0x0103 fixcalc --cflags '-Os -fno-builtin' --load "$BATS_TEST_TMPDIR/own.c" -p hex 'Q15(pow(1))'
}

@test "a loaded function takes each operand at its own width" {
    echo 'long scale(long a, unsigned char n) { return a * n; }' >"$BATS_TEST_TMPDIR/scale.c"
    prints -300000 fixcalc --load "$BATS_TEST_TMPDIR/scale.c" -p dec 'int32(scale(-1500, uint8(200)))'
    [[ -z $stderr ]]
}

@test "powers, functions, updates, suffixes and turns" {
    prints $'0.125\n8\n8\n-4\n2' fixcalc -p dec '2^-3; 4**1.5; 2**3; -2**2; pow(4, 0.5)'
    prints $'1\n30\n60\n45\n2\n1.5' fixcalc -p dec 'tan(45); asin(0.5); acos(0.5); atan(1); log10(100); clamp(2, 1, 1.5)'
    prints $'2\n3\n1\n1' fixcalc -p dec 'fabs(-2); sqrtf(9); fminf(1, 2); floorf(1.5)'
    prints 2.5 fixcalc -p dec 'y = 1; y += 2; y *= 1 + 1; y -= 1; y /= 2; y'
    prints $'3\n1.5\n100' fixcalc -p dec '1.5f * 2L; 0b0000_0001_1000_0000u; 1_0_0UL'
    prints $'0x5a82\n0x1000' fixcalc -q Q15 --angle turn -p hex 'sin(0.125); atan2(0.5, 0.5)'
    refuses 1 'right angle' fixcalc 'tan(90)'
    refuses 1 'power' fixcalc '(-2)^0.5'
}

@test "C's habits earn a hint, and change nothing" {
    hints xor 125 -q 16.0 -p dec '0x0005 ^ 0x0003'
    hints already 0x0000 -q Q15 -p hex '(0x2000 * 0x4000 + 0x4000) >> 15'
    hints already 0x0000 -p hex '0.5 * (1 << 8)'
    hints rad $'0\n7' table 'sin(6.2832*i/4)' i=0..1 --step 1 --to raw
    hints rad 0x000e -p hex 'sin(3.14)'
    for text in 'sin(3)' '3.14*sin(1)' '2^3' '0x0200**2' '100 >> 4'; do
        run -0 --separate-stderr fixcalc "$text"
        [[ -z $stderr ]]
    done
}

@test "an error shows the cast to write" {
    refuses 1 'write Q3.13(2)' fixcalc -q Q15 '0.75 / 2'
    refuses 1 'write uint32(70000)' fixcalc -q uint16 70000
    refuses 2 'uint32(' fixcalc -q uint16 '(uint32_t)1000 * 3300'
    refuses 2 'uint32(' fixcalc 'x = 1; (unsigned long)(x) * 3'
    refuses 2 'int16(' fixcalc '(int)-1'
    refuses 2 'int32(' fixcalc 'long(1)'
    refuses 2 'Q4.12(' fixcalc '4.12(1)'
}

@test "there is one true value" {
    json -60 .error_lsb 'k = 0.1; k*100'
    json -60 'select(.routines == "exact") | .error_lsb' compare 'k = 0.1; k*100'
    json 60 .max_error_lsb -f <(echo 'k = 0.1') sweep 'k*x' x=100..100
    # Lines that print no error must not lose it.
    prints '0x09c4  9.765625  error -60.00 LSB' tail -n 1 <(fixcalc --engine core -p hex <<<$'k = 0.1\nk*10\n:print all\nans*10')
    json 0.3 .exact 'Q8.8(Q7(0.3))'
    echo 1 1 1 >"$BATS_TEST_TMPDIR/samples"
    run -0 fixcalc 'k = 0.1; y = 0' --each 'y += k*x' <"$BATS_TEST_TMPDIR/samples"
    contains "$output" 'worst -1.80 LSB'
    run -0 fixcalc <<<$'k = 0.1; y = 0\n:each '"$BATS_TEST_TMPDIR/samples y += k*x"
    contains "$output" 'worst -1.80 LSB'
}

@test "zeros, whole numbers and ties are not lost in noise" {
    table() {
        prints "$1" xargs < <(fixcalc table --to raw "${@:2}")
    }
    table '0 256 0 -256 0' --angle rad --round floor 'sin(x)' 'x=0..2*pi' --step pi/2
    table '256 0 -256' --angle rad --round ceil 'cos(x)' 'x=0..pi' --step pi/2
    table '443 384 0' 'sqrt(3-x*x)' 'x=0..sqrt(3)' --step 'sqrt(3)/2'
    for mode in floor ceil; do
        table '256 512 768 1024 1280' --round $mode 'exp(log(x))' x=1..5 --step 1
        table '0 0 0' --round $mode 'log(sqrt(x)^2/x)' x=2..4 --step 1
        table '128 128' --round $mode --angle rad 'sin(x*2*pi + pi/6)' x=1..1000000 --step 999999
        table '0' --round $mode --angle rad '(1e9 + sin(x)) - 1e9 - sin(x)' x=1..1 --step 1
    done
    table '0 2 2' -q 16.0 --round half-even 'sqrt(x)^2 / 2' x=1..5 --step 2
    # What is only very near a word is not that word.
    table 255 --round floor '1/(1 + exp(-x))' x=120..120 --step 1
    table 1 --round ceil 'exp(-x)' x=1000..1000 --step 1
    refuses 1 'no true value' fixcalc table --angle rad 'tan(x)' 'x=0..pi' --step pi/2
}

@test "--each takes its samples in the format of x" {
    prints 4 fixcalc -q 16.0 y=0 --each 'y += (x - y) >> 4' <<<64
    prints 0x2666 fixcalc -p hex 'x:Q15' --each x <<<0.3
    prints $'0x2666\n0x2666' fixcalc -p hex --each 'x:Q15; x' <<<'0.3 0.3'
    prints $'0x00006400\n0x0000c800' fixcalc -p hex y=0 --each 'y = Q16.16(y + x/256)' <<<'100 100'
}

@test "a command's inputs have formats of their own" {
    json '[1024,"UQ16.0",0]' '[.points, .format, .overflows]' -q uint16 sweep 'uint16(uint32(x*3300)/1023)' x:UQ10.0
    json '[3,{"g":-1}]' '[.points, .at]' sweep 'g' g:Q15=0x8000..0x8002
    json 256 .points sweep 'x:Q7; x*x'
    json '"3.5"' .best -q 4.4 fit 'x*3' x:Q7
    prints $'0x00\n0x40' fixcalc table 'Q7(x/2)' x=0..1 --step 1
    json '["16.16",0]' '[.format, .mismatches]' check 'Q16.16(x*2)' 'x+x' x=-3..3
    refuses 2 'does not read' fixcalc sweep x y:Q15
}

@test "check counts an overflow on one side as a mismatch" {
    run -1 --separate-stderr fixcalc --json --overflow error check 'x*2/2' x
    prints '[32768,0,null]' jq -c '[.mismatches, .no_result, .first.a.hex]' <<<"$output"
    json '[0,32768]' '[.mismatches, .no_result]' --overflow error check 'x*2' 'x+x'
    echo 'long twice(long a) { return 2 * a; }' >"$BATS_TEST_TMPDIR/twice.c"
    run -1 fixcalc --load "$BATS_TEST_TMPDIR/twice.c" check 'twice(x)' 'x*2' x=63..65
    json '[0,1]' '[.mismatches, .no_result]' --overflow error check 'x/x' 1
}

@test "sweep gives the error of the points that fit, at every magnitude" {
    json '[65536,32768,0]' '[.max_error_lsb, .without_overflow.points, .without_overflow.max_error_lsb]' sweep 'x*2'
    json true '.without_overflow | .points > 500000 and .max_error_lsb > 0.99 and .max_error_lsb < 1' \
        --engine core -q 16.16 sweep 'x*y'
}

@test "sweep --against and --tolerance" {
    echo 'int wave(int t) { return (long)t * (32767 - (t < 0 ? ~t : t)) >> 13; }' >"$BATS_TEST_TMPDIR/wave.c"
    json 1836 '.max_error_lsb | round' -q Q15 --load "$BATS_TEST_TMPDIR/wave.c" sweep 'wave(x)' --against 'sin(x*180)'
    run -0 fixcalc sweep 'x >> 1' --against x/2 --tolerance 0.51 x=0..1
    run -1 fixcalc sweep 'x >> 1' --against x/2 --tolerance 0.5 x=0..1
    run -1 fixcalc --load "$BATS_TEST_TMPDIR/wave.c" sweep 'wave(x)' --tolerance 1 x=0..1
    refuses 2 "unknown name 'y'" fixcalc sweep x --against y
    refuses 2 'above 0' fixcalc sweep x --tolerance 0
}
