/* All polynomials here are in q, which is 1/z for poles near z = 1 and -1/z for those near z = -1.
 */
#include <complex.h>

#include "cli/filter/forms.h"

enum {
    MOST_SOURCES = 9
};

/* A signal that the output can be mixed from: the section's input times numerator / A. */
typedef struct {
    network_signal signal;
    quadratic numerator;
    double cycles; /* what it costs to have it at all */
} mix_source;

typedef struct {
    network *net;
    const delta_options *options;
    wide sign; /* q times z */
    quadratic a;
    quadratic b;
    mix_source sources[MOST_SOURCES];
    int source_count;
} delta_section;

typedef struct {
    const mix_source *sources[3];
    wide weights[3];
    wide factor; /* what is left to multiply the weighted sum by */
    double cycles;
} mix;

static wide mirror_sign(const quadratic *a) {
    return wide_of(a->at[1].sign > 0 ? -1 : 1);
}

static quadratic mirrored(quadratic p, wide sign) {
    p.at[1] = wide_mul(p.at[1], sign);
    return p;
}

static wide sum_of(const quadratic *p) {
    return wide_add(wide_add(p->at[0], p->at[1]), p->at[2]);
}

double delta_gain(const quadratic *a) {
    const quadratic in_q = mirrored(*a, mirror_sign(a));
    return wide_to_double(sum_of(&in_q));
}

/* factor * (c0 + c1 q + c2 q^2) */
static quadratic multiple(wide factor, double c0, double c1, double c2) {
    return (quadratic){{wide_mul(factor, wide_of(c0)), wide_mul(factor, wide_of(c1)),
                        wide_mul(factor, wide_of(c2))},
                       2};
}

static void subtract(quadratic *p, const quadratic *q) {
    for (int k = 0; k < 3; k++) {
        p->at[k] = wide_sub(p->at[k], q->at[k]);
    }
}

static void offer(delta_section *self, network_signal signal, quadratic numerator, double cycles) {
    self->sources[self->source_count++] = (mix_source){signal, numerator, cycles};
}

static network_signal previous(const delta_section *self, network_signal signal) {
    return signal_times(signal_delayed(signal, 1), self->sign);
}

static network_signal negated(network_signal signal) {
    return signal_times(signal, wide_of(-1));
}

static network_signal new_node(const delta_section *self, char letter) {
    return network_add_node(self->net, letter, self->options->number);
}

static void set_sum(const delta_section *self, network_signal sum, network_signal a,
                    network_signal b) {
    network_add_term(self->net, sum, a);
    network_add_term(self->net, sum, b);
}

static void add_first_order(delta_section *self, network_signal x) {
    const wide g = sum_of(&self->a);
    const network_signal e = new_node(self, 'e');
    const network_signal v = new_node(self, 'v');
    const network_signal w = new_node(self, 'w');
    const network_signal p = new_node(self, 'p');
    set_sum(self, e, x, negated(previous(self, w)));
    network_add_term(self->net, v, signal_times(e, g));
    set_sum(self, w, previous(self, w), v);
    set_sum(self, p, w, previous(self, w));
    offer(self, w, multiple(g, 1, 0, 0), 0);
    offer(self, previous(self, w), multiple(g, 0, 1, 0), 1);
    offer(self, e, multiple(wide_of(1), 1, -1, 0), 0);
    offer(self, v, multiple(g, 1, -1, 0), 2);
    offer(self, p, multiple(g, 1, 1, 0), 5);
    /* It is never mixed in, and only makes three sources of two. */
    offer(self, (network_signal){0}, multiple(wide_of(1), 0, 0, 1), 0);
}

static void add_second_order(delta_section *self, network_signal x) {
    const wide g = sum_of(&self->a);
    const wide c = wide_sub(wide_of(1), self->a.at[2]);
    const network_signal e = new_node(self, 'e');
    const network_signal d = new_node(self, 'd');
    const network_signal v = new_node(self, 'v');
    const network_signal w = new_node(self, 'w');
    const network_signal p = new_node(self, 'p');
    const delta_variant variant = self->options->variant;
    /* The numerators of v and w are these times 1 - q and 1. */
    const wide rate = variant == PLAIN_DELTA ? g : c;
    const wide level = variant == RESONATOR ? c : g;
    const quadratic old_v = multiple(rate, 0, 1, -1);
    const quadratic old_w = multiple(level, 0, 1, 0);
    quadratic difference = self->a;
    network_add_term(self->net, e, x);
    network_add_term(self->net, d, signal_times(e, rate));
    if (variant == RESONATOR) {
        network_add_term(self->net, d, signal_times(previous(self, w), wide_neg(g)));
    } else {
        network_add_term(self->net, e, negated(previous(self, w)));
        subtract(&difference, &old_w);
    }
    if (variant == PLAIN_DELTA) {
        network_add_term(self->net, d, signal_times(previous(self, v), wide_neg(c)));
    } else {
        network_add_term(self->net, e, negated(previous(self, v)));
        subtract(&difference, &old_v);
    }
    set_sum(self, v, previous(self, v), d);
    set_sum(self, w, previous(self, w), signal_times(v, wide_div(level, rate)));
    set_sum(self, p, v, previous(self, v));
    offer(self, e, difference, 0);
    offer(self, w, multiple(level, 1, 0, 0), 0);
    offer(self, previous(self, w), old_w, 1);
    offer(self, v, multiple(rate, 1, -1, 0), 0);
    offer(self, previous(self, v), old_v, 1);
    offer(self, d, multiple(rate, 1, -2, 1), 2);
    offer(self, p, multiple(rate, 1, 0, -1), 5);
}

