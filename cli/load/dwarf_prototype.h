/* Turns a function's entry in the debug information into its prototype. */
#ifndef LOAD_DWARF_PROTOTYPE_H
#define LOAD_DWARF_PROTOTYPE_H

#include "cli/load/libdw.h"
#include "cli/sim/prototype.h"

/* `scope` is "" or ends in "::". False if it cannot be called without an object, or has a type
 * that is not understood. */
bool read_prototype(Dwarf_Die *function, const char *scope, prototype *declared);

#endif
