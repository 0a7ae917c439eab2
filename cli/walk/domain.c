#include "cli/walk/domain.h"

static uint64_t size_of(const axis *line) {
    return (uint64_t)(line->high - line->low) + 1;
}

static void add_edge(axis *line, int64_t raw) {
    for (unsigned i = 0; i < line->edge_count; i++) {
        if (line->edges[i] == raw) {
            return;
        }
    }
    if (raw >= line->low && raw <= line->high) {
        line->edges[line->edge_count++] = raw;
    }
}

/* Every combination of edges is tried, so many axes get fewer each. */
static void find_edges(axis *line, fx_format format, unsigned axis_count) {
    const int64_t one = INT64_C(1) << format.fraction_bits;
    const int64_t edges[MOST_EDGES] = {line->low,     line->high,    0, 1, -1, one, -one,
                                       line->low + 1, line->high - 1};
    line->edge_count = 0;
    for (unsigned i = 0; i < (axis_count <= 6 ? MOST_EDGES : 5); i++) {
        add_edge(line, edges[i]);
    }
}

bool domain_plan(domain *inputs, bool exhaustive, problem *error) {
    inputs->size = 1;
    inputs->points = inputs->edge_points = 1;
    inputs->mask = fx_word_mask(inputs->format);
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        find_edges(&inputs->axes[i], inputs->format, inputs->axis_count);
        inputs->size *= (double)size_of(&inputs->axes[i]);
        inputs->points *= size_of(&inputs->axes[i]);
        inputs->edge_points *= inputs->axes[i].edge_count;
    }
    inputs->exhaustive = exhaustive || inputs->size <= MOST_POINTS_UNASKED;
    if (!inputs->exhaustive) {
        inputs->points = inputs->edge_points + SAMPLE_POINTS;
    }
    return !exhaustive || inputs->size <= 0x1p53 ||
           FAIL(error, STATUS_INPUT,
                "%.3g inputs are more than --exhaustive could ever try: narrow the ranges",
                inputs->size);
}

/* splitmix64's output function. A point's number is its seed, so any thread can find any point. */
static uint64_t scramble(uint64_t seed) {
    uint64_t bits = seed * 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

void domain_point(const domain *inputs, uint64_t point, fx_word *words) {
    uint64_t rest = point;
    for (unsigned i = inputs->axis_count; i-- > 0;) {
        const axis *line = &inputs->axes[i];
        int64_t raw;
        if (inputs->exhaustive) {
            raw = line->low + (int64_t)(i == 0 ? rest : rest % size_of(line));
            rest = i == 0 ? 0 : rest / size_of(line);
        } else if (point < inputs->edge_points) {
            raw = line->edges[rest % line->edge_count];
            rest /= line->edge_count;
        } else {
            raw = line->low + (int64_t)(scramble(point * MOST_INPUTS + i) % size_of(line));
        }
        words[i] = (fx_word)raw & inputs->mask;
    }
}
