/* avr-libc's float, for `compare`. The simulator calls the library's own routines directly, and
 * these stand in only where it has none. A _deg routine takes or gives degrees, and a _turn
 * routine turns. */
#include <math.h>

extern float __addsf3(float, float); // NOLINT(bugprone-reserved-identifier)
extern float __subsf3(float, float); // NOLINT(bugprone-reserved-identifier)
extern float __mulsf3(float, float); // NOLINT(bugprone-reserved-identifier)
extern float __divsf3(float, float); // NOLINT(bugprone-reserved-identifier)

/* Naming them links them into the image. */
const void *const float_library[] = {
    __addsf3, __subsf3, __mulsf3, __divsf3, sqrt,  sin, cos,  atan2, hypot, exp,   log, fmin,
    fmax,     floor,    ceil,     round,    trunc, tan, asin, acos,  atan,  log10, pow};

#define OF_ANGLE(NAME, UNIT, HALF_TURN)                                                            \
    double NAME##_##UNIT(double a) {                                                               \
        return NAME(a * (M_PI / (HALF_TURN)));                                                     \
    }
#define TO_ANGLE(NAME, UNIT, HALF_TURN)                                                            \
    double NAME##_##UNIT(double a) {                                                               \
        return NAME(a) * ((HALF_TURN) / M_PI);                                                     \
    }
#define IN_UNIT(UNIT, HALF_TURN)                                                                   \
    OF_ANGLE(sin, UNIT, HALF_TURN)                                                                 \
    OF_ANGLE(cos, UNIT, HALF_TURN)                                                                 \
    OF_ANGLE(tan, UNIT, HALF_TURN)                                                                 \
    TO_ANGLE(asin, UNIT, HALF_TURN)                                                                \
    TO_ANGLE(acos, UNIT, HALF_TURN)                                                                \
    TO_ANGLE(atan, UNIT, HALF_TURN)                                                                \
    double atan2_##UNIT(double y, double x) {                                                      \
        return atan2(y, x) * ((HALF_TURN) / M_PI);                                                 \
    }

IN_UNIT(deg, 180)
IN_UNIT(turn, 0.5)

double float_clamp(double a, double low, double high) {
    return fmin(fmax(a, low), high);
}

/* 1 / a, by a jump into the divide. Compiled C would call it, and add a CALL and a RET of its own.
 */
__attribute__((naked)) void float_recip(void) {
    __asm__("movw r18, r22\n"
            "movw r20, r24\n"
            "ldi r22, 0\n"
            "ldi r23, 0\n"
            "ldi r24, 0x80\n"
            "ldi r25, 0x3f\n"
            "jmp __divsf3");
}

double float_exp2(double a) {
    return exp(a * M_LN2);
}

double float_log2(double a) {
    return log(a) * M_LOG2E;
}

double float_neg(double a) {
    return -a;
}

double float_abs(double a) {
    return fabs(a);
}

double float_shl(double a, long count) {
    return ldexp(a, (int)count);
}

double float_shr(double a, long count) {
    return ldexp(a, (int)-count);
}