static double complex value_at(const quadratic *p, double angle) {
    const double complex q = cexp(-I * angle);
    return wide_to_double(p->at[0]) + q * (wide_to_double(p->at[1]) + q * wide_to_double(p->at[2]));
}

/* Roughly the peak of |numerator / A|: at the ends of the band, or at the poles' frequency. */
static double peak_of(const delta_section *self, const quadratic *numerator) {
    const double g = wide_to_double(sum_of(&self->a));
    const double resonance = acos(fmax(-1, 1 - g / (1 + wide_to_double(self->a.at[2]))));
    const double angles[] = {0, resonance, M_PI};
    double peak = 0;
    for (int i = 0; i < 3; i++) {
        peak = fmax(peak, cabs(value_at(numerator, angles[i]) / value_at(&self->a, angles[i])));
    }
    return peak;
}

/* A guess at the cycles of a product that spans so many tolerances. */
static double product_cycles(double extent) {
    const double bytes = log2(extent * 8) / 8;
    return bytes > 0 ? 6 + 3 * bytes * (bytes + 1) : 0;
}

/* The same for a weight on such a signal: it may be near 1, or near another power of two. */
static double weight_cycles(double weight, double extent) {
    const double size = fabs(weight);
    if (size == 0) {
        return 0;
    }
    const double power = round(log2(size));
    return fmin(product_cycles(size * extent),
                3 + fmin(4 * fabs(power), 15) + product_cycles(fabs(size - exp2(power)) * extent));
}

static wide determinant(const quadratic *const columns[3]) {
    wide sum = {0};
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        const wide minor = wide_sub(wide_mul(columns[1]->at[j], columns[2]->at[k]),
                                    wide_mul(columns[1]->at[k], columns[2]->at[j]));
        sum = wide_add(sum, wide_mul(columns[0]->at[i], minor));
    }
    return sum;
}

/* Cramer's rule. False if the three sources do not span every numerator. */
static bool solve_weights(const delta_section *self, mix *tried) {
    const quadratic *columns[3];
    for (int i = 0; i < 3; i++) {
        columns[i] = &tried->sources[i]->numerator;
    }
    const wide whole = determinant(columns);
    if (fabs(wide_to_double(whole)) < 1e-60) {
        return false;
    }
    for (int i = 0; i < 3; i++) {
        columns[i] = &self->b;
        tried->weights[i] = wide_div(determinant(columns), whole);
        columns[i] = &tried->sources[i]->numerator;
    }
    return true;
}

/* Takes `factor` out of the weights, and keeps the mix if it is the cheapest so far. */
static void consider(const delta_section *self, mix tried, wide factor, mix *best) {
    const double output_peak = peak_of(self, &self->b) / fabs(wide_to_double(factor));
    tried.factor = factor;
    for (int i = 0; i < 3; i++) {
        tried.weights[i] = wide_div(tried.weights[i], factor);
        const double weight = wide_to_double(tried.weights[i]);
        const double peak = peak_of(self, &tried.sources[i]->numerator) / output_peak;
        if (fabs(weight) * peak < 1e-70) {
            tried.weights[i] = (wide){0}; /* the noise of finding roots */
        }
        const double cycles = weight_cycles(weight, peak * self->options->precision);
        tried.cycles += cycles > 0 ? cycles + tried.sources[i]->cycles : 0;
    }
    if (tried.cycles < best->cycles) {
        *best = tried;
    }
}

static void consider_sources(const delta_section *self, mix tried, mix *best) {
    if (!solve_weights(self, &tried)) {
        return;
    }
    if (self->options->keeps_gain) {
        consider(self, tried, wide_div(wide_of(1), self->options->gain), best);
        return;
    }
    for (int i = 0; i < 3; i++) {
        if (fabs(wide_to_double(tried.weights[i])) > 1e-60) {
            consider(self, tried, tried.weights[i], best);
        }
    }
}

static mix cheapest_mix(const delta_section *self) {
    const mix_source *end = self->sources + self->source_count;
    mix best = {.sources = {self->sources, self->sources, self->sources}, .cycles = INFINITY};
    for (const mix_source *a = self->sources; a < end; a++) {
        for (const mix_source *b = a + 1; b < end; b++) {
            for (const mix_source *c = b + 1; c < end; c++) {
                consider_sources(self, (mix){.sources = {a, b, c}}, &best);
            }
        }
    }
    return best;
}

network_signal add_delta_form(network *net, network_signal input, const section *filter,
                              const delta_options *options) {
    const wide sign = mirror_sign(&filter->a);
    delta_section self = {.net = net,
                          .options = options,
                          .sign = sign,
                          .a = mirrored(filter->a, sign),
                          .b = mirrored(filter->b, sign)};
    if (filter->a.degree == 1 && filter->b.degree <= 1) {
        add_first_order(&self, input);
    } else {
        add_second_order(&self, input);
    }
    offer(&self, input, self.a, 0);

    const mix best = cheapest_mix(&self);
    const network_signal output = new_node(&self, 'm');
    for (int i = 0; i < 3; i++) {
        network_add_term(net, output, signal_times(best.sources[i]->signal, best.weights[i]));
    }
    return options->keeps_gain ? output : signal_times(output, best.factor);
}
