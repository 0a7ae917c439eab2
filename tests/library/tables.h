/* The measured tables of fixavr(3) and fixcore(3). Each prints its lines on stdout. */
#ifndef LIBRARY_TABLES_H
#define LIBRARY_TABLES_H

#include "cli/common/problem.h"

bool print_routines(problem *error);
bool print_peers(problem *error);
bool print_classic_errors(problem *error);
bool print_page_cycles(problem *error);
bool print_generic(problem *error);

#endif
