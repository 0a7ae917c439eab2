#!/usr/bin/env bats
# The core's sources as a firmware author takes them.
load ../support/helpers

@test "the core's constants are just what the generator writes (if not: make core-constants)" {
    for bits in 32 64 192; do
        "$BUILD/tests/core/write_constants" "$bits" | diff -u "core/constants$bits.inc" -
    done
}

@test "on an AVR the core needs no float, heap or I/O, and has no variables" {
    local image=$BATS_TEST_TMPDIR/core.elf
    avr-gcc -mmcu=atmega1284p -std=gnu99 -Os -nostdlib -o "$image" core/*.c -lgcc
    run -0 avr-nm "$image"
    contains "$output" " T fx_from_decimal"
    [[ $output != *sf3* ]]
    run -0 avr-size "$image"
    [[ $(awk 'NR == 2 { print $3 }' <<<"$output") == 0 ]] # the size of .bss
}

@test "the code that reads tables from flash compiles under the options that have crashed avr-gcc" {
    for option in -O3 -fno-split-wide-types; do
        for source in core/estimate64.c core/exponential64.c; do
            avr-gcc -mmcu=atmega328p -std=gnu99 -Os "$option" -c -o /dev/null "$source"
        done
    done
}
