#include "avrcore/generators/support/exact.h"

long exact_floor(exact_function *f, long word, int in_bits, int out_bits) {
    /* Rounding down to more bits than the result has cannot change its floor. */
    MPFR_DECL_INIT(value, 53);
    mpfr_set_si_2exp(value, word, -in_bits, MPFR_RNDD);
    f(value, value, MPFR_RNDD);
    mpfr_mul_2si(value, value, out_bits, MPFR_RNDD);
    return mpfr_get_si(value, MPFR_RNDD);
}

long exact_word(exact_function *f, long word, int bits) {
    return (exact_floor(f, word, bits, bits + 1) + 1) >> 1;
}

int exact_sine_of_turns(mpfr_ptr sine, mpfr_srcptr turns, mpfr_rnd_t rounding) {
    return mpfr_sinu(sine, turns, 1, rounding);
}
