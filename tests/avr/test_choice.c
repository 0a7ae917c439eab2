/* Whatever choose_routine() offers for a signature gives the reference's word on the chip. That
 * covers fixword.h, and every routine that serves formats other than its own. */
#include "cli/common/formats.h"
#include "cli/sim/catalog.h"
#include "tests/support/inputs.h"
#include "tests/support/testing.h"

enum {
    FORMATS = 2 * (9 + 17 + 33),
    SEEDED_QUERIES = 60000
};

/* Every format of 8, 16 and 32 bits. Those of one type are together, as their code is. */
static fx_format format_at(unsigned index) {
    for (uint8_t width = 8;; width *= 2) {
        if (index < 2U * (width + 1)) {
            return (fx_format){width, (uint8_t)(index % (width + 1U)), index <= width};
        }
        index -= 2U * (width + 1);
    }
}

static routine_query query_in(const char *operation, fx_format format) {
    return (routine_query){.operation = operation, .signature = {format, {format, format, format}}};
}

static const sim_image *open_image;
static sim *open_chip;

static sim *chip_for(const sim_image *image) {
    problem error;
    if (image != open_image) {
        sim_close(open_chip);
        open_chip = image != NULL ? sim_open(measured_part(), image, &error) : NULL;
        open_image = image;
    }
    return open_chip;
}

static void try_input(const routine_query *query, const routine_choice *choice,
                      const specification *spec, operand_pair input) {
    const sim_routine *code = catalog_find(choice->symbol, measured_part());
    if (code == NULL) {
        fail_msg("%s is not in the catalog", choice->symbol);
        return;
    }
    const bool is_shift = spec->op == REF_SHL || spec->op == REF_SHR;
    const operand_pair given = choice->swaps_operands ? (operand_pair){input.b, input.a} : input;
    sim_answer answer;
    problem error;
    assert_true(call_specified(chip_for(code->image), code->address, spec, given, &answer, &error));
    input.b = is_shift ? query->shift_count : input.b;
    const defined_result wanted = define(spec, input);
    if (!is_right(spec, input, wanted, answer.value)) {
        const fx_signature *formats = &query->signature;
        fail_msg("%s(0x%x in %s, 0x%x in %s) is 0x%x, not 0x%x in %s", choice->symbol, input.a,
                 name_of_format(formats->operands[0]).text, input.b,
                 name_of_format(formats->operands[1]).text, answer.value, wanted.word,
                 name_of_format(formats->result).text);
    }
}

static bool has_two_operands(reference_op op) {
    return op == REF_ADD || op == REF_SUB || op == REF_MUL || op == REF_DIV || op == REF_MIN ||
           op == REF_MAX || op == REF_AND || op == REF_OR || op == REF_XOR || op == REF_HYPOT ||
           op == REF_ATAN2;
}

/* False if nothing serves it. */
static bool try_query(const routine_query *query, int inputs, uint64_t *seed) {
    routine_choice choice;
    if (!choose_routine(query, &choice)) {
        return false;
    }
    const fx_format *formats = query->signature.operands;
    routine_row row = {.operands = {formats[0], formats[1]},
                       .result = query->signature.result,
                       .is_faithful = choice.is_faithful};
    specification spec = {.row = &row, .signature = query->signature};
    assert_true(reference_find(query->operation, &spec.op));
    row.operand_count = has_two_operands(spec.op) ? 2 : 1;
    for (int i = 0; i < inputs; i++) {
        operand_pair input = random_input(&spec, seed);
        if (i % 2 == 0) {
            input.a = edge_word(formats[0], (unsigned)(next_random(seed) % edge_count(formats[0])));
        }
        try_input(query, &choice, &spec, input);
    }
    return true;
}

/* A saturating cast changes its mind within a word of where the result's limits lie. */
static void try_cast_limits(const routine_query *query) {
    const fx_format from = query->signature.operands[0];
    const fx_format to = query->signature.result;
    const routine_row row = {.operand_count = 1, .operands = {from}, .result = to};
    const specification spec = {&row, REF_CAST, query->signature, false};
    routine_choice choice;
    assert_true(choose_routine(query, &choice));
    const __int128 limits[] = {fx_raw(to, fx_lowest(to)), fx_raw(to, fx_highest(to)) + 1};
    const int halves = query->signature.rounding == FX_ROUND_HALF_UP;
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        const __int128 word = (2 * limits[i] - halves) * ((__int128)1 << from.fraction_bits) >>
                              (to.fraction_bits + 1);
        for (int beside = -1; beside <= 1; beside++) {
            const fx_word a = (fx_word)(word + beside) & fx_word_mask(from);
            try_input(query, &choice, &spec, (operand_pair){a, 0});
        }
    }
}

TEST(every_cast_between_byte_wide_formats) {
    uint64_t seed = 1;
    for (unsigned i = 0; i < FORMATS * FORMATS * 4; i++) {
        routine_query query = query_in("cast", format_at(i / 4 % FORMATS));
        query.signature.operands[0] = format_at(i / 4 / FORMATS);
        query.signature.saturate = i % 2;
        query.signature.rounding = i / 2 % 2 ? FX_ROUND_HALF_UP : FX_ROUND_DEFAULT;
        assert_true(try_query(&query, 12, &seed));
        try_cast_limits(&query);
    }
}

