# Formats and modes, as the command line names them.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

@test "every spelling of a format" {
    while read -r format spellings; do
        for spelling in $spellings; do
            run -0 --separate-stderr fixcalc --json -q "$spelling" 0
            contains "$output" "\"format\":\"$format\""
            [[ -z $stderr ]]
        done
    done <<'END'
8.8 8.8 8:8 Q8.8 q8.8 s7.8 fixdt(1,16,8) sfix16_En8 ap_fixed<16,8>
UQ8.8 UQ8.8 u8.8 fixdt(0,16,8) ufix16_En8 ap_ufixed<16,8>
4.12 ap_fixed<16,4> fixdt(1,16,12)
1.7 Q7
1.15 Q15
1.31 Q31
1.1 1.1
32.0 32.0
END
}

@test "TI's spelling gains its sign bit, with a note" {
    prints 0x0180 fixcalc -q Q7.8 -p hex 1.5
    contains "$stderr" 'taken as 8.8'
}

@test "a format that cannot be" {
    for format in 0.0 1.0 40.8 Q Q33 8 8.8.8 -8.8 'fixdt(1,16,17)' 99999999999999999999.1 ''; do
        refuses 2 'ap_fixed<16,8>' fixcalc -q "$format" 1
    done
}

@test "info's spellings all name the same format" {
    for format in 8.8 Q15 UQ0.16 3.4 0.8 32.0; do
        spellings=$(fixcalc -q "$format" info --json | jq -er '.spellings[]')
        for spelling in $spellings; do
            prints "$(fixcalc -q "$format" info)" fixcalc -q "$spelling" info
        done
    done
}

@test "info" {
    prints '["4.12",-8,7.999755859375,0.000244140625,"fix12_mul","inline","generic"]' \
        jq -c '[.format, .min, .max, .step, .routines.mul, .routines.add, .routines.sin]' <(fixcalc -q 4.12 --json info)
}

@test "each rounding mode, on decimals, products and quotients of -2.5 and 1.5 LSB" {
    while read -r mode low high; do
        prints "$(printf '%s\n' "$low" "$high" "$low" "$high" "$low" "$high")" fixcalc -p raw --round "$mode" \
            '-0.009765625; 0.005859375; raw(-5)*0.5; raw(3)*0.5; raw(-5)/2; raw(3)/2'
    done <<'END'
floor -3 1
ceil -2 2
zero -2 1
half-up -2 2
nearest -2 2
half-away -3 2
half-even -2 2
END
}

@test "each overflow mode, on numbers and operations" {
    local line='200; 100+100; 100*2; -(-128); abs(-128); 100<<1'
    prints $'-56\n-56\n-56\n-128\n-128\n-56' fixcalc -p dec --overflow wrap "$line"
    prints "$(yes 0x7fff | head -n 6)" fixcalc -p hex --overflow saturate "$line"
    prints 0x7fff fixcalc -p hex --overflow error 'exp(10)'
}

@test "the modes choose the routine" {
    while read -r routine text options; do
        # shellcheck disable=SC2086 # the options are words
        run -0 fixcalc --json $options "$text"
        contains "$output" "\"routine\":\"$routine\""
    done <<'END'
fix14_mul 1*1 -q 2.14
fix11_div 1/1 -q 5.11
fix8_mul 1*1 --round floor
fix8_mul_round 1*1 --round nearest
fix15_mul_round_sat .5*.5 -q Q15 --round half-up --overflow saturate
fx_mul 1*1 --round half-even
fix8_div_sat 1/1 --overflow saturate
fix3_add_sat 1+1 -q 13.3 --overflow saturate
fix8_sind sin(1)
fix8_sin sin(1) --angle rad
fix12_sqrt sqrt(1) -q 4.12
uq8_8_mul 1*1 -q UQ8.8
fx_mul 1*1 -q UQ6.6
fix8_div_small 1/3 --routines small
fix8_mul 1*1 --routines small
fix15_sin_phase Q15(sin(UQ0.16(0.1))) --angle turn
fix8_div_newton 1/3 --routines classic
fix8_recip_newton recip(3) --routines classic
fix8_sqrt_bitwise sqrt(3) --routines classic
fix8_sincos_cordic cos(3) --routines classic
END
}

@test "--to-format converts as a decimal would be" {
    prints $'0x1800\n0xffe0' fixcalc --to-format 4.12 -p hex '1.5; raw(-2)'
    prints 0x0000 fixcalc -q 4.12 --to-format 8.8 -p hex 'raw(-15)'
    prints 0xffff fixcalc -q 4.12 --to-format 8.8 --round floor -p hex 'raw(-15)'
    refuses 1 '100 does not fit 4.12' fixcalc --to-format 4.12 '10*10'
    prints '["1.15","0x7fff",["overflow"]]' jq -c '[.format, .hex, .flags]' <(fixcalc --json --to-format Q15 --overflow saturate 1)
}

@test "faults that other tools had" {
    prints $'0xfac0\n0xffe7\n0xff80\n0x8000\n0x7900\n0x0b50\n0xfe00\n0x0000\n0x3200\n0xff80' fixcalc -p hex \
        '-5.25; -0.1; -.5; -128/-1; 11*11; sqrt(0x7FFF); floor(-1.75); exp(-100); hypot(30,40); 0xFF00>>1'
    prints 0xffe6 fixcalc -p hex --round nearest -0.1
    prints -0.5 fixcalc -p dec 0xFF80
    prints 0xfffe fixcalc -p hex --round half-even '0xFFFB*0x0080'
    prints 0xfffd fixcalc -p hex --round half-away '0xFFFB*0x0080'
    prints 0x0100 fixcalc -p hex --round half-up '0x01FF*0x0080'
    prints 0x7fff fixcalc -p hex --overflow saturate -128/-1
    prints 0x8000 fixcalc -p hex --overflow error 1/-0.0078125
    prints 0x0c10 fixcalc -p hex -q 4.12 --angle rad 'cos(7)'
}

@test "a locale with a decimal comma changes nothing" {
    localedef -i de_DE -f UTF-8 "$BATS_TEST_TMPDIR/de_DE.UTF-8"
    local german=(env LOCPATH="$BATS_TEST_TMPDIR" LC_ALL=de_DE.UTF-8)
    prints ',' "${german[@]}" locale decimal_point
    prints 4.5 "${german[@]}" fixcalc -p dec '1.5*3'
    prints '0x0019  0.09765625  error -0.60 LSB' "${german[@]}" fixcalc --engine core 0.1
}
