/* Runs the slices that several proofs still lack, on all cores, and shows the progress. */
#ifndef EXHAUSTIVE_CAMPAIGN_H
#define EXHAUSTIVE_CAMPAIGN_H

#include "tests/exhaustive/proof.h"

typedef struct {
    proof *proofs;
    size_t count;
    const char *state_folder;
    unsigned shard; /* from 0: the slices whose number leaves this when divided by `shards` */
    unsigned shards;
} campaign;

/* Stops at the first fault, and names its routine. */
bool campaign_run(const campaign *plan, problem *error);

#endif
