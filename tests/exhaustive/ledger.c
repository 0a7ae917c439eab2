#include "tests/exhaustive/ledger.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* The last word shows that a line was written whole. */
#define LINE_FORMAT "slice %u cycles %u %u ms %" PRIu32 " passed"

static void enter(ledger *book, unsigned slice, slice_result result) {
    if (slice < SLICES && !book->proved[slice]) {
        book->proved[slice] = true;
        book->slices++;
        book->total.milliseconds += result.milliseconds;
        take_worse(&book->total.worst, result.worst);
    }
}

bool ledger_open(ledger *book, const char *name, uint64_t hash, const char *folder,
                 problem *error) {
    *book = (ledger){.hash = hash};
    snprintf(book->path, sizeof book->path, "%s/%s.%016" PRIx64 ".log", folder, name, book->hash);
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
