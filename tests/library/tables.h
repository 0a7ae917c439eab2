/* The measured tables. Each prints its lines on stdout. */
#ifndef LIBRARY_TABLES_H
#define LIBRARY_TABLES_H

#include "cli/common/problem.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* tests/avr/budgets.tsv, measured anew. */
bool print_budgets(problem *error);
/* The peers in full, and libfixmath among them if it has been built. */
bool print_benchmark(problem *error);

/* Those of fixavr(3). The first three have every routine, from its budget. */
bool print_products(problem *error);
bool print_quotients(problem *error);
bool print_other_routines(problem *error);
bool print_peers(problem *error);
bool print_classic_errors(problem *error);
bool print_page_cycles(problem *error);

/* That of fixcore(3). */
bool print_generic(problem *error);

#endif
