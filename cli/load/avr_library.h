/* The AVR library's headers and archives, embedded so that loaded code can use them wherever the
 * program runs from. */
#ifndef LOAD_AVR_LIBRARY_H
#define LOAD_AVR_LIBRARY_H

#include "cli/load/scratch_folder.h"

/* Writes the headers, and libfixavr.a for the family, into the folder. */
bool unpack_avr_library(scratch_folder *folder, const char *family, problem *error);

#endif
