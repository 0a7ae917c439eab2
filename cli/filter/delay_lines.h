/* The past values of a network's nodes, in the caller's RAM. A short line is moved along at each
 * sample. A long line of inputs is a ring in which each sample stands twice, a ring's length apart,
 * so that no read has to wrap. The short lines come first, then the ring's index and the ring. */
#ifndef FILTER_DELAY_LINES_H
#define FILTER_DELAY_LINES_H

#include "cli/filter/plan.h"

enum {
    MOST_SHORT_SLOTS = 4 * MOST_ORDER
};

typedef struct {
    code *out;
    const analyzed_network *structure;
    const node_plan *plans;
    integer address;
    unsigned size; /* of the whole state, in bytes */
    bool has_ring;
    int ring_index_offset;
    bool z_is_in_ring;
    int z_offset;      /* from the state's address, or from the newest sample in the ring */
    int farthest_read; /* in the ring */
    int first_slot[MOST_NODES];
    struct slot {
        int offset;
        integer value; /* of size 0 until it has been loaded */
    } slots[MOST_SHORT_SLOTS];
} delay_lines;

/* Lays the state out. It emits nothing but the setting of Z. */
void open_delay_lines(delay_lines *lines, code *out, const analyzed_network *structure,
                      const node_plan *plans, const integer *address);
/* Puts a node's new value into its line, if it has one. Reads go on as if that had not happened. */
void push_value(delay_lines *lines, int node, const integer *value);
/* A term with a delay. The input must have been pushed. */
integer read_past(delay_lines *lines, const network_term *term);
/* Whether reading it would leave Z where it is. */
bool is_within_reach(const delay_lines *lines, const network_term *term);

#endif
