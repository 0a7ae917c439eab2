/* Opens AVR object files, archives and programs with libelf, and refuses what is not one. */
#ifndef SIM_ELF_FILE_H
#define SIM_ELF_FILE_H

#include <gelf.h>

#include "cli/common/problem.h"

typedef struct {
    const char *path;
    int descriptor;
    Elf *elf;
} elf_file;

/* Close it after a failure too. */
bool elf_file_open(elf_file *file, const char *path, problem *error);
void elf_file_close(elf_file *file);

/* Checks that it is whole, for the AVR, and of this `type`: ET_REL or ET_EXEC.
 * `family`, if not NULL, must be its instruction set too. */
bool elf_check(Elf *elf, const char *path, int type, const char *family, problem *error);

/* NULL if it has no section whose name starts so. */
Elf_Scn *elf_find_section(Elf *elf, const char *prefix);

typedef struct {
    const char *name;
    uint32_t address;
    int binding;      /* STB_LOCAL, STB_GLOBAL or STB_WEAK */
    bool is_function; /* a label in code: hand-written assembler often gives it no type */
} elf_symbol;

typedef bool symbol_visitor(void *context, const elf_symbol *symbol, problem *error);
/* Visits each symbol that it defines, until a visit fails. */
bool elf_each_symbol(Elf *elf, symbol_visitor *visit, void *context, problem *error);

#endif
