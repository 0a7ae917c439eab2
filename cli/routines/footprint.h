/* What the embedded routines cost in flash when firmware links them, measured on avr5. */
#ifndef ROUTINES_FOOTPRINT_H
#define ROUTINES_FOOTPRINT_H

#include "cli/common/problem.h"

/* An input section that the linker keeps for a routine. The names are inline, as pointers would
 * have to be relocated at every start. */
typedef struct {
    char routine[28];
    uint16_t section;
    uint16_t size;
} footprint_piece;

/* Written by avrcore/images/footprints.awk at build time. An empty name ends the table. */
extern const footprint_piece footprint_pieces[];
extern const size_t footprint_sections;

/* Routines linked together: what they share counts once. All zero is an empty one. */
typedef struct {
    bool *has_section;
    uint32_t bytes;
} footprint;

bool footprint_add(footprint *linked, const char *routine, problem *error);
void footprint_free(footprint *linked);

#endif
