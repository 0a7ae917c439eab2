#include "cli/filter/transfer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/real/real.h"

enum {
    MOST_DIGITS = 120,
    LARGEST_EXPONENT = 300 /* of two: keeps every gain well within a double */
};

/* Nearer the unit circle than this, an impulse response is too long to be summed. */
#define LEAST_POLE_DISTANCE 1e-6

void transfer_init(transfer_function *filter) {
    memset(filter, 0, sizeof *filter);
    polynomial_init(&filter->b);
    polynomial_init(&filter->a);
}

void transfer_clear(transfer_function *filter) {
    polynomial_clear(&filter->b);
    polynomial_clear(&filter->a);
}

static bool read_fraction(const stored_decimal *number, mpq_t fraction, problem *error) {
    const fx_decimal *decimal = &number->decimal;
    real value;
    real_init(&value);
    real_set_decimal(&value, decimal);
    const bool usable =
        decimal->whole_digits + decimal->fraction_digits <= MOST_DIGITS &&
        real_get_fraction(&value, fraction) &&
        (mpq_sgn(fraction) == 0 || labs(mpfr_get_exp(value.nearest)) <= LARGEST_EXPONENT);
    real_clear(&value);
    if (!usable) {
        return FAIL(error, STATUS_INPUT,
                    "the coefficient %s is out of reach: each must be 0 or between 1e-90 and 1e90 "
                    "in size, with at most %d digits",
                    excerpt_of(number->text, strlen(number->text)).text, MOST_DIGITS);
    }
    return true;
}

static bool fail_with_taps(size_t taps, problem *error) {
    return FAIL(error, STATUS_INPUT, "the filter has %zu taps, and at most %d are supported", taps,
                MOST_TAPS);
}

static bool fail_with_order(size_t order, problem *error) {
    return FAIL(error, STATUS_INPUT,
                "the filter is recursive and of order %zu, and at most order %d is supported; "
                "split it into filters that run one after the other",
                order, MOST_ORDER);
}

/* `count` is at most MOST_COEFFICIENTS. */
static bool read_polynomial(polynomial *p, const stored_decimal *numbers, size_t count,
                            problem *error) {
    for (size_t k = 0; k < count; k++) {
        if (!read_fraction(&numbers[k], p->at[k], error)) {
            return false;
        }
    }
    polynomial_trim(p);
    return true;
}

static wide_complex outermost_pole(const factorization *poles) {
    wide_complex outermost = {0};
    for (int i = 0; i < poles->count; i++) {
        if (poles->roots[i].im.sign >= 0 &&
            wide_sub(complex_norm(poles->roots[i]), complex_norm(outermost)).sign > 0) {
            outermost = poles->roots[i];
        }
    }
    return outermost;
}

static void append_pole(problem *error, wide_complex pole) {
    problem_append(error, "a pole at %.9g", wide_to_double(pole.re));
    if (pole.im.sign != 0) {
        problem_append(error, " +/- %.9gi", wide_to_double(pole.im));
    }
    problem_append(error, ", of radius %.9g", complex_magnitude(pole));
}

static bool check_poles(transfer_function *filter, problem *error) {
    const wide_complex pole = outermost_pole(&filter->poles);
    filter->pole_radius = complex_magnitude(pole);
    if (!polynomial_is_stable(&filter->a)) {
        problem_set(error, STATUS_ARITHMETIC, "the filter is unstable: it has ");
        append_pole(error, pole);
        problem_append(error, ", and each must lie inside the unit circle. %s",
                       filter->poles.count > 2
                           ? "Rounded coefficients can do that: give all their digits, or "
                             "sections with --sos"
                           : "A is the denominator, so y = x + 0.9*y has A = [1, -0.9]");
        return false;
    }
    if (1 - filter->pole_radius < LEAST_POLE_DISTANCE * (1 - 1e-6)) {
        problem_set(error, STATUS_ARITHMETIC, "the filter is all but unstable: it has ");
        append_pole(error, pole);
        problem_append(error, ", and no error can be bounded within %g of the unit circle",
                       LEAST_POLE_DISTANCE);
        return false;
    }
    return true;
}

