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

typedef bool function_visitor(void *context, const char *name, uint32_t address, problem *error);
/* Visits each global function that it defines. Hand-written assembler often gives them no type. */
bool elf_each_function(Elf *elf, function_visitor *visit, void *context, problem *error);

#endif
