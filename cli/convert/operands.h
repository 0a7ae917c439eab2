/* An argument is a number, else a file. */
#ifndef CONVERT_OPERANDS_H
#define CONVERT_OPERANDS_H

#include "cli/convert/request.h"

bool is_file_operand(const request *asked, const char *operand);

/* Opens the operand at `next` and moves past it: a file, or a run of numbers as one input, so that
 * they share a radix. With no operands, stdin. NULL on failure. */
text_input *open_operands(const request *asked, int *next, bool *is_argument, problem *error);

#endif
