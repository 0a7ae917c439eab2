/* Compiles a header or a C++ file so that its inline functions can be called. No flag of GCC's does
 * that for always_inline, so each is given the attribute `used` in the preprocessed text. */
#ifndef LOAD_INLINE_OBJECT_H
#define LOAD_INLINE_OBJECT_H

#include "cli/load/toolchain.h"

typedef struct {
    const char *path;
    language written_in;
    bool is_header;
} source_file;

/* The start of a command that reads the file, to which the caller adds what to make of it. */
word_list command_for_source(toolchain *tools, const source_file *source);

/* The source is known to compile, to `object`. If it has inline functions, the object is replaced
 * by one in which each has a symbol and a section of its own. A static one's symbol gains
 * `suffix`, to keep it apart from other files' symbols. The names of those that compile only when
 * inlined are added to `left_out`. */
bool add_inline_functions(toolchain *tools, const source_file *source, const char *object,
                          const char *suffix, word_list *left_out, problem *error);

#endif
