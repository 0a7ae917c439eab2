#include "cli/load/library.h"

#include <stdlib.h>
#include <string.h>

#include "cli/load/file_kinds.h"
#include "cli/load/link.h"

struct library {
    program_list programs;
    LIST_OF(operation) functions;
    remark_queue remarks;
};

static bool have_same_prototype(const loaded_function *a, const loaded_function *b) {
    return a->declared != NULL && b->declared != NULL &&
           strcmp(a->declared->text, b->declared->text) == 0;
}

/* Two headers that include a third each bring its functions, and one copy is enough. */
static void add_overload(const loaded_function *first, const loaded_function *function) {
    const loaded_function *last = first;
    while (!have_same_prototype(last, function) && last->overload != NULL) {
        last = last->overload;
    }
    if (!have_same_prototype(last, function)) {
        ((loaded_function *)last)->overload = function;
    }
}

/* The first `foreign_count` functions came from other files than those linked with this one. */
static bool add_function(library *loaded, const loaded_function *function, size_t foreign_count,
                         const char *origin, problem *error) {
    const char *name = function->code.name;
    for (size_t i = 0; i < loaded->functions.count; i++) {
        if (strcmp(loaded->functions.items[i].name, name) != 0) {
            continue;
        }
        if (i < foreign_count) {
            return FAIL(error, STATUS_INPUT, "%s defines %s, and so does another loaded file",
                        origin, name);
        }
        add_overload(loaded->functions.items[i].loaded, function);
        return true;
    }
    return LIST_APPEND(loaded->functions, error,
                       (operation){.id = OP_LOADED, .name = name, .loaded = function});
}

static bool add_functions(library *loaded, size_t first_program, const char *origin,
                          problem *error) {
    const size_t before = loaded->functions.count;
    for (size_t i = first_program; i < loaded->programs.count; i++) {
        const loaded_program *program = &loaded->programs.items[i];
        for (size_t k = 0; k < program->functions.count; k++) {
            if (!add_function(loaded, &program->functions.items[k], before, origin, error)) {
                return false;
            }
        }
    }
    if (loaded->functions.count == before) {
        return FAIL(error, STATUS_INPUT,
                    "%s has no global function: in a .c file leave out 'static', in assembler "
                    "write '.global NAME', and wrap a macro in a function",
                    origin);
    }
    return true;
}

static bool add_whole_program(library *loaded, const char *path, const sim_part *part,
                              problem *error) {
    const program_file file = {.path = path, .shown_as = path, .part = part};
    if (!add_program(&loaded->programs, &file, &loaded->remarks, error)) {
        return false;
    }
    return add_functions(loaded, loaded->programs.count - 1, path, error);
}

static bool add_linked_files(library *loaded, const word_list *paths, const sim_part *part,
                             const char *cflags, problem *error) {
    const size_t first_program = loaded->programs.count;
    toolchain tools;
    if (!toolchain_open(&tools, part, cflags, error)) {
        return false;
    }
    const bool linked = link_files(&tools, paths, &loaded->programs, &loaded->remarks, error);
    toolchain_close(&tools);
    return linked && add_functions(loaded, first_program, name_of_files(paths), error);
}

static bool load_all(library *loaded, const word_list *paths, word_list *to_link,
                     const sim_part *part, const char *cflags, problem *error) {
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        const file_kind kind = kind_of_file(path);
        if (kind == FILE_UNKNOWN) {
            return FAIL(error, STATUS_INPUT,
                        "cannot load %s: expected a .cpp, .h, .c, .S, .o, .a or .elf file", path);
        }
        const bool added = kind == FILE_PROGRAM ? add_whole_program(loaded, path, part, error)
                                                : LIST_APPEND(*to_link, error, path);
        if (!added) {
            return false;
        }
    }
    if (to_link->count > 0 && !add_linked_files(loaded, to_link, part, cflags, error)) {
        return false;
    }
    return LIST_APPEND(loaded->functions, error, (operation){0});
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
    program_list_free(&loaded->programs);
    free(loaded->functions.items);
    remark_queue_free(&loaded->remarks);
    free(loaded);
}

const operation *library_functions(const library *loaded) {
    return loaded != NULL ? loaded->functions.items : NULL;
}

bool library_review_call(library *loaded, const c_call *call, problem *error) {
    return remark_on_call(&loaded->remarks, call, error);
}

const remark *library_next_remark(library *loaded) {
    return loaded != NULL ? take_remark(&loaded->remarks) : NULL;
}
