#include "tests/exhaustive/proof.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/exhaustive/judge.h"
#include "tests/support/inputs.h"
#include "tests/support/proofs.h"

enum {
    SAMPLES_PER_ROW = 4
};

/* One thread's work on one slice. */
typedef struct {
    const proof *job;
    sim *chip;
    row *results;
    uint16_t high; /* of the row at hand */
    worst_cycles worst;
    problem *error;
} slice_check;

bool proof_open(proof *job, const char *path, const char *state_folder, problem *error) {
    const char *file = basename(path);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(file, "."), file);
    if (!specify_named(name, &job->spec, error)) {
        return false;
    }
    if (!needs_proof(&job->spec)) {
        return FAIL(error, STATUS_INPUT, "%s needs no proof: make test tries it", name);
    }
    job->is_sampled = input_bits(&job->spec) > 32;
    if (!job->is_sampled && !can_judge(&job->spec)) {
        return FAIL(error, STATUS_INPUT, "tests/exhaustive/judge.c cannot judge %s", name);
    }
    job->program = elf_image_read(path, error);
    if (job->program == NULL) {
        return false;
    }
    job->routine = elf_image_find(job->program, name);
    if (job->routine == NULL) {
        return FAIL(error, STATUS_INPUT, "%s does not define %s", path, name);
    }
    return ledger_open(&job->book, name, proof_hash(&job->spec, job->routine), state_folder, error);
}

void proof_close(proof *job) {
    row_library_close(&job->library);
    elf_image_free(job->program);
}

static bool blame(const slice_check *check, operand_pair input) {
    problem_append(check->error, ", for a = 0x%04x", input.a);
    if (check->job->spec.row->operand_count == 2) {
        problem_append(check->error, " and b = 0x%04x", input.b);
    }
    return false;
}

static bool simulate(const slice_check *check, operand_pair input, sim_answer *answer) {
    const proof *job = check->job;
    if (!call_specified(check->chip, job->routine->address, &job->spec, input, answer,
                        check->error)) {
        return blame(check, input);
    }
    return true;
}

/* Holds an answer to the plain definition, and counts its cycles. */
static bool accept(slice_check *check, operand_pair input, sim_answer answer, bool *fits) {
    const defined_result wanted = define(&check->job->spec, input);
    if (!is_right(&check->job->spec, input, wanted, answer.value)) {
        problem_set(check->error, STATUS_ARITHMETIC, "gives 0x%04x, not 0x%04x", answer.value,
                    wanted.word);
        return blame(check, input);
    }
    count_cycles(&check->worst, answer.cycles, wanted.fits);
    *fits = wanted.fits;
    return true;
}

/* The judge must agree on whether the result fits, and must doubt a word that is a little off. */
static bool is_judged_well(const slice_check *check, int low, bool fits) {
    const specification *spec = &check->job->spec;
    const uint16_t fault = spec->row->is_faithful ? 2 : 1;
    worst_cycles found;
    check->results->words[low] ^= fault;
    const bool passes = judge(spec, check->results, (stretch){check->high, low, 1}, &found);
    check->results->words[low] ^= fault;
    return !passes && (found.fitting != 0) == fits;
}

/* Holds one input of the translated row to simavr and to the plain definition. */
static bool confirm(slice_check *check, int low) {
    const specification *spec = &check->job->spec;
    const row *results = check->results;
    const operand_pair input = numbered_input(spec, (uint32_t)check->high << 16 | (uint32_t)low);
    const fx_word word = (fx_word)results->high_words[low] << 16 | results->words[low];
    sim_answer answer;
    bool fits;
    if (!simulate(check, input, &answer)) {
        return false;
    }
    if (results->cycles[low] == ROW_FAULT) {
        problem_set(check->error, STATUS_FAULT,
                    "hangs, reads beyond its image or breaks the calling convention");
        return blame(check, input);
    }
    if (answer.value != word || answer.cycles != results->cycles[low]) {
        problem_set(check->error, STATUS_FAULT,
                    "gives 0x%04x in %u cycles in simavr, but 0x%04x in %u when translated",
                    answer.value, answer.cycles, word, results->cycles[low]);
        return blame(check, input);
    }
    if (!accept(check, input, answer, &fits)) {
        return false;
    }
    if (!is_judged_well(check, low, fits)) {
        problem_set(check->error, STATUS_FAULT, "judge.c differs from the definition");
        return blame(check, input);
    }
    return true;
}

/* Halves the stretch down to each input that the judge doubts, or that is the slowest so far. */
static bool examine(slice_check *check, int first, int count) {
    worst_cycles found;
    const bool is_sure =
        judge(&check->job->spec, check->results, (stretch){check->high, first, count}, &found);
    if (is_sure && is_within(found, check->worst)) {
        return true;
    }
    if (count == 1) {
        return confirm(check, first);
    }
    return examine(check, first, count / 2) && examine(check, first + count / 2, count / 2);
}

static bool prove_row(slice_check *check) {
    const proof *job = check->job;
    job->library.run(job->routine->image, check->high, check->results);
    for (int first = 0; first < ROW_LENGTH; first += LONGEST_STRETCH) {
        if (!examine(check, first, LONGEST_STRETCH)) {
            return false;
        }
    }
    uint64_t seed = check->high;
    for (int i = 0; i < SAMPLES_PER_ROW; i++) {
        if (!confirm(check, (int)random_word((fx_format){16, 0, true}, &seed))) {
            return false;
        }
    }
    return true;
}

static bool prove_rows(slice_check *check, unsigned slice) {
    check->results = calloc(1, sizeof(row));
    if (check->results == NULL) {
        return FAIL_NO_MEMORY(check->error);
    }
    bool holds = true;
    for (unsigned high = slice; holds && high < ROW_LENGTH; high += SLICES) {
        check->high = (uint16_t)high;
        holds = prove_row(check);
    }
    free(check->results);
    return holds;
}

static bool try_sample(slice_check *check, unsigned slice) {
    uint64_t seed = (uint64_t)(slice + 1) << 32;
    for (int i = 0; i < (1 << SAMPLE_BITS) / SLICES; i++) {
        const operand_pair input = hard_input(&check->job->spec, &seed);
        sim_answer answer;
        bool fits;
        if (!simulate(check, input, &answer) || !accept(check, input, answer, &fits)) {
            return false;
        }
    }
    return true;
}

bool prove_slice(const proof *job, unsigned slice, worst_cycles *worst, problem *error) {
    slice_check check = {
        .job = job, .chip = sim_open(measured_part(), job->routine->image, error), .error = error};
    if (check.chip == NULL) {
        return false;
    }
    const bool holds = job->is_sampled ? try_sample(&check, slice) : prove_rows(&check, slice);
    sim_close(check.chip);
    *worst = check.worst;
    return holds;
}
