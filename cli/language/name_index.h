/* Numbers names from 0, in the order in which they are added. All zero is an empty index. */
#ifndef LANGUAGE_NAME_INDEX_H
#define LANGUAGE_NAME_INDEX_H

#include "cli/common/list.h"

/* The text stays the caller's, and need not end with a NUL. */
typedef struct {
    const char *text;
    size_t length;
} name;

typedef struct {
    LIST_OF(name) names;
    uint32_t *buckets; /* a name's number + 1, or 0 */
    size_t bucket_count;
} name_index;

static const uint32_t NOT_FOUND = UINT32_MAX;

uint32_t name_index_find(const name_index *index, name wanted);
/* The name must not be there yet. */
bool name_index_add(name_index *index, name added, problem *error);
void name_index_empty(name_index *index);
void name_index_free(name_index *index);

bool same_name(name a, name b);
bool name_is(name a, const char *text);

#endif
