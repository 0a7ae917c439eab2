/* Builds a user's sources, headers, objects and archives into a program. */
#ifndef LOAD_LINK_H
#define LOAD_LINK_H

#include "cli/load/loaded_program.h"
#include "cli/load/toolchain.h"

/* Adds one program, or several if archives or headers are too big for one. The functions are those
 * that these files define, not those of the libraries that they call. An inline function that does
 * not compile or link on its own is left out, with a note. */
bool link_files(toolchain *tools, const word_list *paths, program_list *programs,
                remark_queue *remarks, problem *error);

/* What messages call the files together. */
static inline const char *name_of_files(const word_list *paths) {
    return paths->count == 1 ? paths->items[0] : "the loaded code";
}

#endif
