/* Every operation, through the engine that the calculator uses, against GMP and MPFR: so whichever
 * code a format and its modes are routed to, assembler, inline or generic, gives the right word. */
#include <string.h>

#include "cli/engine/engine.h"
#include "tests/support/reference.h"
#include "tests/support/testing.h"

static const char *const reference_names[] = {
    "add",   "sub",   "neg",   "abs",   "mul",   "div",  "recip", "min",  "max",
    "floor", "ceil",  "round", "trunc", "not",   "and",  "or",    "shl",  "shr",
    "sqrt",  "hypot", "sin",   "cos",   "atan2", "exp2", "exp",   "log2", "log"};

static problem error;

static reference_op reference_for(const operation *op) {
    for (size_t i = 0; i < COUNT_OF(reference_names); i++) {
        if (strcmp(reference_names[i], op->name) == 0) {
            return (reference_op)i;
        }
    }
    fail_msg("%s has no reference", op->name);
    return REF_ADD;
}

static fx_word some_word(fx_format format, uint64_t *seed) {
    const uint64_t bits = next_random(seed);
    const fx_word edges[] = {0, 1, fx_word_mask(format), fx_lowest(format), fx_highest(format)};
    if (bits % 4 == 0) {
        return edges[bits / 4 % COUNT_OF(edges)];
    }
    return fx_from_raw(format, (int64_t)next_random(seed) >> (64 - 1 - bits / 4 % format.width));
}

static void check_once(engine *machine, const fx_mode *mode, const operation *op,
                       const fx_word *operands) {
    const reference_op named = reference_for(op);
    const fx_result wanted = reference(named, mode, operands[0], operands[1]);
    outcome got;
    if (!engine_apply(machine, op, operands, operand_count(op), &got, &error)) {
        assert_int_equal(error.status, STATUS_ARITHMETIC);
        assert_int_equal(wanted.flags, FX_UNDEFINED);
        return;
    }
    /* Above 16 bits the functions may be the other neighbour of the true value. */
    const bool may_differ = named > REF_HYPOT && mode->format.width > 16;
    const int64_t difference = fx_raw(mode->format, got.word) - fx_raw(mode->format, wanted.word);
    if (may_differ ? difference < -1 || difference > 1
                   : difference != 0 || (got.flags & ~FLAG_GENERIC) != wanted.flags) {
        fail_msg("%s(%#x, %#x) by %s, %d bits with %d fraction: %#x, not %#x", op->name,
                 operands[0], operands[1], got.routine, mode->format.width,
                 mode->format.fraction_bits, got.word, wanted.word);
    }
}

static void check_format(engine *machine, fx_format format, uint64_t *seed) {
    for (int modes = 0; modes < 2 * (FX_ROUND_HALF_EVEN + 1); modes++) {
        const engine_config config = {
            .rules.mode = {format, (uint8_t)(modes / 2), modes % 2 != 0, modes % 3 == 0},
            .kind = ENGINE_BOTH,
            .part = &sim_parts[(format.fraction_bits + format.width) % 5]};
        engine_configure(machine, &config);
        for (const operation *op = operations; op->name != NULL; op++) {
            for (int i = 0; i < (reference_for(op) < REF_SQRT ? 24 : 2); i++) {
                const fx_word second = (op->traits & OP_BY_COUNT) != 0
                                           ? next_random(seed) % (format.width + 2U)
                                           : some_word(format, seed);
                check_once(machine, &config.rules.mode, op,
                           (fx_word[]){some_word(format, seed), second});
            }
        }
    }
}

TEST(both_engines_give_the_reference_word) {
    static const fx_format others[] = {{2, 1, true},   {7, 3, false},  {8, 4, true},
                                       {8, 8, false},  {12, 6, true},  {16, 16, true},
                                       {16, 8, false}, {24, 12, true}, {32, 16, true},
                                       {32, 31, true}, {32, 0, false}, {32, 32, false}};
    uint64_t seed = 1;
    engine *machine = engine_open(&(engine_config){.part = sim_parts}, &error);
    for (uint8_t fraction_bits = 0; fraction_bits < 16; fraction_bits++) {
        check_format(machine, (fx_format){16, fraction_bits, true}, &seed);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        check_format(machine, others[i], &seed);
    }
    engine_close(machine);
}

/* The macro for the root rounds down where the core rounds to nearest. */
TEST(engines_that_differ_are_a_fault) {
    engine_config config = {default_arithmetic(), ENGINE_BOTH, ROUTINES_MACRO, sim_parts};
    engine *machine = engine_open(&config, &error);
    const fx_word ten = 0x0a00;
    outcome got;
    assert_false(engine_apply(machine, find_operation("sqrt"), &ten, 1, &got, &error));
    assert_int_equal(error.status, STATUS_FAULT);
    assert_non_null(
        strstr(error.message, "(0x0a00) gave 0x0329 on the AVR and 0x032a in the core"));

    config.kind = ENGINE_AVR;
    engine_configure(machine, &config);
    assert_true(engine_apply(machine, find_operation("sqrt"), &ten, 1, &got, &error));
    assert_int_equal(got.word, 0x0329);
    engine_close(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_engines_give_the_reference_word),
        cmocka_unit_test(engines_that_differ_are_a_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
