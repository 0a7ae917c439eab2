/* The AVR code that is embedded in the program. Each routine of the library and of the core is an
 * image of its own, linked alone, so an image's size is what the routine costs in flash. */
#ifndef SIM_CATALOG_H
#define SIM_CATALOG_H

#include <stddef.h>

#include "cli/sim/image.h"
#include "cli/sim/parts.h"

/* The tables have no pointers, as thousands would have to be relocated at every start. */
typedef struct {
    char name[32];
    char family[6]; /* empty if the code is the same on every part */
    uint16_t image;
    uint32_t address;
} catalog_entry;

typedef struct {
    uint32_t start; /* in catalog_flash */
    uint32_t flash_size;
    uint16_t data_address;
    uint16_t data_size;
    uint16_t bss_size;
} catalog_layout;

/* Written by embed.c at build time. The entries are in order of name. */
extern const catalog_entry catalog[];
extern const size_t catalog_size;
extern const catalog_layout catalog_layouts[];
extern const uint8_t catalog_flash[];
/* One for each entry and for each layout, filled in when it is first found. */
extern sim_routine catalog_routines[];
extern sim_image catalog_images[];

/* The routine in the smallest image that has it, or NULL. */
const sim_routine *catalog_find(const char *name, const sim_part *part);

#endif
