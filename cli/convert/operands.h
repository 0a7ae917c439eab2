/* An argument is a number, else a file. */
#ifndef CONVERT_OPERANDS_H
#define CONVERT_OPERANDS_H

#include "cli/convert/readers/reader.h"

typedef struct {
    const char **items;
    int count;
} operand_list;

bool is_file_operand(const reader_settings *settings, const char *operand);

/* Takes the first operand off the list and opens it: a file, or a run of numbers as one input, so
 * that they share a radix. With no operands, stdin. Sets `is_argument`. NULL on failure. */
text_input *open_operands(operand_list *operands, reader_settings *settings, problem *error);

#endif
