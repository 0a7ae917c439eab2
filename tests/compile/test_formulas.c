/* Compiles random formulas, formats and ranges, and runs each file in the simulator against MPFR.
 * For a longer run: test_formulas FIRST_SEED COUNT. */
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/load/generated.h"
#include "cli/load/scratch_folder.h"
#include "cli/sim/c_call.h"
#include "tests/compile/random_formula.h"

enum {
    POINTS = 1500
};

static uint64_t first_seed = 1;
static uint64_t seed_count = 16;

typedef struct {
    random_formula formula;
    fx_format result;
    double tolerance;
    bool saturates;
} random_job;

static void random_point(uint64_t *seed, const random_formula *formula, int64_t *words) {
    for (unsigned i = 0; i < formula->input_count; i++) {
        const random_input *input = &formula->inputs[i];
        const uint64_t span = (uint64_t)(input->high - input->low) + 1;
        const int64_t step =
            (int64_t)(next_random(seed) % span >> (pick(seed, 2) * pick(seed, 33)));
        const int64_t starts[] = {input->low + step, input->high - step, step, -step};
        words[i] = starts[pick(seed, 4)];
        words[i] = words[i] < input->low || words[i] > input->high ? starts[0] : words[i];
    }
}

/* A format that holds what the formula gives on a sample, or that it just overflows. */
static bool choose_result(uint64_t *seed, random_job *job) {
    MPFR_DECL_INIT(value, ORACLE_BITS);
    double low = 0;
    double high = 0;
    for (int i = 0; i < POINTS; i++) {
        int64_t words[MOST_RANDOM_INPUTS];
        random_point(seed, &job->formula, words);
        evaluate_formula(&job->formula, words, value);
        if (!mpfr_number_p(value)) {
            return false;
        }
        low = fmin(low, mpfr_get_d(value, MPFR_RNDN));
        high = fmax(high, mpfr_get_d(value, MPFR_RNDN));
    }
    static const uint8_t widths[] = {8, 16, 16, 16, 24, 32};
    job->saturates = pick(seed, 5) == 0;
    job->result =
        (fx_format){widths[pick(seed, COUNT_OF(widths))], 0, low < 0 || pick(seed, 2) == 0};
    const int whole_bits =
        ilogb(fmax(fmax(-low, high) * 1.2, 0.5)) + 1 + job->result.is_signed - job->saturates;
    job->result.fraction_bits =
        (uint8_t)(job->result.width -
                  (whole_bits < job->result.is_signed ? job->result.is_signed : whole_bits));
    return whole_bits <= job->result.width && high > low;
}

static void make_job(uint64_t seed, bool divides, random_job *job) {
    static const double tolerances[] = {1, 1, 1, 1, 0.5, 0.75, 2, 5};
    do {
        make_formula(&seed, divides, &job->formula);
    } while (!choose_result(&seed, job));
    job->tolerance = tolerances[pick(&seed, COUNT_OF(tolerances))];
    if (job->tolerance == 0.5 && !job->formula.is_small) {
        job->tolerance =
            1; /* Only a trial of every input can vouch for a function's nearest word. */
    }
}

static const char *format_text(scratch_folder *folder, fx_format format) {
    return scratch_printf(folder, "%sQ%d.%d", format.is_signed ? "" : "U",
                          format.width - format.fraction_bits, format.fraction_bits);
}

