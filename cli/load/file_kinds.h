/* The kinds of file that can be loaded, by their extensions. */
#ifndef LOAD_FILE_KINDS_H
#define LOAD_FILE_KINDS_H

#include "cli/load/toolchain.h"

typedef enum {
    FILE_UNKNOWN,
    FILE_ASSEMBLER,
    FILE_C,
    FILE_CPP,
    FILE_HEADER, /* in C or in C++ */
    FILE_CPP_HEADER,
    FILE_OBJECT,
    FILE_ARCHIVE,
    FILE_PROGRAM
} file_kind;

file_kind kind_of_file(const char *path);
/* C for a header that may be either. */
language language_of(file_kind kind);

#endif
