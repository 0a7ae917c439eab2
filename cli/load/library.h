/* The user's own routines, as functions of the language. */
#ifndef LOAD_LIBRARY_H
#define LOAD_LIBRARY_H

#include "cli/language/operations.h"
#include "cli/load/remark_queue.h"
#include "cli/load/scratch_folder.h"

typedef struct library library;

/* Each .elf file is a program of its own. All the others are linked together, so they may call one
 * another. NULL on failure. */
library *library_load(const word_list *paths, const sim_part *part, const char *cflags,
                      problem *error);
void library_free(library *loaded);
/* At least one, ended by a NULL name. NULL if `loaded` is. */
const operation *library_functions(const library *loaded);

/* Queues the warnings and the note that a planned call earns, unless they were made before. */
bool library_review_call(library *loaded, const c_call *call, problem *error);
/* The next remark on the loading or on a call. NULL if none waits, or if `loaded` is NULL. */
const remark *library_next_remark(library *loaded);

#endif
