/* A tree's true value: the expression as typed, with nothing rounded to a word. */
#ifndef EVALUATE_TRUTH_H
#define EVALUATE_TRUTH_H

#include "cli/language/tree.h"

/* All zero is an empty one. One can be prepared again and again. */
typedef struct {
    const tree *tree;
    fx_mode mode;
    LIST_OF(real) reals; /* two for scratch, then one for each node */
} truth;

/* The mode gives the unit of angles, and the format of raw words and bit operations. */
bool truth_prepare(truth *exact, const tree *parsed, const fx_mode *mode, problem *error);
/* Works out the nodes from `first` to `root`, and returns the root's value. */
const real *truth_evaluate(truth *exact, node_id first, node_id root);
void truth_free(truth *exact);

/* A node's value. The caller sets those of the inputs. */
static inline real *truth_at(const truth *exact, node_id id) {
    return &exact->reals.items[id + 2];
}

/* A word minus a node's true value, in LSB of `format`. NaN if that is unknown. */
static inline double truth_error_lsb(truth *exact, node_id id, fx_format format, fx_word word) {
    return real_error_lsb(format, word, truth_at(exact, id), exact->reals.items);
}

#endif
