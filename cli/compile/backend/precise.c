#include "cli/compile/backend/precise.h"

/* a + b with no error, by Knuth's method. */
static precise exact_sum(double a, double b) {
    const double sum = a + b;
    const double from_b = sum - a;
    return (precise){sum, (a - (sum - from_b)) + (b - from_b)};
}

precise precise_from_mpfr(mpfr_srcptr value) {
    MPFR_DECL_INIT(rest, 64);
    const double head = mpfr_get_d(value, MPFR_RNDN);
    mpfr_sub_d(rest, value, head, MPFR_RNDN);
    return (precise){head, mpfr_get_d(rest, MPFR_RNDN)};
}

void precise_to_mpfr(mpfr_ptr result, precise value) {
    mpfr_set_d(result, value.head, MPFR_RNDN);
    mpfr_add_d(result, result, value.tail, MPFR_RNDN);
}

precise precise_add(precise a, precise b) {
    const precise heads = exact_sum(a.head, b.head);
    const precise tails = exact_sum(a.tail, b.tail);
    const precise partial = exact_sum(heads.head, heads.tail + tails.head);
    return exact_sum(partial.head, partial.tail + tails.tail);
}

precise precise_sub(precise a, precise b) {
    return precise_add(a, precise_neg(b));
}

precise precise_mul(precise a, precise b) {
    const double product = a.head * b.head;
    return exact_sum(product, fma(a.head, b.head, -product) + (a.head * b.tail + a.tail * b.head));
}

precise precise_div(precise a, precise b) {
    precise quotient = {0, 0};
    for (int i = 0; i < 3; i++) {
        const precise part = precise_of(a.head / b.head);
        quotient = precise_add(quotient, part);
        a = precise_sub(a, precise_mul(part, b));
    }
    return quotient;
}

precise precise_floor(precise a) {
    const double head = floor(a.head);
    return head == a.head ? exact_sum(head, floor(a.tail)) : precise_of(head);
}

precise precise_round(precise a) {
    return precise_floor(precise_add(a, precise_of(0.5)));
}

precise precise_snap(precise a) {
    return fabs(a.tail) <= fabs(a.head) * 0x1p-98 ? precise_of(a.head) : a;
}

uint8_t precise_byte(precise whole, int index) {
    const precise above = precise_floor(precise_scale(whole, -8 * index));
    const double head = above.head - 256 * floor(above.head / 256);
    const double tail = above.tail - 256 * floor(above.tail / 256);
    return (uint8_t)((unsigned)head + (unsigned)tail);
}
