/* Inside the core: the few primitives that an AVR does best in another way than a wide machine.
 * It shifts a bit at a time, and its 64-bit arithmetic is library calls. The results are the same.
 */
#ifndef FIXCORE_MACHINE_H
#define FIXCORE_MACHINE_H

#include <stdint.h>

#ifdef __AVR__
#define FX_BYTE_MACHINE 1
#else
#define FX_BYTE_MACHINE 0
#endif

/* Keeps a constant table out of an AVR's RAM. */
#if !defined(FX_ROM) && defined(__FLASH) && !defined(__STRICT_ANSI__)
#define FX_ROM __flash
#elif !defined(FX_ROM)
#define FX_ROM
#endif

/* FX_INLINE is for a function that takes or returns a struct, which avr-gcc would copy through the
 * stack. FX_OUT_OF_LINE is for one whose registers and stack its caller's other paths should not
 * pay for. */
#ifdef __GNUC__
#define FX_INLINE static inline __attribute__((__always_inline__))
#define FX_OUT_OF_LINE static __attribute__((__noinline__, __unused__))
#else
#define FX_INLINE static inline
#define FX_OUT_OF_LINE static
#endif

/* Counts are from 0 to 32. fx_high_product is the high half of a * b, less than 3 too low. */
#if FX_BYTE_MACHINE

uint32_t fx_shift_left(uint32_t value, uint8_t count);
uint32_t fx_shift_right(uint32_t value, uint8_t count);
uint32_t fx_narrow_product(uint16_t a, uint16_t b);
uint32_t fx_high_product_of_halves(uint16_t a_high, uint16_t a_low, uint16_t b_high,
                                   uint16_t b_low);
extern const FX_ROM uint32_t fx_masks[33];

FX_INLINE uint32_t fx_low_bits(uint8_t count) {
    return fx_masks[count];
}

FX_INLINE uint32_t fx_high_half(uint64_t value) {
    const union {
        uint64_t whole;
        uint32_t halves[2];
    } little_endian = {value};
    return little_endian.halves[1];
}

FX_INLINE uint64_t fx_join_halves(uint32_t high, uint32_t low) {
    const union {
        uint32_t halves[2];
        uint64_t whole;
    } little_endian = {{low, high}};
    return little_endian.whole;
}

FX_INLINE uint32_t fx_high_product(uint32_t a, uint32_t b) {
    return fx_high_product_of_halves((uint16_t)(a >> 16), (uint16_t)a, (uint16_t)(b >> 16),
                                     (uint16_t)b);
}

#else

FX_INLINE uint32_t fx_shift_left(uint32_t value, uint8_t count) {
    return (uint32_t)((uint64_t)value << count);
}

FX_INLINE uint32_t fx_shift_right(uint32_t value, uint8_t count) {
    return (uint32_t)((uint64_t)value >> count);
}

FX_INLINE uint32_t fx_narrow_product(uint16_t a, uint16_t b) {
    return (uint32_t)a * b;
}

FX_INLINE uint32_t fx_low_bits(uint8_t count) {
    return (uint32_t)(((uint64_t)1 << count) - 1);
}

FX_INLINE uint32_t fx_high_half(uint64_t value) {
    return (uint32_t)(value >> 32);
}

FX_INLINE uint64_t fx_join_halves(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

FX_INLINE uint32_t fx_high_product(uint32_t a, uint32_t b) {
    return (a >> 16) * (b >> 16) + ((a >> 16) * (b & 0xffff) >> 16) +
           ((b >> 16) * (a & 0xffff) >> 16);
}

#endif

typedef struct {
    uint32_t low;
    uint32_t high;
} fx_halves;

FX_INLINE fx_halves fx_product(uint32_t a, uint32_t b) {
    fx_halves halves = {0, 0};
    if (FX_BYTE_MACHINE && (a | b) >> 16 == 0) {
        halves.low = fx_narrow_product((uint16_t)a, (uint16_t)b);
    } else {
        const uint64_t product = (uint64_t)a * b;
        halves.low = (uint32_t)product;
        halves.high = fx_high_half(product);
    }
    return halves;
}

#endif
