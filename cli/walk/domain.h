/* The inputs that a walk tries, numbered from 0: every one, or the edges and a seeded sample. */
#ifndef WALK_DOMAIN_H
#define WALK_DOMAIN_H

#include "cli/language/name_index.h"
#include "core/fixcore.h"

enum {
    MOST_INPUTS = 8,
    MOST_EDGES = 9
};

/* The raw words from `low` to `high`. */
typedef struct {
    name variable;
    fx_format format;
    int64_t low;
    int64_t high;
    int64_t edges[MOST_EDGES];
    unsigned edge_count;
    fx_word mask;
} axis;

typedef struct {
    axis axes[MOST_INPUTS];
    unsigned axis_count;

    bool exhaustive;
    double size;     /* how many inputs there are */
    uint64_t points; /* how many are tried */
    uint64_t edge_points;
} domain;

/* All points are tried if there are at most `most_points`, and else the edges and a sample. */
typedef struct {
    uint64_t most_points;
    uint64_t sample_points;
} sampling;

static const sampling usual_sampling = {1 << 24, 1 << 20};
static const sampling every_point = {UINT64_MAX, 0};

/* Fills in the rest, once each axis has its name, format and ends. */
bool domain_plan(domain *inputs, sampling plan, problem *error);
/* A word for each axis. In an exhaustive walk the first axis moves slowest. */
void domain_point(const domain *inputs, uint64_t point, fx_word *words);

#endif
