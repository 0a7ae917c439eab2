/* Builds a user's sources, objects and archives into one program. */
#ifndef LOAD_LINK_H
#define LOAD_LINK_H

#include "cli/load/workshop.h"
#include "cli/sim/elf_image.h"
#include "cli/sim/parts.h"

bool has_extension(const char *path, const char *extension);

/* Its routines are the functions that these files define, not those of the libraries that they
 * call. NULL on failure. */
elf_image *link_files(const word_list *paths, const sim_part *part, const char *cflags,
                      problem *error);

#endif
