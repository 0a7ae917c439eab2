#include "cli/routines/footprint.h"

#include <stdlib.h>
#include <string.h>

#include "cli/routines/rows.h"

bool footprint_add(footprint *linked, const char *routine, problem *error) {
    if (linked->has_section == NULL &&
        (linked->has_section = calloc(footprint_sections, sizeof(bool))) == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    const char *name = first_name_of(routine);
    for (const footprint_piece *piece = footprint_pieces; piece->routine[0] != '\0'; piece++) {
        if (!linked->has_section[piece->section] && strcmp(piece->routine, name) == 0) {
            linked->has_section[piece->section] = true;
            linked->bytes += piece->size;
        }
    }
    return true;
}

void footprint_free(footprint *linked) {
    free(linked->has_section);
}
