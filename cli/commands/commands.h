/* The commands, each in a file of its name. They are the same on the command line and in the REPL.
 */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "cli/commands/request.h"
#include "cli/common/replace_file.h"

/* One run of a command. */
typedef struct {
    session *calculator;
    const request *asked;
    const struct command *command;
    word_list expressions; /* the operands that are not ranges */
    word_list ranges;
    char *joined;      /* the expressions as one */
    source_line where; /* what an error's place refers to */
} invocation;

typedef bool command_function(invocation *call, problem *error);

typedef struct command {
    const char *name;
    const char *operands;
    const char *help;
    uint64_t options; /* beyond the settings of arithmetic and engine */
    command_function *run;
} command;

command_function run_compare, run_sweep, run_fit, run_table, run_check, run_emit, run_info;

/* A NULL name ends it. */
extern const command commands[];

/* NULL if there is none. */
const command *find_command(const char *word);
/* The request's first operand is the command's name. An error is printed, with `origin`'s file and
 * line. The session's settings must be the request's. */
exit_status run_command(session *calculator, const command *chosen, const request *asked,
                        const source_line *origin);

/* The file that -o names, or stdout. NULL on failure. */
replacement *open_output(const invocation *call, problem *error);
/* Always false: the usage, as an error. */
bool fail_with_usage(const invocation *call, problem *error);

static inline const settings *settings_of(const invocation *call) {
    return &call->calculator->chosen;
}

static inline const fx_mode *mode_of(const invocation *call) {
    return &settings_of(call)->engine.rules.mode;
}

#endif
