#include "cli/compile/verify.h"

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/compile/backend/random.h"
#include "cli/compile/formula/survey.h"
#include "cli/load/generated.h"
#include "cli/sim/c_call.h"
#include "cli/walk/walker.h"

enum {
    GUARDED_CALLS = 1024
};

typedef struct {
    const compile_job *job;
    c_call call;
    verification *found;
} shared_check;

typedef struct {
    const shared_check *shared;
    truth exact;
    sim *chip;
    verification batch;
} checker;

static bool open_checker(void *worker, const void *shared, problem *error) {
    checker *self = worker;
    self->shared = shared;
    if (!truth_open(&self->exact, self->shared->job, error)) {
        return false;
    }
    self->chip = sim_open(self->shared->job->part, self->shared->call.function->code.image, error);
    return self->chip != NULL;
}

static bool check_word(void *worker, uint64_t number, problem *error) {
    checker *self = worker;
    const compile_job *job = self->shared->job;
    fx_word inputs[MOST_INPUTS];
    interval value;
    c_result answer;
    domain_point(&job->inputs, number, inputs);
    if (!check_point(&self->exact, inputs, &value, error) ||
        !c_call_run(self->chip, &self->shared->call, inputs, &answer, error)) {
        return false;
    }
    /* The whole C integer is compared, so the bits above a narrow format have to be right too. */
    const double word = (double)fx_raw(self->shared->call.result.format, answer.word);
    const double off = lies_within(point(word), words_of_result(job))
                           ? error_of_word(&self->exact, inputs, value, word)
                           : INFINITY;
    if (!is_tolerated(job, off)) {
        return FAIL(
            error, STATUS_FAULT,
            "the code%s is %.4g LSB off, which is a fault in fixcalc: please report the command",
            at_point(&job->inputs, inputs).text, off);
    }
    self->batch.worst_error = larger(self->batch.worst_error, fabs(off));
    count_cycles(&self->batch.cycles, answer.cycles, false);
    return true;
}

static void merge_checks(void *worker, void *shared) {
    checker *self = worker;
    verification *found = ((shared_check *)shared)->found;
    found->worst_error = larger(found->worst_error, self->batch.worst_error);
    add_cycles(&found->cycles, self->batch.cycles);
    self->batch = (verification){0};
}

static void close_checker(void *worker) {
    checker *self = worker;
    truth_close(&self->exact);
    sim_close(self->chip);
}

/* With every instruction watched, and any words at all. */
static bool check_harmless(const shared_check *shared, problem *error) {
    const domain *inputs = &shared->job->inputs;
    sim *chip = sim_open(shared->job->part, shared->call.function->code.image, error);
    bool is_harmless = chip != NULL;
    uint64_t seed = 0;
    for (unsigned round = 0; round < GUARDED_CALLS && is_harmless; round++) {
        fx_word words[MOST_INPUTS];
        c_result answer;
        for (unsigned i = 0; i < inputs->axis_count; i++) {
            const fx_word bits = random_below(&seed, UINT32_MAX) >> random_below(&seed, 32);
            words[i] = (random_below(&seed, 2) == 0 ? bits : ~bits) & inputs->axes[i].mask;
        }
        is_harmless = c_call_run(chip, &shared->call, words, &answer, error);
    }
    sim_close(chip);
    return is_harmless;
}

bool plan_call(const compile_job *job, const loaded_function *function, c_call *call,
               problem *error) {
    fx_format formats[MOST_INPUTS];
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        formats[i] = job->inputs.axes[i].format;
    }
    const fx_format whole = {(uint8_t)(8 * bytes_in_word(job->result)), 0, job->result.is_signed};
    return c_call_plan(call, function, formats, job->inputs.axis_count, whole, error);
}

/* FNV-1a */
static uint64_t checksum_of(const sim_image *image) {
    uint64_t sum = 0xcbf29ce484222325;
    for (uint32_t i = 0; i < image->flash_size; i++) {
        sum = (sum ^ image->flash[i]) * 0x100000001b3;
    }
    return sum;
}

static elf_image *assemble(const compile_job *job, const char *text, const sim_routine **routine,
                           problem *error) {
    return build_generated(&(generated_source){"compiled.S", text, "", job->name}, job->part,
                           routine, error);
}

bool verify_same_bytes(const compile_job *job, const char *text, const verification *found,
                       problem *error) {
    const sim_routine *routine;
    elf_image *built = assemble(job, text, &routine, error);
    if (built == NULL) {
        return false;
    }
    const bool is_same = checksum_of(&built->image) == found->checksum;
    elf_image_free(built);
    return is_same || FAIL(error, STATUS_FAULT,
                           "the file's comments changed its code, which is a fault in fixcalc");
}

bool verify_text(const compile_job *job, const char *text, verification *found, problem *error) {
    const sim_routine *routine;
    elf_image *built = assemble(job, text, &routine, error);
    if (built == NULL) {
        return false;
    }
    *found = (verification){.flash_bytes = built->image.flash_size,
                            .checksum = checksum_of(&built->image)};
    const loaded_function function = {.code = *routine};
    shared_check shared = {.job = job, .found = found};
    const walk_job points = {.label = "simulating",
                             .end = job->inputs.points,
                             .threads = job->threads,
                             .shared = &shared,
                             .worker_size = sizeof(checker),
                             .open = open_checker,
                             .visit = check_word,
                             .merge = merge_checks,
                             .close = close_checker};
    bool is_right =
        plan_call(job, &function, &shared.call, error) && check_harmless(&shared, error);
    built->image.untrusted = false;
    is_right = is_right && walk(&points, error);
    elf_image_free(built);
    return is_right;
}
