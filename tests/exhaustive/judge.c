/* The definition again, in loops that the compiler vectorises. proof.c holds them to
 * tests/support/definition.h on a sample of each row. */
#include <math.h>

#include "tests/exhaustive/row.h"

/* No rounded value, and no product on the way to one, needs more than 32 bits. */
static inline void settle(row *out, int index, int32_t value, bool saturate) {
    const int32_t lowest = saturate ? INT16_MIN : INT32_MIN;
    const int32_t highest = saturate ? INT16_MAX : INT32_MAX;
    const int32_t raised = value < lowest ? lowest : value;
    out->wanted[index] = (uint16_t)(raised > highest ? highest : raised);
    out->fits[index] = value == (int16_t)value;
}

static void define_sums(int32_t addend, bool saturate, row *out) {
    for (int i = 0; i < ROW_LENGTH; i++) {
        settle(out, i, (int16_t)i + addend, saturate);
    }
}

static void define_products(definition rule, int32_t b, row *out) {
    const int32_t half = rule.round ? (1 << rule.fraction_bits) / 2 : 0;
    for (int i = 0; i < ROW_LENGTH; i++) {
        settle(out, i, ((int16_t)i * b + half) >> rule.fraction_bits, rule.saturate);
    }
}

/* A quotient that is not whole is at least 2^-15 from a whole number and below 2^31, so a double's
 * rounding cannot take it there. */
static void define_quotients(definition rule, double b, row *out) {
    const int32_t one = 1 << rule.fraction_bits;
    for (int i = 0; i < ROW_LENGTH; i++) {
        settle(out, i, (int32_t)((int16_t)i * one / b), rule.saturate);
    }
}

static void define_division_by_zero(row *out) {
    for (int i = 0; i < ROW_LENGTH; i++) {
        settle(out, i, (int16_t)i * 65536, true);
        out->fits[i] = false;
    }
}

/* The root of a whole number up to 2^31 is more than 2^-19 from any tie. */
static void define_hypotenuses(double b, row *out) {
    for (int i = 0; i < ROW_LENGTH; i++) {
        const double a = (int16_t)i;
        /* NOLINTNEXTLINE(bugprone-incorrect-roundings): positive, and never near a tie */
        settle(out, i, (int32_t)(sqrt(a * a + b * b) + 0.5), true);
    }
}

static void define_row(const definition *rule, int16_t b, row *out) {
    if (rule->op == REF_MUL) {
        define_products(*rule, b, out);
    } else if (rule->op == REF_DIV && b != 0) {
        define_quotients(*rule, b, out);
    } else if (rule->op == REF_DIV) {
        define_division_by_zero(out);
    } else if (rule->op == REF_HYPOT) {
        define_hypotenuses(b, out);
    } else {
        define_sums(rule->op == REF_ADD ? b : -b, rule->saturate, out);
    }
}

bool judge_row(const definition *rule, int16_t b, row *out, worst_cycles *worst) {
    define_row(rule, b, out);
    uint16_t wrong_bits = 0;
    uint16_t fitting = 0;
    uint16_t overflowing = 0;
    for (int i = 0; i < ROW_LENGTH; i++) {
        const uint16_t if_fitting = (uint16_t)(out->cycles[i] * out->fits[i]);
        const uint16_t if_not = (uint16_t)(out->cycles[i] - if_fitting);
        wrong_bits |= out->words[i] ^ out->wanted[i];
        fitting = if_fitting > fitting ? if_fitting : fitting;
        overflowing = if_not > overflowing ? if_not : overflowing;
    }
    *worst = (worst_cycles){fitting, overflowing};
    return wrong_bits == 0;
}
