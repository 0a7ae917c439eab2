/* Finds, in the preprocessor's output, the functions that a compiler emits only if they are used:
 * those declared inline, constexpr or static. It is no parser, and may find too many. */
#ifndef LOAD_INLINE_SCAN_H
#define LOAD_INLINE_SCAN_H

#include "cli/common/list.h"

typedef struct {
    size_t start; /* of its first keyword */
    span name;
    bool is_static;
} inline_function;

typedef LIST_OF(inline_function) inline_functions;

/* For a header it looks in every file but the system's. For a source file it looks only in that
 * file, and passes over plain static functions. */
bool find_inline_functions(const char *text, bool is_header, inline_functions *found,
                           problem *error);

#endif
