/* The structures that a filter can be given. Each is the same filter in real numbers, but they
 * differ in how many products they take and how much they amplify rounding. */
#ifndef FILTER_STRUCTURES_H
#define FILTER_STRUCTURES_H

#include "cli/filter/job.h"
#include "cli/filter/network.h"

/* They are numbered from 0, the likelier ones first. Some may come out the same. */
int count_structures(const transfer_function *filter);
/* False if that one does not suit the filter. */
bool build_structure(const filter_job *job, int number, network *net);

#endif
