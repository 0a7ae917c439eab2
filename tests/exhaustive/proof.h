/* Holds one routine to its definition and finds its worst cycles, a slice of its inputs at a time.
 * With 32 bits of input, the slices have them all. With 64, they have a sample of hard ones. */
#ifndef EXHAUSTIVE_PROOF_H
#define EXHAUSTIVE_PROOF_H

#include "cli/sim/elf_image.h"
#include "tests/exhaustive/ledger.h"
#include "tests/exhaustive/row_library.h"
#include "tests/support/specification.h"

enum {
    SAMPLE_BITS = 22 /* a routine with 64 bits of input is tried on 2 to this power pairs */
};

typedef struct {
    elf_image *program;
    const sim_routine *routine;
    specification spec;
    bool is_sampled;
    row_library library;
    ledger book;
} proof;

/* `path` is FOLDER/NAME.elf, the routine linked alone. Starts from zeros, and must be closed even
 * if it fails. The library is left for the caller to open. */
bool proof_open(proof *job, const char *path, const char *state_folder, problem *error);
void proof_close(proof *job);

/* Several threads may run slices of one proof. A wrong word is STATUS_ARITHMETIC. */
bool prove_slice(const proof *job, unsigned slice, worst_cycles *worst, problem *error);

#endif
