/* Builds source text that fixcalc itself has written, so that it can be run in the simulator. */
#ifndef LOAD_GENERATED_H
#define LOAD_GENERATED_H

#include "cli/sim/elf_image.h"
#include "cli/sim/parts.h"

typedef struct {
    const char *file_name; /* ends in .S or .c, and shows in the compiler's messages */
    const char *text;
    const char *cflags;   /* split at spaces */
    const char *function; /* a global one that the text defines */
} generated_source;

/* Links it with the AVR library, libm and no start-up code, so image.flash_size is what the
 * function costs in flash. The image is untrusted. Release the result with elf_image_free(). NULL
 * on failure. */
elf_image *build_generated(const generated_source *source, const sim_part *part,
                           const sim_routine **function, problem *error);

#endif
