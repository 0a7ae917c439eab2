/* Holds one routine to its definition and its cycle budget, a slice of the pairs at a time. */
#ifndef EXHAUSTIVE_PROOF_H
#define EXHAUSTIVE_PROOF_H

#include "cli/sim/elf_image.h"
#include "tests/exhaustive/ledger.h"
#include "tests/exhaustive/row_library.h"
#include "tests/support/budgets.h"

typedef struct {
    elf_image *program;
    const sim_routine *routine;
    definition rule;
    budget allowed;
    bool wholly_simulated; /* or else translated, with a sample of each row simulated */
    row_library library;
    ledger book;
} proof;

/* `path` is FOLDER/NAME.elf, the routine linked alone. Starts from zeros, and must be closed even
 * if it fails. The library is left for the caller to open. */
bool proof_open(proof *job, const char *path, const char *state_folder, problem *error);
void proof_close(proof *job);

/* Several threads may run slices of one proof. A wrong word or too many cycles is
 * STATUS_ARITHMETIC. */
bool prove_slice(const proof *job, unsigned slice, worst_cycles *worst, problem *error);
bool within_budget(const proof *job, worst_cycles worst);

#endif
