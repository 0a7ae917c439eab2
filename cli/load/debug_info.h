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

/* All zero is an empty one. */
typedef LIST_OF(described_function) debug_info;

/* Leaves it empty if the program has no DWARF. Free it after a failure too. */
bool debug_info_read(debug_info *functions, const elf_file *file, problem *error);
void debug_info_free(debug_info *functions);
/* NULL if that function is not described. */
const described_function *debug_info_find(const debug_info *functions, const char *symbol,
                                          uint32_t address);

#endif
