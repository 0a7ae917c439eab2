#include "cli/engine/widening.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "cli/common/formats.h"

/* The multiples of 2^-fraction_bits from low to high. A double is exact for all that a format can
 * hold. */
typedef struct {
    double low;
    double high;
    int fraction_bits;
} extent;

static const extent unbounded = {-INFINITY, INFINITY, 0};

static double value_of(fx_format format, fx_word word) {
    return ldexp((double)fx_raw(format, word), -format.fraction_bits);
}

static extent extent_of_format(fx_format format) {
    return (extent){value_of(format, fx_lowest(format)), value_of(format, fx_highest(format)),
                    format.fraction_bits};
}

static extent extent_of_operand(const operand_values *operand) {
    if (!operand->is_constant) {
        return extent_of_format(operand->format);
    }
    const double value = value_of(operand->format, operand->word);
    const int zeros = operand->word == 0 ? FX_MAX_WIDTH : __builtin_ctz(operand->word);
    const int fraction_bits = operand->format.fraction_bits - zeros;
    return (extent){value, value, fraction_bits > 0 ? fraction_bits : 0};
}

static extent extent_of_result(operation_id id, extent a, extent b) {
    const int finer = a.fraction_bits > b.fraction_bits ? a.fraction_bits : b.fraction_bits;
    switch (id) {
    case OP_ADD:
        return (extent){a.low + b.low, a.high + b.high, finer};
    case OP_SUB:
        return (extent){a.low - b.high, a.high - b.low, finer};
    case OP_MUL:
        return (extent){
            fmin(fmin(a.low * b.low, a.low * b.high), fmin(a.high * b.low, a.high * b.high)),
            fmax(fmax(a.low * b.low, a.low * b.high), fmax(a.high * b.low, a.high * b.high)),
            a.fraction_bits + b.fraction_bits};
    case OP_NEG:
        return (extent){-a.high, -a.low, finer};
    case OP_ABS:
        return (extent){0, fmax(-a.low, a.high), finer};
    case OP_MIN:
    case OP_MAX:
        return (extent){fmin(a.low, b.low), fmax(a.high, b.high), finer};
    case OP_FLOOR:
    case OP_CEIL:
    case OP_ROUND:
    case OP_TRUNC:
        return (extent){floor(a.low), ceil(a.high), 0};
    default:
        return unbounded;
    }
}

static bool holds(fx_format format, extent values) {
    const extent room = extent_of_format(format);
    return values.fraction_bits <= room.fraction_bits && values.low >= room.low &&
           values.high <= room.high;
}

bool holds_exactly(fx_format format, const operand_values *operand) {
    return holds(format, extent_of_operand(operand));
}

enum {
    MOST_CHOICES = 24
};

typedef struct {
    fx_format formats[MOST_CHOICES];
    unsigned count;
} format_list;

static void offer(format_list *list, int width, int fraction_bits, bool is_signed) {
    if (width > FX_MAX_WIDTH || fraction_bits > width) {
        return;
    }
    const fx_format format = {(uint8_t)width, (uint8_t)fraction_bits, is_signed};
    for (unsigned i = 0; i < list->count; i++) {
        if (same_format(list->formats[i], format)) {
            return;
        }
    }
    list->formats[list->count++] = format;
}

typedef struct {
    const engine_config *config;
    const operand_values *operands;
    extent extents[2];
    extent exact_result;
    fx_format result;
    route_request tried;
    route_request best;
    unsigned best_cost;
} search;

static bool is_served(const engine_config *config, const route_request *request) {
    route way;
    problem ignored;
    return find_route(config, request, &way, &ignored) && way.kind != ROUTE_GENERIC;
}

static bool cast_is_served(const engine_config *config, fx_format from, fx_format to) {
    return same_format(from, to) ||
           is_served(config, &(route_request){&operations[OP_CAST], {from}, .result = to});
}

/* A rough measure of cycles: the bytes that it makes, times the bits that it shifts them by. */
static unsigned cost_of_cast(fx_format from, fx_format to) {
    const unsigned shift = (unsigned)abs(from.fraction_bits - to.fraction_bits);
    const unsigned bytes = bytes_in_word(from.width > to.width ? from : to);
    return same_format(from, to) ? 0 : bytes * (1 + shift % 8);
}

