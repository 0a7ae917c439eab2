/* Written by tests/core/write_constants.c: `make core-constants`.
 * Terms are magnitudes, last first. An error is in ulp, with that of evaluating. */

#define QUARTER_PI UINT32_C(0xc90fdaa2)
#define TURNS_PER_RADIAN UINT32_C(0x28be60db)
#define TURNS_PER_RADIAN_REST UINT32_C(0x9391054a)
#define TURNS_PER_DEGREE UINT32_C(0x00b60b60)
#define TURNS_PER_DEGREE_REST UINT32_C(0xb60b60b6)
#define LN_2 UINT32_C(0xb17217f8)
#define LOG2_E_EXCESS UINT32_C(0x71547653)
#define LOG10_2 UINT32_C(0x4d104d42)

/* sin(x pi / 2) = x P(x^2) as U1, for x up to 1 */
static const FX_ROM real sine_terms[] = {
    UINT32_C(0x0004f851),
    UINT32_C(0x0099298f),
    UINT32_C(0x0a33477d),
    UINT32_C(0x52aef0c3),
    UINT32_C(0xc90fda94),
};
#define SINE_ERROR (16 + 6 * PRODUCT_ERROR)

/* atan(x / 2) 4 / pi = x P(x^2) as U1, for x up to 1 */
static const FX_ROM real arctangent_terms[] = {
    UINT32_C(0x00010837),
    UINT32_C(0x00083e2d),
    UINT32_C(0x002e2b15),
    UINT32_C(0x0104ab68),
    UINT32_C(0x06ca6389),
    UINT32_C(0x517cc1b0),
};
#define ARCTANGENT_ERROR (8 + 7 * PRODUCT_ERROR)

/* 2^x - 1 = x P(x) as U1, for x up to 1 */
static const FX_ROM real power_terms[] = {
    UINT32_C(0x0006d255),
    UINT32_C(0x002996f6),
    UINT32_C(0x013c487b),
    UINT32_C(0x071a7e63),
    UINT32_C(0x1ebfc3d9),
    UINT32_C(0x58b90be7),
};
#define POWER_ERROR (23 + 7 * PRODUCT_ERROR)

/* log2((2 + x) / (2 - x)) = x P(x^2) as U1, for x up to 0.667 */
static const FX_ROM real logarithm_terms[] = {
    UINT32_C(0x001a0154),
    UINT32_C(0x0067475a),
    UINT32_C(0x024f4adc),
    UINT32_C(0x0f637fb0),
    UINT32_C(0xb8aa3b35),
};
#define LOGARITHM_ERROR (14 + 6 * PRODUCT_ERROR)
