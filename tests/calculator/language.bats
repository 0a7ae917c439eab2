# The language, and what a result looks like. Expected words are worked out from the definitions.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

# each_gives FIELD [OPTION]...: reads "expression => result" lines, and runs them as one script.
each_gives() {
    local cases
    cases=$(cat)
    prints "$(awk -F' => ' '{ print $2 }' <<<"$cases")" \
        fixcalc -p "$@" -f <(awk -F' => ' '{ print $1 }' <<<"$cases")
}

@test "the first example, on each engine" {
    prints '0xfca0  -3.375  24 cycles' fixcalc '1.5*-2.25'
    prints '0xfca0  -3.375  24 cycles' fixcalc --engine avr '1.5*-2.25'
    prints '0xfca0  -3.375' fixcalc --engine=core '1.5*-2.25'
}

@test "CALL and RET take a cycle more each on the ATmega2560" {
    for part in atmega32 atmega328p atmega644 atmega1284p; do
        prints $'24\n2' fixcalc --mcu "$part" -p cycles '1.5*2; 1+2'
    done
    prints $'26\n2' fixcalc --mcu atmega2560 -p cycles '1.5*2; 1+2'
}

@test "operators have C's precedence, with ^ above unary minus" {
    each_gives dec <<'END'
1+2*3 => 7
(1+2)*3 => 9
8-2-1 => 5
8/2/2 => 2
-2^2 => -4
(-2)^2 => 4
2^2^2 => 16
2^0 => 1
1.5^1 => 1.5
2*-3 => -6
- -2 => 2
+2 => 2
1+1<<2 => 8
1<<1+1 => 4
1|2&6 => 3
3&1<<1 => 2
~0 => -0.00390625
-1>>1 => -0.5
-1>>99 => -0.00390625
END
}

@test "numbers: decimals, raw words, constants and pasted signs" {
    each_gives hex <<'END'
.5 => 0x0080
2. => 0x0200
1e-2 => 0x0002
1.25E+1 => 0x0c80
-128 => 0x8000
-0.1 => 0xffe7
0x0180 => 0x0180
0XfF80 => 0xff80
0xFFFFFF80 => 0xff80
0b11 => 0x0003
raw(384) => 0x0180
raw(-384) => 0xfe80
pi => 0x0324
e => 0x02b7
−1.5 × 2 ÷ 4 => 0xff40
25e−2 => 0x0040
1e-999999999999999999999 => 0x0000
0e999999999999999999999 => 0x0000
END
}

@test "functions, and the Cornell page's names" {
    each_gives dec <<'END'
sqrt(2.25) => 1.5
sin(30) => 0.5
cos(-60) => 0.5
atan2(1, 1) => 45
atan2(0, 0) => 0
hypot(30, 40) => 50
exp(0) => 1
exp2(-2) => 0.25
log(1) => 0
log2(8) => 3
abs(-1.5) => 1.5
min(-1, 1) => -1
max(-1, 1) => 1
floor(-1.75) => -2
ceil(-1.75) => -1
round(-2.5) => -3
round(2.5) => 3
trunc(-1.75) => -1
recip(4) => 0.25
multfix(float2fix(1.5), int2fix(-2)) => -3
fix2float(divfix(3, 2)) => 1.5
sqrtfix(16) => 4
sinefix(90) => 1
cosfix(90) => 0
fix2int(-1.5) => -2
int2fix(-1.5) => -1
END
    prints 24 fixcalc -p cycles 'multfix(int2fix(2), float2fix(1.5))'
}

@test "SinCos sets two variables, for the cycles of one call" {
    prints $'0.5\n0.5\n0.8671875' fixcalc -p dec 'SinCos(int2fix(30), &s, &c); s; c'
    prints $'1\n0' fixcalc -q 16.16 -p dec 'SinCos(90, s, c); c'
    prints '[["cos","fix8_sincosd",true],["sin","fix8_sincosd",false]]' \
        jq -c '[.steps[] | [.op, .routine, .cycles == 0]]' <(fixcalc --json 'SinCos(30, s, c)')
    prints "$(fixcalc --routines classic -p cycles 'sin(30)')" fixcalc --routines classic -p cycles 'SinCos(30, s, c)'
    refuses 2 'name of a variable' fixcalc 'SinCos(30, s, 2)'
    refuses 2 'as in SinCos' fixcalc 'SinCos(30)'
}

@test "variables, ans, statements and comments" {
    prints $'6\n7\n14' fixcalc -p dec 'a = 2; b = a + 1; a*b; ans + 1 # and a comment; 9' $'\n' 'c = 1; ans*2'
    prints $'3\n4' fixcalc -p dec <<<$'max = 3\n\n  # nothing\nmax(max, 1)\r\nmax = max + 1; max'
    prints 1999 fixcalc -q 16.0 -p dec -f <(for i in {0..1999}; do echo "v$i = $i"; done) 'v1000 + v999'
}

@test "an argument that starts with a minus is an expression" {
    prints -1.5 fixcalc -p dec -1.5
    prints -2 fixcalc -sqrt\(4\) -p dec
    prints -1 fixcalc -p dec '-floor(1.5)'
    prints -3.140625 fixcalc -p dec -pi
    prints -1 fixcalc -p dec 1 -2
    prints 0x1000 fixcalc -q4.12 -p hex -- 1
}

@test "-p prints one field" {
    prints -384 fixcalc -p raw -1.5
    prints 65152 fixcalc -q UQ8.8 -p raw 0xfe80
    prints 0b1111111010000000 fixcalc -p bin -1.5
    prints 1.00390625 fixcalc --print dec 0x0101
}