/* Brings B and A to their simplest form, and checks them. */
static bool complete(transfer_function *filter, problem *error) {
    polynomial *b = &filter->b;
    polynomial *a = &filter->a;
    if (b->count == 0) {
        return FAIL(error, STATUS_INPUT, "the numerator is 0, so the filter has no output");
    }
    if (a->count - 1 <= MOST_ORDER) {
        filter->cancelled = polynomial_cancel(b, a);
    }
    polynomial_divide_by_number(b, a->at[0]);
    polynomial_divide_by_number(a, a->at[0]);
    if (!is_recursive(filter)) {
        return b->count <= MOST_TAPS || fail_with_taps((size_t)b->count, error);
    }
    const int order = (a->count > b->count ? a->count : b->count) - 1;
    if (order > MOST_ORDER) {
        return fail_with_order((size_t)order, error);
    }
    if (!polynomial_factor(a, &filter->poles) || !polynomial_factor(b, &filter->zeros)) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "the filter's poles or zeros are too close together to be told apart; "
                    "give the coefficients with fewer digits");
    }
    return check_poles(filter, error);
}

bool transfer_from_lists(transfer_function *filter, const decimal_list *b, const decimal_list *a,
                         problem *error) {
    const size_t longest = a->count > b->count ? a->count : b->count;
    if (longest > MOST_COEFFICIENTS) {
        return a->count > 1 ? fail_with_order(longest - 1, error) : fail_with_taps(longest, error);
    }
    mpq_set_ui(filter->a.at[0], 1, 1);
    if (!read_polynomial(&filter->b, b->items, b->count, error) ||
        !read_polynomial(&filter->a, a->items, a->count, error)) {
        return false;
    }
    if (mpq_sgn(filter->a.at[0]) == 0) {
        return FAIL(error, STATUS_INPUT, "the first coefficient of A must not be 0");
    }
    return complete(filter, error);
}

/* Multiplies `p` by half a section's row. */
static bool multiply_by(polynomial *p, const stored_decimal *numbers, problem *error) {
    polynomial factor;
    polynomial_init(&factor);
    const bool read = read_polynomial(&factor, numbers, SECTION_ROW / 2, error);
    const bool fits = read && polynomial_multiply(p, &factor);
    polynomial_clear(&factor);
    if (read && !fits) {
        return FAIL(error, STATUS_INPUT,
                    "there are too many sections: at most order %d is supported", MOST_ORDER);
    }
    return fits;
}

bool transfer_from_sections(transfer_function *filter, const decimal_list *rows, problem *error) {
    if (rows->count == 0 || rows->count % SECTION_ROW != 0) {
        return FAIL(
            error, STATUS_INPUT,
            "--sos needs six numbers for each section, b0 b1 b2 a0 a1 a2, and there are %zu",
            rows->count);
    }
    mpq_set_ui(filter->b.at[0], 1, 1);
    mpq_set_ui(filter->a.at[0], 1, 1);
    filter->b.count = filter->a.count = 1;
    for (size_t first = 0; first < rows->count; first += SECTION_ROW) {
        if (!multiply_by(&filter->b, rows->items + first, error) ||
            !multiply_by(&filter->a, rows->items + first + SECTION_ROW / 2, error)) {
            return false;
        }
        if (mpq_sgn(filter->a.at[0]) == 0) {
            return FAIL(error, STATUS_INPUT, "a0, the fourth number of section %zu, must not be 0",
                        first / SECTION_ROW + 1);
        }
    }
    return complete(filter, error);
}

bool looks_like_sections(const decimal_list *numbers) {
    bool plausible = numbers->count % SECTION_ROW == 0;
    for (size_t first = 0; first < numbers->count && plausible; first += SECTION_ROW) {
        plausible = strtod(numbers->items[first + 3].text, NULL) == 1 &&
                    fabs(strtod(numbers->items[first + 5].text, NULL)) < 1;
    }
    return plausible;
}

static double magnitude_at(const polynomial *p, wide_complex delay) {
    wide_complex value = {0};
    for (int k = p->count - 1; k >= 0; k--) {
        value = complex_mul(value, delay);
        value.re = wide_add(value.re, wide_of_fraction(p->at[k]));
    }
    return complex_magnitude(value);
}

double transfer_magnitude(const transfer_function *filter, double frequency) {
    const wide_complex delay = {wide_of(cos(2 * M_PI * frequency)),
                                wide_of(-sin(2 * M_PI * frequency))};
    return magnitude_at(&filter->b, delay) / magnitude_at(&filter->a, delay);
}
