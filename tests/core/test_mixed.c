/* Every operation in mixed formats, against GMP and MPFR. */
#include "tests/core/mixed.h"
#include "tests/support/definition.h"

static int cases(int in_make_test) {
    return is_exhaustive() ? 40 * in_make_test : in_make_test / (int)input_stride();
}

TEST(seeded_formats_modes_and_words) {
    uint64_t seed = 1;
    for (reference_op op = 0; op <= REF_POW; op++) {
        for (int i = 0; has_mixed_form(op) && i < cases(op < REF_SIN ? 60000 : 20000); i++) {
            const mixed_case c = random_case(&seed, op);
            expect_as_promised(&c);
        }
    }
}

enum {
    EDGES = 8
};

static fx_word edge_word(fx_format format, int number) {
    const fx_word last = last_word(format);
    const fx_word one = (fx_word)(UINT64_C(1) << format.fraction_bits);
    const fx_word words[EDGES] = {0, 1, last, last >> 1, ~(last >> 1), one, 0 - one, one >> 1};
    return words[number] & last;
}

TEST(every_pair_of_edge_words) {
    uint64_t seed = 2;
    for (reference_op op = 0; op <= REF_POW; op++) {
        const int pairs = mixed_operations[op].unary != NULL ? EDGES : EDGES * EDGES;
        for (int i = 0; has_mixed_form(op) && i < cases(600); i++) {
            mixed_case c = random_case(&seed, op);
            for (int pair = 0; pair < pairs; pair++) {
                c.words[0] = edge_word(c.signature.operands[0], pair % EDGES);
                c.words[1] = edge_word(c.signature.operands[1], pair / EDGES);
                expect_as_promised(&c);
            }
        }
    }
}

TEST(equal_formats_give_what_a_mode_gives) {
    uint64_t seed = 3;
    for (reference_op op = 0; op <= REF_LOG; op++) {
        for (int i = 0; has_mixed_form(op) && operations[op].name != NULL && i < cases(100000);
             i++) {
            const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
            const fx_word a = random_word(&seed, mode.format);
            const fx_word b = random_word(&seed, mode.format);
            const mixed_case c = {op, reference_signature(&mode), {a, b, 0}};
            expect_mixed(&c, apply_mixed(&c), apply(&operations[op], &mode, a, b));
        }
    }
}

TEST(the_quick_definition_is_the_reference) {
    uint64_t seed = 4;
    for (reference_op op = 0; op <= REF_HYPOT; op++) {
        for (int i = 0; has_mixed_form(op) && i < cases(15000); i++) {
            mixed_case c = random_case(&seed, op);
            if (i % 4 == 0) {
                c.signature.result = c.signature.operands[1] = c.signature.operands[0];
                c.words[1] = random_word(&seed, c.signature.result);
            }
            c.words[2] = 0;
            expect_mixed(&c, definition_result(op, &c.signature, c.words[0], c.words[1]),
                         reference_mixed(op, &c.signature, c.words));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_formats_modes_and_words),
        cmocka_unit_test(every_pair_of_edge_words),
        cmocka_unit_test(equal_formats_give_what_a_mode_gives),
        cmocka_unit_test(the_quick_definition_is_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
