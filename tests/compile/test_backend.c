/* Random sums and selections, in the simulator and in the host's model, against MPFR. */
#include <stdlib.h>

#include "cli/compile/backend/listing.h"
#include "cli/compile/backend/model.h"
#include "cli/compile/backend/sum.h"
#include "cli/load/generated.h"
#include "cli/sim/c_call.h"
#include "tests/support/testing.h"

enum {
    FUNCTIONS_A_BUILD = 25,
    BUILDS = 24,
    MOST_PARAMETERS = 8
};

typedef enum {
    THEN_NOTHING,
    THEN_CLAMP,
    THEN_MIN,
    THEN_MAX,
    THEN_ABS,
    THEN_SHIFT,
    THEN_COUNT
} last_step;

/* A sum over the parameters, of which the last is also each product's factor. */
typedef struct {
    code out;
    finished_code finished;
    unsigned count;
    fx_format formats[MOST_PARAMETERS];
    integer parameters[MOST_PARAMETERS];
    size_t body_start;
    sum_request sum;
    sum_result summed;
    last_step then;
    interval limits;
    unsigned shift;
    integer result;
} sample;

static uint64_t seed = 15;

static int64_t between(double low, double high) {
    return (int64_t)low + (int64_t)(next_random(&seed) % (uint64_t)(high - low + 1));
}

static interval random_range(fx_format format) {
    const double top = ldexp(1, (int)between(1, format.width) - format.is_signed);
    const double bottom = format.is_signed ? -top : 0;
    const double a = (double)between(bottom, top - 1);
    const double b = (double)between(bottom, top - 1);
    return between(0, 1) ? (interval){bottom, top - 1} : (interval){fmin(a, b), fmax(a, b)};
}

static void add_random_term(sample *made, const integer *value, bool is_whole) {
    const integer *factor = &made->parameters[made->count - 1];
    const int size = ilogb(fmax(-value->range.low, value->range.high) + 1);
    const int factor_size = ilogb(fmax(-factor->range.low, factor->range.high) + 1);
    const double sign = between(0, 1) ? 1 : -1;
    const int exponent = (int)between(0, 24) - size;
    if (is_whole) {
        add_term(&made->sum, precise_of((double)between(-3, 3) * (size < 16 ? 129 : size < 24)),
                 value);
    } else if (between(0, 3) == 0) {
        add_product(&made->sum, precise_of(ldexp(sign, exponent - factor_size)), value, factor);
    } else {
        const double digits = between(0, 3) == 0 ? 1 : 1 + ldexp((double)between(0, 0x1p40), -40);
        add_term(&made->sum, precise_of(ldexp(sign * digits, exponent)), value);
    }
}

static integer emit_last_step(sample *made) {
    const integer *value = &made->summed.value;
    switch (made->then) {
    case THEN_CLAMP:
        return integer_clamp(&made->out, value, made->limits);
    case THEN_MIN:
        return integer_min(&made->out, value, &made->parameters[0]);
    case THEN_MAX:
        return integer_max(&made->out, value, &made->parameters[0]);
    case THEN_ABS:
        return integer_abs(&made->out, value);
    case THEN_SHIFT:
        return integer_shift_right(&made->out, value, made->shift);
    default:
        return *value;
    }
}

static double expected_last_step(const sample *made, double sum, double first) {
    const double results[THEN_COUNT] = {sum,
                                        fmin(fmax(sum, made->limits.low), made->limits.high),
                                        fmin(sum, first),
                                        fmax(sum, first),
                                        fabs(sum),
                                        floor(ldexp(sum, -(int)made->shift))};
    return results[made->then];
}

static void make_sample(sample *made) {
    const bool is_whole = between(0, 5) == 0;
    made->count = (unsigned)between(1, between(0, 3) == 0 ? MOST_PARAMETERS : 3);
    for (unsigned i = 0; i < made->count; i++) {
        made->formats[i] = (fx_format){(uint8_t)(8 << between(0, 2)), 0, between(0, 1) == 0};
        made->parameters[i] =
            take_parameter(&made->out, made->formats[i].width / 8U, random_range(made->formats[i]));
    }
    made->body_start = made->out.instructions.count;
    for (unsigned i = 0; i < made->count; i++) {
        add_random_term(made, &made->parameters[i], is_whole);
    }
    const double reach = is_whole ? 0 : 0.5 + ldexp(1, (int)between(-12, 3));
    made->sum.window = (interval){-reach, reach};
    made->sum.keeps_zero = reach > 1 && between(0, 1) == 0;
    made->sum.constant =
        precise_of(made->sum.keeps_zero ? 0 : (double)between(-9999, 9999) / (is_whole ? 1 : 7));
    made->sum.effort = between(0, 1) ? 0 : 600;
    assert_true(emit_sum(&made->out, &made->sum, &made->summed));
    assert_true(made->summed.error.low >= -reach && made->summed.error.high <= reach);
    made->then = (last_step)between(0, THEN_COUNT - 1);
    made->limits = random_range((fx_format){24, 0, true});
    made->shift = (unsigned)between(0, 26);
    made->result = emit_last_step(made);
    return_integer(&made->out, &made->result, 4);
    assert_true(finish_code(&made->out, (unsigned)between(0, 50), &made->finished));
}

