#!/usr/bin/env bats
# The checker behind `make exhaustive`, on a slice or two: it passes what is right, and can fail.
load ../support/helpers

setup() {
    state=$BATS_TEST_TMPDIR/state
    planted=$BATS_TEST_TMPDIR/fix0_mul.elf
    export ROW_CC='cc -O1' # quick to compile
}

prove() {
    "$BUILD/tests/exhaustive/prove" "$state" "$@"
}

# plant INSTRUCTIONS: `$` separates them. Their pair is in the slice 8/256.
plant() {
    avr-gcc -mmcu=avr5 -nostartfiles -Iavrcore "-DFAULT=$1" -o "$planted" \
        tests/exhaustive/firmware/planted.S
}

@test "real routines pass, by translation and by simavr" {
    unset ROW_CC
    run -0 prove 1/256 build/avr/images/{fix8_mul,fix12_div}.elf
    contains "$output" $'fix8_mul\t1/256\tsimavr\t24\t24\t'
    contains "$output" $'fix12_div\t1/256\ttranslation\t'
    contains "$output" "0 of 2 routines are proved"
}

@test "the translation needs no vector extension of the host" {
    run -0 prove 2/256 build/avr/images/fix8_div_sat.elf
}

@test "one wrong word in 2^32 is found, by its shard alone" {
    plant 'inc r24'
    run -0 prove 7/256 "$planted"
    refuses 1 "fix0_mul: gives 0xf76d, not 0xf76c, for a = 0x1234 and b = 0x5607" \
        prove 8/256 "$planted"
    run -1 grep -r 'slice 7 ' "$state"
}

@test "one slow pair is found" {
    plant 'ldi r18, 20 $ 1: dec r18 $ brne 1b'
    refuses 1 "cycles, over its budget, for a = 0x1234 and b = 0x5607" prove 8/256 "$planted"
}

@test "one pair that breaks the convention, hangs or reads beyond the image is found" {
    for fault in 'inc r17' 'inc r1' '1: rjmp 1b' 'ldi r31, 0x40 $ lpm r18, Z'; do
        plant "$fault"
        refuses 3 "for a = 0x1234 and b = 0x5607" prove 8/256 "$planted"
    done
}

@test "a table entry that is one too high is found" {
    local table=$BATS_TEST_TMPDIR/reciprocal.S image=$BATS_TEST_TMPDIR/fix15_div_sat.elf
    # Knot 0 is 2^31 / 65536, whose low byte comes first.
    sed '0,/\.byte 0x00/s//.byte 0x01/' avrcore/tables/reciprocal.S >"$table"
    avr-gcc -mmcu=avr5 -nostartfiles -Iavrcore -Wl,-u,fix15_div_sat -o "$image" "$table" \
        build/avr/libfixavr.a
    refuses 1 "fix15_div_sat: gives" prove 2/256 "$image"
}

@test "a translation that differs from simavr is found" {
    # The same header, but for a MUL that takes its operands as signed.
    local headers=$BATS_TEST_TMPDIR/tests/exhaustive
    mkdir -p "$headers"
    sed 's/^#define MUL(d, r) .*/#define MUL(d, r) MULS(d, r)/' tests/exhaustive/instructions.h \
        >"$headers/instructions.h"
    ROW_CC="$ROW_CC -I$BATS_TEST_TMPDIR" refuses 3 "when translated" \
        prove 200/256 build/avr/images/fix12_mul.elf
}

@test "a run goes on from the last, unless the code has changed" {
    plant nop
    run -0 prove 1/256 "$planted"
    run -0 prove 1/128 "$planted"
    contains "$output" $'fix0_mul\t2/256\t'
    [[ $(cat "$state"/*.log | wc -l) -eq 2 ]]
    ROW_CC=false run -0 prove 1/128 "$planted"

    plant 'nop $ nop'
    run -0 prove 3/256 "$planted"
    contains "$output" $'fix0_mul\t1/256\t'
}

@test "a line of the log that was cut short proves nothing" {
    plant nop
    run -0 prove 1/256 "$planted"
    printf 'slice 5 cycles 30 30 ms 1' | tee -a "$state"/*.log
    run -0 prove 1/256 "$planted"
    contains "$output" $'fix0_mul\t1/256\t'
}

@test "what cannot be proved is refused by name" {
    for shard in 0/8 9/8 2 1/257 1/2x; do
        refuses 2 "'$shard' is no shard" prove "$shard" build/avr/images/fix8_div.elf
    done
    refuses 2 "fix8_neg_sat is no exact routine of two" prove 1/1 build/avr/images/fix8_neg_sat.elf
    plant 'lds r18, 0x100'
    refuses 2 "has the instruction 0x9120" prove 1/1 "$planted"
}
