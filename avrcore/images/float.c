/* avr-libc's float, for `compare`. The simulator calls the library's own routines directly, and
 * these stand in only where it has none. A _deg routine takes or gives degrees. */
#include <math.h>

extern float __addsf3(float, float); // NOLINT(bugprone-reserved-identifier)
extern float __subsf3(float, float); // NOLINT(bugprone-reserved-identifier)
extern float __mulsf3(float, float); // NOLINT(bugprone-reserved-identifier)
extern float __divsf3(float, float); // NOLINT(bugprone-reserved-identifier)

/* Naming them links them into the image. */
const void *const float_library[] = {__addsf3, __subsf3, __mulsf3, __divsf3, sqrt, sin,
                                     cos,      atan2,    hypot,    exp,      log,  fmin,
                                     fmax,     floor,    ceil,     round,    trunc};

double sin_deg(double a) {
    return sin(a * (M_PI / 180));
}

double cos_deg(double a) {
    return cos(a * (M_PI / 180));
}

double atan2_deg(double y, double x) {
    return atan2(y, x) * (180 / M_PI);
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
