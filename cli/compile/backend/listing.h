/* A finished function as the text of a .S file, which builds alone for any AVR with MUL. */
#ifndef BACKEND_LISTING_H
#define BACKEND_LISTING_H

#include "cli/compile/backend/finish.h"

/* Text that grows. All zero is an empty one, and free(items) releases it. A NUL follows it. */
typedef struct {
    char *items;
    size_t count;
    size_t capacity;
    bool failed; /* memory ran out */
} listing;

void listing_printf(listing *text, const char *format, ...) PRINTF_LIKE(2);
/* One line of comment. Whatever it holds, neither the preprocessor nor the assembler acts on it. */
void listing_comment(listing *text, const char *format, ...) PRINTF_LIKE(2);
/* The same for a command, with each word quoted so that a shell reads it back as it is. */
void listing_command(listing *text, const char *const *words, size_t count);
/* The function and its tables. `name` has passed check_function_name, and is the only global. */
void listing_function(listing *text, const char *name, const code *source,
                      const finished_code *finished);

/* Whether C, C++ and the assembler all take it as a name. The check fails with STATUS_INPUT. */
bool is_usable_name(const char *name);
bool check_function_name(const char *name, problem *error);

#endif
