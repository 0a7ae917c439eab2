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

@test "real routines pass: signed, unsigned, widening, looping, of one operand, and sampled" {
    unset ROW_CC
    for name in fix12_div uq8_8_mul_sat fix0_mulsu_wide fix8_div_small q16_16_sin q16_16_div; do
        run -0 prove 1/256 "build/avr/images/$name.elf"
        contains "$output" "$name has passed 1 of 256 slices"
    done
}

@test "only a finished proof is recorded, as the committed one is" {
    export PROOFS=$BATS_TEST_TMPDIR/proofs.tsv
    grep '^#' tests/exhaustive/proofs.tsv >"$PROOFS"
    run -0 tests/exhaustive/run "$BUILD/tests/exhaustive/prove" "$state" 1/2 'q32_0_add_*'
    run -1 grep -v '^#' "$PROOFS"
    run -0 tests/exhaustive/run "$BUILD/tests/exhaustive/prove" "$state" 2/2 'q32_0_add_*'
    diff <(grep -v '^#' "$PROOFS" | cut -f1-5) <(grep '^q32_0_add_sat' tests/exhaustive/proofs.tsv | cut -f1-5)
}

@test "a changed checker keeps its progress in another folder" {
    folder() {
        # shellcheck disable=SC2016 # make expands it
        make -s --eval 'folder: ; @echo $(PROOF_STATE)' folder "$@"
    }
    [[ $(folder) != "$(folder CHECKER=tests/exhaustive/judge.c)" ]]
    # shellcheck disable=SC2016
    contains "$(make -s --eval 'checker: ; @echo $(CHECKER)' checker)" tests/exhaustive/instructions.h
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
    run -0 prove 7/256 "$planted"
    run -0 prove 8/256 "$planted"
    diff <(cut -d' ' -f2-5 "$state"/*.log) <(printf '6 cycles 32 32\n7 cycles 32 91\n')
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

@test "a function's table entry that is a little off is found" {
    local table=$BATS_TEST_TMPDIR/log2_knots.S image=$BATS_TEST_TMPDIR/q16_16_log2.elf
    # The first knot is raised by 4 LSB.
    sed '0,/\.byte 0x..,/s//&1 + /' avrcore/tables/log2_knots.S >"$table"
    avr-gcc -mmcu=avr5 -nostartfiles -Iavrcore -Wl,-u,q16_16_log2 -o "$image" "$table" \
        build/avr/libfixavr.a
    refuses 1 "q16_16_log2: gives" prove 1/256 "$image"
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
    contains "$output" "fix0_mul has passed 2 of"
    [[ $(cat "$state"/*.log | wc -l) -eq 2 ]]
    ROW_CC=false run -0 prove 1/128 "$planted"

    plant 'nop $ nop'
    run -0 prove 3/256 "$planted"
    contains "$output" "fix0_mul has passed 1 of"
}

@test "a line of the log that was cut short proves nothing" {
    plant nop
    run -0 prove 1/256 "$planted"
    printf 'slice 5 cycles 30 30 ms 1' | tee -a "$state"/*.log
    run -0 prove 1/256 "$planted"
    contains "$output" "fix0_mul has passed 1 of"
}

@test "what cannot be proved is refused by name" {
    for shard in 0/8 9/8 2 1/257 1/2x; do
        refuses 2 "'$shard' is no shard" prove "$shard" build/avr/images/fix8_div.elf
    done
    refuses 2 "fix8_sqrt needs no proof" prove 1/1 build/avr/images/fix8_sqrt.elf
    refuses 2 "fix8_toa is no numeric routine" prove 1/1 build/avr/images/fix8_toa.elf
    plant 'lds r18, 0x100'
    refuses 2 "has the instruction 0x9120" prove 1/1 "$planted"
}
