/* Written by tests/core/write_constants.c: `make core-constants`.
 * Terms are magnitudes, last first. An error is in ulp, with that of evaluating. */

#define QUARTER_PI UINT64_C(0xc90fdaa22168c235)
#define TURNS_PER_RADIAN UINT64_C(0x28be60db9391054a)
#define TURNS_PER_RADIAN_REST UINT64_C(0x7f09d5f47d4d3770)
#define TURNS_PER_DEGREE UINT64_C(0x00b60b60b60b60b6)
#define TURNS_PER_DEGREE_REST UINT64_C(0x0b60b60b60b60b61)
#define LN_2 UINT64_C(0xb17217f7d1cf79ac)
#define LOG2_E_EXCESS UINT64_C(0x71547652b82fe177)
#define LOG10_2 UINT64_C(0x4d104d427de7fbcc)

/* sin(x pi / 2) = x P(x^2) as U1, for x up to 1 */
static const FX_ROM real sine_terms[] = {
    UINT64_C(0x0000000162903d03),
    UINT64_C(0x0000007a27dbf914),
    UINT64_C(0x00001e30631bdf73),
    UINT64_C(0x000541e0c9c11a56),
    UINT64_C(0x0099696670f50a2b),
    UINT64_C(0x0a335e33ba915e71),
    UINT64_C(0x52aef39896f60d63),
    UINT64_C(0xc90fdaa22168bbba),
};
#define SINE_ERROR (1659 + 9 * PRODUCT_ERROR)

/* atan(x / 2) 4 / pi = x P(x^2) as U1, for x up to 1 */
static const FX_ROM real arctangent_terms[] = {
    UINT64_C(0x000000002b337f04),
    UINT64_C(0x00000001ea9e748e),
    UINT64_C(0x0000000c10eb2390),
    UINT64_C(0x0000003bc7de33ff),
    UINT64_C(0x00000110b137e3a2),
    UINT64_C(0x000004ca1b8c2993),
    UINT64_C(0x000015ba7954becf),
    UINT64_C(0x0000644aaaee7c6f),
    UINT64_C(0x0001da1ba78d7988),
    UINT64_C(0x00090ddca1e9c565),
    UINT64_C(0x002e906eb1c0afb6),
    UINT64_C(0x0104c26be3aff04b),
    UINT64_C(0x06ca6579eded7ef8),
    UINT64_C(0x517cc1b727220a94),
};
#define ARCTANGENT_ERROR (2 + 15 * PRODUCT_ERROR)

/* 2^x - 1 = x P(x) as U1, for x up to 1 */
static const FX_ROM real power_terms[] = {
    UINT64_C(0x00000014d135dea1),
    UINT64_C(0x000000cdde04927a),
    UINT64_C(0x00000b2559019c63),
    UINT64_C(0x00007fe7ebbbf0d0),
    UINT64_C(0x00050c293795c37e),
    UINT64_C(0x002bb0fe7b7bec44),
    UINT64_C(0x013b2ab7301d214a),
    UINT64_C(0x071ac235bd0bf442),
    UINT64_C(0x1ebfbdff82e57d1e),
    UINT64_C(0x58b90bfbe8e793f4),
};
#define POWER_ERROR (11090 + 11 * PRODUCT_ERROR)

/* log2((2 + x) / (2 - x)) = x P(x^2) as U1, for x up to 0.667 */
static const FX_ROM real logarithm_terms[] = {
    UINT64_C(0x0000115403cde3bf),
    UINT64_C(0x00002b5d19b1159c),
    UINT64_C(0x0000e609e077564b),
    UINT64_C(0x000431ac5ede53b5),
    UINT64_C(0x001484cee732a4fe),
    UINT64_C(0x006985d6128d1f8c),
    UINT64_C(0x024eed8a3adf334e),
    UINT64_C(0x0f6384ee1c861597),
    UINT64_C(0xb8aa3b295c1847e7),
};
#define LOGARITHM_ERROR (24826 + 10 * PRODUCT_ERROR)
