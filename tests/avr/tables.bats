#!/usr/bin/env bats
# The committed tables of the assembler routines, and their generators.
load ../support/helpers

@test "avrcore/tables is just what the generators write (if not: make tables)" {
    for source in avrcore/generators/*.c; do
        "$BUILD/generators/$(basename "$source" .c)" "$BATS_TEST_TMPDIR"
    done
    diff -ru avrcore/tables "$BATS_TEST_TMPDIR"
}

@test "a generator that cannot write names the file and the cause" {
    refuses 1 "missing/exp2.S: No such file" "$BUILD/generators/powers" "$BATS_TEST_TMPDIR/missing"
}
