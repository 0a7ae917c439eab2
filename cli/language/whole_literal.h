/* Shift counts, exponents and the operand of raw() are plain integers, not words. */
#ifndef LANGUAGE_WHOLE_LITERAL_H
#define LANGUAGE_WHOLE_LITERAL_H

#include "cli/language/tree.h"

/* Works out the nodes from `first` to the last, if they are whole numbers joined by + - * and ^.
 * False if they are anything else. */
bool read_whole_literal(const tree *parsed, node_id first, raw_number *number);

#endif
