/* A build tool: writes linked AVR images as the C source of the catalog.
 *
 *     embed IMAGE.elf... [--family NAME IMAGE.elf...]... */
#include <stdio.h>
#include <string.h>

#include "cli/sim/catalog.h"
#include "cli/sim/elf_image.h"

typedef void part_writer(int number, const elf_image *program, const char *family);

static void write_image(int number, const elf_image *program, const char *family) {
    const sim_image *image = &program->image;
    printf("/* %d %s */ {(const uint8_t[]){", number, family);
    for (uint32_t i = 0; i < image->flash_size; i++) {
        printf("%s%d,", i % 24 == 0 ? "\n" : "", image->flash[i]);
    }
    printf("}, %u, %d, %d, %d, false},\n", image->flash_size, image->data_address, image->data_size,
           image->bss_size);
}

static void write_entries(int number, const elf_image *program, const char *family) {
    for (size_t i = 0; i < program->routine_count; i++) {
        const sim_routine *routine = &program->routines[i];
        if (strlen(routine->name) >= sizeof catalog->name) {
            printf("#error %s is too long a name\n", routine->name);
        }
        printf("{\"%s\", \"%s\", %d, %u},\n", routine->name, family, number, routine->address);
    }
}

static bool write_array(const char *declaration, int argc, char **argv, part_writer *write) {
    const char *family = "";
    printf("%s[] = {\n", declaration);
    for (int i = 1, number = 0; i < argc; i++) {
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
        write(number++, program, family);
        elf_image_free(program);
    }
    printf("};\n");
    return true;
}

int main(int argc, char **argv) {
    printf("#include \"cli/sim/catalog.h\"\n");
    const bool done = write_array("const sim_image catalog_images", argc, argv, write_image) &&
                      write_array("const catalog_entry catalog", argc, argv, write_entries);
    printf("const size_t catalog_size = sizeof catalog / sizeof *catalog;\n"
           "sim_routine catalog_routines[sizeof catalog / sizeof *catalog];\n");
    return done && fflush(stdout) == 0 && !ferror(stdout) ? STATUS_OK : STATUS_FAULT;
}
