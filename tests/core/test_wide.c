/* The third step of core/estimate.h, which real estimates leave hardly anything to do. Here they
 * are replaced by ones that doubt every value that is nearer to a tie than to a word. */
#include "core/wide.h"
#include "tests/core/mixed.h"

static double true_lsb;
static unsigned doubts;

static bool doubt(fx_evaluation *call) {
    const double size = fabs(true_lsb);
    const double rest = size - floor(size);
    const bool sure = call->function != FX_TAN && fabs(rest - 0.5) >= 0.25;
    call->value = (fx_exact){(uint32_t)size, FX_REST_HALF, true_lsb < 0, false};
    if (sure) {
        call->value.rest = rest < 0.5 ? FX_REST_UNDER_HALF : FX_REST_OVER_HALF;
    }
    doubts += !sure;
    return sure;
}

#define DOUBTING(name)                                                                             \
    bool fx_##name##32(fx_evaluation * call) {                                                     \
        return doubt(call);                                                                        \
    }                                                                                              \
    bool fx_##name##64(fx_evaluation * call) {                                                     \
        return doubt(call);                                                                        \
    }

DOUBTING(sine)
DOUBTING(tangent)
DOUBTING(arcsine)
DOUBTING(arctangent)
DOUBTING(exponential)
DOUBTING(logarithm)
DOUBTING(power)

/* Whether the tie is an angle that no arcsine or arccosine reaches. No real estimate doubts that.
 */
static bool is_out_of_reach(const mixed_case *c) {
    fx_signature signature = c->signature;
    signature.operands[0] = (fx_format){2, 0, true};
    const fx_word minus_one = 3;
    return (c->op == REF_ASIN || c->op == REF_ACOS) &&
           floor(fabs(true_lsb)) + 0.5 > fabs(reference_mixed_lsb(c->op, &signature, minus_one, 0));
}

TEST(a_doubt_ends_on_the_right_side) {
    uint64_t seed = 1;
    for (reference_op op = REF_SIN; op < REF_POW; op++) {
        for (doubts = 0; doubts < (is_exhaustive() ? 200000 : 4000);) {
            const mixed_case c = random_case(&seed, op);
            if (c.signature.result.width > 16 && op != REF_TAN) {
                continue;
            }
            true_lsb = reference_mixed_lsb(op, &c.signature, c.words[0], c.words[1]);
            if (fabs(true_lsb) < UINT32_MAX && !is_out_of_reach(&c)) {
                expect_reference(&c);
            }
        }
    }
}

static void expect_close(const fx_wide *got, const mixed_case *c) {
    MPFR_DECL_INIT(error, 256);
    MPFR_DECL_INIT(limb, 32);
    reference_value(c->op, &c->signature, c->words[0], 0, error);
    for (int i = 0; i < FX_LIMBS; i++) {
        const long digit = i == FX_LIMBS - 1 ? (int16_t)got->limbs[i] : got->limbs[i];
        mpfr_set_si_2exp(limb, digit, 16L * (i - FX_FRACTION_LIMBS), MPFR_RNDN);
        mpfr_sub(error, error, limb, MPFR_RNDN);
    }
    assert_true(fabs(mpfr_get_d(error, MPFR_RNDN)) < 0x1p-108);
}

TEST(sines_and_logarithms_keep_their_bound) {
    uint64_t seed = 2;
    for (int i = 0; i < (is_exhaustive() ? 400000 : 8000); i++) {
        mixed_case c = random_case(&seed, i % 2 ? REF_SIN : REF_COS);
        const fx_operand x = fx_operand_of(c.signature.operands[0], c.words[0]);
        fx_wide got;
        fx_wide_sine(&got, &x, c.signature.angle_unit, c.op == REF_COS);
        expect_close(&got, &c);
        if (x.magnitude != 0 && !x.negative) {
            c.op = REF_LOG2;
            fx_wide_log2(&got, &x);
            expect_close(&got, &c);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_doubt_ends_on_the_right_side),
        cmocka_unit_test(sines_and_logarithms_keep_their_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
