#include "cli/compile/methods/fit.h"

#include <stdlib.h>

enum {
    CELLS = 3 /* of a piece, over which a derivative is enclosed */
};

static precise value_precisely(curve_function *function, double word) {
    const curve_request *request = function->request;
    function->formula->values[request->source] =
        precise_mul(precise_of(word), request->argument_unit);
    return precise_div(evaluate_precisely(function->formula, &function->part), request->unit);
}

static bool take_sample(curve_function *function, double word, sample *taken) {
    const curve_request *request = function->request;
    graph *formula = function->formula;
    const graph_node *at = &formula->nodes[request->function];
    formula->enclosures[request->source] =
        enclose_mul(point(word), enclose_precise(request->argument_unit));
    taken->value =
        enclose_div(evaluate_enclosure(formula, &function->part), enclose_precise(request->unit));
    if (!(width_of(taken->value) < 0x1p-12)) {
        taken->value = enclose_precise(precise_snap(value_precisely(function, word)));
    }
    taken->smooth = taken->value.low;
    if (at->kind == NODE_FLOOR && width_of(formula->enclosures[at->a]) < 0.5) {
        taken->smooth = (formula->enclosures[at->a].low - 0.5) / request->unit.head;
    }
    taken->allowed =
        (interval){larger(ceil(enclose_add(taken->value, point(request->window.low)).high),
                          request->limits.low),
                   smaller(floor(enclose_add(taken->value, point(request->window.high)).low),
                           request->limits.high)};
    if (taken->allowed.low > taken->allowed.high && width_of(taken->value) > 0) {
        /* The margins of the enclosure may be all that is in the way. */
        const precise value = precise_snap(value_precisely(function, word));
        taken->allowed = (interval){
            larger(-precise_floor(precise_neg(precise_add(value, precise_of(request->window.low))))
                        .head,
                   request->limits.low),
            smaller(precise_floor(precise_add(value, precise_of(request->window.high))).head,
                    request->limits.high)};
    }
    return magnitude(taken->value) < 0x1p38 && taken->allowed.low <= taken->allowed.high;
}

bool open_function(curve_function *function, graph *formula, const curve_request *request) {
    function->request = request;
    function->formula = formula;
    function->samples = NULL;
    slice_graph(formula, request->source, request->function, &function->part);
    const interval results = enclose_add(request->values, request->window);
    function->results = (interval){ceil(results.low), floor(results.high)};
    if (!request->is_tabulated) {
        return true;
    }
    const size_t count = (size_t)width_of(request->words) + 1;
    function->samples = malloc(count * sizeof(sample));
    for (size_t i = 0; i < count; i++) {
        if (function->samples == NULL ||
            !take_sample(function, request->words.low + (double)i, &function->samples[i])) {
            return false;
        }
        function->results = i == 0 ? function->samples[0].allowed
                                   : hull(function->results, function->samples[i].allowed);
    }
    return true;
}

static double smooth_at(const curve_function *function, double word) {
    return function->samples[(size_t)(word - function->request->words.low)].smooth;
}

static precise t_at(const piece *part, double word) {
    return precise_div(precise_sub(precise_of(word), part->start), part->length);
}

/* The bound for Chebyshev's nodes is 2 (length / 4)^n times the n-th Taylor coefficient. A constant
 * is used instead if that is nearer, as it is where the function is flat but has a corner. */
static double bound_of_piece(curve_function *function, const piece *part, unsigned degree,
                             bool *is_flat) {
    const curve_request *request = function->request;
    const double length = width_of(part->words);
    double coefficient = 0;
    interval values = {INFINITY, -INFINITY};
    for (int i = 0; i < CELLS; i++) {
        const interval cell = {part->words.low + length * i / CELLS,
                               i + 1 == CELLS ? part->words.high
                                              : part->words.low + length * (i + 1) / CELLS};
        set_expansion(function->formula, request->source,
                      enclose_mul(cell, enclose_precise(request->argument_unit)),
                      length / 4 * request->argument_unit.head);
        const series *found = evaluate_series(function->formula, &function->part, degree + 1);
        coefficient = larger(coefficient, magnitude(found->of_order[degree + 1]));
        values = hull(values, found->of_order[0]);
    }
    *is_flat = width_of(values) < 2 * coefficient;
    const double bound =
        1.001 * (*is_flat ? width_of(values) : 2 * coefficient) / request->unit.head;
    return isnan(bound) ? INFINITY : bound;
}

