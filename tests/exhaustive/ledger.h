/* What has been proved of one routine, kept in FOLDER/NAME.HASH.log. The hash is of the machine
 * code and its tables, so a changed routine starts again. The log has a line for each slice that
 * passed, so logs from several machines merge by concatenation. */
#ifndef EXHAUSTIVE_LEDGER_H
#define EXHAUSTIVE_LEDGER_H

#include <limits.h>

#include "cli/common/problem.h"
#include "tests/exhaustive/row.h"

enum {
    SLICES = 256 /* slice k is the pairs whose second operand has the low byte k */
};

typedef struct {
    worst_cycles worst;
    uint32_t milliseconds; /* of CPU time */
} slice_result;

typedef struct {
    char path[PATH_MAX];
    uint64_t hash;
    bool proved[SLICES];
    unsigned slices;    /* that are proved */
    slice_result total; /* over those */
} ledger;

bool ledger_open(ledger *book, const sim_routine *routine, const char *folder, problem *error);
bool ledger_record(ledger *book, unsigned slice, slice_result result, problem *error);

void take_worse(worst_cycles *worst, worst_cycles other);

#endif
