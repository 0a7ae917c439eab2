/* The arithmetic routines of every format, against the definition and within their budgets.
 * `make exhaustive` tries all the pairs that these tests leave out. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/definition.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

enum {
    FORMATS = 16,
    REFERENCE_PAIRS = 1000,
    PAIRS_ON_EACH_PART = 4000
};

static const char *const ONE_OPERAND[] = {"neg_sat", "abs_sat", NULL};
static const char *const SUMS[] = {"add_sat", "sub_sat", NULL};
static const char *const PRODUCTS[] = {"mul", "mul_sat", "mul_round", "mul_round_sat", NULL};
static const char *const QUOTIENTS[] = {"div", "div_sat", NULL};
static const char *const *const ALL[] = {ONE_OPERAND, SUMS, PRODUCTS, QUOTIENTS};

typedef struct {
    definition rule;
    rig *bench;
    uint64_t seed;
} subject;

static void for_each_routine(const char *const *operations, const sim_part *part,
                             void (*test)(subject *)) {
    for (; *operations != NULL; operations++) {
        for (int bits = 0; bits < FORMATS; bits++) {
            char name[32];
            snprintf(name, sizeof name, "fix%d_%s", bits, *operations);
            subject routine = {.bench = rig_open(name, part), .seed = (uint64_t)bits};
            assert_true(definition_of(name, &routine.rule));
            test(&routine);
            rig_close(routine.bench);
        }
    }
}

static void for_all_routines(const sim_part *part, void (*test)(subject *)) {
    for (size_t i = 0; i < COUNT_OF(ALL); i++) {
        for_each_routine(ALL[i], part, test);
    }
}

/* Passes over an `a` that is no word. */
static void try_pair(subject *routine, int64_t a, int b) {
    if (a >= INT16_MIN && a <= INT16_MAX) {
        const defined_result wanted = definition_apply(&routine->rule, (int16_t)a, (int16_t)b);
        rig_expect(routine->bench, (int16_t)a, (int16_t)b, wanted.word, wanted.fits);
    }
}

static int64_t random_sign(subject *routine) {
    return next_random(&routine->seed) & 1 ? -1 : 1;
}

/* The powers of two and their neighbours, of either sign. */
enum {
    EDGES = 16 * 3 * 2
};

static int16_t edge(int index) {
    const int magnitude = (1 << (index / 6)) + index % 3 - 1;
    return (int16_t)(index % 6 < 3 ? magnitude : -magnitude);
}

static void compare_with_reference(subject *routine) {
    const definition *rule = &routine->rule;
    const fx_mode mode = {.format = {16, (uint8_t)rule->fraction_bits, true},
                          .rounding = rule->round ? FX_ROUND_HALF_UP : FX_ROUND_DEFAULT,
                          .saturate = rule->saturate};
    for (int i = 0; i < REFERENCE_PAIRS; i++) {
        const int edges = (int)(next_random(&routine->seed) % (EDGES * EDGES));
        const int16_t a = (int16_t)(i & 1 ? edge(edges / EDGES) : random_operand(&routine->seed));
        const int16_t b = (int16_t)(i & 2 ? edge(edges % EDGES) : random_operand(&routine->seed));
        const fx_result wanted = reference(rule->op, &mode, (uint16_t)a, (uint16_t)b);
        const defined_result got = definition_apply(rule, a, b);
        assert_int_equal((uint16_t)got.word, wanted.word);
        assert_int_equal(got.fits, (wanted.flags & (FX_OVERFLOW | FX_UNDEFINED)) == 0);
    }
}

TEST(the_definition_equals_the_reference) {
    subject hypot = {0};
    assert_true(definition_of("fix8_hypot", &hypot.rule));
    compare_with_reference(&hypot);
    for_all_routines(sim_parts, compare_with_reference);
}

static void try_edges(subject *routine) {
    for (int i = 0; i < EDGES * EDGES; i++) {
        try_pair(routine, edge(i / EDGES), edge(i % EDGES));
    }
}

TEST(every_pair_of_edges) {
    for_all_routines(sim_parts, try_edges);
}

