#include "cli/filter/reference.h"

enum {
    /* Eight poles at the least distance from the unit circle amplify rounding by 2^160. */
    RECURSIVE_BITS = 256,
    FIR_BITS = 128
};

void reference_open(reference_filter *reference, const transfer_function *filter, int scale) {
    const mpfr_prec_t bits = is_recursive(filter) ? RECURSIVE_BITS : FIR_BITS;
    reference->a_count = filter->a.count;
    reference->count = filter->a.count > filter->b.count ? filter->a.count : filter->b.count;
    mpfr_inits2(bits, reference->output, reference->product, reference->owed[reference->count],
                (mpfr_ptr)NULL);
    mpfr_set_zero(reference->owed[reference->count], 1);
    for (int k = 0; k < reference->count; k++) {
        mpfr_inits2(bits, reference->b[k], reference->a[k], reference->owed[k], (mpfr_ptr)NULL);
        mpfr_set_q(reference->b[k], filter->b.at[k], MPFR_RNDN);
        mpfr_mul_2si(reference->b[k], reference->b[k], scale, MPFR_RNDN);
        mpfr_set_q(reference->a[k], filter->a.at[k], MPFR_RNDN);
        mpfr_set_zero(reference->owed[k], 1);
    }
}

void reference_close(reference_filter *reference) {
    mpfr_clears(reference->output, reference->product, reference->owed[reference->count],
                (mpfr_ptr)NULL);
    for (int k = 0; k < reference->count; k++) {
        mpfr_clears(reference->b[k], reference->a[k], reference->owed[k], (mpfr_ptr)NULL);
    }
}

/* The transposed direct form II. */
double reference_step(reference_filter *reference, long input) {
    for (int k = 0; k < reference->count; k++) {
        mpfr_ptr sum = k == 0 ? reference->output : reference->owed[k];
        mpfr_mul_si(reference->product, reference->b[k], input, MPFR_RNDN);
        mpfr_add(sum, reference->owed[k + 1], reference->product, MPFR_RNDN);
        if (k > 0 && k < reference->a_count) {
            mpfr_mul(reference->product, reference->a[k], reference->output, MPFR_RNDN);
            mpfr_sub(sum, sum, reference->product, MPFR_RNDN);
        }
    }
    return mpfr_get_d(reference->output, MPFR_RNDN);
}
