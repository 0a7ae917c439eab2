#!/usr/bin/env bats
# The converters' command lines.
# shellcheck disable=SC2154 # bats' run sets stderr
load ../support/helpers

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

each() {
    printf '%s\n' "$@"
}

cornell_values=(0.0 1.0 1.5 1.75 1.00396 -1.0 -1.5 -2 -127 -0.5 -0.25 0.5 -128 127 2.25 -2.25)
cornell_words=(0x0000 0x0100 0x0180 0x01c0 0x0101 0xff00 0xfe80 0xfe00 0x8100 0xff80 0xffc0 0x0080
    0x8000 0x7f00 0x0240 0xfdc0)

@test "the Cornell table, from decimals to words" {
    prints "$(each "${cornell_words[@]}")" float2fix "${cornell_values[@]}"
    prints "$(each "${cornell_words[@]}")" float2fix < <(each "${cornell_values[@]}")
}

@test "the Cornell table, from words to decimals, where 0x0101 is not the page's 1.00396" {
    local exact
    exact=$(each 0 1 1.5 1.75 1.00390625 -1 -1.5 -2 -127 -0.5 -0.25 0.5 -128 127 2.25 -2.25)
    prints "$exact" fix2float "${cornell_words[@]}"
    prints "$exact" fix2float < <(each "${cornell_words[@]}")
}

@test "faults that other converters have had" {
    prints $'-0.5\n1.0625' fix2float 0xFFFFFF80 0x0110
    refuses 1 'too wide' fix2float 0x0001FF80
    prints $'0xfac0\n0xffe7\n0xff80' float2fix -5.25 -0.1 -.5
    prints 0x6000 float2fix -q Q15 0.75
    refuses 1 'once rounded' float2fix -q Q15 --round nearest 0.99999
    prints 0x7fff float2fix -q Q15 --overflow saturate 1.0
    prints 0x0000 float2fix --round half-away 0.001953124999999999999999
    prints 1.5 env LC_ALL=de_DE.UTF-8 fix2float 384
    refuses 2 comma float2fix 1,5
}

@test "formats, modes and --to-format" {
    prints 0xc800 float2fix -q UQ8.8 200
    prints 0xc800 float2fix --overflow wrap 200
    prints 0x0180 float2fix -q Q7.8 1.5
    contains "$stderr" "TI's spelling"
    prints 0x3000 float2fix -q Q14 0.75
    contains "$stderr" 'taken as 2.14'
    prints 0.5 fix2float -q 'unsigned short _Fract' 128
    prints 0x0190 float2fix --to-format 4.12 0.1
    prints 0.09765625 fix2float -q 4.12 --to-format 8.8 0x0199
    refuses 1 'does not fit 4.12' fix2float --to-format 4.12 0x0800
    refuses 2 'not a format' fix2float -q 40.8 1
    refuses 2 half-even float2fix --round up 1
}

@test "an argument is a number, else a file" {
    echo 2 >two.txt
    echo 9 >./1
    prints $'0x0100\n0x0200\n0x0300\n0x0400' float2fix 1 two.txt - 4 <<<3
    prints $'0x0180\n0x0200' float2fix '[1.5,' '2]'
    prints $'0.0625\n-0.5' fix2float 10 ff80
    refuses 2 "'1.5x' is not a number" float2fix 1 1.5x
    refuses 2 "'nan'" float2fix nan
    refuses 2 "'-inf'" float2fix -inf
    refuses 2 empty float2fix ''
    refuses 2 float2fix fix2float 1.0
    refuses 3 'cannot read 2024.csv' float2fix 2024.csv
    refuses 3 'directory' float2fix .
}

@test "words as people type them are arguments too" {
    prints -0.5 fix2float FFFFFFFF80
    prints $'-24\n-24' fix2float -q 12.4 FE80h "\$FE80"
    prints 1.5 fix2float -q 4.4 "8'b0001_1000"
    prints 1.5 fix2float -q 4.4 --from bin 0001.1000
    prints -24 fix2float -q 12.4 --from bin '1111 1110 1000 0000'
    prints $'0.9375\n0.875\n0.5\n0' fix2float -q 12.4 --from bin 1111 1110 1000 0000
    contains "$stderr" 'in one argument'
    prints 0x1a80 float2fix 26.5C
    refuses 2 "multiplier 'k'" float2fix 4.7k
}

@test "a table is found far down a source file, and its rivals are listed" {
    {
        echo '#include <stdint.h>'
        yes 'static int step(int x) { return x + 1; }' | head -20000
        echo 'const int16_t ramp[] = {256, 512};'
    } >long.c
    prints $'1\n2' fix2float --column ramp long.c
    prints $'1\n2' fix2float long.c
    contains "$stderr" '19990 more notes'
    echo 'const int16_t other[] = {1};' >>long.c
    refuses 2 "'ramp' and under 'other'" fix2float long.c
}

@test "an error names the file and the line, and shows the place" {
    printf '1.5\n\n2.5 oops\n' >bad.txt
    refuses 2 'float2fix: bad.txt:3: error:' float2fix bad.txt
    contains "$stderr" $'  2.5 oops\n      ^~~~'
}

@test "the limits" {
    prints 0x0100 float2fix <<<"1.$(printf '%04094d' 0)"
    refuses 2 'limit of 4096' float2fix <<<"1.$(printf '%04095d' 0)"
    refuses 2 'limit of 4096' fix2float < <(printf '1\n0x%09000d\n' 0)
    refuses 2 'limit of 4096' float2fix < <(head -c 2000000 /dev/zero | tr '\0' 7)
    refuses 2 'limit of 256' float2fix < <(head -c 300 /dev/zero | tr '\0' '[')
    prints 0x0000 float2fix 1e-99999999999999999999
}

@test "usage" {
    for program in float2fix fix2float; do
        run -0 $program --help
        contains "$output" Examples:
        run -0 $program --version
        [[ $output =~ ^$program\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
    done
    refuses 2 "did you mean '--column'" float2fix --colum 1
    refuses 2 "unknown option '-x'" float2fix -x
    refuses 2 'option of fix2float' float2fix --shortest 1
    refuses 2 'from 1' float2fix --column 0
    refuses 2 memh float2fix --to vhdl 1
}

@test "--stats" {
    prints $'0x0080\n0x0000\n0x7fff\n0xff00' float2fix --stats --overflow saturate 0.5 0.001 128 -1
    # The errors are 0, -0.256, -1 and 0.
    [[ $stderr == "$(each 'count        4' 'range        -1 to 128' \
        'worst error  1.000 LSB, at 128' 'RMS error    0.516 LSB' 'saturated    1' \
        'became 0     1' 'best format  9.7')" ]]
    prints $'0.5\n-1' fix2float --stats 128 -256
    contains "$stderr" 'best format  1.15'
}

@test "a memory file's bare digits are not taken for decimal" {
    printf '1000\n2000\n' >rom.mem
    refuses 2 '--from hex' fix2float rom.mem
    prints $'16\n32' fix2float --from hex rom.mem
}

@test "a file of ours warns when it is read in another format" {
    float2fix -q 4.12 --to memh -o words 1
    prints 16 fix2float words
    contains "$stderr" 'its format is 4.12'
}

@test "the converters link libc only" {
    [[ -z ${SANITIZED:-} ]] || skip 'the sanitizers bring their own libraries'
    for program in float2fix fix2float; do
        [[ $(objdump -p "$BUILD/$program" | awk '$1 == "NEEDED" { print $2 }') == libc.so.6 ]]
    done
}
