/* The AVR code that is embedded in the program. Each assembler routine is an image of its own,
 * linked alone, so an image's size is what the routine costs in flash. */
#ifndef SIM_CATALOG_H
#define SIM_CATALOG_H

#include <stddef.h>

#include "cli/sim/image.h"
#include "cli/sim/parts.h"

typedef struct {
    sim_routine routine;
    const char *family; /* NULL if the code is the same on every part */
} catalog_entry;

/* Written by embed.c at build time. */
extern const catalog_entry catalog[];
extern const size_t catalog_size;

/* The routine in the smallest image that has it, or NULL. */
const sim_routine *catalog_find(const char *name, const sim_part *part);

#endif
