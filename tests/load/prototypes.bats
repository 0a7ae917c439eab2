# --load calls a function by its prototype.
# shellcheck disable=SC2154 # bats sets stderr
load setup

@test "words are converted to wider and narrower parameters, and results back" {
    gives '3.75 -0.75 3.75' --load types.c 'add32(1.5, 2.25); add32(1.5, -2.25); also_add32(1.5, 2.25)'
    gives '1005 1255 872 -120000 -1 255' -q 32.0 --load types.c 'plus_byte(1000, 5); plus_byte(1000, 255)
        plus_signed_byte(-128, 1000); product(300, -400); minus_one(); all_ones()'
    gives '65025' -q UQ32.0 --load types.c 'product(255, 255)'
    gives '-100' -q 8.0 --load types.c 'product(10, -10)'
}

@test "one note names the widths, however often the function is called" {
    gives '2 3 4' --load types.c <<<$'add32(1, 1)\nadd32(1, 2); add32(1, 3)'
    [[ ${#stderr_lines[@]} -eq 1 ]]
    contains "$stderr" 'note: for int32_t add32(int32_t a, int32_t b)'
    contains "$stderr" 'operands 1-2 from 16 bits to 32, the result from 32 bits to 16'
}

@test "at equal width the bits pass, whatever the type" {
    gives -0.125 -q Q15 --load types.c 'fract_product(0.5, -0.25)'
    said_nothing
    gives -1.25 -q 17.15 --load types.c 'accum_half(-2.5)'
    said_nothing
    gives '-1 1 0' -q 8.0 --load types.c 'all_ones(); negate_if(1, 0); negate_if(1, 1)'
    said_nothing
    gives 65535 -q 32.0 --load types.c 'top_half(-1)'
    gives -3 -q 24.0 --load types.c 'sum24(1, -1, -3)'
}

@test "enumerations, and integers of 24 and 64 bits, in registers and on the stack" {
    gives '-200 -8000001 -2000000000 1234 -1234' -q 32.0 --load types.c 'move(-1, 200)
        sum24(-8000000, 1, -2); product64(-50000, 40000); digits(1, 2, 3, 4); digits(-1, -2, -3, -4)'
    gives '1234' --mcu atmega2560 -q 16.0 --load types.c 'digits(1, 2, 3, 4)'
}

@test "a function may have eight parameters" {
    echo 'long f(long a, long b, long c, long d, char e, long f, int g, char h) { return a + 2*b + 4*c + 8*d + 16*e + 32*f + 64*g + 128*h; }' >eight.c
    gives '1793 -128' -q 16.0 --load eight.c 'f(1, 2, 3, 4, 5, 6, 7, 8); f(0, 0, 0, 0, 0, 0, 0, -1)'
}

@test "a variadic function takes everything on the stack" {
    gives '-4 0' -q 8.0 --load types.c 'total(3, 1, -7, 2); total(0)'
    [[ $stderr != *warning* ]]
}

@test "a word that does not fit is an arithmetic error" {
    avr-gcc -mmcu=atmega32 -Os -gdwarf-2 -fno-ipa-icf -nostartfiles types.c -o types.elf
    while IFS='|' read -r format call cause; do
        refuses 1 "$cause" fixcalc -q "$format" --load types.elf "$call"
    done <<'END'
32.0|plus_byte(1, 300)|300 does not fit parameter 2 of int32_t plus_byte(int32_t a, uint8_t n)
32.0|plus_byte(1, 256)|256 does not fit
32.0|plus_byte(1, -1)|-1 does not fit
32.0|plus_signed_byte(128, 0)|128 does not fit
32.0|plus_signed_byte(-129, 0)|-129 does not fit
16.0|top_half(-1)|-1 does not fit
16.0|negate_if(2, 0)|2 does not fit
32.0|sum24(8388608, 0, 0)|8388608 does not fit
16.0|product(300, -400)|returned -120000
16.0|add32(32767, 1)|returned 32768
UQ16.0|minus_one()|returned -1
32.0|product64(65536, 65536)|returned 4294967296
32.0|largest()|returned 18446744073709551615
END
}

@test "too few operands are an error that shows the prototype, and too many a warning" {
    refuses 2 'add32 takes 2 operands, not 1: int32_t add32(int32_t a, int32_t b)' \
        fixcalc -q 16.16 --load types.c 'add32(1.5)'
    refuses 2 'int32_t add32(int32_t a, int32_t b)' fixcalc --load types.c check 'add32(x)' x
    gives 3 -q 16.16 --load types.c 'add32(1, 2, 4)'
    contains "$stderr" 'warning: too many operands: int32_t add32(int32_t a, int32_t b) takes 2, not 3'
}

@test "a float, a struct, a pointer and no result each earn a warning" {
    gives '1.5' -q 16.16 --load types.c 'same_float(1.5)'
    contains "$stderr" 'warning: float same_float(float a) takes a float'
    gives '18 1 0 7' -q 16.0 --load types.c 'high_of(0x1234); is_null(0); keep(7); recall()'
    contains "$stderr" 'warning: int16_t high_of(pair both) takes a struct'
    contains "$stderr" 'warning: int16_t is_null(int16_t *pointer) takes a pointer'
    contains "$stderr" 'warning: void keep(int16_t a) returns nothing'
    refuses 2 'so large a struct' fixcalc --load types.c 'zeros()'
}

@test "objects, archives and programs bring their prototypes, with -flto too" {
    for flags in -gdwarf-2 '-gdwarf-4 -flto'; do
        # shellcheck disable=SC2086 # the flags are words
        avr-gcc -mmcu=atmega32 -Os -fno-ipa-icf $flags -c types.c
        rm -f types.a
        avr-gcc-ar rcs types.a types.o
        gives '3.75 3.75' --load types.o 'add32(1.5, 2.25); also_add32(1.5, 2.25)'
        gives 3.75 --load types.a 'add32(1.5, 2.25)'
    done
    for flags in -O0 '-Os -flto' '-O2 -g -mrelax -ffunction-sections -Wl,--gc-sections'; do
        gives '3.75 3.75' --cflags "$flags" --load types.c 'add32(1.5, 2.25); also_add32(1.5, 2.25)'
    done
}

@test "of two functions with the same code, each has its prototype or a warning" {
    avr-gcc -mmcu=atmega32 -Os -gdwarf-2 -c types.c
    for name in add32 also_add32; do
        run -0 --separate-stderr fixcalc --load types.o -p dec "$name(1.5, 2.25)"
        [[ $output == 3.75 ]] || contains "$stderr" "leaves out $name"
    done
}

@test "with no debug information, each word travels at its own width" {
    echo 'long first(long a, long b) { return a; }' >first.c
    avr-gcc -mmcu=atmega32 -Os -c first.c
    gives 5 -q 16.16 --load first.o 'first(5)'
    said_nothing
    gives 5 -q 16.16 --cflags -g0 --load first.c 'first(5)'
    # Newer assemblers describe a function, though they know nothing of its parameters.
    printf '.global f\n.type f, @function\nf: movw r24, r22\nret\n.size f, .-f\n' >f.S
    gives 2 --cflags -gdwarf-2 --load f.S 'f(1, 2)'
    said_nothing
}

@test "debug information that cannot be used is said to be so" {
    avr-gcc -mmcu=atmega32 -Os -gdwarf-2 -nostartfiles types.c -o types.elf
    echo 'this is not DWARF at all' >junk
    avr-objcopy --update-section .debug_info=junk types.elf
    refuses 2 'debug information is damaged' fixcalc --load types.elf 1
    avr-gcc -mmcu=atmega32 -Os -gstabs -c types.c
    avr-objdump -h types.o | grep -qw .stab || skip 'this avr-gcc writes no stabs'
    gives 3 -q 16.16 --load types.o 'add32(1, 2)'
    contains "$stderr" 'build it with -gdwarf-4'
}