TEST(every_inline_operation_in_every_byte_wide_format) {
    static const char *const names[] = {"add",   "sub",  "neg",   "and",  "or",  "xor",
                                        "not",   "shl",  "shr",   "abs",  "min", "max",
                                        "floor", "ceil", "round", "trunc"};
    uint64_t seed = 2;
    for (unsigned i = 0; i < FORMATS * COUNT_OF(names); i++) {
        const fx_format format = format_at(i % FORMATS);
        routine_query query = query_in(names[i / FORMATS], format);
        query.shift_count = format.fraction_bits % format.width;
        assert_true(try_query(&query, 100, &seed));
        query.signature.saturate = true;
        try_query(&query, 100, &seed);
    }
}

static bool is_listed(fx_format format) {
    const unsigned bits = format.fraction_bits;
    if (format.width < 32) {
        return true;
    }
    return format.is_signed ? (bits % 8 == 0 && bits < 32) || bits == 31 : bits % 16 == 0;
}

static void expect_routine(const char *operation, fx_format format, uint8_t rounding,
                           bool saturate) {
    routine_query query = query_in(operation, format);
    query.signature.rounding = rounding;
    query.signature.saturate = saturate;
    routine_choice choice;
    if (!choose_routine(&query, &choice)) {
        fail_msg("nothing serves %s in %s", operation, name_of_format(format).text);
    }
}

TEST(the_arithmetic_of_each_listed_format_has_assembler) {
    static const char *const names[] = {"add", "sub", "neg", "abs", "mul", "div"};
    for (unsigned i = 0; i < FORMATS * 2; i++) {
        const fx_format format = format_at(i / 2);
        for (size_t name = 0; is_listed(format) && name < COUNT_OF(names); name++) {
            expect_routine(names[name], format, FX_ROUND_DEFAULT, i % 2);
            expect_routine("mul", format, FX_ROUND_HALF_UP, i % 2);
        }
        if (format.width < 32) {
            expect_routine("sqrt", format, FX_ROUND_DEFAULT, i % 2);
        }
    }
}

/* Mostly of the same width, as few routines mix widths. */
static fx_format format_near(fx_format format, uint64_t *seed) {
    const uint64_t noise = next_random(seed);
    if (noise % 8 == 0) {
        return format_at((unsigned)(noise >> 8) % FORMATS);
    }
    if (noise % 8 < 5) {
        format.fraction_bits = (uint8_t)((noise >> 8) % (format.width + 1U));
    }
    format.is_signed ^= noise >> 62 == 0;
    return format;
}

TEST(seeded_signatures) {
    static const char *const names[] = {
        "mul",   "mul",  "mul",  "div", "div", "add", "sub", "neg",  "abs",  "min",   "floor",
        "round", "sqrt", "cast", "sin", "cos", "exp", "log", "exp2", "log2", "hypot", "atan2"};
    uint64_t seed = 3;
    unsigned served = 0;
    for (int i = 0; i < SEEDED_QUERIES; i++) {
        const uint64_t noise = next_random(&seed);
        const fx_format format = format_at((unsigned)noise % FORMATS);
        routine_query query = query_in(names[(noise >> 32) % COUNT_OF(names)], format);
        query.signature.operands[0] = format_near(format, &seed);
        query.signature.operands[1] = format_near(format, &seed);
        query.signature.rounding = (uint8_t)((noise >> 40) % (FX_ROUND_HALF_EVEN + 1));
        query.signature.saturate = noise >> 48 & 1;
        query.signature.angle_unit = (uint8_t)((noise >> 50) % (FX_TURNS + 1));
        query.set = noise >> 61 == 0 ? ROUTINES_SMALL : ROUTINES_EXACT;
        served += try_query(&query, 16, &seed);
    }
    assert_true(served > SEEDED_QUERIES / 20);
}

static void expect_product(fx_format a, fx_format b, fx_format result, const char *name) {
    routine_query query = {.operation = "mul", .signature = {result, {a, b}}};
    routine_choice choice;
    uint64_t seed = 4;
    assert_true(choose_routine(&query, &choice));
    assert_string_equal(choice.c_name, name);
    assert_true(try_query(&query, 100, &seed));
}

TEST(mixed_products_use_the_routines_of_other_formats) {
    const fx_format q8_8 = {16, 8, true};
    const fx_format uq0_16 = {16, 16, false};
    expect_product((fx_format){16, 15, true}, q8_8, q8_8, "fix15_mul");
    expect_product(uq0_16, q8_8, q8_8, "q0_16_mulsu");
    expect_product(q8_8, q8_8, (fx_format){32, 16, true}, "fix0_mul_wide");
    expect_product(uq0_16, q8_8, (fx_format){32, 24, true}, "fix0_mulsu_wide");
    expect_product((fx_format){8, 8, false}, (fx_format){8, 0, false}, (fx_format){16, 8, false},
                   "uq8_0_mul_wide");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cast_between_byte_wide_formats),
        cmocka_unit_test(every_inline_operation_in_every_byte_wide_format),
        cmocka_unit_test(the_arithmetic_of_each_listed_format_has_assembler),
        cmocka_unit_test(seeded_signatures),
        cmocka_unit_test(mixed_products_use_the_routines_of_other_formats),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    chip_for(NULL);
    return failures;
}
