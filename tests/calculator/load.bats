# --load and check.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

setup() {
    examples=$PWD/man/examples
    library=$PWD/build/avr/libfixavr.a
    cd "$BATS_TEST_TMPDIR" || return
    mkdir temporary
    export TMPDIR=$PWD/temporary
}

teardown() {
    rmdir "$TMPDIR" # it must have been left empty
}

@test "source, objects, archives and programs" {
    avr-gcc -mmcu=atmega32 -c "$examples/mymul.S" -o mymul.o
    avr-ar rcs libmine.a mymul.o
    echo 'int main(void) {}' | avr-gcc -mmcu=atmega32 -x c - -x none mymul.o -o mine.elf
    # 8 for CALL and RET, 8 for four multiplies and 8 more instructions.
    for file in "$examples/mymul.S" mymul.o libmine.a mine.elf; do
        prints '0xfca0  -3.375  24 cycles  error unknown' fixcalc --load "$file" 'mymul(1.5, -2.25)'
    done
    prints 26 fixcalc --mcu atmega2560 --load "$examples/mymul.S" -p cycles 'mymul(1, 1)'
    prints 24 env PATH=/nonexistent "$BUILD/fixcalc" --load mine.elf -p cycles 'mymul(1, 1)'
}

@test "loaded files call the library and each other, on every family" {
    printf '#include "fixavr.h"\nint helper(int);\nint f(int a) { return fix8_sqrt(helper(a)) + K; }\n' >f.c
    printf '#include <fix88.h>\nint helper(int a) { return multfix(a, int2fix(4)); }\n' >helper.c
    for part in atmega328p atmega1284p atmega2560; do
        prints 0x0401 fixcalc --mcu $part --cflags '-O1 -DK=1' --load f.c --load helper.c -p hex 'f(4)'
    done
    refuses 2 'unknown function' fixcalc --load helper.c 'fix8_mul(1, 1)'
}

@test "up to four words of 8, 16 or 32 bits, extended as C would" {
    for case in '4.4 int8_t' '8.8 int16_t' '6.6 int16_t' '16.16 int32_t' '12.12 int32_t'; do
        read -r format type <<<"$case"
        printf '#include <stdint.h>\nT f(T a, T b, T c, T d) { return a + b / 2 + c / 4 - d; }\nT none(void) { return 0; }\n' >f.c
        prints $'-2.75\n0' fixcalc -q "$format" --cflags "-Os -DT=$type" --load f.c -p dec 'f(1, -3, 7, 4); none()'
    done
}

@test "avr-gcc's signed division by 16 survives simavr's wrong skip" {
    echo 'int f(int a) { return a / 16; }' >f.c
    prints $'62\n-62' fixcalc -q 16.0 --load f.c -p dec 'f(1000); f(-1000)'
}

@test "static data is set up and lasts, but each point of a sweep starts afresh" {
    echo 'static int total = 256, calls; int sum(int x) { return (total += x) + calls++; }' >sum.c
    prints $'0x0200\n0x0301\n0x0402' fixcalc --load sum.c -p hex --each 'sum(x)' <<<'1 1 1'
    run -0 fixcalc --load sum.c check 'sum(x)' 'x+1'
}

@test "--trace shows the stack depth" {
    printf '.global f\nf: push r16\npush r17\nrcall g\npop r17\npop r16\ng: ret\n' >f.S
    run -0 fixcalc --load f.S --trace 'f(1)'
    contains "$output" 'stack 6 bytes'
}

@test "any file name works, and hiding a built-in function is reported" {
    # shellcheck disable=SC2016 # no shell may expand it
    for name in '-x.c' '@a b;$(c)"'"'"'.c'; do
        echo 'int min(int a) { return a + 1; }' >"./$name"
        prints 0x0001 fixcalc --load "$name" -p hex 'min(0)'
        contains "$stderr" 'min hides the built-in'
    done
}

@test "code that misbehaves is named, with its operands, the address and the fault" {
    local faults=(
        'rjmp .-2|endless loop'
        'clr r16\nret|call-saved register r16'
        'inc r28\nret|call-saved register r28'
        'mul r24, r24\nret|r1 nonzero'
        'push r24\nret|unbalanced'
        'push r24\npush r25\npush r24\nret|unbalanced'
        'pop r24\nret|unbalanced'
        'pop r0\npop r0\npop r0|unbalanced'
        'rcall .-2|overflowed the stack'
        'out 0x3e, r1\nout 0x3d, r1\nret|overflowed the stack'
        'sts 0x8000, r24\nret|store to 0x8000, outside RAM'
        'ser r30\nser r31\nld r24, Z\nret|load from 0xffff, outside RAM'
        'clr r26\nclr r27\nst X, r24\nret|store to 0x0000, outside RAM'
        'ser r31\nlpm\nret|outside flash'
        '.word 0x9404\nret|invalid opcode 0x9404'
        '.word 0x95d8\nret|invalid opcode 0x95d8'
        'spm\nret|spm'
        'sei\nsleep\nret|sleep'
        'jmp 0x7ffe|erased flash'
        'jmp 0x3ffffe|erased flash'
    )
    for i in "${!faults[@]}"; do
        printf '.global f%d\nf%d:\n%b\n' "$i" "$i" "${faults[i]%|*}"
    done >faults.S
    printf '.global last\nlast: nop\n' >>faults.S
    avr-gcc -mmcu=atmega32 -nostartfiles faults.S -o faults.elf
    for n in "${!faults[@]}"; do
        refuses 3 "${faults[n]#*|}" fixcalc --load faults.elf "f$n(1.5, 2)"
        [[ $stderr == *"f$n(0x0180, 0x0200) "*'address 0x'* ]]
    done
    refuses 3 'ran past its end' fixcalc --load faults.elf 'last()'
    refuses 3 'f0(0x8000)' fixcalc --load faults.elf sweep 'f0(x)'
    refuses 3 'f1(0x8000)' fixcalc --load faults.elf check x 'f1(x)'
}

