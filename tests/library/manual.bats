#!/usr/bin/env bats
# What the man pages of the two libraries say.
load ../support/helpers

# is_fresh PAGE TABLE...
is_fresh() {
    tests/library/fill-page "$@" >"$BATS_TEST_TMPDIR/fresh"
    diff -u "$1" "$BATS_TEST_TMPDIR/fresh"
}

@test "the routines' tables are what the simulator says (if not: make cycle-tables)" {
    is_fresh man/fixavr.3 products quotients others classic page
}

@test "the tables of compiled code are too (if not: make cycle-tables)" {
    contains "$(cat man/fixavr.3)" "Compiled by avr-gcc"
    grep -qF "Compiled by avr-gcc $(avr-gcc -dumpversion) " man/fixavr.3 ||
        skip "they were measured with another avr-gcc"
    is_fresh man/fixavr.3 peers
    is_fresh man/fixcore.3 generic
}

@test "a changed figure makes a table stale" {
    sed 's/^\(multiply  *48  *\)24/\123/' man/fixavr.3 >"$BATS_TEST_TMPDIR/page"
    run ! is_fresh "$BATS_TEST_TMPDIR/page" page
    contains "$output" "+multiply"
}

@test "each public function is in its library's page" {
    local names name
    names=$(grep -ohE '\bfx_[a-z0-9_]+\(' core/fixcore.h | tr -d '(')
    contains "$names" fx_mul
    for name in $names; do
        grep -qw "$name" man/fixcore.3 || contains "man/fixcore.3" "$name"
    done
    names=$(sed -n 's/^{P}\([a-z0-9_]*\).*/\1/p' avrcore/manifest.tsv)
    contains "$names" _mul_round
    for name in $names; do
        grep -qE "Fn (P|fix[0-9]+)$name " man/fixavr.3 || contains "man/fixavr.3" "$name"
    done
}

@test "the example of fixcore(3) prints what the page says" {
    {
        printf '#include <stdio.h>\n#include "fixcore.h"\nint main(void) {\n'
        sed -n '/^const fx_mode/,/^printf/p' man/fixcore.3 | sed 's/\\e/\\/'
        printf '}\n'
    } >"$BATS_TEST_TMPDIR/example.c"
    "${CC:-cc}" -std=c99 -Icore -o "$BATS_TEST_TMPDIR/example" "$BATS_TEST_TMPDIR/example.c" core/*.c
    prints "$(sed -n '/^It prints/{n;s/^\.Li \(.*\) \.$/\1/p;}' man/fixcore.3)" "$BATS_TEST_TMPDIR/example"
}