/* The cast to the result must be the only rounding, or else must lose only whole bits. */
static bool gives_same_word(const search *state) {
    const fx_format inner = state->tried.result;
    if (same_format(inner, state->result) || holds(inner, state->exact_result)) {
        return true;
    }
    return has_trait(state->tried.op, TRAIT_OVERFLOWS) &&
           inner.fraction_bits == state->result.fraction_bits &&
           holds(inner, extent_of_format(state->result));
}

static void consider(search *state) {
    const route_request *tried = &state->tried;
    unsigned cost = cost_of_cast(tried->result, state->result);
    for (unsigned i = 0; i < tried->op->operand_count; i++) {
        const operand_values *operand = &state->operands[i];
        cost += operand->is_constant ? 0 : cost_of_cast(operand->format, tried->operands[i]);
    }
    if (cost >= state->best_cost || !gives_same_word(state) || !is_served(state->config, tried) ||
        !cast_is_served(state->config, tried->result, state->result)) {
        return;
    }
    for (unsigned i = 0; i < tried->op->operand_count; i++) {
        const operand_values *operand = &state->operands[i];
        if (!operand->is_constant &&
            !cast_is_served(state->config, operand->format, tried->operands[i])) {
            return;
        }
    }
    state->best = *tried;
    state->best_cost = cost;
}

static void try_results(search *state, int width) {
    const route_request *tried = &state->tried;
    const int first_bits = tried->operands[0].fraction_bits;
    format_list results = {{state->result}, 1};
    for (int is_signed = 0; is_signed <= 1; is_signed++) {
        offer(&results, width, state->result.fraction_bits, is_signed);
        offer(&results, width, first_bits, is_signed);
        if (tried->op->id == OP_MUL) {
            offer(&results, 2 * width, first_bits + tried->operands[1].fraction_bits, is_signed);
        }
    }
    for (unsigned i = 0; i < results.count; i++) {
        state->tried.result = results.formats[i];
        consider(state);
    }
}

static format_list formats_for_operand(const search *state, unsigned index, int width) {
    const unsigned other = state->tried.op->operand_count - 1 - index;
    const int choices[] = {state->operands[index].format.fraction_bits,
                           state->result.fraction_bits,
                           state->operands[other].format.fraction_bits,
                           state->extents[index].fraction_bits,
                           width / 2,
                           width - 8};
    format_list list = {.count = 0};
    for (unsigned i = 0; i < 2 * sizeof choices / sizeof *choices; i++) {
        const fx_format format = {(uint8_t)width, (uint8_t)choices[i / 2],
                                  state->operands[index].format.is_signed != (i % 2 == 1)};
        if (fx_format_is_valid(format) && holds(format, state->extents[index])) {
            offer(&list, width, format.fraction_bits, format.is_signed);
        }
    }
    return list;
}

static void try_width(search *state, int width) {
    const bool is_binary = state->tried.op->operand_count == 2;
    const format_list firsts = formats_for_operand(state, 0, width);
    const format_list seconds =
        is_binary ? formats_for_operand(state, 1, width) : (format_list){.count = 1};
    for (unsigned i = 0; i < firsts.count * seconds.count; i++) {
        state->tried.operands[0] = firsts.formats[i / seconds.count];
        state->tried.operands[1] = seconds.formats[i % seconds.count];
        try_results(state, width);
    }
}

bool find_widening(const engine_config *config, const operation *op, const operand_values *operands,
                   fx_format result, route_request *found) {
    /* The classic routines approximate, so a step that casts brought to them would change. */
    if (op->operand_count > 2 || op->id == OP_CAST ||
        (config->routines == ROUTINES_CLASSIC && op->classic_core.unary != NULL)) {
        return false;
    }
    search state = {.config = config,
                    .operands = operands,
                    .extents = {extent_of_operand(&operands[0]),
                                extent_of_operand(&operands[op->operand_count - 1])},
                    .result = result,
                    .tried = {.op = op},
                    .best_cost = UINT_MAX};
    state.exact_result = extent_of_result(op->id, state.extents[0], state.extents[1]);
    for (int width = 8; width <= FX_MAX_WIDTH && state.best_cost == UINT_MAX; width *= 2) {
        try_width(&state, width);
    }
    *found = state.best;
    return state.best_cost != UINT_MAX;
}
