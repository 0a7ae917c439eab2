#include "cli/common/list.h"

#include <stdlib.h>
#include <string.h>

bool list_grow(void *items_pointer, size_t *capacity, size_t wanted, size_t item_size,
               problem *error) {
    const size_t grown = wanted > 2 * *capacity ? wanted + 8 : 2 * *capacity;
    void *items;
    memcpy(&items, items_pointer, sizeof items);
    items = reallocarray(items, grown, item_size);
    if (items == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    memcpy(items_pointer, &items, sizeof items);
    *capacity = grown;
    return true;
}
