/* A function of one node, from a table. */
#include <stdlib.h>

#include "cli/compile/methods/methods.h"

enum {
    MOST_TABULATED = 1 << 12,        /* words */
    MOST_TABULATED_AT_END = 1 << 17, /* for the last step, whose window is the narrowest */
    SLOPE_CELLS = 64
};

static const curve_design *pick_design(const builder *state, node_index owner,
                                       const curve_menu *menu) {
    const curve_design *designs = menu->designs.items;
    const double price = state->choices->price;
    const int last = (int)menu->designs.count - 1;
    int best = 0;
    for (int i = 1; i <= last; i++) {
        if (designs[i].cycles + price * designs[i].flash_bytes <
            designs[best].cycles + price * designs[best].flash_bytes) {
            best = i;
        }
    }
    best += state->choices->nodes[owner].pick;
    best = best > last ? last : best;
    return &designs[best < 0 ? 0 : best];
}

/* A window that is not the last is narrowed to one of a few, so that menus can be used again. */
static interval window_of_curve(interval window, bool is_last) {
    const double allowance = allowance_of(window);
    if (is_last || allowance < 1.5) {
        return window;
    }
    return either_way(exp2(floor(2 * log2(allowance)) / 2));
}

static bool emit_curve(builder *state, node_index owner, curve_request *request,
                       const integer *argument, demand wanted, fixed *result) {
    const bool is_last = request->function == state->last;
    request->words = argument->range;
    request->unit = wanted.unit;
    request->window =
        window_of_curve((interval){in_units(point(wanted.window.low), wanted.unit).high,
                                   in_units(point(wanted.window.high), wanted.unit).low},
                        is_last);
    request->values = in_units(request->values, wanted.unit);
    request->limits = request->function == state->formula->root ? state->limits : everything;
    request->is_tabulated =
        width_of(argument->range) < (is_last ? MOST_TABULATED_AT_END : MOST_TABULATED) &&
        magnitude(request->values) < 0x1p37 && argument->size < 7;
    const curve_menu *menu = argument->size <= 16 ? find_curves(state->curves, request) : NULL;
    if (menu == NULL || menu->designs.count == 0) {
        return false;
    }
    const curve_design *design = pick_design(state, owner, menu);
    reg *renamed = calloc(design->fragment.virtual_count, sizeof *renamed);
    if (renamed == NULL) {
        return false;
    }
    for (unsigned i = 0; i < argument->size; i++) {
        renamed[design->argument.bytes[i] - FIRST_VIRTUAL] = argument->bytes[i];
    }
    note_method(state, design->method);
    append_fragment(state->out, &design->fragment, design->body_start, design->body_end, renamed);
    *result = (fixed){design->result, wanted.unit,
                      intersection(in_reals(design->error, wanted.unit), wanted.window)};
    for (unsigned i = 0; i < result->word.size; i++) {
        result->word.bytes[i] = renamed[design->result.bytes[i] - FIRST_VIRTUAL];
    }
    free(renamed);
    return true;
}

bool build_kernel(builder *state, node_index owner, kernel_id kernel, const integer *argument,
                  precise argument_unit, interval values, demand wanted, fixed *result) {
    curve_request request = {.function = state->formula->kernels[kernel],
                             .source = state->formula->variable,
                             .argument_unit = argument_unit,
                             .values = values};
    return emit_curve(state, owner, &request, argument, wanted, result);
}

unsigned drop_bytes(builder *state, integer *value, double limit) {
    unsigned count = 0;
    while (count + 1 < value->size && two_to(8 * (int)count + 8) <= limit) {
        count++;
    }
    *value = integer_shift_right(state->out, value, 8 * count);
    return count;
}

static double steepest_slope(graph *formula, node_index id, node_index source, interval range) {
    slice part;
    slice_graph(formula, source, id, &part);
    double slope = 0;
    for (int i = 0; i < SLOPE_CELLS; i++) {
        const interval cell = {range.low + width_of(range) * i / SLOPE_CELLS,
                               i + 1 == SLOPE_CELLS
                                   ? range.high
                                   : range.low + width_of(range) * (i + 1) / SLOPE_CELLS};
        set_expansion(formula, source, cell, 1);
        slope = larger(slope, magnitude(evaluate_series(formula, &part, 1)->of_order[1]));
    }
    return slope;
}

bool build_curve(builder *state, node_index id, demand wanted, fixed *result) {
    const node_index source = source_of_curve(state->formula, id, method_of(state, id));
    const interval range = node_at(state, source)->range;
    const double room = larger(0, width_of(wanted.window) - wanted.unit.head);
    const double reach = width_of(range) / 512; /* how far beyond its range the source may be off */
    const double slope =
        node_at(state, source)->kind == NODE_INPUT
            ? INFINITY
            : steepest_slope(state->formula, id, source, enclose_add(range, either_way(reach)));
    fixed argument;
    if (!build_freely(state, source,
                      slope > 0 ? smaller(reach, share_of(state, id) * room / 2 / slope) : reach,
                      &argument)) {
        return false;
    }
    const interval passed = enclose_mul(either_way(magnitude(argument.error)), point(slope));
    curve_request request = {.function = id,
                             .source = source,
                             .argument_unit = argument.unit,
                             .values = enclose_add(node_at(state, id)->range, passed)};
    note_node(state, id, wanted.unit, ", from a table");
    if (!emit_curve(state, id, &request, &argument.word,
                    (demand){wanted.unit, window_after(wanted.window, passed)}, result)) {
        return false;
    }
    result->error = intersection(enclose_add(result->error, passed), wanted.window);
    return true;
}
