/* A private temporary folder, and avr-gcc run in it with no shell between. */
#ifndef LOAD_WORKSHOP_H
#define LOAD_WORKSHOP_H

#include <limits.h>
#include <signal.h>

#include "cli/common/list.h"

typedef struct {
    char folder[PATH_MAX];
    sigset_t usual_signals;
    LIST_OF(char *) strings; /* freed on closing */
} workshop;

typedef LIST_OF(const char *) word_list;

/* Signals that would end the program wait until it is closed, so the folder is always removed. */
bool workshop_open(workshop *shop, problem *error);
void workshop_close(workshop *shop);

/* Text that lasts as long as the workshop. NULL on failure. */
char *workshop_printf(workshop *shop, problem *error, const char *format, ...) PRINTF_LIKE(3);
bool workshop_write(workshop *shop, const char *name, const void *bytes, size_t size,
                    problem *error);
/* What the compiler says goes to stderr as it is. `doing` ends the message "avr-gcc could not". */
bool workshop_run(workshop *shop, word_list *command, const char *doing, problem *error);

#endif
