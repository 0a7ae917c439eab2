/* What a linked program's DWARF says of its functions. */
#ifndef LOAD_DEBUG_INFO_H
#define LOAD_DEBUG_INFO_H

#include "cli/common/list.h"
#include "cli/sim/elf_file.h"
#include "cli/sim/prototype.h"

typedef struct {
    char *symbol;    /* NULL for a static function */
    char *name;      /* in the source, without its scope or a template's arguments */
    char scope[128]; /* "outer::inner::", or empty */
    uint32_t address;
    bool is_callable; /* not a method, say */
    prototype declared;
} described_function;

typedef struct {
    uint64_t start;
    uint64_t end;
} code_range;

/* All zero is an empty one. */
typedef struct {
    LIST_OF(described_function) functions;
    LIST_OF(code_range) compiled; /* the code of each C or C++ file, where it is in one piece */
} debug_info;

/* Leaves it empty if the program has no DWARF. Free it after a failure too. */
bool debug_info_read(debug_info *info, const elf_file *file, problem *error);
void debug_info_free(debug_info *info);
/* NULL if that function is not described. */
const described_function *debug_info_find(const debug_info *info, const char *symbol,
                                          uint32_t address);
/* Whether the code there is known to come from a file that is described. */
bool debug_info_covers(const debug_info *info, uint32_t address);

#endif