/* Returns the exit status. */
static int run_fixcalc(scratch_folder *folder, const random_job *job) {
    word_list words = {0};
    scratch_add(
        folder, &words,
        scratch_printf(folder, "%s/fixcalc", getenv("BUILD") != NULL ? getenv("BUILD") : "build"),
        "compile", job->formula.text, NULL);
    for (unsigned i = 0; i < job->formula.input_count; i++) {
        const random_input *input = &job->formula.inputs[i];
        const double lsb = ldexp(1, -input->format.fraction_bits);
        scratch_add(folder, &words,
                    scratch_printf(folder, "%c:%s=%.44g..%.44g", 'p' + i,
                                   format_text(folder, input->format), (double)input->low * lsb,
                                   (double)input->high * lsb),
                    NULL);
    }
    scratch_add(folder, &words, "--to-format", format_text(folder, job->result), "--angle", "rad",
                "--tolerance", scratch_printf(folder, "%g", job->tolerance),
                job->saturates ? "--overflow" : NULL, "saturate", NULL);
    if (job->formula.divides) {
        scratch_add(folder, &words, "--flash", "4000", NULL);
    }
    for (size_t i = 2; i < words.count; i++) {
        printf("'%s'%c", words.items[i], i + 1 < words.count ? ' ' : '\n');
    }
    fflush(stdout);
    scratch_add(folder, &words, "-o", scratch_path(folder, "f.S"), NULL);
    problem error;
    assert_true(LIST_APPEND(words, &error, NULL));
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, scratch_path(folder, "report"),
                                     O_WRONLY | O_CREAT, 0600);
    pid_t child;
    int status;
    assert_int_equal(
        posix_spawn(&child, words.items[0], &actions, NULL, (char *const *)words.items, environ),
        0);
    assert_int_equal(waitpid(child, &status, 0), child);
    posix_spawn_file_actions_destroy(&actions);
    free(words.items);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static bool is_right(const random_job *job, const int64_t *words, fx_word result) {
    MPFR_DECL_INIT(value, ORACLE_BITS);
    evaluate_formula(&job->formula, words, value);
    mpfr_mul_2si(value, value, job->result.fraction_bits, MPFR_RNDN);
    const double lowest = (double)fx_raw(job->result, fx_lowest(job->result));
    const double highest = (double)fx_raw(job->result, fx_highest(job->result));
    if (job->saturates && (mpfr_cmp_d(value, lowest) < 0 || mpfr_cmp_d(value, highest) > 0)) {
        mpfr_set_d(value, mpfr_cmp_d(value, lowest) < 0 ? lowest : highest, MPFR_RNDN);
    }
    mpfr_sub_d(value, value, (double)fx_raw(job->result, result), MPFR_RNDN);
    const double error = fabs(mpfr_get_d(value, MPFR_RNDN));
    return job->tolerance == 0.5 ? error <= 0.5 : error < job->tolerance;
}

static bool runs_right(uint64_t seed, const random_job *job, const char *text) {
    problem error;
    const sim_routine *routine;
    elf_image *built = build_generated(&(generated_source){"f.S", text, "", "formula"}, sim_parts,
                                       &routine, &error);
    assert_non_null(built);
    sim *chip = sim_open(sim_parts, &built->image, &error);
    fx_format formats[MOST_RANDOM_INPUTS];
    for (unsigned i = 0; i < job->formula.input_count; i++) {
        formats[i] = job->formula.inputs[i].format;
    }
    c_call call;
    const loaded_function function = {.code = *routine};
    bool is_good =
        c_call_plan(&call, &function, formats, job->formula.input_count, job->result, &error);
    for (int i = 0; i < POINTS && is_good; i++) {
        int64_t words[MOST_RANDOM_INPUTS];
        fx_word operands[MOST_RANDOM_INPUTS];
        c_result answer;
        random_point(&seed, &job->formula, words);
        for (unsigned j = 0; j < job->formula.input_count; j++) {
            operands[j] = fx_from_raw(formats[j], words[j]);
        }
        is_good =
            c_call_run(chip, &call, operands, &answer, &error) && is_right(job, words, answer.word);
    }
    sim_close(chip);
    elf_image_free(built);
    return is_good;
}

/* Returns how many of the files carry a routine of the library. */
static unsigned check_formulas(uint64_t count, bool divides) {
    unsigned copies = 0;
    unsigned failures = 0;
    unsigned refusals = 0;
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        random_job job;
        scratch_folder folder;
        problem error;
        make_job(seed, divides, &job);
        assert_true(scratch_open(&folder, &error));
        const int status = run_fixcalc(&folder, &job);
        const char *report = scratch_read(&folder, "report", &error);
        /* The sample may have missed an input at which there is no result. */
        const bool is_refused = status == 1 && strstr(report, "true value") != NULL;
        refusals += is_refused;
        copies +=
            status == 0 && strstr(scratch_read(&folder, "f.S", &error), "AVR library") != NULL;
        if (!is_refused && (status != 0 || strstr(report, "warning") != NULL ||
                            !runs_right(seed, &job, scratch_read(&folder, "f.S", &error)))) {
            printf("seed %llu is wrong: %s\n", (unsigned long long)seed, report);
            failures++;
        }
        scratch_close(&folder);
    }
    assert_int_equal(failures, 0);
    assert_true(refusals <= count / 4);
    return copies;
}

TEST(random_formulas_compile_to_right_code) {
    check_formulas(seed_count, false);
}

TEST(with_flash_to_spare_some_call_the_library) {
    const unsigned copies = check_formulas(seed_count / 4, true);
    printf("%u call the library\n", copies);
    assert_true(copies > 0);
}

int main(int count, char **arguments) {
    if (count == 3) {
        first_seed = strtoull(arguments[1], NULL, 10);
        seed_count = strtoull(arguments[2], NULL, 10);
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_formulas_compile_to_right_code),
                                       cmocka_unit_test(with_flash_to_spare_some_call_the_library)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
