/* What stands in brackets, in any language: values in row order, with keys, signs and casts. */
#ifndef READERS_BRACKETS_H
#define READERS_BRACKETS_H

#include "cli/convert/readers/values.h"

/* Reads the value that starts with the lexeme, to its closing bracket, and returns how many numbers
 * it holds. One that --column does not name is only searched for keys. `is_assigned` lets MATLAB's
 * dots continue a line. */
uint64_t read_bracketed(reading *in, const label *name, bool is_assigned);

/* A function or a cast that leaves the values as they are, such as np.array. */
bool is_wrapper(slice name);
/* 0 unless it is the name of an integer type whose size is sure. */
unsigned bits_of_type(slice name);

#endif
