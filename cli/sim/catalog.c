#include "cli/sim/catalog.h"

#include <pthread.h>
#include <string.h>

static const sim_image *image_of(const catalog_entry *entry) {
    const catalog_layout *layout = &catalog_layouts[entry->image];
    sim_image *image = &catalog_images[entry->image];
    if (image->flash == NULL) {
        *image = (sim_image){.flash = catalog_flash + layout->start,
                             .flash_size = layout->flash_size,
                             .data_address = layout->data_address,
                             .data_size = layout->data_size,
                             .bss_size = layout->bss_size};
    }
    return image;
}

static const sim_routine *routine_of(const catalog_entry *entry) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    sim_routine *routine = &catalog_routines[entry - catalog];
    pthread_mutex_lock(&lock);
    if (routine->name == NULL) {
        *routine =
            (sim_routine){.name = entry->name, .image = image_of(entry), .address = entry->address};
    }
    pthread_mutex_unlock(&lock);
    return routine;
}

static size_t first_not_before(const char *name) {
    size_t low = 0;
    size_t high = catalog_size;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (strcmp(catalog[middle].name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const sim_routine *catalog_find(const char *name, const sim_part *part) {
    for (size_t i = first_not_before(name); i < catalog_size; i++) {
        const catalog_entry *entry = &catalog[i];
        if (strcmp(entry->name, name) != 0) {
            break;
        }
        if (entry->family[0] == '\0' || strcmp(entry->family, part->family) == 0) {
            return routine_of(entry);
        }
    }
    return NULL;
}
