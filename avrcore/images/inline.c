/* fixword.h's operations as functions, so that the simulator can count what a compiler inlines.
 * The names are inline_{s|u}WIDTH_OPERATION, then _COUNT for a constant shift or fraction bits.
 * There is a `u` form only where the sign matters. */
#include "avrcore/images/repeat.h"
#include "fixword.h"

#define UNARY(OP, KIND, PREFIX, WORD)                                                              \
    WORD inline_##KIND##_##OP(WORD a) {                                                            \
        return PREFIX##_##OP(a);                                                                   \
    }
#define BINARY(OP, KIND, PREFIX, WORD)                                                             \
    WORD inline_##KIND##_##OP(WORD a, WORD b) {                                                    \
        return PREFIX##_##OP(a, b);                                                                \
    }
#define COUNTED(N, OP, KIND, PREFIX, WORD)                                                         \
    WORD inline_##KIND##_##OP##_##N(WORD a) {                                                      \
        return PREFIX##_##OP(a, N);                                                                \
    }

// clang-format off
#define BY_SIGN(EACH_COUNT, ...) \
    BINARY(min, __VA_ARGS__) BINARY(max, __VA_ARGS__) EACH_COUNT(COUNTED, shr, __VA_ARGS__)
#define ALL(EACH_COUNT, ...) \
    BINARY(add, __VA_ARGS__) BINARY(sub, __VA_ARGS__) UNARY(neg, __VA_ARGS__) \
    BINARY(and, __VA_ARGS__) BINARY(or, __VA_ARGS__) UNARY(not, __VA_ARGS__) \
    EACH_COUNT(COUNTED, shl, __VA_ARGS__) BY_SIGN(EACH_COUNT, __VA_ARGS__)

FIXWORD_OPERATIONS(signed8, int8_t, uint8_t)
FIXWORD_OPERATIONS(signed32, int32_t, uint32_t)
FIXWORD_OPERATIONS(unsigned8, uint8_t, uint8_t)
FIXWORD_OPERATIONS(unsigned16, uint16_t, uint16_t)
FIXWORD_OPERATIONS(unsigned32, uint32_t, uint32_t)

ALL(FOR_0_TO_7, s8, signed8, int8_t)
ALL(FOR_0_TO_15, s16, fixword, int16_t)
ALL(FOR_0_TO_31, s32, signed32, int32_t)
BY_SIGN(FOR_0_TO_7, u8, unsigned8, uint8_t)
BY_SIGN(FOR_0_TO_15, u16, unsigned16, uint16_t)
BY_SIGN(FOR_0_TO_31, u32, unsigned32, uint32_t)

UNARY(abs, s16, fixword, int16_t)
FOR_0_TO_15(COUNTED, floor, s16, fixword, int16_t)
FOR_0_TO_15(COUNTED, ceil, s16, fixword, int16_t)
FOR_0_TO_15(COUNTED, round, s16, fixword, int16_t)
FOR_0_TO_15(COUNTED, trunc, s16, fixword, int16_t)
// clang-format on
