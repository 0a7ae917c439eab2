/* fixword.h's casts from the type FROM to the type TO as functions, for the simulator. The names
 * are inline_TO_FROM, then any _round and _sat, then _upN or _downN for the bits that it shifts. */
#include "avrcore/images/repeat.h"
#include "fixword.h"

#ifndef FROM
#define FROM s32
#define TO u16
#endif

typedef int8_t s8;
typedef uint8_t u8;
typedef int16_t s16;
typedef uint16_t u16;
typedef int32_t s32;
typedef uint32_t u32;

#define EACH_SHIFT_s8 FOR_0_TO_8
#define EACH_SHIFT_u8 FOR_0_TO_8
#define EACH_SHIFT_s16 FOR_0_TO_16
#define EACH_SHIFT_u16 FOR_0_TO_16
#define EACH_SHIFT_s32 FOR_0_TO_32
#define EACH_SHIFT_u32 FOR_0_TO_32

#define UP(N, TO, FROM, MODES)                                                                     \
    TO inline_##TO##_##FROM##MODES##_up##N(FROM a) {                                               \
        return fixword_##TO##_from_##FROM##MODES(a, 0, N);                                         \
    }
#define DOWN(N, TO, FROM, MODES)                                                                   \
    TO inline_##TO##_##FROM##MODES##_down##N(FROM a) {                                             \
        return fixword_##TO##_from_##FROM##MODES(a, N, 0);                                         \
    }

// clang-format off
#define CASTS(TO, FROM) \
    EACH_SHIFT_##TO(UP, TO, FROM, ) EACH_SHIFT_##TO(UP, TO, FROM, _sat) \
    EACH_SHIFT_##FROM(DOWN, TO, FROM, ) EACH_SHIFT_##FROM(DOWN, TO, FROM, _sat) \
    EACH_SHIFT_##FROM(DOWN, TO, FROM, _round) EACH_SHIFT_##FROM(DOWN, TO, FROM, _round_sat)
#define EXPANDED_CASTS(TO, FROM) CASTS(TO, FROM)
// clang-format on

EXPANDED_CASTS(TO, FROM)
