/* A tree's value in fixed point: a word for each node, worked out by an engine. */
#ifndef EVALUATE_EVALUATION_H
#define EVALUATE_EVALUATION_H

#include "cli/engine/engine.h"
#include "cli/language/tree.h"

typedef struct {
    const node *source;
    fx_word operands[MOST_OPERANDS];
    unsigned operand_count;
    outcome result;
} step;

typedef struct {
    fx_word word;
    unsigned flags; /* of every step and number */
    uint64_t cycles;
    node_id first_overflow; /* or NO_NODE */
    size_t first_step;
    size_t step_count;
} result;

/* All zero is an empty evaluation. One can be prepared again and again. */
typedef struct {
    const tree *tree;
    LIST_OF(fx_result) values; /* by node; the caller sets those of the inputs */
    bool keeps_steps;
    LIST_OF(step) steps;
    node_id failed; /* after a failure */
} evaluation;

/* Turns the tree's numbers into words. */
bool evaluation_prepare(evaluation *values, const tree *parsed, const arithmetic *rules,
                        problem *error);
/* Works out the nodes from `first` to `root`. */
bool evaluate(evaluation *values, engine *machine, node_id first, node_id root, result *found,
              problem *error);
void evaluation_free(evaluation *values);

/* The digits of pi or e. */
fx_decimal constant_of(node_kind kind);

#endif
