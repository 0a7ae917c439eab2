/* The AVR's side of machine.h. The products are out of line because avr-gcc sees that operands
 * have 16 bits only when they arrive as such. */
#include "machine.h"

#if FX_BYTE_MACHINE

#define MASK(bits) (UINT32_MAX >> (32 - (bits)))
#define FOUR_MASKS(bits) MASK(bits), MASK((bits) + 1), MASK((bits) + 2), MASK((bits) + 3)

const FX_ROM uint32_t fx_masks[33] = {0,
                                      FOUR_MASKS(1),
                                      FOUR_MASKS(5),
                                      FOUR_MASKS(9),
                                      FOUR_MASKS(13),
                                      FOUR_MASKS(17),
                                      FOUR_MASKS(21),
                                      FOUR_MASKS(25),
                                      FOUR_MASKS(29)};

uint32_t fx_shift_left(uint32_t value, uint8_t count) {
    if (count & 32) {
        return 0;
    }
    if (count & 16) {
        value <<= 16;
    }
    if (count & 8) {
        value <<= 8;
    }
    return value << (count & 7);
}

uint32_t fx_shift_right(uint32_t value, uint8_t count) {
    if (count & 32) {
        return 0;
    }
    if (count & 16) {
        value >>= 16;
    }
    if (count & 8) {
        value >>= 8;
    }
    return value >> (count & 7);
}

uint32_t fx_narrow_product(uint16_t a, uint16_t b) {
    return (uint32_t)a * b;
}

uint32_t fx_high_product_of_halves(uint16_t a_high, uint16_t a_low, uint16_t b_high,
                                   uint16_t b_low) {
    return (uint32_t)a_high * b_high + ((uint32_t)a_high * b_low >> 16) +
           ((uint32_t)b_high * a_low >> 16);
}

#endif
