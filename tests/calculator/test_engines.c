/* Every operation, from a line's text to its word, against GMP and MPFR. So whichever code the
 * formats and modes are routed to, assembler, inline, generic or casts around those, is right. */
#include <stdlib.h>
#include <string.h>

#include "cli/interpret/words.h"
#include "cli/program/lower.h"
#include "tests/support/reference.h"
#include "tests/support/testing.h"

typedef struct {
    engine_config config;
    engine *machine;
    program code;
    word_values words;
    char text[512];
    uint64_t seed;
} bench;

static problem error;

static unsigned below(bench *self, unsigned limit) {
    return (unsigned)(next_random(&self->seed) % limit);
}

static bench *open_bench(void) {
    bench *self = calloc(1, sizeof *self);
    self->config = (engine_config){default_arithmetic(), ENGINE_BOTH, ROUTINES_EXACT, sim_parts};
    self->machine = engine_open(sim_parts, &error);
    self->seed = 1;
    return self;
}

static void close_bench(bench *self) {
    words_free(&self->words);
    program_free(&self->code);
    engine_close(self->machine);
    free(self);
}

static bool run_text(bench *self) {
    const variables none = {0};
    const scope names = {.config = &self->config, .known = &none};
    if (!lower_line(&self->code, self->text, strlen(self->text), &names, &error)) {
        fail_msg("%s: %s", self->text, error.message);
    }
    assert_true(words_prepare(&self->words, &self->code, self->machine, &error));
    const statement *last = &self->code.statements.items[self->code.statements.count - 1];
    return words_run(&self->words, 0, last->first, 0, &error) &&
           words_run(&self->words, last->first, last->end, last->value, &error);
}

static fx_word some_word(bench *self, fx_format format) {
    const fx_word edges[] = {0, 1, fx_word_mask(format), fx_lowest(format), fx_highest(format)};
    if (below(self, 4) == 0) {
        return edges[below(self, COUNT_OF(edges))];
    }
    return fx_from_raw(format,
                       (int64_t)next_random(&self->seed) >> (63 - below(self, format.width)));
}

static char *declare(char *end, char variable, fx_format format) {
    return end + sprintf(end, "%c:fixdt(%d,%d,%d) = ", variable, format.is_signed, format.width,
                         format.fraction_bits);
}

/* An operand that has been through an operation is no constant to the lowering. */
static void write_line(bench *self, const operation *op, const fx_signature *signature,
                       const fx_word *words) {
    char *end = self->text;
    const unsigned count = has_trait(op, TRAIT_BY_COUNT) ? 1 : op->operand_count;
    for (unsigned i = 0; i < count && i < FX_MAX_OPERANDS; i++) {
        end = declare(end, (char)('a' + i), signature->operands[i]);
        end += sprintf(end, "raw(%u)%s; ", words[i], below(self, 4) == 0 ? "" : " | raw(0)");
    }
    end = declare(end, 'r', signature->result);
    if (has_trait(op, TRAIT_BY_COUNT)) {
        sprintf(end, "a %s %u", op->symbol, words[1]);
    } else if (op->symbol != NULL) {
        sprintf(end, count == 2 ? "a %s b" : "%sa", op->symbol);
    } else if (op->id == OP_CAST) {
        sprintf(end, "a");
    } else {
        sprintf(end, "%s(%.*s)", op->name, (int)(2 * count - 1), "a,b,c");
    }
}

