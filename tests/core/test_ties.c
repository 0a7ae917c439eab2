/* Shows that a result of up to 16 bits is correctly rounded from operands of any format.
 *
 * There are too many operands to try, but few ties. Steps that keep their error bounds round
 * rightly unless the true value is so near a tie that the wide step takes it for one. So for each
 * tie this finds the operands that come nearest, sees that they keep a margin, and tries them.
 * Of atan2's pairs it tries only some.
 * `make test` takes a spread of the ties, and `make exhaustive` takes all. */
#include "tests/core/mixed.h"

typedef unsigned __int128 uint128;

#define NUMBER(name) MPFR_DECL_INIT(name, 160)
#define NEAR MPFR_RNDN

static const double margin = 0x1p-80;

typedef void tie_check(mixed_case *c, double tie);

static void check_ties(reference_op op, tie_check *check, long stride, double lowest,
                       double highest) {
    for (int unit = 0; unit < (has_angle(op) ? 3 : 1); unit++) {
        for (int fraction_bits = 0; fraction_bits <= 16; fraction_bits++) {
            for (long word = INT16_MIN - 1; word <= UINT16_MAX; word++) {
                const double tie = ldexp((double)word + 0.5, -fraction_bits);
                const bool is_chosen = labs(word) < 3 || (word + fraction_bits) % stride == 0;
                if (is_chosen && tie > lowest && tie < highest) {
                    const fx_format any = {32, 0, false};
                    const fx_format result = {16, (uint8_t)fraction_bits, word < 0};
                    mixed_case c = {op, {result, {any, any, any}, 0, false, (uint8_t)unit}, {0}};
                    check(&c, tie);
                }
            }
        }
    }
}

static long stride_of(long in_make_test) {
    return is_exhaustive() ? 1 : in_make_test * input_stride();
}

static void check_beside(const mixed_case *c, double tie) {
    NUMBER(distance);
    reference_value(c->op, &c->signature, c->words[0], c->words[1], distance);
    mpfr_sub_d(distance, distance, tie, NEAR);
    assert_false(mpfr_regular_p(distance) && fabs(mpfr_get_d(distance, NEAR)) < margin);
    expect_reference(c);
}

static double radians_per_unit(const mixed_case *c) {
    const double sizes[] = {[FX_DEGREES] = M_PI / 180, [FX_RADIANS] = 1, [FX_TURNS] = 2 * M_PI};
    return sizes[c->signature.angle_unit];
}

/* The operand whose true value is the tie, or NAN. A double has 20 bits to spare. */
static double inverse(const mixed_case *c, double tie) {
    const double angle = tie * radians_per_unit(c);
    switch (c->op) {
    case REF_SIN:
        return asin(tie) / radians_per_unit(c);
    case REF_COS:
        return acos(tie) / radians_per_unit(c);
    case REF_TAN:
        return atan(tie) / radians_per_unit(c);
    case REF_ASIN:
        return fabs(angle) <= M_PI / 2 ? sin(angle) : NAN;
    case REF_ACOS:
        return angle > 0 && angle <= M_PI ? cos(angle) : NAN;
    case REF_ATAN:
        return fabs(angle) <= M_PI / 2 ? tan(angle) : NAN;
    case REF_EXP2:
        return log2(tie);
    case REF_EXP:
        return log(tie);
    case REF_LOG2:
        return exp2(tie);
    default:
        return c->op == REF_LOG ? exp(tie) : pow(10, tie);
    }
}

/* The finest format that holds an operand has every word that a coarser one has there. In degrees
 * and turns, an angle beyond the first half turn has the value of such a word within it. */
static void check_nearest_operand(mixed_case *c, double tie) {
    const double operand = inverse(c, tie);
    if (!isnan(operand)) {
        set_finest(c, 0, fmin(fmax(operand, INT32_MIN), UINT32_MAX));
        check_beside(c, tie);
    }
}

TEST(the_nearest_operand_to_each_tie) {
    for (reference_op op = REF_SIN; op < REF_POW; op++) {
        const bool is_logarithm = op >= REF_LOG2 && op <= REF_LOG10;
        if (op != REF_ATAN2) {
            check_ties(op, check_nearest_operand, stride_of(101), is_logarithm ? -33 : -INFINITY,
                       is_logarithm ? 33 : INFINITY);
        }
    }
}

/* In radians, each half turn brings new operands. One LSB of a format is `step` half turns, and
 * p / q is a convergent of that with q > 2^34. Then n steps, for n < 2^32, are within 1 / 4q of
 * n p / q. So only one n can come within 1 / 4q of a given angle, and 1 / p modulo q finds it. */
static struct {
    uint128 step; /* the fraction, in 128 bits */
    uint64_t q;
    uint64_t inverse_p;
} lattices[33];

static uint128 fraction_of(const mpfr_t x) {
    NUMBER(part);
    mpfr_abs(part, x, NEAR);
    uint128 bits = 0;
    for (int half = 0; half < 2; half++) {
        mpfr_frac(part, part, NEAR);
        mpfr_mul_2si(part, part, 64, NEAR);
        bits = bits << 64 | mpfr_get_ui(part, MPFR_RNDZ);
    }
    return bits;
}

typedef struct {
    uint128 p;
    uint128 q;
} convergent;

