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
#define BY_SIGN(EACH_COUNT, EACH_POINT, ...) \
    BINARY(min, __VA_ARGS__) BINARY(max, __VA_ARGS__) UNARY(abs, __VA_ARGS__) \
    EACH_COUNT(COUNTED, shr, __VA_ARGS__) \
    EACH_POINT(COUNTED, round, __VA_ARGS__) EACH_POINT(COUNTED, trunc, __VA_ARGS__)
#define ALL(EACH_COUNT, EACH_POINT, ...) \
    BINARY(add, __VA_ARGS__) BINARY(sub, __VA_ARGS__) UNARY(neg, __VA_ARGS__) \
    BINARY(and, __VA_ARGS__) BINARY(or, __VA_ARGS__) BINARY(xor, __VA_ARGS__) \
    UNARY(not, __VA_ARGS__) EACH_COUNT(COUNTED, shl, __VA_ARGS__) \
    EACH_POINT(COUNTED, floor, __VA_ARGS__) EACH_POINT(COUNTED, ceil, __VA_ARGS__) \
    BY_SIGN(EACH_COUNT, EACH_POINT, __VA_ARGS__)

ALL(FOR_0_TO_7, FOR_0_TO_8, s8, fixword_s8, int8_t)
ALL(FOR_0_TO_15, FOR_0_TO_16, s16, fixword, int16_t)
ALL(FOR_0_TO_31, FOR_0_TO_32, s32, fixword_s32, int32_t)
BY_SIGN(FOR_0_TO_7, FOR_0_TO_8, u8, fixword_u8, uint8_t)
BY_SIGN(FOR_0_TO_15, FOR_0_TO_16, u16, fixword_u16, uint16_t)
BY_SIGN(FOR_0_TO_31, FOR_0_TO_32, u32, fixword_u32, uint32_t)
// clang-format on