static void check_once(bench *self, const operation *op, const fx_signature *signature) {
    reference_op named;
    assert_true(reference_find(op->name, &named));
    fx_word words[FX_MAX_OPERANDS];
    for (unsigned i = 0; i < FX_MAX_OPERANDS; i++) {
        words[i] = some_word(self, signature->operands[i]);
    }
    words[1] = has_trait(op, TRAIT_BY_COUNT) ? below(self, signature->result.width + 2U) : words[1];
    write_line(self, op, signature, words);

    const fx_result wanted = reference_mixed(named, signature, words);
    if (!run_text(self)) {
        if (error.status != STATUS_ARITHMETIC || (wanted.flags & FX_UNDEFINED) == 0) {
            fail_msg("%s: %s", self->text, error.message);
        }
        return;
    }
    /* These may be the other neighbour of the true value. */
    const bool may_differ = named == REF_POW || (named > REF_HYPOT && signature->result.width > 16);
    const word_result got = self->words.total;
    const int64_t difference =
        fx_raw(signature->result, got.word) - fx_raw(signature->result, wanted.word);
    if (may_differ ? llabs(difference) > 1
                   : difference != 0 || (got.flags & ~FLAG_GENERIC) != wanted.flags) {
        fail_msg("%s, rounding %d, saturating %d, unit %d: %#x with flags %#x, not %#x with %#x",
                 self->text, signature->rounding, signature->saturate, signature->angle_unit,
                 got.word, got.flags, wanted.word, wanted.flags);
    }
}

/* The modes that the library serves come most often. */
static void choose_modes(bench *self, fx_signature *signature) {
    arithmetic *rules = &self->config.rules;
    const unsigned roundings[] = {FX_ROUND_DEFAULT, FX_ROUND_HALF_UP,
                                  below(self, FX_ROUND_HALF_EVEN + 1)};
    signature->rounding = rules->mode.rounding = (uint8_t)roundings[below(self, 3)];
    signature->saturate = rules->mode.saturate = below(self, 3) == 0;
    signature->angle_unit = rules->angle_unit = below(self, FX_TURNS + 1);
    self->config.routines = below(self, 4) == 0 ? ROUTINES_SMALL : ROUTINES_EXACT;
}

static fx_format some_format(bench *self) {
    const uint8_t width =
        (uint8_t)(below(self, 5) == 0 ? 2 + below(self, 31) : 8U << below(self, 3));
    const unsigned usual[] = {0, width / 2U, width - 1U, below(self, width + 1U)};
    return (fx_format){width, (uint8_t)usual[below(self, 4)], below(self, 3) > 0};
}

static void check_operations(bool mixes_formats) {
    bench *self = open_bench();
    for (int round = 0; round < 1500; round++) {
        if (round % 500 == 0) {
            const char *const parts[] = {"atmega168", "atmega1284p", "atmega2560"};
            assert_true(sim_find_part(parts[round / 500], &self->config.part, &error));
            engine_set_part(self->machine, self->config.part);
        }
        fx_signature signature = {.result = some_format(self)};
        choose_modes(self, &signature);
        for (const operation *op = operations; op->name != NULL; op++) {
            const bool is_mixed = mixes_formats && !has_trait(op, TRAIT_ON_BITS);
            for (unsigned i = 0; i < FX_MAX_OPERANDS; i++) {
                signature.operands[i] = is_mixed ? some_format(self) : signature.result;
            }
            for (int i = 0; i < (op->id < FIRST_FUNCTION ? 4 : 1); i++) {
                check_once(self, op, &signature);
            }
        }
    }
    close_bench(self);
}

TEST(one_format_gives_the_reference_word) {
    check_operations(false);
}

TEST(mixed_formats_give_the_reference_word) {
    check_operations(true);
}

/* The macro for the root rounds down where the core rounds to nearest. */
TEST(engines_that_differ_are_a_fault) {
    bench *self = open_bench();
    self->config.routines = ROUTINES_MACRO;
    strcpy(self->text, "sqrt(10)");
    assert_false(run_text(self));
    assert_int_equal(error.status, STATUS_FAULT);
    assert_non_null(
        strstr(error.message, "(0x0a00) gave 0x0329 on the AVR and 0x032a in the core"));

    self->config.kind = ENGINE_AVR;
    assert_true(run_text(self));
    assert_int_equal(self->words.total.word, 0x0329);
    close_bench(self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_format_gives_the_reference_word),
        cmocka_unit_test(mixed_formats_give_the_reference_word),
        cmocka_unit_test(engines_that_differ_are_a_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
