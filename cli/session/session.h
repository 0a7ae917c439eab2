/* The calculator's state: settings, variables and loaded code. A call that fails changes none. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "cli/interpret/true_values.h"
#include "cli/load/library.h"
#include "cli/program/lower.h"
#include "cli/session/settings.h"

/* Assembler that fixcalc wrote, and that has no file. */
typedef struct {
    char *function;
    char *text;
} loaded_text;

typedef struct {
    settings chosen;
    variables known;
    word_list loaded_paths; /* its own copies */
    LIST_OF(loaded_text) loaded_texts;
    library *loaded;
    engine *machine;

    bool interactive;        /* assignments print too */
    bool silent;             /* nothing prints */
    bool runs_each;          /* a line's last statement is its output, even if it assigns */
    bool ends_after_command; /* the command line's own, so nothing need stay loaded */
    bool finished;           /* by :quit */
    uint64_t warnings;
    bool noted_generic;
    bool noted_guesses[2][FX_MAX_WIDTH + 1]; /* by the kind of guess, and the fraction bits */
    LIST_OF(char) unsettled_line;            /* gave `ans`, whose true value is not yet known */

    /* Reused for each line. */
    program line;
    word_values words;
    true_values exact;
    bool has_true_values;
    LIST_OF(statement_result) results;

    sink out; /* the last member */
} session;

/* NULL on failure. */
session *session_open(const settings *chosen, problem *error);
void session_close(session *calculator);

/* Loaded code is built again if the part or the compiler's flags change. */
bool session_configure(session *calculator, const settings *chosen, problem *error);
/* Adds the files, and builds all that is loaded afresh. */
bool session_load(session *calculator, const word_list *paths, problem *error);
/* The same for assembler that defines `function`. It replaces any earlier text of that function. */
bool session_load_text(session *calculator, const char *function, const char *text, problem *error);
void session_unload(session *calculator);
/* Prints what has yet to be said about loaded code and the calls of it. `where` may be NULL. */
void print_library_remarks(session *calculator, const source_line *where);

static inline scope session_scope(const session *calculator) {
    return (scope){.config = &calculator->chosen.engine,
                   .known = &calculator->known,
                   .loaded = library_functions(calculator->loaded)};
}

#endif
