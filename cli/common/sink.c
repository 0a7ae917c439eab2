#include "cli/common/sink.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

void sink_open(sink *out, int descriptor, const char *name) {
    out->descriptor = descriptor;
    out->name = name;
    out->error_number = 0;
    out->used = 0;
}

void sink_drain(sink *out) {
    for (size_t done = 0; done < out->used && out->error_number == 0;) {
        const ssize_t written = write(out->descriptor, out->buffer + done, out->used - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EINTR) {
            out->error_number = errno;
        }
    }
    out->used = 0;
}

bool sink_flush(sink *out, problem *error) {
    sink_drain(out);
    return out->error_number == 0 ||
           FAIL(error, STATUS_FAULT, "cannot write %s: %s", out->name, strerror(out->error_number));
}

void sink_bytes(sink *out, const char *bytes, size_t size) {
    while (size > 0) {
        const size_t part = size < SINK_SIZE ? size : SINK_SIZE;
        memcpy(sink_room(out, part), bytes, part);
        out->used += part;
        bytes += part;
        size -= part;
    }
}

void sink_printf(sink *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t room = SINK_SIZE - out->used;
    const int length = vsnprintf(out->buffer + out->used, room, format, arguments);
    va_end(arguments);
    if (length >= 0 && (size_t)length < room) {
        out->used += (size_t)length;
        return;
    }
    sink_drain(out);
    va_start(arguments, format);
    if (out->error_number == 0 && vdprintf(out->descriptor, format, arguments) < 0) {
        out->error_number = errno;
    }
    va_end(arguments);
}
