/* What people use in place of libfixavr, each as a function. peer_tables.c says which routine
 * each stands beside. */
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
PEER2(int16_t, c_fix8_mul, (int16_t)((int32_t)a * b >> 8))
PEER2(int16_t, c_fix8_div, (int16_t)(((int32_t)a << 8) / b))
PEER2(int16_t, c_fix12_mul, (int16_t)((uint32_t)((int32_t)a * b) << 4 >> 16))
PEER2(int16_t, c_fix12_div, (int16_t)(((int32_t)a << 12) / b))
PEER2(int16_t, c_fix15_mul, (int16_t)((uint32_t)((int32_t)a * b) << 1 >> 16))
PEER2(int16_t, c_fix15_div, (int16_t)(((int32_t)a << 15) / b))
PEER2(uint16_t, c_uq8_8_mul, (uint16_t)((uint32_t)a * b >> 8))
PEER2(uint16_t, c_uq8_8_div, (uint16_t)(((uint32_t)a << 8) / b))
PEER2(uint16_t, c_uq0_16_mul, (uint16_t)((uint32_t)a * b >> 16))
PEER2(int8_t, c_q1_7_mul, (int8_t)(a * b >> 7))
PEER2(uint8_t, c_uq0_8_mul, (uint8_t)((uint16_t)a * b >> 8))
PEER2(int32_t, c_q16_16_mul, (int32_t)((int64_t)a * b >> 16))
PEER2(int32_t, c_q16_16_div, (int32_t)((int64_t)a * 65536 / b))
PEER2(int32_t, c_q8_24_mul, (int32_t)((int64_t)a * b >> 24))
PEER2(int32_t, c_q1_31_mul, (int32_t)((int64_t)a * b >> 31))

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

PEER1(int16_t, c_fix8_sqrt, (int16_t)lsqrt((uint32_t)a << 8))

/* avr-gcc's fixed-point types. short _Accum is 9.7 and _Accum 17.15, the nearest to 8.8 and 16.16. */
PEER2(_Sat short _Accum, short_accum_add_sat, a + b)
PEER2(short _Accum, short_accum_mul, a * b)
PEER2(_Sat short _Accum, short_accum_mul_sat, a * b)
PEER2(short _Accum, short_accum_div, a / b)
PEER2(_Sat short _Accum, short_accum_div_sat, a / b)
PEER2(unsigned short _Accum, unsigned_short_accum_mul, a * b)
PEER2(unsigned short _Accum, unsigned_short_accum_div, a / b)
PEER2(_Accum, accum_mul, a * b)
PEER2(_Sat _Accum, accum_mul_sat, a * b)
PEER2(_Accum, accum_div, a / b)
PEER2(_Sat _Accum, accum_div_sat, a / b)
PEER2(short _Fract, short_fract_mul, a * b)
PEER2(unsigned short _Fract, unsigned_short_fract_mul, a * b)
PEER2(_Fract, fract_mul, a * b)
PEER2(_Sat _Fract, fract_mul_sat, a * b)
PEER2(_Fract, fract_div, a / b)
PEER2(unsigned _Fract, unsigned_fract_mul, a * b)
PEER2(long _Fract, long_fract_mul, a * b)

/* avr-libc's double is a float. */
PEER2(double, float_add, a + b)
PEER2(double, float_mul, a * b)
PEER2(double, float_div, a / b)
PEER2(double, float_hypot, hypot(a, b))
PEER2(double, float_atan2, atan2(a, b))
PEER1(double, float_sqrt, sqrt(a))
PEER1(double, float_sin, sin(a))
PEER1(double, float_cos, cos(a))
PEER1(double, float_sind, sin((M_PI / 180) * a))
PEER1(double, float_sint, sin((2 * M_PI) * a))
PEER1(double, float_exp, exp(a))
PEER1(double, float_exp2, exp(M_LN2 * a))
PEER1(double, float_log, log(a))
PEER1(double, float_log2, log(a) * M_LOG2E)
