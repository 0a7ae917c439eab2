/* The bracketed values of C, Python, MATLAB, JSON and their kin. */
#ifndef READERS_ARRAY_H
#define READERS_ARRAY_H

#include "cli/convert/readers/reading.h"

/* The token is the opening bracket, and will be the closing one. `may_continue` allows MATLAB's
 * "..." at a line's end. Returns how many values there were, wanted or not. */
uint64_t read_array(reading *in, const label *name, bool may_continue);

/* A call that leaves the values as they are: np.array, int16, INT16_C. */
bool is_wrapper(slice name);
/* The size of a whole-number type that has the same size everywhere; else 0. */
unsigned bits_of_type(slice name);

#endif
