/* A private temporary folder, with the text that is needed while it is open. */
#ifndef LOAD_SCRATCH_FOLDER_H
#define LOAD_SCRATCH_FOLDER_H

#include <limits.h>
#include <signal.h>

#include "cli/common/list.h"

typedef LIST_OF(const char *) word_list;

typedef struct {
    char path[PATH_MAX];
    sigset_t usual_signals;
    LIST_OF(char *) strings;
    bool out_of_memory; /* some text or word is missing, so no file is written and no tool runs */
} scratch_folder;

/* Signals that would end the program wait until it is closed, so the folder is always removed. */
bool scratch_open(scratch_folder *folder, problem *error);
void scratch_close(scratch_folder *folder);

/* Text that lasts until the folder is closed. It is empty if memory ran out. */
const char *scratch_printf(scratch_folder *folder, const char *format, ...) PRINTF_LIKE(2);
/* The path of a file in it. */
const char *scratch_path(scratch_folder *folder, const char *name);
/* Adds words to a list, up to a NULL. */
void scratch_add(scratch_folder *folder, word_list *list, ...) __attribute__((sentinel));

bool scratch_write(scratch_folder *folder, const char *name, const void *bytes, size_t size,
                   problem *error);
/* A file's text, which lasts until the folder is closed. NULL on failure. */
const char *scratch_read(scratch_folder *folder, const char *name, problem *error);

#endif
