#include "cli/sim/catalog.h"

#include <pthread.h>
#include <string.h>

static const sim_routine *routine_of(const catalog_entry *entry) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    sim_routine *routine = &catalog_routines[entry - catalog];
    pthread_mutex_lock(&lock);
    if (routine->name == NULL) {
        *routine = (sim_routine){entry->name, &catalog_images[entry->image], entry->address};
    }
    pthread_mutex_unlock(&lock);
    return routine;
}

const sim_routine *catalog_find(const char *name, const sim_part *part) {
    const catalog_entry *best = NULL;
    for (const catalog_entry *entry = catalog; entry < catalog + catalog_size; entry++) {
        if (strcmp(entry->name, name) == 0 &&
            (entry->family[0] == '\0' || strcmp(entry->family, part->family) == 0) &&
            (best == NULL ||
             catalog_images[entry->image].flash_size < catalog_images[best->image].flash_size)) {
            best = entry;
        }
    }
    return best != NULL ? routine_of(best) : NULL;
}
