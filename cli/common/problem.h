/* Errors are values: they carry their exit status, their cause and their place. */
#ifndef COMMON_PROBLEM_H
#define COMMON_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum {
    STATUS_OK = 0,
    STATUS_ARITHMETIC = 1, /* an arithmetic error, or a check that fails */
    STATUS_INPUT = 2,      /* syntax, usage or malformed input */
    STATUS_FAULT = 3       /* an I/O or simulator fault, or engines that differ */
} exit_status;

/* Bytes of a line. */
typedef struct {
    uint32_t start;
    uint32_t length;
} span;

typedef struct {
    exit_status status;
    bool has_place;
    span place;
    char message[1024];
} problem;

/* Where text came from. */
typedef struct {
    const char *file; /* NULL for arguments and the REPL */
    uint64_t number;  /* from 1; 0 if there is none */
    const char *text; /* NULL if the line is not to be shown */
    size_t length;
} source_line;

void problem_set(problem *error, exit_status status, const char *format, ...) PRINTF_LIKE(3);
void problem_append(problem *error, const char *format, ...) PRINTF_LIKE(2);

/* Each of these is false, so that a function can `return FAIL(...)`. */
#define FAIL(error, ...) (problem_set(error, __VA_ARGS__), false)
#define FAIL_AT(error, place, ...) (problem_set(error, __VA_ARGS__), problem_place(error, place))
#define FAIL_NO_MEMORY(error) FAIL(error, STATUS_FAULT, "out of memory")

static inline bool problem_place(problem *error, span place) {
    error->has_place = true;
    error->place = place;
    return false;
}

/* A user's text, made fit for a message: cut short if long, and with no control characters. */
typedef struct {
    char text[64];
} excerpt;

excerpt excerpt_of(const char *text, size_t length);

#endif
