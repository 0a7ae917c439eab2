/* The search for a sum's layout: simple starts, and then random changes that are kept unless they
 * cost more. */
#include "cli/compile/backend/sum.h"

#include <stdlib.h>
#include <string.h>

#include "cli/compile/backend/layout.h"
#include "cli/compile/backend/opcodes.h"
#include "cli/compile/backend/random.h"

enum {
    MARK_COUNT = 4096, /* registers that many apart share a mark, which can only misjudge a cost */
    SHIFT_COUNT = 8,
    REMEMBERED_LAYOUTS = 4096,
    TRIES_FROM_A_START = 250
};

typedef struct {
    sum_layout layout;
    double cost; /* infinite if it misses the window */
    uint64_t nudges_used;
} candidate;

typedef struct {
    code *out;
    const sum_request *sum;
    uint64_t seed;
} layout_search;

struct layout_memory {
    uint64_t keys[REMEMBERED_LAYOUTS];
    sum_layout layouts[REMEMBERED_LAYOUTS];
};

layout_memory *layout_memory_open(void) {
    return calloc(1, sizeof(layout_memory));
}

/* An operand's offset has to be made up for in the bias. */
static bool may_offset(const sum_request *sum) {
    return !sum->keeps_zero && !sum->has_no_bias;
}

/* A move is usually free if its source is not read again, and two from r1:r0 make one MOVW. */
static double cost_of_move(const instruction *at, bool source_lives, const instruction *next) {
    if (is_virtual(at->s)) {
        return source_lives ? 1 : 0.05;
    }
    return at->s == PRODUCT_LOW && next != NULL && next->op == I_MOV && next->s == PRODUCT_HIGH
               ? 0.25
               : 1;
}

/* The cycles of the instructions from `start` that the result depends on. */
static double estimate_cycles(const code *out, size_t start, const integer *result) {
    uint64_t needed[MARK_COUNT / 64] = {0};
#define MARK(number) (needed[(number) % MARK_COUNT / 64] |= UINT64_C(1) << (number) % 64)
#define IS_MARKED(number) ((needed[(number) % MARK_COUNT / 64] >> (number) % 64 & 1) != 0)
    for (unsigned i = 0; i < result->size; i++) {
        MARK(result->bytes[i]);
    }
    double cycles = 0;
    bool needs_carry = false;
    const instruction *next = NULL;
    for (size_t i = out->instructions.count; i-- > start;) {
        const instruction *at = &out->instructions.items[i];
        const unsigned traits = opcode_table[at->op].traits;
        if (!((traits & (WRITES_PRODUCT | BRANCHES)) != 0 ||
              ((traits & WRITES_D) != 0 && IS_MARKED(at->d)) ||
              ((traits & WRITES_CARRY) != 0 && needs_carry))) {
            continue;
        }
        cycles += at->op == I_MOV ? cost_of_move(at, IS_MARKED(at->s), next)
                                  : opcode_table[at->op].cycles + 0.01;
        cycles += (traits & BRANCHES) != 0;
        cycles += at->op == I_MULSU ? 0.2 : 0; /* It has few registers to choose from. */
        needs_carry = (traits & READS_CARRY) != 0 || (needs_carry && (traits & WRITES_CARRY) == 0);
        MARK((traits & READS_D) != 0 ? at->d : 0);
        MARK((traits & READS_S) != 0 ? at->s : 0);
        next = at;
    }
    return cycles;
#undef MARK
#undef IS_MARKED
}

static void judge(const layout_search *search, candidate *tried) {
    code *out = search->out;
    const code before = *out;
    sum_result result;
    tried->cost = INFINITY;
    if (emit_layout(out, search->sum, &tried->layout, &result, &tried->nudges_used)) {
        tried->cost = estimate_cycles(out, before.instructions.count, &result.value) +
                      (out->r1_is_dirty && !before.r1_is_dirty);
    }
    code_rewind(out, &before);
}

