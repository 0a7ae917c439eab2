/* A build tool: writes linked AVR images as the C source of the catalog.
 *
 *     embed IMAGE.elf... [--family NAME IMAGE.elf...]... */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/list.h"
#include "cli/sim/catalog.h"
#include "cli/sim/elf_image.h"

typedef struct {
    catalog_entry entry;
    uint32_t flash_size;
} sized_entry;

typedef struct {
    LIST_OF(uint8_t) flash;
    LIST_OF(catalog_layout) layouts;
    LIST_OF(sized_entry) entries;
} contents;

/* Families often compile to the same bytes, which are then stored once. */
static bool store_flash(contents *all, const sim_image *image, uint32_t *start, problem *error) {
    for (size_t i = 0; i < all->layouts.count; i++) {
        const catalog_layout *stored = &all->layouts.items[i];
        if (stored->flash_size == image->flash_size &&
            memcmp(all->flash.items + stored->start, image->flash, image->flash_size) == 0) {
            *start = stored->start;
            return true;
        }
    }
    *start = (uint32_t)all->flash.count;
    for (uint32_t i = 0; i < image->flash_size; i++) {
        if (!LIST_APPEND(all->flash, error, image->flash[i])) {
            return false;
        }
    }
    return true;
}

static bool add_image(contents *all, const elf_image *program, const char *family, problem *error) {
    const sim_image *image = &program->image;
    for (size_t i = 0; i < program->routine_count; i++) {
        const sim_routine *routine = &program->routines[i];
        sized_entry added = {{.image = (uint16_t)all->layouts.count, .address = routine->address},
                             image->flash_size};
        if (strlen(routine->name) >= sizeof added.entry.name) {
            return FAIL(error, STATUS_FAULT, "%s is too long a name", routine->name);
        }
        snprintf(added.entry.name, sizeof added.entry.name, "%s", routine->name);
        snprintf(added.entry.family, sizeof added.entry.family, "%s", family);
        if (!LIST_APPEND(all->entries, error, added)) {
            return false;
        }
    }
    catalog_layout layout = {0, image->flash_size, image->data_address, image->data_size,
                             image->bss_size};
    if (!store_flash(all, image, &layout.start, error)) {
        return false;
    }
    return LIST_APPEND(all->layouts, error, layout);
}

static bool read_images(contents *all, int argc, char **argv, problem *error) {
    const char *family = "";
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--family") == 0) {
            family = argv[++i];
            continue;
        }
        elf_image *program = elf_image_read(argv[i], error);
        if (program == NULL) {
            return false;
        }
        const bool added = add_image(all, program, family, error);
        elf_image_free(program);
        if (!added) {
            return false;
        }
    }
    if (all->entries.count == 0) {
        return FAIL(error, STATUS_FAULT, "no image has a routine");
    }
    return true;
}

static int by_name_family_and_size(const void *left, const void *right) {
    const sized_entry *a = left;
    const sized_entry *b = right;
    int order = strcmp(a->entry.name, b->entry.name);
    order = order != 0 ? order : strcmp(a->entry.family, b->entry.family);
    order = order != 0 ? order : (int)a->flash_size - (int)b->flash_size;
    return order != 0 ? order : a->entry.image - b->entry.image;
}

static void write_entries(const contents *all) {
    printf("const catalog_entry catalog[] = {\n");
    const catalog_entry *last = NULL;
    for (size_t i = 0; i < all->entries.count; i++) {
        const catalog_entry *entry = &all->entries.items[i].entry;
        if (last == NULL || strcmp(entry->name, last->name) != 0 ||
            strcmp(entry->family, last->family) != 0) {
            printf("{\"%s\", \"%s\", %d, %u},\n", entry->name, entry->family, entry->image,
                   entry->address);
        }
        last = entry;
    }
    printf("};\nconst size_t catalog_size = sizeof catalog / sizeof *catalog;\n"
           "sim_routine catalog_routines[sizeof catalog / sizeof *catalog];\n");
}

static void write_images(const contents *all) {
    printf("const catalog_layout catalog_layouts[] = {\n");
    for (size_t i = 0; i < all->layouts.count; i++) {
        const catalog_layout *layout = &all->layouts.items[i];
        printf("{%u, %u, %d, %d, %d},\n", layout->start, layout->flash_size, layout->data_address,
               layout->data_size, layout->bss_size);
    }
    printf("};\nsim_image catalog_images[%zu];\n", all->layouts.count);
    /* A string compiles far sooner than a list of numbers. */
    printf("const uint8_t catalog_flash[] = \"");
    for (size_t i = 0; i < all->flash.count; i++) {
        printf("%s\\x%02x", i % 1024 == 0 ? "\"\n\"" : "", all->flash.items[i]);
    }
    printf("\";\n");
}

int main(int argc, char **argv) {
    contents all = {0};
    problem error;
    const bool read = read_images(&all, argc, argv, &error);
    if (read) {
        qsort(all.entries.items, all.entries.count, sizeof *all.entries.items,
              by_name_family_and_size);
        printf("#include \"cli/sim/catalog.h\"\n");
        write_entries(&all);
        write_images(&all);
    } else {
        fprintf(stderr, "embed: %s\n", error.message);
    }
    free(all.flash.items);
    free(all.layouts.items);
    free(all.entries.items);
    return read && fflush(stdout) == 0 && !ferror(stdout) ? STATUS_OK : STATUS_FAULT;
}
