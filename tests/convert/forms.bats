#!/usr/bin/env bats
# What float2fix writes, in the tools that take it.
load ../support/helpers

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

strict=(-Wall -Wextra -Wpedantic -Wconversion -Werror)

# section_holds SECTION BYTES: in table.o
section_holds() {
    avr-objcopy -O binary -j "$1" table.o table.bin
    [[ $(od -An -v -tx1 table.bin | tr -d ' \n') == "$2" ]]
}

@test "c and asm build cleanly with avr-gcc, and hold the right bytes" {
    local format lowest bytes
    while read -r format lowest bytes; do
        for form in c:table.c asm:table.S; do
            float2fix -q "$format" --to "${form%:*}" --progmem -o "${form#*:}" 1.5 "$lowest"
            avr-gcc -mmcu=atmega328p -std=c99 "${strict[@]}" -c "${form#*:}"
            section_holds .progmem.data "$bytes"
        done
        gcc -std=c99 "${strict[@]}" -fsyntax-only table.c
    done <<'END'
8.8 -128 80010080
4.4 -8 1880
4.8 -8 800100f8
16.16 -32768 0080010000000080
UQ16.16 65535 008001000000ffff
END
}

@test "without --progmem, a program finds the table in RAM" {
    echo 'extern const int taps[]; int main(void) { return taps[1]; }' >main.c
    for form in c:table.c asm:table.s; do
        float2fix --to "${form%:*}" --name taps -o "${form#*:}" 1.5 -0.5
        avr-gcc -mmcu=atmega328p "${strict[@]}" -o table.o main.c "${form#*:}"
        section_holds .data 800180ff
        contains "$(avr-nm table.o)" __do_copy_data
    done
}

@test "a file's name cannot end the comment that it is written in" {
    local name=$'a*/b/*c\nint x = 1;??/ % \\'
    mkdir -p "${name%/*}"
    echo 1.5 >"$name"
    for form in c asm memh coe mif; do
        float2fix --to $form -o "table.$form" "$name"
        grep -q 'From a.*int x' "table.$form"
        prints 1.5 fix2float "table.$form"
    done
    gcc -std=c99 "${strict[@]}" -c table.c
    [[ $(nm table.o | wc -l) == 1 ]]
    avr-gcc -Werror -c -x assembler-with-cpp table.asm
}

@test "--name must be an identifier that C has left free" {
    for name in '' 2x 'a b' 'a;b' é; do
        refuses 2 identifier float2fix --to asm --name "$name" 1
    done
    for name in int int16_t sin log2f PROGMEM; do
        refuses 2 'taken by C' float2fix --to c --name $name 1
    done
    refuses 2 '--to c' float2fix --progmem 1
}

@test "the memory files and JSON, to the letter" {
    local remark='Fixed-point format 8.8: value = word / 2^8'
    prints "// $remark"$'\n@0000\n0180\nff80' float2fix --to memh 1.5 -0.5
    prints "; $remark"$'\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n0180,\nff80;' \
        float2fix --to coe 1.5 -0.5
    prints "-- $remark"$'\nDEPTH = 2;\nWIDTH = 16;\nADDRESS_RADIX = UNS;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n0 : 0180;\n1 : ff80;\nEND;' \
        float2fix --to mif 1.5 -0.5
    prints '[384,-128]' jq -c . < <(float2fix --to json 1.5 -0.5)
}

@test "bytes" {
    [[ $(float2fix --to le 1.5 -0.5 | od -An -tx1) == ' 80 01 80 ff' ]]
    [[ $(float2fix --to be 1.5 -0.5 | od -An -tx1) == ' 01 80 ff 80' ]]
    prints $'-1.00390625\n10.05078125' fix2float --from le < <(printf '\xff\xfe\r\n')
    run -0 fix2float --from le <<<'0x0180 0xff80'
    contains "$output" 'looks like text'
    printf '\x80\x01\x80' >odd
    refuses 2 'cut off' fix2float --from le odd
    refuses 2 '--from le' fix2float odd
    refuses 1 'byte 2' fix2float -q 4.8 --from be odd
}

@test "no numbers" {
    prints '' float2fix </dev/null
    prints '[]' float2fix --to json </dev/null
    refuses 2 'at least one' float2fix --to c </dev/null
}
