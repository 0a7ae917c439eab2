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
static void find_edges(axis *line, unsigned axis_count) {
    const int64_t one = INT64_C(1) << line->format.fraction_bits;
    const int64_t edges[MOST_EDGES] = {line->low,     line->high,    0, 1, -1, one, -one,
                                       line->low + 1, line->high - 1};
    line->edge_count = 0;
    for (unsigned i = 0; i < (axis_count <= 6 ? MOST_EDGES : 5); i++) {
        add_edge(line, edges[i]);
    }
}

bool domain_plan(domain *inputs, sampling plan, problem *error) {
    inputs->size = 1;
    inputs->points = inputs->edge_points = 1;
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        inputs->axes[i].mask = fx_word_mask(inputs->axes[i].format);
        find_edges(&inputs->axes[i], inputs->axis_count);
        inputs->size *= (double)size_of(&inputs->axes[i]);
        inputs->points *= size_of(&inputs->axes[i]);
        inputs->edge_points *= inputs->axes[i].edge_count;
    }
    inputs->exhaustive = plan.sample_points == 0 || inputs->size <= (double)plan.most_points;
    if (!inputs->exhaustive) {
        inputs->points = inputs->edge_points + plan.sample_points;
    } else if (inputs->size > 0x1p53) {
        return FAIL(error, STATUS_INPUT,
                    "%.3g inputs are more than --exhaustive could ever try: narrow the ranges",
                    inputs->size);
    }
    return true;
}

/* splitmix64's output function. A point's number is its seed, so any thread can find any point. */
static uint64_t scramble(uint64_t seed) {
    uint64_t bits = seed * 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

/* Nearly every word of a wide axis is huge, and an even sample would meet no other kind. So there
 * three words in four have a magnitude that is even in its logarithm. */
static int64_t sample_axis(const axis *line, uint64_t seed) {
    const uint64_t bits = scramble(seed);
    const int64_t even = line->low + (int64_t)(bits % size_of(line));
    const uint64_t choice = scramble(bits);
    if (size_of(line) <= UINT16_MAX + 1 || choice % 4 == 0) {
        return even;
    }
    const int64_t above_low = line->low > 0 ? line->low : 0;
    const int64_t smallest = line->high < 0 ? line->high : above_low;
    const uint64_t size_bits = 64 - (uint64_t)__builtin_clzll(size_of(line) - 1);
    return smallest + (even - smallest) / (INT64_C(1) << (choice / 4 % size_bits));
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
            raw = sample_axis(line, point * MOST_INPUTS + i);
        }
        words[i] = (fx_word)raw & line->mask;
    }
}
