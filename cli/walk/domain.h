/* The inputs that a walk tries, numbered from 0: every one, or the edges and a seeded sample. */
#ifndef WALK_DOMAIN_H
#define WALK_DOMAIN_H

#include "cli/language/name_index.h"
#include "core/fixcore.h"

enum {
    MOST_INPUTS = 8,
    MOST_POINTS_UNASKED = 1 << 24,
    SAMPLE_POINTS = 1 << 20,
    MOST_EDGES = 9
};

/* The raw words from `low` to `high`. */
typedef struct {
    name variable;
    int64_t low;
    int64_t high;
    int64_t edges[MOST_EDGES];
    unsigned edge_count;
} axis;

typedef struct {
    fx_format format;
    axis axes[MOST_INPUTS];
    unsigned axis_count;

    bool exhaustive;
    double size;     /* how many inputs there are */
    uint64_t points; /* how many are tried */
    uint64_t edge_points;
    fx_word mask;
} domain;

/* Fills in the rest, once the format and each axis' name and ends are set. */
bool domain_plan(domain *inputs, bool exhaustive, problem *error);
/* A word for each axis. In an exhaustive walk the first axis moves slowest. */
void domain_point(const domain *inputs, uint64_t point, fx_word *words);

#endif