/* The last convergent of x >= 0 whose terms are within `limit`, and the next. */
static void find_convergents(const mpfr_t x, uint64_t limit, convergent *last, convergent *next) {
    NUMBER(rest);
    mpfr_set(rest, x, NEAR);
    *last = (convergent){0, 1};
    *next = (convergent){1, 0};
    while (next->p <= limit && next->q <= limit) {
        const uint64_t term = mpfr_get_ui(rest, MPFR_RNDZ); /* the largest, for an infinity */
        const convergent after = {last->p + term * next->p, last->q + term * next->q};
        *last = *next;
        *next = after;
        mpfr_frac(rest, rest, NEAR);
        mpfr_ui_div(rest, 1, rest, NEAR);
    }
}

static void make_lattices(void) {
    NUMBER(step);
    for (int fraction_bits = 0; fraction_bits <= 32; fraction_bits++) {
        mpfr_const_pi(step, NEAR);
        mpfr_d_div(step, ldexp(1, -fraction_bits), step, NEAR);
        convergent last;
        convergent next;
        find_convergents(step, UINT64_C(1) << 34, &last, &next);
        assert_true(next.q < UINT64_C(1) << 48);
        /* Successive convergents have p q' - p' q = 1 or -1. */
        const uint128 inverse_p = next.p * last.q % next.q == 1 ? last.q : next.q - last.q;
        lattices[fraction_bits].step = fraction_of(step);
        lattices[fraction_bits].q = (uint64_t)next.q;
        lattices[fraction_bits].inverse_p = (uint64_t)inverse_p;
    }
}

static unsigned far_operands_tried;

static void check_far_operand(mixed_case *c, double tie, uint8_t fraction_bits, uint128 target) {
    const uint64_t q = lattices[fraction_bits].q;
    const uint128 nearest = ((target >> 64) * q + (UINT64_C(1) << 63)) >> 64;
    const uint128 n = nearest * lattices[fraction_bits].inverse_p % q;
    const uint128 miss = n * lattices[fraction_bits].step - target;
    /* One that misses by 2^-44 half turns is far beyond the margin, and need not be tried. */
    if (n > UINT32_MAX || (miss >> 84 != 0 && -miss >> 84 != 0)) {
        return;
    }
    c->signature.operands[0] = (fx_format){32, fraction_bits, false};
    c->words[0] = (fx_word)n;
    const bool negative = reference_mixed_lsb(c->op, &c->signature, c->words[0], 0) < 0;
    c->signature.result.is_signed = negative;
    check_beside(c, negative ? -tie : tie);
    far_operands_tried++;
}

static void check_far_operands(mixed_case *c, double tie) {
    if (c->signature.angle_unit != FX_RADIANS) {
        return;
    }
    NUMBER(half_turns);
    mpfr_set_d(half_turns, tie, NEAR);
    (c->op == REF_TAN   ? mpfr_atanu
     : c->op == REF_SIN ? mpfr_asinu
                        : mpfr_acosu)(half_turns, half_turns, 2, NEAR);
    const uint128 target = fraction_of(half_turns);
    for (uint8_t fraction_bits = 0; fraction_bits <= 32; fraction_bits++) {
        check_far_operand(c, tie, fraction_bits, target);
        check_far_operand(c, tie, fraction_bits, -target);
    }
}

TEST(the_nearest_of_all_angles_in_radians) {
    make_lattices();
    check_ties(REF_SIN, check_far_operands, stride_of(7), 0, 1);
    check_ties(REF_COS, check_far_operands, stride_of(7), 0, 1);
    check_ties(REF_TAN, check_far_operands, stride_of(61), 0, INFINITY);
    assert_true(far_operands_tried > 50);
}

/* The best pair of 32-bit words for the tie's tangent, in two formats that are chosen by chance. */
static void check_nearest_pair(mixed_case *c, double tie) {
    static uint64_t seed = 1;
    const double angle = tie * radians_per_unit(c);
    if (angle > M_PI) {
        return;
    }
    const bool leftward = angle > M_PI / 2;
    fx_format *formats = c->signature.operands;
    formats[0] = (fx_format){32, (uint8_t)(next_random(&seed) % 33), false};
    formats[1] = (fx_format){32, (uint8_t)(next_random(&seed) % 33), leftward};
    NUMBER(slope);
    mpfr_set_d(slope, tie, NEAR);
    if (c->signature.angle_unit == FX_RADIANS) {
        mpfr_tan(slope, slope, NEAR);
    } else {
        mpfr_tanu(slope, slope, c->signature.angle_unit == FX_DEGREES ? 360 : 1, NEAR);
    }
    mpfr_abs(slope, slope, NEAR);
    mpfr_mul_2si(slope, slope, formats[0].fraction_bits - formats[1].fraction_bits, NEAR);
    convergent best;
    convergent too_large;
    find_convergents(slope, leftward ? INT32_MAX : UINT32_MAX, &best, &too_large);
    c->words[0] = (fx_word)best.p;
    c->words[1] = (fx_word)(leftward ? -best.q : best.q);
    expect_reference(c);
}

TEST(hard_pairs_for_atan2) {
    check_ties(REF_ATAN2, check_nearest_pair, stride_of(61), 0, 180);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nearest_operand_to_each_tie),
        cmocka_unit_test(the_nearest_of_all_angles_in_radians),
        cmocka_unit_test(hard_pairs_for_atan2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
