/* The AVR code that is embedded in the program. Each assembler routine is an image of its own,
 * linked alone, so an image's size is what the routine costs in flash. */
#ifndef SIM_CATALOG_H
#define SIM_CATALOG_H

#include <stddef.h>

#include "cli/sim/image.h"
#include "cli/sim/parts.h"

/* It has no pointers, as a thousand of them would have to be relocated at every start. */
typedef struct {
    char name[32];
    char family[6]; /* empty if the code is the same on every part */
    uint16_t image;
    uint32_t address;
} catalog_entry;

/* Written by embed.c at build time. */
extern const sim_image catalog_images[];
extern const catalog_entry catalog[];
extern const size_t catalog_size;
extern sim_routine catalog_routines[]; /* one for each entry, filled in when it is first found */

/* The routine in the smallest image that has it, or NULL. */
const sim_routine *catalog_find(const char *name, const sim_part *part);

#endif
