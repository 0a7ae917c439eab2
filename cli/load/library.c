#include "cli/load/library.h"

#include <stdlib.h>
#include <string.h>

#include "cli/load/link.h"
#include "cli/sim/sim.h"

struct library {
    LIST_OF(elf_image *) programs;
    LIST_OF(operation) functions;
};

static bool add_function(library *loaded, const sim_routine *routine, const char *origin,
                         problem *error) {
    for (size_t i = 0; i < loaded->functions.count; i++) {
        if (strcmp(loaded->functions.items[i].name, routine->name) == 0) {
            return FAIL(error, STATUS_INPUT, "%s defines %s, and so does another loaded file",
                        origin, routine->name);
        }
    }
    return LIST_APPEND(loaded->functions, error,
                       (operation){.name = routine->name, .loaded = routine});
}

/* In a whole program, the names that start with '_' are the compiler's and the start-up code's. */
static bool add_program(library *loaded, elf_image *program, const char *origin,
                        const sim_part *part, problem *error) {
    if (program == NULL || !LIST_APPEND(loaded->programs, error, program)) {
        elf_image_free(program);
        return false;
    }
    program->image.untrusted = true;
    if (!sim_check_fit(part, &program->image, error)) {
        const problem cause = *error;
        return FAIL(error, cause.status, "%s is %s", origin, cause.message);
    }
    const size_t before = loaded->functions.count;
    for (size_t i = 0; i < program->routine_count; i++) {
        const sim_routine *routine = &program->routines[i];
        const bool is_runtime = has_extension(origin, ".elf") &&
                                (routine->name[0] == '_' || strcmp(routine->name, "exit") == 0);
        if (!is_runtime && !add_function(loaded, routine, origin, error)) {
            return false;
        }
    }
    return loaded->functions.count > before ||
           FAIL(error, STATUS_INPUT,
                "%s has no global function: in C leave out 'static', and in assembler write "
                "'.global NAME'",
                origin);
}

static bool is_linkable(const char *path) {
    return has_extension(path, ".c") || has_extension(path, ".S") || has_extension(path, ".s") ||
           has_extension(path, ".o") || has_extension(path, ".a");
}

static bool load_all(library *loaded, const word_list *paths, word_list *to_link,
                     const sim_part *part, const char *cflags, problem *error) {
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (!is_linkable(path) && !has_extension(path, ".elf")) {
            return FAIL(error, STATUS_INPUT,
                        "cannot load %s: expected a .c, .S, .o, .a or .elf file", path);
        }
        if (is_linkable(path) ? !LIST_APPEND(*to_link, error, path)
                              : !add_program(loaded, elf_image_read_for(path, part->family, error),
                                             path, part, error)) {
            return false;
        }
    }
    return (to_link->count == 0 ||
            add_program(loaded, link_files(to_link, part, cflags, error),
                        to_link->count == 1 ? to_link->items[0] : "the loaded code", part,
                        error)) &&
           LIST_APPEND(loaded->functions, error, (operation){0});
}

library *library_load(const word_list *paths, const sim_part *part, const char *cflags,
                      problem *error) {
    library *loaded = calloc(1, sizeof *loaded);
    word_list to_link = {0};
    const bool done = loaded != NULL ? load_all(loaded, paths, &to_link, part, cflags, error)
                                     : FAIL_NO_MEMORY(error);
    free(to_link.items);
    if (!done) {
        library_free(loaded);
    }
    return done ? loaded : NULL;
}

void library_free(library *loaded) {
    if (loaded == NULL) {
        return;
    }
    for (size_t i = 0; i < loaded->programs.count; i++) {
        elf_image_free(loaded->programs.items[i]);
    }
    free(loaded->programs.items);
    free(loaded->functions.items);
    free(loaded);
}

const operation *library_functions(const library *loaded) {
    return loaded != NULL ? loaded->functions.items : NULL;
}
