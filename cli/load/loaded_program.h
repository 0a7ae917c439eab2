/* A linked program of the user's, with its functions under the names that its source gives them. */
#ifndef LOAD_LOADED_PROGRAM_H
#define LOAD_LOADED_PROGRAM_H

#include "cli/load/debug_info.h"
#include "cli/load/remark_queue.h"
#include "cli/load/scratch_folder.h"
#include "cli/sim/elf_image.h"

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

typedef LIST_OF(loaded_program) program_list;

/* Checks that it fits the part, and that its constructors run. A failure adds nothing. */
bool add_program(program_list *programs, const program_file *file, remark_queue *remarks,
                 problem *error);
void program_list_free(program_list *programs);

#endif
