#include "cli/common/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/utf8.h"

void problem_set(problem *error, exit_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    error->has_place = false;
}

void problem_append(problem *error, const char *format, ...) {
    const size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
}

excerpt excerpt_of(const char *text, size_t length) {
    enum {
        LONGEST = 48
    };
    excerpt shown = {{0}};
    size_t at = 0;
    while (at < length && at < LONGEST) {
        const size_t size = utf8_printable_size(text + at, length - at);
        memcpy(shown.text + at, size > 0 ? text + at : "?", size > 0 ? size : 1);
        at += size > 0 ? size : 1;
    }
    if (at < length) {
        memcpy(shown.text + at, "...", sizeof "...");
    }
    return shown;
}
