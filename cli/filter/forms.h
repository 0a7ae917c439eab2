/* The parts that structures are made of. Each adds nodes to a network, takes its input as a signal,
 * and returns its output as one. `number` goes into the names of the nodes. */
#ifndef FILTER_FORMS_H
#define FILTER_FORMS_H

#include "cli/filter/network.h"
#include "cli/filter/sections.h"

/* The sum of taps[k] * the input of k samples ago, `group` products to a node. Samples whose taps
 * are alike in size are added first, and share a product. */
network_signal add_taps(network *net, network_signal input, const wide *taps, int count, int group);

/* Direct form I: y = b0 x + b1 x' + b2 x'' - a1 y' - a2 y'', a prime being a sample's delay.
 * If `factored`, the numerator is summed before it is scaled, which suits one like 1 2 1. */
network_signal add_direct_form(network *net, network_signal input, const section *filter,
                               bool factored, int number);

/* Poles near z = 1 make a direct form subtract large and nearly equal numbers. The forms below
 * keep a level w and its rate of change v instead, with G = 1 + a1 + a2 and C = 1 - a2, both small:
 *
 *     delta            e = x - w'         d = G e - C v'    v = v' + d    w = w' + v
 *     state variable   e = x - w' - v'    v = v' + C e      w = w' + (G/C) v
 *     resonator        e = x - v'         d = C e - G w'    v = v' + d    w = w' + v
 *     first order      e = x - w'         v = G e           w = w' + v
 *
 * Poles near z = -1 get the same with each delay negated. The output is the cheapest mix of these
 * signals that gives the numerator. */
typedef enum {
    PLAIN_DELTA,
    STATE_VARIABLE,
    RESONATOR
} delta_variant;

typedef struct {
    delta_variant variant;
    bool keeps_gain; /* multiply the output by `gain`, and return it with a factor of 1 */
    wide gain;
    double precision; /* about how many tolerances the output spans */
    int number;
} delta_options;

network_signal add_delta_form(network *net, network_signal input, const section *filter,
                              const delta_options *options);

/* G above. It is near the square of the poles' distance from z = 1 or z = -1. */
double delta_gain(const quadratic *a);

#endif
