/* Plain numbers: shift counts, exponents and the operand of raw(). They are integers, not words. */
#ifndef LANGUAGE_PLAIN_H
#define LANGUAGE_PLAIN_H

#include "cli/language/tree.h"

/* Works out the nodes from `first` on, which may be whole numbers joined by + - * and ^, and takes
 * them out of the tree. False if they are anything else. */
bool take_plain_number(tree *parsed, node_id first, raw_number *number);

#endif
