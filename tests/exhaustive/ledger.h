/* What has been proved of one routine, kept in FOLDER/NAME.HASH.log, so a changed routine starts
 * again. So does a changed checker, as build.mk names the folder after it. The log has a line for
 * each slice that passed, so logs from several machines merge by concatenation. */
#ifndef EXHAUSTIVE_LEDGER_H
#define EXHAUSTIVE_LEDGER_H

#include <limits.h>

#include "cli/common/problem.h"
#include "tests/support/budgets.h"

enum {
    SLICES = 256 /* slice k is the rows whose number has the low byte k */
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

bool ledger_open(ledger *book, const char *name, uint64_t hash, const char *folder, problem *error);
bool ledger_record(ledger *book, unsigned slice, slice_result result, problem *error);

#endif
