/* Runs a converter inside the test's own process, which is far quicker than starting one. */
#ifndef CONVERT_RUNNING_H
#define CONVERT_RUNNING_H

#include <stdlib.h>

#include "cli/convert/conversion.h"
#include "tests/convert/scratch.h"

typedef struct {
    int status;
    char *output, *errors; /* with a NUL after them */
    size_t output_size;
} outcome;

/* Closes the descriptor. */
static inline char *contents_of(int descriptor, size_t *size) {
    *size = (size_t)lseek(descriptor, 0, SEEK_END);
    char *bytes = calloc(*size + 1, 1);
    assert_int_equal(pread(descriptor, bytes, *size, 0), *size);
    close(descriptor);
    return bytes;
}

/* `command` is the program's name and its arguments, split by spaces. The bytes are its stdin. */
static inline outcome run_command(const char *command, const char *bytes, size_t size) {
    char line[256];
    char *words[32];
    int count = 0;
    snprintf(line, sizeof line, "%s", command);
    const converter program = {.name = strtok(line, " "), .reads_words = command[1] == 'i'};
    while ((words[count] = strtok(NULL, " ")) != NULL) {
        count++;
    }
    int files[3];
    int saved[3];
    fflush(stdout);
    for (int i = 0; i < 3; i++) {
        files[i] = scratch_holding(bytes, i == STDIN_FILENO ? size : 0).descriptor;
        lseek(files[i], 0, SEEK_SET);
        saved[i] = dup(i);
        dup2(files[i], i);
    }
    outcome result = {.status = (int)run_converter(&program, count, words)};
    for (int i = 0; i < 3; i++) {
        dup2(saved[i], i);
        close(saved[i]);
    }
    close(files[STDIN_FILENO]);
    result.errors = contents_of(files[STDERR_FILENO], &size);
    result.output = contents_of(files[STDOUT_FILENO], &result.output_size);
    return result;
}

static inline void free_outcome(outcome result) {
    free(result.output);
    free(result.errors);
}

#endif
