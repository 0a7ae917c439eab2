#include "cli/sim/footprint.h"

#include <stdlib.h>
#include <string.h>

#include "cli/sim/catalog.h"

/* fix12_add_sat is another name for fix8_add_sat, and only one name of each was measured. */
static bool is_same_code(const char *measured, const char *routine, const sim_routine *code) {
    if (strcmp(measured, routine) == 0) {
        return true;
    }
    const char *stem = strchr(routine, '_');
    const char *measured_stem = strchr(measured, '_');
    if (code == NULL || stem == NULL || measured_stem == NULL || strcmp(stem, measured_stem) != 0) {
        return false;
    }
    const sim_routine *other = catalog_find(measured, sim_parts);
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
