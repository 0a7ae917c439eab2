/* The AVRs that can be simulated. */
#ifndef SIM_PARTS_H
#define SIM_PARTS_H

#include "cli/common/problem.h"

typedef struct {
    const char *name;
    const char *family; /* avr-gcc's name for the instruction set */
    uint32_t flash_size;
    uint16_t ram_start;
    uint16_t ram_end; /* the last byte */
} sim_part;

/* The default comes first, and a NULL name ends the table. */
extern const sim_part sim_parts[];

bool sim_find_part(const char *name, const sim_part **part, problem *error);

#endif
