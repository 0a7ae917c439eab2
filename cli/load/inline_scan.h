/* Finds, in the preprocessor's output, the functions that a compiler emits only if they are used:
 * templates, and those declared inline, constexpr or static. It is no parser, and may find too
 * many. */
#ifndef LOAD_INLINE_SCAN_H
#define LOAD_INLINE_SCAN_H

#include "cli/common/list.h"

typedef struct {
    size_t position; /* where text may be added: before its first keyword, or after a template */
    span name;
    bool is_static;
    unsigned type_parameters; /* 0 if it is no template */
} inline_function;

typedef LIST_OF(inline_function) inline_functions;

/* For a header it looks in every file but the system's. For a source file it looks only in that
 * file, and passes over plain static functions. Templates are taken only from the file itself,
 * outside classes, and only if all their parameters are types. They are in the order of the text.
 */
bool find_inline_functions(const char *text, bool is_header, inline_functions *found,
                           problem *error);

#endif
