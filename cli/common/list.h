/* Arrays that grow: any struct with `items`, `count` and `capacity`. All zero is an empty one. */
#ifndef COMMON_LIST_H
#define COMMON_LIST_H

#include "cli/common/problem.h"

#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Makes room for `wanted` items in all. False if memory ran out. */
#define LIST_RESERVE(list, wanted, error)                                                          \
    ((wanted) <= (list).capacity ||                                                                \
     list_grow(&(list).items, &(list).capacity, wanted, sizeof(__typeof__(*(list).items)), error))

/* Adds the item that follows `error`. False if memory ran out. */
#define LIST_APPEND(list, error, ...)                                                              \
    (LIST_RESERVE(list, (list).count + 1, error) &&                                                \
     ((list).items[(list).count++] = (__VA_ARGS__), true))

bool list_grow(void *items_pointer, size_t *capacity, size_t wanted, size_t item_size,
               problem *error);

#endif
