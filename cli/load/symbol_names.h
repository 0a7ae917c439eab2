/* The names that the linker knows functions by. */
#ifndef LOAD_SYMBOL_NAMES_H
#define LOAD_SYMBOL_NAMES_H

#include "cli/common/problem.h"

/* A static function that was made global has this in its symbol, and then its file's number. */
#define STATIC_SUFFIX ".static"

/* Whether C++ has written the parameters' types into it. */
bool is_mangled(const char *symbol);
/* Where the function's own name is in it. Empty if that cannot be told. */
span name_in_symbol(const char *symbol);

#endif
