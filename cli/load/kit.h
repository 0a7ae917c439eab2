/* The AVR library's headers and archives, embedded so that loaded code can use them wherever the
 * program runs from. */
#ifndef LOAD_KIT_H
#define LOAD_KIT_H

#include "cli/load/workshop.h"

/* Writes the headers, and libfixavr.a for the family, into the workshop. */
bool unpack_kit(workshop *shop, const char *family, problem *error);

#endif