static void try_seeded_pairs(subject *routine) {
    for (int i = 0; i < PAIRS_ON_EACH_PART; i++) {
        const int16_t a = random_operand(&routine->seed);
        try_pair(routine, a, random_operand(&routine->seed));
    }
}

TEST(seeded_pairs_on_every_part) {
    for (const sim_part *part = sim_parts; part->name != NULL; part++) {
        for_all_routines(part, try_seeded_pairs);
    }
}

static void try_every_word(subject *routine) {
    for (int a = INT16_MIN; a <= INT16_MAX; a++) {
        try_pair(routine, a, 0);
    }
}

TEST(every_word_negated) {
    for_each_routine(ONE_OPERAND, sim_parts, try_every_word);
}

static void try_sum_limits(subject *routine) {
    const int direction = routine->rule.op == REF_ADD ? 1 : -1;
    for (int b = INT16_MIN + routine->rule.fraction_bits; b <= INT16_MAX; b += FORMATS) {
        for (int beyond = 0; beyond <= 1; beyond++) {
            try_pair(routine, INT16_MAX + beyond - direction * b, b);
            try_pair(routine, INT16_MIN - beyond - direction * b, b);
        }
    }
}

/* The formats share the code, so they share out the addends. */
TEST(every_addend_at_the_limits) {
    for_each_routine(SUMS, sim_parts, try_sum_limits);
}

/* The two factors whose products lie on either side of a limit. */
static void try_product_limits(subject *routine) {
    const int64_t one = INT64_C(1) << routine->rule.fraction_bits;
    for (int b = INT16_MIN; b <= INT16_MAX; b++) {
        const int64_t limit = random_sign(routine) * 32768 * one - routine->rule.round * one / 2;
        const int64_t a = b == 0 ? 0 : limit / b;
        try_pair(routine, a, b);
        try_pair(routine, a + (a < 0 ? -1 : 1), b);
        try_pair(routine, random_operand(&routine->seed), b);
    }
}

TEST(every_factor_at_the_limits) {
    for_each_routine(PRODUCTS, sim_parts, try_product_limits);
}

/* The least dividend whose quotient reaches a magnitude, and the one before it. */
static void try_step(subject *routine, int64_t quotient, int b) {
    const int64_t one = INT64_C(1) << routine->rule.fraction_bits;
    const int64_t least = (quotient * abs(b) + one - 1) / one;
    const int64_t sign = random_sign(routine);
    try_pair(routine, sign * least, b);
    try_pair(routine, sign * (least - 1), b);
}

/* The estimate is furthest off where the quotient is greatest. */
static void try_quotient_steps(subject *routine) {
    for (int b = INT16_MIN; b <= INT16_MAX; b++) {
        const int64_t reach =
            ((int64_t)INT16_MAX << routine->rule.fraction_bits) / (b ? abs(b) : 1);
        const int64_t greatest = reach < INT16_MAX ? reach : INT16_MAX;
        const int64_t noise = (int64_t)(next_random(&routine->seed) >> 1);
        try_step(routine, greatest, b);
        try_step(routine, noise % (greatest + 1), b);
        try_step(routine, 32768, b);
        try_pair(routine, random_sign(routine) < 0 ? INT16_MIN : INT16_MAX, b);
    }
}

TEST(every_divisor_at_the_steps_of_its_quotient) {
    for_each_routine(QUOTIENTS, sim_parts, try_quotient_steps);
}

TEST(every_word_divided_by_zero) {
    for_each_routine(QUOTIENTS, sim_parts, try_every_word);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_definition_equals_the_reference),
        cmocka_unit_test(every_pair_of_edges),
        cmocka_unit_test(seeded_pairs_on_every_part),
        cmocka_unit_test(every_word_negated),
        cmocka_unit_test(every_addend_at_the_limits),
        cmocka_unit_test(every_factor_at_the_limits),
        cmocka_unit_test(every_divisor_at_the_steps_of_its_quotient),
        cmocka_unit_test(every_word_divided_by_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
