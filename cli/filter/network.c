#include "cli/filter/network.h"

#include <string.h>

network_signal network_start(network *net) {
    net->count = 0;
    return network_add_node(net, 'x', 0);
}

network_signal network_add_node(network *net, char letter, int number) {
    network_node *node = &net->nodes[net->count];
    *node = (network_node){.name = {letter}};
    if (number != 0) {
        snprintf(node->name + 1, sizeof node->name - 1, "%u", (uint8_t)number);
    }
    return (network_signal){wide_of(1), net->count++, 0};
}

network_signal signal_times(network_signal signal, wide factor) {
    signal.factor = wide_mul(signal.factor, factor);
    return signal;
}

network_signal signal_delayed(network_signal signal, int delay) {
    signal.delay += delay;
    return signal;
}

/* What lies beyond the precision of a `precise` is the noise of finding roots, and would keep a
 * coefficient of 1 from being 1. */
static precise precise_of_wide(wide value) {
    const double head = wide_to_double(value);
    const double tail = wide_to_double(wide_sub(value, wide_of(head)));
    return (precise){head, fabs(tail) < fabs(head) * 0x1p-110 ? 0 : tail};
}

void network_add_term(network *net, network_signal sum, network_signal term) {
    network_node *node = &net->nodes[sum.source];
    if (term.factor.sign != 0) {
        node->terms[node->term_count++] =
            (network_term){precise_of_wide(term.factor), term.source, term.delay};
    }
}

static int count_uses(const network *net, int source) {
    int uses = 0;
    for (int i = 0; i < net->count; i++) {
        for (int t = 0; t < net->nodes[i].term_count; t++) {
            uses += net->nodes[i].terms[t].source == source;
        }
    }
    return uses;
}

static void remove_node(network *net, int removed) {
    net->count--;
    memmove(&net->nodes[removed], &net->nodes[removed + 1],
            (size_t)(net->count - removed) * sizeof *net->nodes);
    for (int i = 0; i < net->count; i++) {
        for (int t = 0; t < net->nodes[i].term_count; t++) {
            net->nodes[i].terms[t].source -= net->nodes[i].terms[t].source > removed;
        }
    }
}

/* Replaces a term by its source's terms, if that takes no more products. */
static bool write_out(network *net, network_node *node, int index) {
    const network_term term = node->terms[index];
    const network_node *source = &net->nodes[term.source];
    const bool is_unit = fabs(term.coefficient.head) == 1 && term.coefficient.tail == 0;
    if (term.delay != 0 || term.source == INPUT_NODE || (!is_unit && source->term_count > 1) ||
        count_uses(net, term.source) != 1 ||
        node->term_count - 1 + source->term_count > MOST_NODE_TERMS) {
        return false;
    }
    node->terms[index] = node->terms[--node->term_count];
    for (int t = 0; t < source->term_count; t++) {
        network_term moved = source->terms[t];
        moved.coefficient = precise_mul(moved.coefficient, term.coefficient);
        node->terms[node->term_count++] = moved;
    }
    remove_node(net, term.source);
    return true;
}

static bool simplify_once(network *net) {
    for (int i = output_node(net); i > INPUT_NODE; i--) {
        if (i != output_node(net) && count_uses(net, i) == 0) {
            remove_node(net, i);
            return true;
        }
        for (int t = 0; t < net->nodes[i].term_count; t++) {
            if (write_out(net, &net->nodes[i], t)) {
                return true;
            }
        }
    }
    return false;
}

void network_simplify(network *net) {
    while (simplify_once(net)) {
    }
}

int network_history(const network *net, int source) {
    int longest = 0;
    for (int i = 0; i < net->count; i++) {
        for (int t = 0; t < net->nodes[i].term_count; t++) {
            const network_term *term = &net->nodes[i].terms[t];
            if (term->source == source && term->delay > longest) {
                longest = term->delay;
            }
        }
    }
    return longest;
}

/* Every loop has a term whose source is not an earlier node. */
void network_mark_recursive(const network *net, bool recursive[MOST_NODES]) {
    for (int i = 0; i < net->count; i++) {
        recursive[i] = false;
        for (int t = 0; t < net->nodes[i].term_count; t++) {
            const int source = net->nodes[i].terms[t].source;
            recursive[i] |= source >= i || recursive[source];
        }
    }
}