@test "the error is from the expression as typed" {
    prints '0x0055  0.33203125  error -0.33 LSB' fixcalc --engine core 1/3
    prints '0x00fa  0.9765625  error -6.00 LSB' fixcalc --engine core '0.1*10'
    prints '0x0000  0  error -256.00 LSB' fixcalc --engine core 'floor(0.1*10)'
    prints '0x0200  2' fixcalc --engine core 'floor(sqrt(2)^2 + 0x0001)  + 0*sqrt(3)'
    prints '0x2d00  45' fixcalc --engine core 'floor(atan2(3, 3))'
    prints '0x016a  1.4140625  error -0.04 LSB' fixcalc --engine core 'sqrt(2)'
    prints '0x0080  0.5  error -2.6e-58 LSB' fixcalc --engine core "0.5$(printf '0%.0s' {1..58})1"
}

@test "a variable's true value is the value that it was given" {
    prints '0x00fa  0.9765625  error -6.00 LSB' fixcalc --engine core 'x = 0.1; x*10'
    prints '0x00fa  0.9765625  error -6.00 LSB' fixcalc --engine core <<<$'x = 0.1\nx*10'
}

@test "flags" {
    prints '0x1000  16  error -2555904.00 LSB  overflow' fixcalc --engine core '100*100'
    prints '0x0000  0  error -0.26 LSB  underflow' fixcalc --engine core 0.001
    prints '0x0000  0  error unknown  domain' fixcalc --engine core 'sqrt(-1)'
    prints '["overflow"]' jq -c .flags <(fixcalc --json 'ceil(127.5)')
    prints '["generic"]' jq -c .flags <(fixcalc --json -q 12.12 '1.5*2')
}

@test "flags that -p hides go to stderr, the first ten of them" {
    run -0 --separate-stderr fixcalc -p dec < <(yes '100*100' | head -n 25)
    [[ ${#lines[@]} -eq 25 && ${#stderr_lines[@]} -eq 11 ]]
    contains "$stderr" '<stdin>:10: warning: overflow in 100*100'
    contains "$stderr" '15 more warnings'
    run -0 --separate-stderr fixcalc -q 12.12 -p cycles '1.5*2'
    contains "$stderr" generic
}

@test "hints about angles" {
    run -0 --separate-stderr fixcalc 'sin(pi/2)'
    contains "$stderr" '--angle rad'
    run -0 --separate-stderr fixcalc 'atan2(0, -1)'
    contains "$stderr" '--angle rad'
    refuses 1 '--angle rad' fixcalc 'sin(180)'
    prints 1 fixcalc -p dec --angle rad 'sin(pi/2)'
    [[ -z $stderr ]]
}

@test "--json has the contract's keys" {
    prints '["1.5*-2.25 + 0.1","8.8","0xfcb9",-839,-3.27734375,-3.275,-0.6,[],26]
[["mul","0xfca0",24,"fix8_mul"],["add","0xfcb9",2,"inline"]]' \
        jq -c '[.input, .format, .hex, .raw, .value, .exact, .error_lsb, .flags, .cycles],
            [.steps[] | [.op, .hex, .cycles, .routine]]' <(fixcalc --json '1.5*-2.25 + 0.1')
    prints '[null,null]' jq -c '[.cycles, .steps[0].cycles]' <(fixcalc --json --engine core '1*2')
    prints $'2\t×\t−1' jq -r .input <(fixcalc --json $'2\t×\t−1 # "\\')
}

@test "--trace, --bits and --clock" {
    prints 'op   operands    format  hex     decimal  cycles  routine   flags
mul  1.5, -2.25  8.8     0xfca0   -3.375      24  fix8_mul
shl  -3.375, 1   8.8     0xf940    -6.75       2  inline
0xf940  -6.75  26 cycles  1.625 us
15   11     7    3  0
1111 1001 . 0100 0000' fixcalc --trace --bits --clock 16M '1.5*-2.25 << 1'
    prints '0xfca0  -3.375  24 cycles  732.42 us' fixcalc --clock 32.768kHz '1.5*-2.25'
}

@test "scripts: files in order, then the arguments; a byte-order mark; settings inside" {
    cd "$BATS_TEST_TMPDIR"
    printf '\xef\xbb\xbfa = 1.5\r\na\r\n' >one
    printf ':format 4.12\na\n' >two
    prints $'0x0180\n0x1800\n0x3000' fixcalc -p hex -f one --file two 'a*2'
}

@test "a variable is whole again when its format returns" {
    prints $'100\n0.00390625\n0\n0.00390625' fixcalc -p dec <<<$'a = 100; b = 0x0001
:format 4.12\n:format 8.8\na; b\n:format 12.4\nb\n:format 8.8\nb'
    refuses 1 '100 does not fit 4.12' fixcalc <<<$'a = 100\n:format 4.12\na'
}

@test "a line from a pipe is answered before the next arrives" {
    coproc fixcalc -p dec
    echo '1+1' >&"${COPROC[1]}"
    read -r -t 10 answer <&"${COPROC[0]}"
    echo :quit >&"${COPROC[1]}"
    [[ $answer == 2 ]]
}

@test "--help and --version" {
    run -0 fixcalc --help
    contains "$output" "fixcalc '1.5*-2.25'"
    run -0 fixcalc --version
    [[ $output =~ ^fixcalc\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
}
