/* What people use in place of libfixavr, each as a function. A name is the kind of peer and then
 * the routine that it stands beside, or for float just the operation. */
#include <math.h>
#include <stdint.h>

#define PEER1(type, name, value)                                                                   \
    type name(type a) {                                                                            \
        return value;                                                                              \
    }
#define PEER2(type, name, value)                                                                   \
    type name(type a, type b) {                                                                    \
        return value;                                                                              \
    }

/* clang-format off */

/* The Cornell page's macros, and their like for the other formats. Shifting a product up to a byte
 * boundary takes half the time of >> 12 or >> 15, so the peers have that advantage. */
PEER2(int16_t, macro_fix8_mul, (int16_t)((int32_t)a * b >> 8))
PEER2(int16_t, macro_fix8_mul_round, (int16_t)(((int32_t)a * b + 128) >> 8))
PEER2(int16_t, macro_fix8_div, (int16_t)(((int32_t)a << 8) / b))
PEER2(int16_t, macro_fix12_mul, (int16_t)((uint32_t)((int32_t)a * b) << 4 >> 16))
PEER2(int16_t, macro_fix12_div, (int16_t)(((int32_t)a << 12) / b))
PEER2(int16_t, macro_fix15_mul, (int16_t)((uint32_t)((int32_t)a * b) << 1 >> 16))
PEER2(int16_t, macro_fix15_div, (int16_t)(((int32_t)a << 15) / b))

/* avr-libc has no lsqrt, so this is the usual one, a bit at a time. */
static uint16_t lsqrt(uint32_t n) {
    uint16_t root = 0;
    for (uint16_t bit = 0x8000; bit != 0; bit >>= 1) {
        const uint16_t trial = root | bit;
        if ((uint32_t)trial * trial <= n) {
            root = trial;
        }
    }
    return root;
}

PEER1(int16_t, macro_fix8_sqrt, (int16_t)lsqrt((uint32_t)a << 8))

/* avr-gcc's 16-bit fixed-point types: short _Accum is 9.7, the nearest to 8.8, and _Fract is 1.15.
 */
PEER2(_Sat short _Accum, accum_fix8_add_sat, a + b)
PEER2(short _Accum, accum_fix8_mul, a * b)
PEER2(_Sat short _Accum, accum_fix8_mul_round_sat, a * b)
PEER2(short _Accum, accum_fix8_div, a / b)
PEER2(_Sat short _Accum, accum_fix8_div_sat, a / b)
PEER2(_Fract, fract_fix15_mul, a * b)
PEER2(_Sat _Fract, fract_fix15_mul_round_sat, a * b)
PEER2(_Fract, fract_fix15_div, a / b)
PEER2(_Sat _Fract, fract_fix15_div_sat, a / b)

/* avr-libc's double is a float. */
PEER2(double, float_add, a + b)
PEER2(double, float_mul, a * b)
PEER2(double, float_div, a / b)
PEER2(double, float_hypot, hypot(a, b))
PEER1(double, float_sqrt, sqrt(a))
PEER1(double, float_sin, sin(a))
PEER1(double, float_cos, cos(a))
PEER1(double, float_sind, sin((M_PI / 180) * a))
PEER1(double, float_cosd, cos((M_PI / 180) * a))
PEER1(double, float_exp, exp(a))
PEER1(double, float_exp2, exp(M_LN2 * a))
PEER1(double, float_log, log(a))
PEER1(double, float_log2, log(a) * M_LOG2E)
