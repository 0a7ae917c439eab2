# --load takes C++ and headers, by the names in the source.
# shellcheck disable=SC2154 # bats sets stderr
load setup

@test "a C++ file and a header cost what the same C does" {
    echo 'int half(int a) { return a >> 1; }' | tee half.c half.cpp >half.cc
    echo 'static inline int half(int a) { return a >> 1; }' | tee half.h half.hpp >inline.cpp
    # 8 for CALL and RET, and 2 for the shift.
    for file in half.{c,cpp,cc,h,hpp} inline.cpp; do
        prints '0x0180  1.5  10 cycles  error unknown' fixcalc --load "$file" 'half(3)'
        said_nothing
    done
    gives 1.5 --cflags '-Os -g0' --load half.cpp 'half(3)'
    gives 1.5 --cflags '-Os -flto' --load half.h 'half(3)'
}

@test "a header's inline functions load with those that it includes, and with their tables" {
    for part in atmega168 atmega2560; do
        gives '100 255 30 205 13 149 5' -q UQ8.0 --mcu $part --cflags '-Os -DF_CPU=8000000' --load led_math.h \
            'scale(200, 128); add_clamped(200, 100); add_clamped(10, 20); gamma(255); gamma(64)
             blend(100, 200, 128); make_odd(4)'
    done
    run -0 fixcalc -q UQ0.8 --load led_scale.h check 'scale(x, y)' 'x*y'
    contains "$output" '65536, exhaustive'
}

@test "inline functions that do not build on their own are left out, by name" {
    refuses 2 "unknown function 'beat'" fixcalc --cflags '-Os -DF_CPU=8000000' --load led_math.h 'beat(1)'
    [[ ${stderr_lines[0]} == *'note: left out'*': set_bit, beat' ]]
    echo 'unsigned long millis(void) { return 512; }' >clock.c
    gives 6 -q UQ8.0 --cflags '-Os -DF_CPU=8000000' --load led_math.h --load clock.c 'beat(3)'
}

@test "a global function that does not link is an error, in the linker's words" {
    printf 'int missing(int);\ninline int fine(int a) { return a; }\nint f(int a) { return missing(a); }\n' >f.cpp
    refuses 2 'undefined reference' fixcalc --load f.cpp 'fine(1)'
    echo 'inline int f(int a) { return nothing; }' >bad.h
    refuses 2 'bad.h:1:' fixcalc --load bad.h 1
}

@test "a header is C or C++, as it and its companions need" {
    echo 'static inline _Fract square(_Fract new) { return new * new; } inline int same(int a) { return a; }' >fract.h
    gives '0.25 0.5' -q Q15 --load fract.h 'square(0.5); same(0.5)'
    printf 'int helper(int);\nstatic inline int twice(int a) { return helper(helper(a)); }\n' >twice.h
    printf '#include "twice.h"\nint helper(int a) { return a + 1; }\n' | tee helper.c >helper.cpp
    gives '3 2' -q 16.0 --load twice.h --load helper.c 'twice(1); helper(1)'
    gives '3 2' -q 16.0 --load twice.h --load helper.cpp 'twice(1); helper(1)'
}

@test "a header may hold more than the part does" {
    for n in 1 2 3 4; do
        printf 'static inline int f%d(int a) { asm("jmp 1f\\n.skip 12000\\n1:"); return a + %d; }\n' "$n" "$n"
    done >big.h
    gives '11 12 13 14' -q 16.0 --load big.h 'f1(10); f2(10); f3(10); f4(10)'
    said_nothing
}

@test "two headers may include a third" {
    printf '#include "led_scale.h"\nQUICK uint8_t dim(uint8_t a) { return scale(a, a); }\n' >dim.h
    gives '64 100 100' -q UQ8.0 --load dim.h --load led_scale.h 'dim(128); scale(200, 128); scale_wide(200, 128)'
}

@test "the format chooses among overloads and a template's instances" {
    while read -r format wanted; do
        gives "$wanted" -q "$format" --load synth.h 'which(1); which(1, 1); size_of(0); clip(9, 7)'
    done <<'END'
8.0 1 6 1 7
UQ8.0 2 6 1 7
16.0 3 6 2 7
32.0 4 6 4 7
END
    refuses 2 'which takes 1 operand, not 0' fixcalc --load synth.h 'which()'
    contains "$stderr" 'int8_t which(int16_t, int16_t)'
    [[ ${stderr_lines[0]} == *'note: left out'*': length_of' ]]
}

@test "constexpr, references, static methods and local statics" {
    gives '-768 21 5 -2 8 50 75' -q 32.0 --load synth.h \
        'widen(-3); triple(7); louder(5, -2); louder(-5, -2); octave_up(4); smooth(100); smooth(100)'
    refuses 2 "unknown function 'detune'" fixcalc --load synth.h 'detune(1)'
}

@test "a default argument has to be given" {
    gives 4 -q 16.0 --load synth.h 'attenuate(16, 2)'
    refuses 2 'Sample attenuate(Sample a, uint8_t shift)' fixcalc --load synth.h 'attenuate(16)'
}

@test "a name in two namespaces is told apart by them, and the global one comes first" {
    gives '9 11 12 8' -q 16.0 --load synth.h 'left_pan(10); right_pan(10); mix(10); left_mix(10)'
    refuses 2 'ambiguous' fixcalc --load synth.h 'pan(10)'
    contains "$stderr" 'Sample right::pan(Sample a)'
}

@test "a program built from C++ loads by its source names" {
    echo 'namespace dsp { long gain(long a, char n) { return a * n; } } int main() {}' >sketch.cpp
    avr-gcc -mmcu=atmega32 -Os -gdwarf-2 sketch.cpp -o sketch.elf
    gives -300 -q 16.0 --load sketch.elf 'gain(100, -3)'
}
