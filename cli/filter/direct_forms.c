#include "cli/filter/forms.h"

enum {
    SAMPLES_A_SUM = 4 /* more would not fit the registers */
};

static bool alike_in_size(wide a, wide b) {
    const double size = fabs(wide_to_double(a));
    return fabs(size - fabs(wide_to_double(b))) <= size * 1e-9;
}

/* Tap `first` with all that are alike in size, as one signal. Marks those as taken. */
static network_signal gather_taps(network *net, network_signal input, const wide *taps, int count,
                                  int first, bool *taken) {
    network_signal sum = {wide_of(1), input.source, first};
    int gathered = 0;
    for (int k = first + 1; k < count; k++) {
        if (taken[k] || !alike_in_size(taps[first], taps[k])) {
            continue;
        }
        if (gathered++ % SAMPLES_A_SUM == 0) {
            const network_signal earlier = sum;
            sum = network_add_node(net, 'p', k);
            network_add_term(net, sum, earlier);
        }
        network_add_term(net, sum,
                         (network_signal){wide_div(taps[k], taps[first]), input.source, k});
        taken[k] = true;
    }
    return signal_times(sum, wide_mul(taps[first], input.factor));
}

/* The outer taps come first: they are mostly the small ones, so the sum stays short for longer. */
network_signal add_taps(network *net, network_signal input, const wide *taps, int count,
                        int group) {
    bool taken[MOST_TAPS] = {false};
    network_signal sum = {0};
    int next = 0;
    for (int number = 1; next < count; number++) {
        network_signal products[MOST_NODE_TERMS];
        int product_count = 0;
        for (; next < count && product_count < group; next++) {
            if (!taken[next] && taps[next].sign != 0) {
                products[product_count++] = gather_taps(net, input, taps, count, next, taken);
            }
        }
        if (product_count == 0) {
            break;
        }
        const network_signal earlier = sum;
        sum = network_add_node(net, 's', number);
        network_add_term(net, sum, earlier);
        for (int i = 0; i < product_count; i++) {
            network_add_term(net, sum, products[i]);
        }
    }
    return sum;
}

network_signal add_direct_form(network *net, network_signal input, const section *filter,
                               bool factored, int number) {
    network_signal numerator = {0};
    if (factored) {
        numerator = network_add_node(net, 't', number);
        numerator.factor = input.factor;
        input.factor = wide_of(1);
    }
    const network_signal output = network_add_node(net, 'w', number);
    network_add_term(net, output, numerator);
    for (int k = 0; k <= filter->b.degree; k++) {
        network_add_term(net, factored ? numerator : output,
                         signal_times(signal_delayed(input, k), filter->b.at[k]));
    }
    for (int k = 1; k <= filter->a.degree; k++) {
        network_add_term(net, output,
                         signal_times(signal_delayed(output, k), wide_neg(filter->a.at[k])));
    }
    return output;
}
