#include "cli/sim/catalog.h"

#include <string.h>

const sim_routine *catalog_find(const char *name, const sim_part *part) {
    const sim_routine *best = NULL;
    for (const catalog_entry *entry = catalog; entry < catalog + catalog_size; entry++) {
        if (strcmp(entry->routine.name, name) == 0 &&
            (entry->family == NULL || strcmp(entry->family, part->family) == 0) &&
            (best == NULL || entry->routine.image->flash_size < best->image->flash_size)) {
            best = &entry->routine;
        }
    }
    return best;
}