static double error_of_sum(const sample *made, int64_t inputs[][LANES], int lane, int64_t found) {
    MPFR_DECL_INIT(total, 256);
    MPFR_DECL_INIT(term, 256);
    precise_to_mpfr(total, made->sum.constant);
    for (unsigned i = 0; i < made->count; i++) {
        precise_to_mpfr(term, made->sum.terms[i].coefficient);
        mpfr_mul_d(term, term, (double)inputs[i][lane], MPFR_RNDN);
        if (made->sum.terms[i].factor.size > 0) {
            mpfr_mul_d(term, term, (double)inputs[made->count - 1][lane], MPFR_RNDN);
        }
        mpfr_add(total, total, term, MPFR_RNDN);
    }
    mpfr_d_sub(total, (double)found, total, MPFR_RNDN);
    return mpfr_get_d(total, MPFR_RNDN);
}

static void run_model(const sample *made, int64_t inputs[][LANES], int64_t *sums,
                      int64_t *results) {
    model machine = {0};
    assert_true(model_load(&machine, &made->out, made->body_start));
    for (unsigned i = 0; i < made->count; i++) {
        const interval range = made->parameters[i].range;
        for (int lane = 0; lane < LANES; lane++) {
            const double end = between(0, 1) ? range.low : range.high;
            inputs[i][lane] = between(0, 2) == 0 ? (int64_t)end : between(range.low, range.high);
        }
        inputs[i][0] = range.low <= 0 && range.high >= 0 ? 0 : inputs[i][0];
        model_set(&machine, &made->parameters[i], inputs[i]);
    }
    model_run(&machine);
    model_get(&machine, &made->summed.value, sums);
    model_get(&machine, &made->result, results);
    model_free(&machine);
}

static void check_sample(const sample *made, sim *chip, const sim_routine *routine) {
    int64_t inputs[MOST_PARAMETERS][LANES] = {0};
    int64_t sums[LANES];
    int64_t results[LANES];
    run_model(made, inputs, sums, results);
    problem error;
    c_call call;
    const loaded_function function = {.code = *routine};
    assert_true(c_call_plan(&call, &function, made->formats, made->count, (fx_format){32, 0, true},
                            &error));
    for (int lane = 0; lane < LANES; lane++) {
        fx_word words[MOST_PARAMETERS];
        bool is_zero = true;
        for (unsigned i = 0; i < made->count; i++) {
            words[i] = fx_from_raw(made->formats[i], inputs[i][lane]);
            is_zero &= words[i] == 0;
        }
        const double off = error_of_sum(made, inputs, lane, sums[lane]);
        assert_true(off >= made->summed.error.low - 1e-12 &&
                    off <= made->summed.error.high + 1e-12);
        assert_true(sums[lane] == 0 || !is_zero || !made->sum.keeps_zero);
        assert_int_equal(results[lane], (int64_t)expected_last_step(made, (double)sums[lane],
                                                                    (double)inputs[0][lane]));
        c_result answer;
        assert_true(c_call_run(chip, &call, words, &answer, &error));
        assert_int_equal(answer.word, (uint32_t)results[lane]);
        assert_true(answer.cycles <= made->finished.cycles);
    }
}

static void check_build(void) {
    sample *samples = calloc(FUNCTIONS_A_BUILD, sizeof *samples);
    listing text = {0};
    listing roots = {0};
    char name[16];
    unsigned flash = 0;
    for (unsigned i = 0; i < FUNCTIONS_A_BUILD; i++) {
        make_sample(&samples[i]);
        snprintf(name, sizeof name, "f%u", i);
        listing_function(&text, name, &samples[i].out, &samples[i].finished);
        listing_printf(&roots, "-Wl,-u,%s ", name);
        flash += samples[i].finished.flash_bytes;
    }
    problem error;
    const sim_routine *first;
    elf_image *built = build_generated(&(generated_source){"sums.S", text.items, roots.items, "f0"},
                                       sim_parts, &first, &error);
    assert_non_null(built);
    assert_int_equal(built->image.flash_size, flash);
    sim *chip = sim_open(sim_parts, &built->image, &error);
    for (unsigned i = 0; i < FUNCTIONS_A_BUILD; i++) {
        snprintf(name, sizeof name, "f%u", i);
        check_sample(&samples[i], chip, elf_image_find(built, name));
        code_free(&samples[i].out);
        finished_code_free(&samples[i].finished);
    }
    sim_close(chip);
    elf_image_free(built);
    free(text.items);
    free(roots.items);
    free(samples);
}

TEST(random_sums_keep_their_error_intervals) {
    for (unsigned i = 0; i < BUILDS; i++) {
        check_build();
    }
}

TEST(comments_cannot_escape) {
    listing text = {0};
    listing_comment(&text, "a\n.error \\ ");
    listing_command(&text, (const char *const[]){"f", "x*2", "it's", "a\nb"}, 4);
    assert_string_equal(text.items, "// a .error \\ .\n//   f 'x*2' 'it'\\''s' $'a\\012b'\n");
    free(text.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_sums_keep_their_error_intervals),
                                       cmocka_unit_test(comments_cannot_escape)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
