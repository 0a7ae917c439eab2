#!/usr/bin/env bats
# fixavr.h and libfixavr.a, as a firmware's build meets them.
load ../support/helpers

STRICT=(-O2 -Wall -Wextra -Wpedantic -Werror -Iavrcore)

declared_routines() {
    avr-gcc -mmcu=atmega328p -E -P avrcore/fixavr.h | grep -oE '\bfix[0-9]+_[a-z0-9_]+' | sort
}

@test "the header declares just the routines that each library defines" {
    for library in build/avr/{.,avr5,avr51,avr6}/libfixavr.a; do
        diff <(declared_routines) \
            <(avr-nm "$library" | awk '$2 == "T" && $3 ~ /^fix[0-9]/ { print $3 }' | sort)
    done
}

@test "every routine in assembler has a budget" {
    for routine in $(declared_routines | grep -v '_toa$'); do
        grep -qE "^($routine|fixN_${routine#*_})"$'\t' tests/avr/budgets.tsv
    done
}

@test "a firmware builds as C and as C++, for every part" {
    for target in atmega32:. atmega328p:. atmega644:. atmega1284p:avr51 atmega2560:avr6; do
        for language in 'c -std=c99' 'c++ -std=c++98' 'c++ -std=c++14'; do
            # shellcheck disable=SC2086 # the language and its standard are two words
            avr-gcc "-mmcu=${target%:*}" "${STRICT[@]}" -x $language tests/avr/firmware/header_user.c \
                "-Lbuild/avr/${target#*:}" -lfixavr -o "$BATS_TEST_TMPDIR/firmware.elf"
        done
    done
}

@test "a firmware takes only the routines that it calls" {
    avr-gcc -mmcu=atmega328p "${STRICT[@]}" tests/avr/firmware/header_user.c -Lbuild/avr -lfixavr \
        -o "$BATS_TEST_TMPDIR/firmware.elf"
    run -0 avr-nm "$BATS_TEST_TMPDIR/firmware.elf"
    contains "$output" fix8_div
    [[ $output != *fix8_div_sat* && $output != *fix12_div* ]]
}

@test "the header and every assembler source stop on a part with no MUL" {
    for source in tests/avr/firmware/header_user.c avrcore/*/*.S; do
        refuses 1 "libfixavr needs an AVR with the MUL instruction" \
            avr-gcc -mmcu=attiny85 -Iavrcore -DNAME=f -DFRACTION_BITS=8 -DROUND=0 -DSATURATE=0 \
            -c -o "$BATS_TEST_TMPDIR/out.o" "$source"
    done
}
