#include "cli/load/avr_library.h"

#include <string.h>

/* The paths are from the top of the tree, where make runs. */
#define LIBRARY_FILES(FILE)                                                                        \
    FILE(fixavr_h, "fixavr.h", NULL, "avrcore/fixavr.h")                                           \
    FILE(fixword_h, "fixword.h", NULL, "avrcore/fixword.h")                                        \
    FILE(fix88_h, "fix88.h", NULL, "avrcore/fix88.h")                                              \
    FILE(fixcore_h, "fixcore.h", NULL, "core/fixcore.h")                                           \
    FILE(avr5, "libfixavr.a", "avr5", "build/avr/avr5/libfixavr.a")                                \
    FILE(avr51, "libfixavr.a", "avr51", "build/avr/avr51/libfixavr.a")                             \
    FILE(avr6, "libfixavr.a", "avr6", "build/avr/avr6/libfixavr.a")

/* The labels are global so that they outlive link-time optimisation. */
#define LABEL(name) ".globl " name "\n.hidden " name "\n" name ":\n"
#define EMBED(id, name, family, path)                                                              \
    __asm__(".pushsection .rodata\n" LABEL("embedded_" #id) ".incbin \"" path "\"\n" LABEL(        \
        "embedded_" #id "_end") ".popsection");                                                    \
    extern const char embedded_##id[] __attribute__((visibility("hidden")));                       \
    extern const char embedded_##id##_end[] __attribute__((visibility("hidden")));
#define ROW(id, name, family, path) {name, family, embedded_##id, embedded_##id##_end},

LIBRARY_FILES(EMBED)

static const struct {
    const char *name;
    const char *family; /* NULL for all */
    const char *start;
    const char *end;
} files[] = {LIBRARY_FILES(ROW)};

bool unpack_avr_library(scratch_folder *folder, const char *family, problem *error) {
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        const size_t size = (uintptr_t)files[i].end - (uintptr_t)files[i].start;
        if ((files[i].family == NULL || strcmp(files[i].family, family) == 0) &&
            !scratch_write(folder, files[i].name, files[i].start, size, error)) {
            return false;
        }
    }
    return true;
}
