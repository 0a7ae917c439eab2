/* A build tool: writes linked AVR images as the C source of the catalog.
 *
 *     embed IMAGE.elf... [--family NAME IMAGE.elf...]... */
#include <stdio.h>
#include <string.h>

#include "cli/sim/elf_image.h"

static void write_image(int number, const sim_image *image) {
    printf("static const uint8_t flash_%d[] = {", number);
    for (uint32_t i = 0; i < image->flash_size; i++) {
        printf("%s%d,", i % 24 == 0 ? "\n" : "", image->flash[i]);
    }
    printf("};\nstatic const sim_image image_%d = {flash_%d, %u, %d, %d, %d, false};\n", number,
           number, image->flash_size, image->data_address, image->data_size, image->bss_size);
}

static void write_entries(int number, const elf_image *program, const char *family) {
    for (size_t i = 0; i < program->routine_count; i++) {
        const sim_routine *routine = &program->routines[i];
        printf("{{\"%s\", &image_%d, %u}, ", routine->name, number, routine->address);
        if (family == NULL) {
            printf("NULL},\n");
        } else {
            printf("\"%s\"},\n", family);
        }
    }
}

static bool write_pass(int argc, char **argv, bool entries) {
    const char *family = NULL;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--family") == 0) {
            family = argv[++i];
            continue;
        }
        problem error;
        elf_image *program = elf_image_read(argv[i], &error);
        if (program == NULL) {
            fprintf(stderr, "embed: %s\n", error.message);
            return false;
        }
        if (entries) {
            write_entries(i, program, family);
        } else {
            write_image(i, &program->image);
        }
        elf_image_free(program);
    }
    return true;
}

int main(int argc, char **argv) {
    printf("#include \"cli/sim/catalog.h\"\n");
    bool done = write_pass(argc, argv, false);
    printf("const catalog_entry catalog[] = {\n");
    done = done && write_pass(argc, argv, true);
    printf("};\nconst size_t catalog_size = sizeof catalog / sizeof *catalog;\n");
    return done && fflush(stdout) == 0 && !ferror(stdout) ? STATUS_OK : STATUS_FAULT;
}
