/* What a command is given. Each is in a file of its name. */
#ifndef COMMANDS_INVOCATION_H
#define COMMANDS_INVOCATION_H

#include "cli/commands/command_line.h"
#include "cli/common/replace_file.h"

/* One run of a command. */
typedef struct {
    session *calculator;
    const command_line *typed;
    const struct command *command;
    word_list expressions; /* the operands that are not inputs */
    word_list inputs;      /* those of the form x[:FORMAT][=LO..HI] */
    char *joined;          /* the expressions as one */
    source_line where;     /* what an error's place refers to */
} invocation;

typedef bool command_function(invocation *call, problem *error);

typedef struct command {
    const char *name;
    const char *operands;
    const char *help;
    uint64_t options; /* beyond the settings of arithmetic and engine */
    command_function *run;
} command;

command_function run_compare, run_sweep, run_fit, run_table, run_check, run_emit, run_compile,
    run_filter, run_info;

/* The file that -o names, or stdout. NULL on failure. */
replacement *open_output(const invocation *call, problem *error);
/* The --jobs option, or 0 for all cores. */
bool thread_option(const invocation *call, unsigned *threads, problem *error);
/* Always false: the usage, as an error. */
bool fail_with_usage(const invocation *call, problem *error);

static inline const settings *settings_of(const invocation *call) {
    return &call->calculator->chosen;
}

static inline const engine_config *config_of(const invocation *call) {
    return &settings_of(call)->engine;
}

/* NULL if it was not given. */
static inline const char *option_value(const invocation *call, option_id id) {
    return call->typed->values[id];
}

#endif
