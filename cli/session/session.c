#include "cli/session/session.h"

#include <stdlib.h>
#include <unistd.h>

#include "cli/common/messages.h"

session *session_open(const settings *chosen, problem *error) {
    session *calculator = malloc(sizeof *calculator);
    if (calculator == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    memset(calculator, 0, offsetof(session, out)); /* clearing the buffer would slow every start */
    sink_open(&calculator->out, STDOUT_FILENO, "the output");
    calculator->chosen = *chosen;
    calculator->machine = engine_open(chosen->engine.part, error);
    if (calculator->machine == NULL || !check_settings(chosen, error)) {
        session_close(calculator);
        return NULL;
    }
    return calculator;
}

static void forget_paths_from(word_list *paths, size_t kept) {
    while (paths->count > kept) {
        free((void *)paths->items[--paths->count]);
    }
}

static void free_text(loaded_text source) {
    free(source.function);
    free(source.text);
}

static void forget_texts(session *calculator) {
    while (calculator->loaded_texts.count > 0) {
        free_text(calculator->loaded_texts.items[--calculator->loaded_texts.count]);
    }
}

void session_close(session *calculator) {
    if (calculator == NULL) {
        return;
    }
    engine_close(calculator->machine);
    library_free(calculator->loaded);
    forget_paths_from(&calculator->loaded_paths, 0);
    free(calculator->loaded_paths.items);
    forget_texts(calculator);
    free(calculator->loaded_texts.items);
    variables_free(&calculator->known);
    free(calculator->unsettled_line.items);
    program_free(&calculator->line);
    words_free(&calculator->words);
    true_values_free(&calculator->exact);
    free(calculator->results.items);
    free(calculator);
}

static void replace_library(session *calculator, library *loaded) {
    engine_unload(calculator->machine);
    library_free(calculator->loaded);
    calculator->loaded = loaded;
}

static bool is_built_in(const char *function) {
    size_t i = 0;
    while (function_name(i) != NULL && strcmp(function_name(i), function) != 0) {
        i++;
    }
    return function_name(i) != NULL;
}

void print_library_remarks(session *calculator, const source_line *where) {
    for (const remark *next; (next = library_next_remark(calculator->loaded)) != NULL;) {
        sink_drain(&calculator->out);
        print_remark(PROGRAM, where, next->kind, "%s", next->text);
    }
}

/* The texts are files for as long as the build takes. */
static library *load_files_and_texts(const session *calculator, const settings *chosen,
                                     problem *error) {
    if (calculator->loaded_texts.count == 0) {
        return library_load(&calculator->loaded_paths, chosen->engine.part, chosen->cflags, error);
    }
    scratch_folder folder;
    if (!scratch_open(&folder, error)) {
        return NULL;
    }
    word_list paths = {0};
    bool is_written = true;
    for (size_t i = 0; i < calculator->loaded_paths.count; i++) {
        scratch_add(&folder, &paths, calculator->loaded_paths.items[i], NULL);
    }
    for (size_t i = 0; i < calculator->loaded_texts.count && is_written; i++) {
        const loaded_text *source = &calculator->loaded_texts.items[i];
        const char *file = scratch_printf(&folder, "%s.S", source->function);
        scratch_add(&folder, &paths, scratch_path(&folder, file), NULL);
        is_written = scratch_write(&folder, file, source->text, strlen(source->text), error);
    }
    library *loaded =
        is_written ? library_load(&paths, chosen->engine.part, chosen->cflags, error) : NULL;
    free(paths.items);
    scratch_close(&folder);
    return loaded;
}

static bool build_library(session *calculator, const settings *chosen, problem *error) {
    sink_drain(&calculator->out); /* before the compiler has its say */
    library *loaded = load_files_and_texts(calculator, chosen, error);
    if (loaded == NULL) {
        return false;
    }
    replace_library(calculator, loaded);
    print_library_remarks(calculator, NULL);
    for (const operation *op = library_functions(loaded); op->name != NULL; op++) {
        if (is_built_in(op->name)) {
            print_remark(PROGRAM, NULL, "warning", "the loaded function %s hides the built-in one",
                         op->name);
        }
    }
    return true;
}

bool session_configure(session *calculator, const settings *chosen, problem *error) {
    const bool same_build = chosen->engine.part == calculator->chosen.engine.part &&
                            strcmp(chosen->cflags, calculator->chosen.cflags) == 0;
    if (!check_settings(chosen, error) ||
        (calculator->loaded != NULL && !same_build && !build_library(calculator, chosen, error))) {
        return false;
    }
    calculator->chosen = *chosen;
    engine_set_part(calculator->machine, chosen->engine.part);
    return true;
}

static bool remember_path(word_list *paths, const char *path, problem *error) {
    for (size_t i = 0; i < paths->count; i++) {
        if (strcmp(paths->items[i], path) == 0) {
            return true;
        }
    }
    char *copy = strdup(path);
    if (copy == NULL || !LIST_APPEND(*paths, error, copy)) {
        free(copy);
        return FAIL_NO_MEMORY(error);
    }
    return true;
}

bool session_load(session *calculator, const word_list *paths, problem *error) {
    const size_t before = calculator->loaded_paths.count;
    bool loaded = true;
    for (size_t i = 0; loaded && i < paths->count; i++) {
        loaded = remember_path(&calculator->loaded_paths, paths->items[i], error);
    }
    loaded = loaded && (calculator->loaded_paths.count == 0 ||
                        build_library(calculator, &calculator->chosen, error));
    if (!loaded) {
        forget_paths_from(&calculator->loaded_paths, before);
    }
    return loaded;
}

bool session_load_text(session *calculator, const char *function, const char *text,
                       problem *error) {
    const size_t count = calculator->loaded_texts.count;
    size_t at = 0;
    while (at < count && strcmp(calculator->loaded_texts.items[at].function, function) != 0) {
        at++;
    }
    const loaded_text added = {strdup(function), strdup(text)};
    if (added.function == NULL || added.text == NULL ||
        !LIST_RESERVE(calculator->loaded_texts, count + 1, error)) {
        free_text(added);
        return FAIL_NO_MEMORY(error);
    }
    loaded_text *place = &calculator->loaded_texts.items[at];
    const loaded_text replaced = at < count ? *place : (loaded_text){NULL, NULL};
    *place = added;
    calculator->loaded_texts.count += at == count;
    if (!build_library(calculator, &calculator->chosen, error)) {
        *place = replaced;
        calculator->loaded_texts.count = count;
        free_text(added);
        return false;
    }
    free_text(replaced);
    return true;
}

void session_unload(session *calculator) {
    forget_texts(calculator);
    forget_paths_from(&calculator->loaded_paths, 0);
    replace_library(calculator, NULL);
}
