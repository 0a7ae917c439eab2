#include "cli/sim/footprint.h"

#include <stdlib.h>
#include <string.h>

#include "cli/sim/catalog.h"

/* Code that has several names, as fix8_add_sat and fix12_add_sat, was measured under one of them.
 */
static bool is_same_code(const char *measured, const char *routine, const sim_routine *code) {
    if (strcmp(measured, routine) == 0) {
        return true;
    }
    const sim_routine *other = code != NULL ? catalog_find(measured, sim_parts) : NULL;
    return other != NULL && other->image == code->image && other->address == code->address;
}

bool footprint_add(footprint *linked, const char *routine, problem *error) {
    if (linked->has_section == NULL &&
        (linked->has_section = calloc(footprint_sections, sizeof(bool))) == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    const sim_routine *code = catalog_find(routine, sim_parts);
    for (const footprint_piece *piece = footprint_pieces; piece->routine[0] != '\0'; piece++) {
        if (!linked->has_section[piece->section] && is_same_code(piece->routine, routine, code)) {
            linked->has_section[piece->section] = true;
            linked->bytes += piece->size;
        }
    }
    return true;
}

void footprint_free(footprint *linked) {
    free(linked->has_section);
}
