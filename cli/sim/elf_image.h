/* Reads a linked AVR program from an ELF file. */
#ifndef SIM_ELF_IMAGE_H
#define SIM_ELF_IMAGE_H

#include "cli/common/problem.h"
#include "cli/sim/image.h"

typedef struct {
    sim_image image;
    sim_routine *routines; /* its global functions */
    size_t routine_count;
    size_t routine_capacity;
} elf_image;

/* NULL on failure. */
elf_image *elf_image_read(const char *path, problem *error);
/* The same, but it refuses code for any other family. */
elf_image *elf_image_read_for(const char *path, const char *family, problem *error);
void elf_image_free(elf_image *program);
/* NULL if it has no such function. */
const sim_routine *elf_image_find(const elf_image *program, const char *name);

#endif
