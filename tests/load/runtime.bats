# What loaded code may expect of the start-up code and of the chip.
# shellcheck disable=SC2154 # bats sets stderr
load setup

@test "static constructors run once, in their order, on every family" {
    cat >order.cpp <<'END'
volatile int digits;
struct Digit {
    int value;
    Digit(int digit) : value(digits = digits * 10 + digit) {}
    ~Digit() { digits = 0; }
};
static Digit first(1), second(2);
int shifted(int a) { return a + second.value; }
int lazy() { static Digit third(3); return third.value; }
END
    for part in atmega32u4 atmega1280 atmega2560; do
        gives '112 123 123' -q 16.0 --mcu $part --load order.cpp 'shifted(100); lazy(); lazy()'
    done
    gives 112 -q 16.0 --cflags '-Os -flto' --load order.cpp 'shifted(100)'
    echo 'int n; __attribute__((constructor)) static void start(void) { n = 7; } int get(void) { return n; }' >start.c
    gives 7 -q 16.0 --load start.c 'get()'
}

@test "each point of a sweep starts from what the constructors left, on the heap too" {
    cat >delay.cpp <<'END'
#include <stdlib.h>
static int *line = (int *)calloc(8, sizeof(int));
static int gain = line != 0;
int echo(int a) { const int old = line[7]; line[7] = a; return a * gain++ + old; }
END
    gives '5 19' -q 16.0 --load delay.cpp 'echo(5); echo(7)'
    run -0 fixcalc --load delay.cpp check 'echo(x)' x
}

@test "a constructor that fails stops a load, but a whole program runs without it" {
    printf 'struct Hang { Hang() { for (;;) asm(""); } } hang;\nint same(int a) { return a; }\nint main() {}\n' >hang.cpp
    refuses 3 'a static constructor was still running' fixcalc --load hang.cpp 1
    avr-gcc -mmcu=atmega32 -Os hang.cpp -o hang.elf
    gives 1 --load hang.elf 'same(1)'
    contains "$stderr" 'warning: hang.elf runs without its constructors'
}

@test "malloc gives what RAM there is" {
    cat >heap.c <<'END'
#include <stdlib.h>
int fits(int size) { char *volatile block = malloc(size); free(block); return block != NULL; }
END
    gives '1 1 0' -q 16.0 --load heap.c 'fits(1500); fits(1500); fits(2100)'
}

@test "SP may be written in either order, or by its low half alone" {
    printf '%s\n' '.macro frame name, size, first, second' '.global \name' \
        '\name: in r30, 0x3d' 'in r31, 0x3e' 'movw r26, r30' 'subi r30, lo8(\size)' 'sbci r31, hi8(\size)' \
        '.irp pair, 30, 26' '.irp half, \first, \second' 'out 0x3d + \half, \pair + \half' '.endr' '.endr' ret .endm \
        'frame low_first, 100, 0, 1' 'frame high_first, 100, 1, 0' 'frame too_deep, 2100, 0, 1' \
        '.global low_only' 'low_only: in r30, 0x3d' 'subi r30, 20' 'out 0x3d, r30' 'subi r30, -20' 'out 0x3d, r30' ret >frame.S
    run -0 fixcalc --load frame.S --json --trace 'low_first(1); high_first(1); low_only(1)'
    prints '[[1,102],[1,102],[1,22]]' jq -sc 'map([.value, .steps[0].stack_bytes])' <<<"$output"
    refuses 3 'overflowed the stack' fixcalc --load frame.S 'too_deep(1)'
}

@test "a register can be reached by its data address, but not by a null pointer" {
    printf '%s\n' '.global store, direct, null' \
        'store: ldi r26, 24' 'ldi r27, 0' 'st X+, r22' 'st X, r23' ret \
        'direct: sts 0, r22' 'lds r24, 0' ret \
        'null: clr r30' 'clr r31' 'std Z+24, r22' ret >registers.S
    gives '-7 9' -q 16.0 --load registers.S 'store(1, -7); direct(1, 9)'
    refuses 3 'store to 0x0018' fixcalc --load registers.S 'null(1, 2)'
}

@test "avr-libc's EEPROM routines run, with a warning that there is none" {
    cat >settings.c <<'END'
#include <avr/eeprom.h>
long setting(char byte) { EEDR = byte; return eeprom_read_dword(0); }
END
    prints 0x12121212 fixcalc -q 32.0 -p hex --load settings.c 'setting(18)'
    contains "$stderr" 'EEPROM, which is not simulated'
}

@test "each part runs the library, the core and loaded code, with the RAM that avr-libc says" {
    printf '#include <avr/io.h>\nunsigned stack(void) { return RAMEND - SP; }\n' >stack.c
    refuses 2 'cannot simulate' fixcalc --mcu none 1
    mapfile -t parts < <(grep -o 'atmega[0-9a-z]*' <<<"$stderr")
    for wanted in atmega32u4 atmega168 atmega1280; do
        contains " ${parts[*]} " " $wanted "
    done
    for part in "${parts[@]}"; do
        prints 0xfca0 fixcalc --mcu "$part" -p hex '1.5*-2.25'
        gives 0.5 --mcu "$part" -q 9.22 'sin(30)'
        return_address=2
        [[ $part != atmega2560 ]] || return_address=3
        gives $return_address --mcu "$part" -q 16.0 --load stack.c 'stack()'
    done
}

@test "a part that is refused is said to lack MUL only if it does" {
    for part in attiny85 ATtiny2313 attiny1634 attiny841 attiny828 atmega16u2 at90usb162; do
        refuses 2 'lacks the MUL' fixcalc --mcu $part 1
    done
    for part in attiny1614 attiny202 attiny3227 atmega4809 avr128da48 atxmega128a1; do
        refuses 2 'the library does run on it' fixcalc --mcu $part 1
    done
}
