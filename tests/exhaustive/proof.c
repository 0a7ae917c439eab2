#include "tests/exhaustive/proof.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/sim/sim.h"
#include "tests/support/random.h"

enum {
    SAMPLES_PER_ROW = 16
};

/* One thread's work on one row. */
typedef struct {
    const proof *job;
    sim *chip;
    row *results;
    uint16_t b;
    problem *error;
} row_check;

bool proof_open(proof *job, const char *path, const char *state_folder, problem *error) {
    const char *file = basename(path);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(file, "."), file);
    if (!definition_of(name, &job->rule) || job->rule.op == REF_NEG || job->rule.op == REF_ABS) {
        return FAIL(error, STATUS_INPUT, "%s is no exact routine of two operands", name);
    }
    job->program = elf_image_read(path, error);
    if (job->program == NULL) {
        return false;
    }
    job->routine = elf_image_find(job->program, name);
    if (job->routine == NULL) {
        return FAIL(error, STATUS_INPUT, "%s does not define %s", path, name);
    }
    job->wholly_simulated = strcmp(name, "fix8_mul") == 0;
    return budget_find(name, &job->allowed, error) &&
           ledger_open(&job->book, job->routine, state_folder, error);
}

void proof_close(proof *job) {
    row_library_close(&job->library);
    elf_image_free(job->program);
}

bool within_budget(const proof *job, worst_cycles worst) {
    return worst.fitting <= job->allowed.cycles &&
           worst.overflowing <= job->allowed.overflow_cycles;
}

static bool blame(const row_check *check, uint16_t a) {
    problem_append(check->error, ", for a = 0x%04x and b = 0x%04x", a, check->b);
    return false;
}

static bool simulate(const row_check *check, uint16_t a, sim_answer *answer) {
    const uint32_t operands[] = {a, check->b};
    return sim_call_words(check->chip, check->job->routine->address, 2, operands, 2, answer,
                          check->error) ||
           blame(check, a);
}

static bool simulate_row(const row_check *check) {
    for (uint32_t a = 0; a < ROW_LENGTH; a++) {
        sim_answer answer;
        if (!simulate(check, (uint16_t)a, &answer)) {
            return false;
        }
        check->results->words[a] = (uint16_t)answer.value;
        check->results->cycles[a] = answer.cycles < ROW_FAULT ? (uint16_t)answer.cycles : ROW_FAULT;
    }
    return true;
}

/* Holds a pair of the fast row to simavr and to the plain definition. */
static bool confirm(const row_check *check, uint16_t a) {
    const row *results = check->results;
    const defined_result wanted =
        definition_apply(&check->job->rule, (int16_t)a, (int16_t)check->b);
    sim_answer answer;
    if (!simulate(check, a, &answer)) {
        return false;
    }
    if (results->cycles[a] == ROW_FAULT) {
        problem_set(check->error, STATUS_FAULT,
                    "hangs, reads beyond its image or breaks the calling convention");
    } else if (answer.value != results->words[a] || answer.cycles != results->cycles[a]) {
        problem_set(check->error, STATUS_FAULT,
                    "gives 0x%04x in %u cycles in simavr, but 0x%04x in %u when translated",
                    answer.value, answer.cycles, results->words[a], results->cycles[a]);
    } else if ((uint16_t)wanted.word != results->wanted[a] || wanted.fits != results->fits[a]) {
        problem_set(check->error, STATUS_FAULT, "judge.c differs from the definition");
    } else {
        return true;
    }
    return blame(check, a);
}

static bool confirm_sample(const row_check *check) {
    uint64_t seed = check->b;
    for (int i = 0; i < SAMPLES_PER_ROW; i++) {
        if (!confirm(check, (uint16_t)random_operand(&seed))) {
            return false;
        }
    }
    return true;
}

/* Looks pair by pair. So simavr confirms every fault, and every record of cycles, that is named. */
static bool inspect_row(const row_check *check, worst_cycles *worst) {
    const row *results = check->results;
    for (uint32_t i = 0; i < ROW_LENGTH; i++) {
        const uint16_t a = (uint16_t)i;
        uint16_t *record = results->fits[a] ? &worst->fitting : &worst->overflowing;
        if (results->words[a] == results->wanted[a] && results->cycles[a] <= *record) {
            continue;
        }
        if (!confirm(check, a)) {
            return false;
        }
        if (results->words[a] != results->wanted[a]) {
            problem_set(check->error, STATUS_ARITHMETIC, "gives 0x%04x, not 0x%04x",
                        results->words[a], results->wanted[a]);
            return blame(check, a);
        }
        *record = results->cycles[a];
        if (!within_budget(check->job, *worst)) {
            problem_set(check->error, STATUS_ARITHMETIC, "takes %u cycles, over its budget",
                        *record);
            return blame(check, a);
        }
    }
    return true;
}

static bool prove_row(const row_check *check, worst_cycles *worst) {
    const proof *job = check->job;
    if (!job->wholly_simulated) {
        job->library.run(job->routine->image, check->b, check->results);
    } else if (!simulate_row(check)) {
        return false;
    }
    worst_cycles found;
    const bool right = job->library.judge(&job->rule, (int16_t)check->b, check->results, &found);
    const bool slower = found.fitting > worst->fitting || found.overflowing > worst->overflowing;
    return ((right && !slower) || inspect_row(check, worst)) && confirm_sample(check);
}

bool prove_slice(const proof *job, unsigned slice, worst_cycles *worst, problem *error) {
    const sim_part *part;
    if (!sim_find_part("atmega328p", &part, error)) {
        return false;
    }
    row_check check = {
        .job = job, .chip = sim_open(part, job->routine->image, error), .error = error};
    if (check.chip == NULL) {
        return false;
    }
    check.results = malloc(sizeof(row));
    bool holds = check.results != NULL || FAIL_NO_MEMORY(error);
    *worst = (worst_cycles){0};
    for (unsigned b = slice; holds && b < ROW_LENGTH; b += SLICES) {
        check.b = (uint16_t)b;
        holds = prove_row(&check, worst);
    }
    free(check.results);
    sim_close(check.chip);
    return holds;
}
