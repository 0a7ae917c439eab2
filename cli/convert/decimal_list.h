/* All the decimals of one argument, for a command that needs them at once. */
#ifndef CONVERT_DECIMAL_LIST_H
#define CONVERT_DECIMAL_LIST_H

#include "cli/common/list.h"
#include "core/fixcore.h"

typedef struct {
    char *text;         /* exact, as strtod reads it: [-]digits[.digits][e[-]digits] */
    fx_decimal decimal; /* it points into the text */
} stored_decimal;

typedef LIST_OF(stored_decimal) decimal_list;

/* Reads a list of numbers, or else the file of that name ("-" is stdin), as float2fix would, in
 * row order. `list` starts as all zeros, and must be freed after a failure too. Notes are printed
 * in `program`'s name. A failure's message starts with the file and the line. */
bool read_decimal_list(const char *argument, const char *program, decimal_list *list,
                       problem *error);
void free_decimal_list(decimal_list *list);

#endif