@test "files that cannot be loaded" {
    avr-gcc -mmcu=atmega32 -c "$examples/mymul.S" -o good.o
    avr-gcc -mmcu=atmega32 -nostartfiles good.o -o good.elf
    avr-ar rcs good.a good.o
    for kind in o elf a; do
        for size in 0 30 200 $(($(wc -c <good.$kind) - 9)); do
            head -c "$size" good.$kind >cut.$kind
            refuses 2 truncated fixcalc --load cut.$kind 1
        done
    done
    cp "$BUILD/fixcalc" host.elf
    refuses 2 'another processor' fixcalc --load host.elf 1
    refuses 2 'family avr5' fixcalc --mcu atmega2560 --load good.o 1
    refuses 2 'family avr5' fixcalc --mcu atmega1284p --load good.elf 1
    printf '.global f\nf: .skip 40000\n' >long.S
    refuses 2 'too big for the atmega32' fixcalc --load long.S 1
    echo 'char big[3000]; int f(int i) { return big[i]; }' >wide.c
    refuses 2 'too big for the atmega32' fixcalc --load wide.c 1
    echo 'static int f(void) { return 0; }' >hidden.c
    refuses 2 'no global function' fixcalc --load hidden.c 1
    refuses 2 '.c, .S, .o, .a or .elf' fixcalc --load notes.txt 1
    refuses 3 'No such file' fixcalc --load missing.c 1
}

@test "the compiler's errors arrive unchanged, and a missing compiler is named" {
    echo 'int f(void) { return nothing; }' >bad.c
    refuses 2 "$(avr-gcc -mmcu=atmega32 -Os -c bad.c 2>&1)" fixcalc --load bad.c 1
    refuses 3 'gcc-avr' env PATH=/nonexistent "$BUILD/fixcalc" --load bad.c 1
}

@test "the temporary folder goes even when the program is killed" {
    mkdir tools
    # shellcheck disable=SC2016 # the script expands it
    printf '#!/bin/sh\nkill -TERM $PPID\nexit 1\n' >tools/avr-gcc
    chmod +x tools/avr-gcc
    run -143 env PATH="$PWD/tools:$PATH" fixcalc --load "$examples/mymul.S" 1
}

@test "the library itself can be loaded" {
    prints 0x0300 fixcalc --load "$library" -p hex 'fix8_mul(1.5, 2)'
}

@test "an archive that is too big for the part is linked as several programs" {
    for n in 1 2 3 4 5; do
        printf '.lcomm count%d, 1\n.global f%d\nf%d: lds r24, count%d\nsubi r24, -%d\nsts count%d, r24\nret\n.skip 12000\n' \
            $n $n $n $n $n $n | avr-gcc -mmcu=atmega32 -c -x assembler - -o f$n.o
    done
    avr-ar rcs big.a f?.o
    echo 'char f5(void); char g(void) { return f5() + 1; }' >g.c
    prints $'1\n2\n3\n4\n10\n6' fixcalc -q 8.0 --load big.a --load g.c -p dec 'f1(); f2(); f3(); f4(); f5() + 5; g()'
    contains "$stderr" 'do not share their static data'
}

@test "check counts the differences, and shows the first and the largest" {
    # Halving toward zero and halving downward differ at the odd negative words.
    run -1 --separate-stderr fixcalc --json check 'x/2' 'x>>1'
    prints '[65536,true,16384,-127.99609375,"0xc001","0xc000",1,2]' jq -c '[.points, .exhaustive, .mismatches, .first.at.x,
        .first.a.hex, .first.b.hex, .max_difference_lsb, .cycles.b.max]' <<<"$output"
    run -0 fixcalc check 'x/2' 'x>>1' --tolerance 1
    run -0 fixcalc --load "$examples/mymul.S" check 'mymul(x,y)' 'x*y' x=-1..1 y=-1..1
    contains "$output" '263169, exhaustive'
    refuses 2 usage fixcalc check x
    run -1 fixcalc check 'x/0' x
}

@test "shards cover every input once" {
    for shard in 1 2 3 4 5 6 7; do
        fixcalc --json check 'x/2' 'x>>1' --shard $shard/7 || true
    done >shards
    prints '[65536,16384]' jq -sc '[(map(.points) | add), (map(.mismatches) | add)]' shards
    for shard in 0/8 9/8 2 2/ a/b; do
        refuses 2 'K/N' fixcalc check x x --shard $shard
    done
}
