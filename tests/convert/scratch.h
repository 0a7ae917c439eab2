/* Files in memory, for tests that need a path. */
#ifndef CONVERT_SCRATCH_H
#define CONVERT_SCRATCH_H

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/support/testing.h"

typedef struct {
    int descriptor;
    char path[32];
} scratch;

static inline scratch scratch_holding(const char *bytes, size_t size) {
    scratch file = {.descriptor = memfd_create("scratch", 0)};
    assert_int_equal(write(file.descriptor, bytes, size), size);
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

#endif
