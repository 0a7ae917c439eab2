#include "cli/load/scratch_folder.h"

#include <errno.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool scratch_open(scratch_folder *folder, problem *error) {
    const char *base = getenv("TMPDIR");
    base = base != NULL && base[0] == '/' ? base : "/tmp";
    *folder = (scratch_folder){0};
    snprintf(folder->path, sizeof folder->path, "%s/fixcalc-XXXXXX", base);

    const int deadly[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXFSZ};
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < sizeof deadly / sizeof *deadly; i++) {
        sigaddset(&held, deadly[i]);
    }
    sigprocmask(SIG_BLOCK, &held, &folder->usual_signals);
    if (mkdtemp(folder->path) != NULL) {
        return true;
    }
    problem_set(error, STATUS_FAULT, "cannot make a temporary folder in %s: %s", base,
                strerror(errno));
    sigprocmask(SIG_SETMASK, &folder->usual_signals, NULL);
    return false;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void scratch_close(scratch_folder *folder) {
    nftw(folder->path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    while (folder->strings.count > 0) {
        free(folder->strings.items[--folder->strings.count]);
    }
    free(folder->strings.items);
    sigprocmask(SIG_SETMASK, &folder->usual_signals, NULL);
}

/* `text` may be NULL. */
static const char *keep_text(scratch_folder *folder, char *text) {
    problem unused;
    if (text == NULL || !LIST_APPEND(folder->strings, &unused, text)) {
        free(text);
        folder->out_of_memory = true;
        return "";
    }
    return text;
}

const char *scratch_printf(scratch_folder *folder, const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return keep_text(folder, length >= 0 ? text : NULL);
}

const char *scratch_path(scratch_folder *folder, const char *name) {
    return scratch_printf(folder, "%s/%s", folder->path, name);
}

void scratch_add(scratch_folder *folder, word_list *list, ...) {
    problem unused;
    va_list words;
    va_start(words, list);
    for (const char *word; (word = va_arg(words, const char *)) != NULL;) {
        folder->out_of_memory |= !LIST_APPEND(*list, &unused, word);
    }
    va_end(words);
}

bool scratch_write(scratch_folder *folder, const char *name, const void *bytes, size_t size,
                   problem *error) {
    const char *path = scratch_path(folder, name);
    if (folder->out_of_memory) {
        return FAIL_NO_MEMORY(error);
    }
    FILE *file = fopen(path, "wbe");
    const bool written = file != NULL && fwrite(bytes, 1, size, file) == size;
    if (file == NULL || fclose(file) != 0 || !written) {
        return FAIL(error, STATUS_FAULT, "cannot write %s: %s", path, strerror(errno));
    }
    return true;
}

const char *scratch_read(scratch_folder *folder, const char *name, problem *error) {
    const char *path = scratch_path(folder, name);
    FILE *file = fopen(path, "rbe");
    char *text = NULL;
    size_t capacity = 0;
    const bool read = file != NULL && getdelim(&text, &capacity, '\0', file) >= 0;
    if (!read) {
        problem_set(error, STATUS_FAULT, "cannot read %s: %s", path, strerror(errno));
        free(text);
    }
    if (file != NULL) {
        fclose(file);
    }
    return read ? keep_text(folder, text) : NULL;
}
