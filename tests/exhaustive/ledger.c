#include "tests/exhaustive/ledger.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* The last word shows that a line was written whole. */
#define LINE_FORMAT "slice %u cycles %hu %hu ms %" PRIu32 " passed"

/* FNV-1a, started from the entry point. */
static uint64_t hash_of(const sim_routine *routine) {
    uint64_t hash = 0xcbf29ce484222325 ^ routine->address;
    for (uint32_t i = 0; i < routine->image->flash_size; i++) {
        hash = (hash ^ routine->image->flash[i]) * 0x100000001b3;
    }
    return hash;
}

void take_worse(worst_cycles *worst, worst_cycles other) {
    if (other.fitting > worst->fitting) {
        worst->fitting = other.fitting;
    }
    if (other.overflowing > worst->overflowing) {
        worst->overflowing = other.overflowing;
    }
}

static void enter(ledger *book, unsigned slice, slice_result result) {
    if (slice < SLICES && !book->proved[slice]) {
        book->proved[slice] = true;
        book->slices++;
        book->total.milliseconds += result.milliseconds;
        take_worse(&book->total.worst, result.worst);
    }
}

bool ledger_open(ledger *book, const sim_routine *routine, const char *folder, problem *error) {
    *book = (ledger){.hash = hash_of(routine)};
    snprintf(book->path, sizeof book->path, "%s/%s.%016" PRIx64 ".log", folder, routine->name,
             book->hash);
    FILE *log = fopen(book->path, "r");
    if (log == NULL) {
        return errno == ENOENT ||
               FAIL(error, STATUS_FAULT, "cannot read %s: %s", book->path, strerror(errno));
    }
    char line[128];
    while (fgets(line, sizeof line, log) != NULL) {
        unsigned slice;
        slice_result result;
        int length = 0;
        sscanf(line, LINE_FORMAT "%n", &slice, &result.worst.fitting, &result.worst.overflowing,
               &result.milliseconds, &length);
        if (length > 0) {
            enter(book, slice, result);
        }
    }
    fclose(log);
    return true;
}

bool ledger_record(ledger *book, unsigned slice, slice_result result, problem *error) {
    FILE *log = fopen(book->path, "a");
    if (log != NULL) {
        fprintf(log, LINE_FORMAT "\n", slice, result.worst.fitting, result.worst.overflowing,
                result.milliseconds);
        if (fclose(log) == 0) {
            enter(book, slice, result);
            return true;
        }
    }
    return FAIL(error, STATUS_FAULT, "cannot write %s: %s", book->path, strerror(errno));
}
