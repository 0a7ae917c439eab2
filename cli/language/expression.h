/* The grammar of expressions. */
#ifndef LANGUAGE_EXPRESSION_H
#define LANGUAGE_EXPRESSION_H

#include "cli/language/cursor.h"

/* Reads as far as the operators bind tighter than `loosest`; 0 takes them all. */
bool expression(cursor *p, int loosest);

#endif
