/* The exact assembler functions against MPFR, within their budgets. */
#include <math.h>
#include <string.h>

#include "tests/support/reference.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

typedef struct {
    const char *name;
    reference_op op;
    uint8_t fraction_bits;
    bool radians;
} function;

static const function functions[] = {
    {"fix8_sqrt", REF_SQRT, 8, false},   {"fix12_sqrt", REF_SQRT, 12, false},
    {"fix15_sqrt", REF_SQRT, 15, false}, {"fix8_sind", REF_SIN, 8, false},
    {"fix8_cosd", REF_COS, 8, false},    {"fix8_sin", REF_SIN, 8, true},
    {"fix8_cos", REF_COS, 8, true},      {"fix12_sin", REF_SIN, 12, true},
    {"fix12_cos", REF_COS, 12, true},    {"fix8_exp2", REF_EXP2, 8, false},
    {"fix8_exp", REF_EXP, 8, false},     {"fix8_log2", REF_LOG2, 8, false},
    {"fix8_log", REF_LOG, 8, false},
};

static const fx_mode fix8 = {.format = {16, 8, true}};

static void expect(rig *routine, reference_op op, const fx_mode *mode, int32_t a, int32_t b) {
    const fx_result wanted = reference(op, mode, (uint16_t)a, (uint16_t)b);
    rig_expect(routine, (int16_t)a, (int16_t)b, (int16_t)wanted.word,
               (wanted.flags & FX_OVERFLOW) == 0);
}

static void every_input_is_correctly_rounded(void **state) {
    const function *f = *state;
    const fx_mode mode = {.format = {16, f->fraction_bits, true}, .radians = f->radians};
    rig *routine = rig_open(f->name, sim_parts);
    for (int32_t a = INT16_MIN; a <= INT16_MAX; a++) {
        expect(routine, f->op, &mode, a, 0);
    }
    print_message("%s: at most %u cycles\n", f->name, rig_worst_cycles(routine, true));
    rig_close(routine);
}

TEST(sincosd_of_every_angle) {
    rig *routine = rig_open("fix8_sincosd", sim_parts);
    for (int32_t angle = INT16_MIN; angle <= INT16_MAX; angle++) {
        const rig_pair got = rig_call_sincos(routine, (int16_t)angle);
        assert_int_equal((uint16_t)got.sine, reference(REF_SIN, &fix8, (uint16_t)angle, 0).word);
        assert_int_equal((uint16_t)got.cosine, reference(REF_COS, &fix8, (uint16_t)angle, 0).word);
    }
    print_message("fix8_sincosd: at most %u cycles\n", rig_worst_cycles(routine, true));
    rig_close(routine);
}

static void expect_hypot(rig *routine, int32_t a, int32_t b) {
    expect(routine, REF_HYPOT, &fix8, a, b);
}

TEST(hypot_of_every_word_and_an_edge) {
    static const int16_t edges[] = {INT16_MIN, -256, -1, 1, 181, 182, 255, 23170, INT16_MAX};
    rig *routine = rig_open("fix8_hypot", sim_parts);
    for (int32_t a = INT16_MIN; a <= INT16_MAX; a++) {
        expect_hypot(routine, a, 0);
        expect_hypot(routine, edges[(uint32_t)a % COUNT_OF(edges)], a);
    }
    for (size_t i = 0; i < COUNT_OF(edges) * COUNT_OF(edges); i++) {
        expect_hypot(routine, edges[i / COUNT_OF(edges)], edges[i % COUNT_OF(edges)]);
    }
    rig_close(routine);
}

TEST(hypot_of_all_short_sides) {
    rig *routine = rig_open("fix8_hypot", sim_parts);
    for (int32_t a = 0; a <= 300; a++) {
        for (int32_t b = 0; b <= a; b++) {
            expect_hypot(routine, a, -b);
        }
    }
    rig_close(routine);
}

/* The result steps from r to r + 1 after a^2 + b^2 = r^2 + r. Where a is near r, b is small, and
 * the sums on either side of that are closest to it. */
TEST(hypot_on_both_sides_of_every_rounding_boundary) {
    rig *routine = rig_open("fix8_hypot", sim_parts);
    uint64_t seed = 1;
    for (int32_t r = 1; r <= INT16_MAX; r++) {
        const int32_t sides[] = {r, r - 1, (int32_t)(next_random(&seed) % (uint32_t)r) + 1};
        for (size_t i = 0; i < COUNT_OF(sides); i++) {
            const int32_t a = sides[i];
            const int32_t b = (int32_t)sqrt(r * r + r - a * a);
            expect_hypot(routine, a, b);
            expect_hypot(routine, -a, -b - 1);
        }
    }
    rig_close(routine);
}

TEST(hypot_of_seeded_pairs) {
    rig *routine = rig_open("fix8_hypot", sim_parts);
    uint64_t seed = 2;
    for (int i = 0; i < 200000; i++) {
        const int16_t a = random_operand(&seed);
        expect_hypot(routine, a, random_operand(&seed));
    }
    rig_close(routine);
}

int main(void) {
    const struct CMUnitTest others[] = {
        cmocka_unit_test(sincosd_of_every_angle),
        cmocka_unit_test(hypot_of_every_word_and_an_edge),
        cmocka_unit_test(hypot_of_all_short_sides),
        cmocka_unit_test(hypot_on_both_sides_of_every_rounding_boundary),
        cmocka_unit_test(hypot_of_seeded_pairs),
    };
    struct CMUnitTest tests[COUNT_OF(functions) + COUNT_OF(others)];
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        tests[i] = (struct CMUnitTest){.name = functions[i].name,
                                       .test_func = every_input_is_correctly_rounded,
                                       .initial_state = (void *)&functions[i]};
    }
    memcpy(tests + COUNT_OF(functions), others, sizeof others);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
