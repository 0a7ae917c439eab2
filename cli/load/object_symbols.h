/* The symbols of the functions that an object file or an archive defines. */
#ifndef LOAD_OBJECT_SYMBOLS_H
#define LOAD_OBJECT_SYMBOLS_H

#include "cli/sim/elf_file.h"

/* Checks that the file is whole and for the family, and calls it `shown_as` if not. An object that
 * was built with -flto does not say which of its symbols are functions, so all are visited. */
bool each_function_in(const char *path, const char *shown_as, const char *family,
                      symbol_visitor *visit, void *context, problem *error);

#endif