static bool has_few_words(const piece *part, unsigned degree) {
    return width_of(part->words) <= degree;
}

/* Returns how many there are. */
static unsigned choose_nodes(curve_function *function, const piece *part, unsigned degree,
                             double *nodes) {
    const interval words = part->words;
    bool is_flat = false;
    if (has_few_words(part, degree)) {
        for (unsigned i = 0; i <= width_of(words); i++) {
            nodes[i] = words.low + i;
        }
        return width_of(words) < 0 ? 0 : (unsigned)width_of(words) + 1;
    }
    if (function->samples == NULL) {
        bound_of_piece(function, part, degree, &is_flat);
    }
    const unsigned count = is_flat ? 1 : degree + 1;
    for (unsigned i = 0; i < count; i++) {
        nodes[i] = words.low + width_of(words) * (1 - cos(M_PI * (i + 0.5) / count)) / 2;
        if (function->samples != NULL) {
            const double earliest = i == 0 ? words.low : nodes[i - 1] + 1;
            nodes[i] = smaller(larger(round(nodes[i]), earliest), words.high - (degree - i));
        }
    }
    return count;
}

/* Newton's divided differences, multiplied out. */
void fit_piece(curve_function *function, const piece *part, unsigned degree,
               precise *coefficients) {
    double nodes[MOST_DEGREE + 1] = {0};
    precise ts[MOST_DEGREE + 1];
    const unsigned count = choose_nodes(function, part, degree, nodes);
    for (unsigned i = 0; i <= degree; i++) {
        coefficients[i] = precise_of(0);
    }
    for (unsigned i = 0; i < count; i++) {
        ts[i] = t_at(part, nodes[i]);
        coefficients[i] = function->samples != NULL ? precise_of(smooth_at(function, nodes[i]))
                                                    : value_precisely(function, nodes[i]);
    }
    for (unsigned order = 1; order < count; order++) {
        for (unsigned i = count - 1; i >= order; i--) {
            coefficients[i] = precise_div(precise_sub(coefficients[i], coefficients[i - 1]),
                                          precise_sub(ts[i], ts[i - order]));
        }
    }
    for (unsigned first = count; first-- > 0;) {
        for (unsigned i = first; i + 1 < count; i++) {
            coefficients[i] =
                precise_sub(coefficients[i], precise_mul(ts[first], coefficients[i + 1]));
        }
    }
    function->formula->work += 4 + 2 * count * count;
}

/* Half the spread of the error, where that of a smooth function peaks. */
static double estimate_of_piece(curve_function *function, const piece *part, unsigned degree) {
    precise coefficients[MOST_DEGREE + 1];
    fit_piece(function, part, degree, coefficients);
    interval errors = point(0);
    const unsigned steps = 2 * degree + 2;
    for (unsigned i = 0; i <= steps; i++) {
        const double word =
            round(part->words.low + width_of(part->words) * (1 - cos(M_PI * i / steps)) / 2);
        const double t = (word - part->start.head) / part->length.head;
        double value = 0;
        for (unsigned k = degree + 1; k-- > 0;) {
            value = value * t + coefficients[k].head;
        }
        errors = hull(errors, point(value - smooth_at(function, word)));
    }
    return width_of(errors) / 2;
}

double error_of_fit(curve_function *function, const piece *pieces, unsigned count, unsigned degree,
                    double enough) {
    double worst = 0;
    for (unsigned i = 0; i < count && worst <= enough; i++) {
        bool is_flat;
        /* The ends are often the worst, so they come first. */
        const piece *part = &pieces[i % 2 == 0 ? i / 2 : count - 1 - i / 2];
        if (!has_few_words(part, degree)) {
            worst = larger(worst, function->samples != NULL
                                      ? estimate_of_piece(function, part, degree)
                                      : bound_of_piece(function, part, degree, &is_flat));
        }
    }
    return worst;
}
