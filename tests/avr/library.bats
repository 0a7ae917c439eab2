#!/usr/bin/env bats
# fixavr.h and libfixavr.a, as a firmware's build meets them.
load ../support/helpers

STRICT=(-O2 -Wall -Wextra -Wpedantic -Werror -Iavrcore)

setup() {
    firmware=$BATS_TEST_TMPDIR/firmware.elf
}

# Each family with MUL that the compiler knows.
families() {
    avr-gcc -print-multi-lib | cut -d';' -f1 | grep -E '^avr(4|5|6|xmega)' | grep -v double
}

# link_for FAMILY ARGUMENT...
link_for() {
    # shellcheck disable=SC2086 # avrxmega3/short-calls is two options
    avr-gcc -mmcu=${1/\// -m} -o "$firmware" "${@:2}" "-Lbuild/avr/$1" -lfixavr
}

flash_of() {
    avr-objcopy -O binary "$1" /dev/stdout | cksum
}

@test "the header is what the manifest says (if not: make header)" {
    diff -u avrcore/fixavr.h build/avr/fixavr.h.new
}

@test "a faulty row of the manifest is refused, with its line" {
    local manifest=$BATS_TEST_TMPDIR/manifest.tsv
    while IFS='|' read -r row message; do
        printf 'f add s8.8 F,F>F sat exact f.S\n%s\n' "$row" >"$manifest"
        run ! awk -f avrcore/tools/manifest.awk -f avrcore/tools/write_header.awk "$manifest"
        contains "$output" "manifest.tsv:2: $message"
    done <<'END'
g add s8.8 F,F>F sat exact|a row has seven columns
g add s8.9 F,F>F sat exact g.S|'s8.9' is not a format
g add s8.8 F,F sat exact g.S|'F,F' is not a signature
g add s8.8 F,F>F saturate exact g.S|'saturate' is not a mode
g add s8.8 F,F>F sat quick g.S|'quick' is not a set
f add s8.8 F,F>F sat exact g.S|f has a row already
END
}

@test "each family's library defines what the header declares, and else only the core" {
    for family in . $(families); do
        diff <(sed -nE 's/^[a-z0-9_]+ \*?([a-z0-9_]+)\(.*/\1/p' avrcore/fixavr.h | sort) \
            <(avr-nm "build/avr/$family/libfixavr.a" | awk '$2 == "T" && $3 !~ /^fx_/ { print $3 }' | sort)
    done
}

@test "each routine reaches its target" {
    awk -F'\t' '
        /^#/ { next }
        FNR == NR { cycles[$1] = $2; overflow[$1] = $3; flash[$1] = $4; next }
        {
            pattern = "^" $1 "$"
            gsub(/\*/, ".*", pattern)
            matched = 0
            for (name in cycles) {
                if (name !~ pattern) continue
                matched = 1
                most = name ~ /_div(_small)?$/ && $1 !~ /\*/ ? 500 : $2 + 20
                if (cycles[name] > $2 || overflow[name] > most || ($3 != "-" && flash[name] > $3)) missed = missed " " name
            }
            if (!matched) missed = missed " " $1
        }
        END { print "missed:" missed; exit missed != "" }' tests/avr/budgets.tsv tests/avr/targets.tsv
}

@test "a firmware builds as C and as C++, optimised or not" {
    for language in 'c -std=c99' 'c -std=c99 -O0' 'c++ -std=c++98' 'c++ -std=c++14 -flto'; do
        # shellcheck disable=SC2086 # the language and its standard are several words
        avr-gcc -mmcu=atmega328p "${STRICT[@]}" -x $language tests/avr/firmware/header_user.c \
            -Lbuild/avr -lfixavr -o "$firmware"
    done
}

@test "a firmware links for a part of each family, from the folder that the compiler names" {
    for part in atmega88 atmega32u4 atmega1284p atmega2560 attiny814 attiny1614 atxmega32a4 \
        atxmega64a3 atxmega64a1 atxmega128a3 atxmega128a1; do
        family=$(avr-gcc "-mmcu=$part" -print-multi-directory)
        avr-gcc "-mmcu=$part" "${STRICT[@]}" -nostartfiles -nodevicelib -mrelax -Wl,--gc-sections,-e,main \
            tests/avr/firmware/header_user.c \
            "-Lbuild/avr/$family" -lfixavr -o "$firmware"
    done
}

# On avrxmega3 flash is in the data space too, at an offset that LPM's addresses must not have.
@test "in every family a routine and its tables link to the very bytes that were tested" {
    for family in $(families); do
        for name in fix8_sqrt q16_16_div; do
            link_for "$family" -nostartfiles "-Wl,--gc-sections,-u,$name,-e,$name"
            [[ $(flash_of "$firmware") == "$(flash_of "build/avr/images/$name.elf")" ]]
        done
    done
}

@test "a table that ends above 64 KB is a link error" {
    for family in avr51 avr6 avrxmega6; do
        for options in -Wl,--no-gc-sections -Wl,--gc-sections,-s; do
            local alone=(-nostartfiles "$options" "-Wl,-u,fix8_sqrt,-e,fix8_sqrt")
            link_for "$family" "${alone[@]}" -Wl,--section-start=.text=0xf000
            for start in 0xff00 0x1e000; do
                refuses 1 libfixavr_tables_must_lie_below_64_KB \
                    link_for "$family" "${alone[@]}" "-Wl,--section-start=.text=$start"
            done
        done
    done
}

@test "a routine with no table links anywhere" {
    link_for avr6 -nostartfiles -Wl,-u,fix8_mul,-u,fix8_div_small,--section-start=.text=0x3e000
}

@test "a firmware takes only the routines that it calls" {
    avr-gcc -mmcu=atmega328p "${STRICT[@]}" tests/avr/firmware/header_user.c -Lbuild/avr -lfixavr \
        -o "$firmware"
    run -0 avr-nm "$firmware"
    contains "$output" fix8_div
    [[ $output != *fix8_div_sat* && $output != *fix12_div* ]]
}

@test "the header and every assembler source stop on a part with no MUL" {
    for source in tests/avr/firmware/header_user.c avrcore/{arithmetic,classic,functions}/*.S; do
        refuses 1 "libfixavr needs an AVR with the MUL instruction" \
            avr-gcc -mmcu=attiny85 -Iavrcore -DNAME=f -DWIDTH=16 -DSIGNED=1 -DFRACTION_BITS=8 -DROUND=0 -DSATURATE=0 \
            -c -o "$BATS_TEST_TMPDIR/out.o" "$source"
    done
}