/* Every product that reaches a column, in as few columns as will do. */
static candidate simple_start(const layout_search *search, unsigned shift) {
    const sum_request *sum = search->sum;
    candidate start = {.layout = {.shift = shift, .bias_place = UINT8_MAX}, .cost = INFINITY};
    for (unsigned i = 0; i < sum->term_count; i++) {
        const interval range = sum->terms[i].value.range;
        start.layout.terms[i].is_offset =
            may_offset(sum) && sum->terms[i].factor.size == 0 &&
            bytes_for((interval){0, range.high - range.low}) < sum->terms[i].value.size;
    }
    start.layout.order = sum->term_count > 4 ? ORDER_BY_TERM : ORDER_COLUMNS_UP;
    for (int guard = 0; guard <= MOST_GUARD_BYTES && start.cost == INFINITY; guard++) {
        start.layout.guard_bytes = guard;
        judge(search, &start);
    }
    return start;
}

static void change_term(layout_search *search, sum_layout *layout) {
    const unsigned index = random_below(&search->seed, search->sum->term_count);
    const sum_term *given = &search->sum->terms[index];
    term_layout *term = &layout->terms[index];
    const unsigned byte =
        random_below(&search->seed, given->value.size + (term->shift > 0)) % MOST_BYTES;
    switch (random_below(&search->seed, 10)) {
    case 0:
        /* The shift that makes a power of two a whole byte, or none. */
        term->shift = term->shift != 0 || given->coefficient.head == 0
                          ? 0
                          : (uint8_t)((unsigned)ilogb(given->coefficient.head) + layout->shift) & 7;
        break;
    case 1:
        term->shift = (uint8_t)random_below(&search->seed, 3);
        term->multiplies_top = random_below(&search->seed, 2) == 0;
        break;
    case 2:
        term->is_offset = may_offset(search->sum) && !term->is_offset;
        break;
    case 3:
        term->is_reversed =
            (may_offset(search->sum) || given->factor.size > 0) && !term->is_reversed;
        term->is_offset |= may_offset(search->sum) && term->is_reversed;
        break;
    case 4:
    case 5:
        term->overshoot ^=
            (uint16_t)(1U << random_below(&search->seed, given->value.size + 3) % MOST_DIGITS);
        break;
    case 6:
        term->unrounded ^= random_below(&search->seed, 2) == 0 ? 1U << byte : UINT32_MAX;
        break;
    case 7:
        term->trimmed[byte] = (uint8_t)random_below(&search->seed, 3);
        break;
    default:
        term->trimmed[byte] = term->trimmed[byte] == 0;
    }
}

static void change_order(layout_search *search, candidate *changed) {
    sum_layout *layout = &changed->layout;
    unsigned nudge = random_below(&search->seed, NUDGE_COUNT);
    switch (random_below(&search->seed, 10)) {
    case 0:
        layout->order = (product_order)random_below(&search->seed, ORDER_COUNT);
        memset(layout->nudges, 0, sizeof layout->nudges);
        break;
    case 1:
        layout->bias_place = (uint8_t)(random_below(&search->seed, 6) - 1);
        layout->splits_bias = random_below(&search->seed, 2) == 0;
        break;
    case 2:
        layout->shares_downward = !layout->shares_downward;
        break;
    default:
        for (unsigned skipped = random_below(&search->seed, 16); changed->nudges_used != 0;) {
            nudge = (nudge + 1) % NUDGE_COUNT;
            if ((changed->nudges_used >> nudge & 1) != 0 && skipped-- == 0) {
                break;
            }
        }
        layout->nudges[nudge] = (int8_t)((int)random_below(&search->seed, 41) - 20);
    }
}

static void change(layout_search *search, candidate *changed) {
    do {
        const unsigned kind = random_below(&search->seed, 20);
        if (kind == 0) {
            const int guard = changed->layout.guard_bytes + (int)random_below(&search->seed, 3) - 1;
            changed->layout.guard_bytes = guard < 0 || guard > MOST_GUARD_BYTES ? 0 : guard;
        } else if (kind < 12) {
            change_term(search, &changed->layout);
        } else {
            change_order(search, changed);
        }
    } while (random_below(&search->seed, 2) == 0);
}

/* At first it takes steps that cost a little, to get out of hollows. */
static void improve(layout_search *search, candidate current, unsigned tries, candidate *best) {
    for (unsigned i = 0; i < tries; i++) {
        candidate changed = current;
        change(search, &changed);
        judge(search, &changed);
        const double allowed = tries >= TRIES_FROM_A_START && i < tries / 2 ? 1.1 : 0;
        if (changed.cost <= current.cost + allowed * (random_below(&search->seed, 3) == 0)) {
            current = changed;
        }
        if (current.cost < best->cost) {
            *best = current;
        }
    }
}

