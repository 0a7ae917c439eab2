/* Buffered output to a descriptor. The first failure sticks, and sink_flush reports it. */
#ifndef COMMON_SINK_H
#define COMMON_SINK_H

#include <string.h>

#include "cli/common/problem.h"

enum {
    SINK_SIZE = 64 * 1024
};

typedef struct {
    int descriptor;
    const char *name; /* for messages */
    int error_number; /* of the first write that failed, else 0 */
    size_t used;
    char buffer[SINK_SIZE];
} sink;

void sink_open(sink *out, int descriptor, const char *name);
/* Empties the buffer. */
void sink_drain(sink *out);
/* The same, and fails with STATUS_FAULT if any write has. */
bool sink_flush(sink *out, problem *error);

/* Room for up to SINK_SIZE bytes. Add what was written there to `used`. */
static inline char *sink_room(sink *out, size_t size) {
    if (SINK_SIZE - out->used < size) {
        sink_drain(out);
    }
    return out->buffer + out->used;
}

static inline void sink_char(sink *out, char character) {
    *sink_room(out, 1) = character;
    out->used++;
}

void sink_bytes(sink *out, const char *bytes, size_t size);
void sink_printf(sink *out, const char *format, ...) PRINTF_LIKE(2);

static inline void sink_text(sink *out, const char *text) {
    sink_bytes(out, text, strlen(text));
}

#endif
