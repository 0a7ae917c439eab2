#include "cli/language/name_index.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEWEST_BUCKETS = 16
};

bool same_name(name a, name b) {
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

bool name_is(name a, const char *text) {
    return same_name(a, (name){text, strlen(text)});
}

/* The bucket that has the name, or the empty one where it would go. */
static uint32_t *bucket_for(const name_index *index, name wanted) {
    size_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < wanted.length; i++) {
        hash = (hash ^ (uint8_t)wanted.text[i]) * 16777619U;
    }
    for (;; hash++) {
        uint32_t *bucket = &index->buckets[hash & (index->bucket_count - 1)];
        if (*bucket == 0 || same_name(index->names.items[*bucket - 1], wanted)) {
            return bucket;
        }
    }
}

uint32_t name_index_find(const name_index *index, name wanted) {
    return index->names.count == 0 ? NOT_FOUND : *bucket_for(index, wanted) - 1;
}

static bool double_buckets(name_index *index, problem *error) {
    const size_t count = index->bucket_count == 0 ? FEWEST_BUCKETS : 2 * index->bucket_count;
    uint32_t *buckets = calloc(count, sizeof *buckets);
    if (buckets == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    free(index->buckets);
    index->buckets = buckets;
    index->bucket_count = count;
    for (uint32_t i = 0; i < index->names.count; i++) {
        *bucket_for(index, index->names.items[i]) = i + 1;
    }
    return true;
}

bool name_index_add(name_index *index, name added, problem *error) {
    if ((2 * index->names.count >= index->bucket_count && !double_buckets(index, error)) ||
        !LIST_APPEND(index->names, error, added)) {
        return false;
    }
    *bucket_for(index, added) = (uint32_t)index->names.count;
    return true;
}

void name_index_empty(name_index *index) {
    if (index->bucket_count > FEWEST_BUCKETS) {
        name_index_free(index);
    } else if (index->names.count > 0) {
        memset(index->buckets, 0, FEWEST_BUCKETS * sizeof *index->buckets);
        index->names.count = 0;
    }
}

void name_index_free(name_index *index) {
    free(index->names.items);
    free(index->buckets);
    *index = (name_index){0};
}