/* Whether a shift could take the place of multiplications. */
static bool has_odd_power_of_two(const sum_request *sum) {
    for (unsigned i = 0; i < sum->term_count; i++) {
        int exponent;
        if (fabs(frexp(sum->terms[i].coefficient.head, &exponent)) == 0.5 &&
            (exponent - 1) % 8 != 0) {
            return true;
        }
    }
    return false;
}

static candidate search_afresh(layout_search *search) {
    const sum_request *sum = search->sum;
    candidate starts[SHIFT_COUNT];
    candidate best = starts[0] = simple_start(search, 0);
    /* A shift costs a cycle, so there is nothing to gain on the cheapest sums. */
    if (best.cost == INFINITY || best.cost < 1 || sum->term_count == 0 ||
        (sum->effort == 0 && !has_odd_power_of_two(sum))) {
        return best;
    }
    for (unsigned shift = 1; shift < SHIFT_COUNT; shift++) {
        starts[shift] = simple_start(search, shift);
        best = starts[shift].cost < best.cost ? starts[shift] : best;
    }
    const unsigned effort = best.cost < 3 ? sum->effort / 8 : sum->effort;
    const unsigned rounds = effort * 3 / (4 * TRIES_FROM_A_START);
    for (unsigned i = 0; i < rounds; i++) {
        static const unsigned shifts[] = {0, 1, 0, 7, 2, 0, 1, 3, 6, 0, 4, 5};
        improve(search, starts[shifts[i % (sizeof shifts / sizeof *shifts)]], TRIES_FROM_A_START,
                &best);
    }
    improve(search, best, effort - rounds * TRIES_FROM_A_START, &best);
    return best;
}

static uint64_t mix(uint64_t key, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    key = (key ^ bits ^ bits >> 32) * 0x9e3779b97f4a7c15;
    return key ^ key >> 29;
}

static uint64_t mix_range(uint64_t key, interval range) {
    return mix(mix(key, range.low < 0), logb(fmax(-range.low, range.high)));
}

static uint64_t key_of_shape(const sum_request *sum) {
    uint64_t key = mix(may_offset(sum), sum->constant.head);
    key = mix(key, floor(3 * log2(fabs(sum->window.high - sum->window.low - 1))));
    for (unsigned i = 0; i < sum->term_count; i++) {
        const sum_term *term = &sum->terms[i];
        key = mix_range(mix_range(mix(key, term->coefficient.head), term->value.range),
                        term->factor.range);
    }
    return key | 1;
}

static candidate search_from_memory(layout_search *search) {
    layout_memory *memory = search->sum->memory;
    const uint64_t key = key_of_shape(search->sum);
    const size_t slot = (key >> 8) % REMEMBERED_LAYOUTS;
    candidate best = {.layout = memory->layouts[slot], .cost = INFINITY};
    if (memory->keys[slot] == key) {
        judge(search, &best);
    }
    if (best.cost == INFINITY) {
        best = search_afresh(search);
    } else if (best.cost >= 3) {
        improve(search, best, search->sum->effort / 10, &best);
    }
    memory->keys[slot] = key;
    memory->layouts[slot] = best.layout;
    return best;
}

bool emit_sum(code *out, const sum_request *sum, sum_result *result) {
    layout_search search = {out, sum, sum->seed};
    candidate best = sum->memory == NULL ? search_afresh(&search) : search_from_memory(&search);
    result->cycles = best.cost;
    return best.cost < INFINITY && emit_layout(out, sum, &best.layout, result, &best.nudges_used);
}

bool find_layout(code *out, const sum_request *sum, sum_layout *layout) {
    const candidate best = search_afresh(&(layout_search){out, sum, sum->seed});
    *layout = best.layout;
    return best.cost < INFINITY;
}

void improve_layout(code *out, const sum_request *sum, sum_layout *layout) {
    layout_search search = {out, sum, sum->seed};
    candidate best = {.layout = *layout};
    judge(&search, &best);
    candidate changed = best;
    change(&search, &changed);
    judge(&search, &changed);
    best = changed.cost <= best.cost + 2 ? changed : best;
    improve(&search, best, sum->effort, &best);
    *layout = best.layout;
}
