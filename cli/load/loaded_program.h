/* A linked program of the user's, with its functions under the names that its source gives them. */
#ifndef LOAD_LOADED_PROGRAM_H
#define LOAD_LOADED_PROGRAM_H

#include "cli/load/debug_info.h"
#include "cli/load/remark_queue.h"
#include "cli/load/scratch_folder.h"
#include "cli/sim/elf_image.h"

/* All zero is an empty one. */
typedef struct {
    elf_image *linked;
    debug_info described;
    LIST_OF(loaded_function) functions; /* overloads are not yet chained */
} loaded_program;

typedef struct {
    const char *path;
    const char *shown_as;
    const sim_part *part;
    const word_list *symbols; /* the functions to take; NULL for all that are not the runtime's */
} program_file;

/* Checks that it fits the part, and that its constructors run. Free it after a failure too. */
bool loaded_program_read(loaded_program *program, const program_file *file, remark_queue *remarks,
                         problem *error);
void loaded_program_free(loaded_program *program);

#endif
