/* A formula made ready to be run at point after point. One per thread. */
#ifndef COMMANDS_PROBE_H
#define COMMANDS_PROBE_H

#include "cli/commands/formula.h"

/* All zero is a closed one. */
typedef struct {
    engine *machine;
    evaluation values;
    truth exact;
    fx_format format;
    node_id root;
    node_id inputs[MOST_INPUTS]; /* NO_NODE for one that this formula does not read */
    unsigned input_count;
} probe;

/* Close it after a failure too. */
bool probe_open(probe *tester, const question *asked, unsigned formula, const variables *known,
                const engine_config *config, problem *error);
void probe_close(probe *tester);

/* Loaded code starts each point with its static data as it was loaded, so that no point depends on
 * another. Fails with STATUS_ARITHMETIC where there is no result. */
bool probe_run(probe *tester, const fx_word *point, result *found, problem *error);
/* The error of `word` at the point, in LSB; NaN if that is unknown. Each input is taken as half an
 * LSB above its word where its bit in `halves` is set. */
double probe_error(probe *tester, const fx_word *point, unsigned halves, fx_word word);

/* Opens and closes one, so that bad input shows before any work, with its place. */
bool check_formula(invocation *call, const question *asked, unsigned formula, problem *error);

#endif
