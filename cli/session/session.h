/* The calculator's state: settings, variables and loaded code. A call that fails changes none. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "cli/evaluate/truth.h"
#include "cli/evaluate/variables.h"
#include "cli/load/library.h"
#include "cli/session/settings.h"

typedef struct {
    settings chosen;
    variables known;
    word_list loaded_paths; /* its own copies */
    library *loaded;
    engine *machine;

    bool interactive;   /* assignments print too */
    bool silent;        /* nothing prints */
    bool follows_truth; /* variables keep their true values beside their words */
    bool finished;      /* by :quit */
    uint64_t warnings;
    bool noted_generic;

    /* Reused for each line. */
    tree line;
    evaluation values;
    truth exact;
    LIST_OF(shown_result) results;

    sink out; /* the last member */
} session;

/* NULL on failure. */
session *session_open(const settings *chosen, problem *error);
void session_close(session *calculator);

/* Loaded code is built again if the part or the compiler's flags change. */
bool session_configure(session *calculator, const settings *chosen, problem *error);
/* Adds the files, and builds all that is loaded afresh. */
bool session_load(session *calculator, const word_list *paths, problem *error);
void session_unload(session *calculator);
/* Prints what has yet to be said about loaded code and the calls of it. `where` may be NULL. */
void print_library_remarks(session *calculator, const source_line *where);

#endif
