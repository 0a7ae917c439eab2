#include "cli/commands/invocation.h"

#include "cli/walk/walker.h"

replacement *open_output(const invocation *call, problem *error) {
    const char *path = call->typed->values[OPTION_OUTPUT];
    return replacement_open(path != NULL ? path : "-", error);
}

bool thread_option(const invocation *call, unsigned *threads, problem *error) {
    uint64_t count = 0;
    const bool valid = whole_option(call->typed, OPTION_JOBS, 1, MOST_THREADS, &count, error);
    *threads = (unsigned)count;
    return valid;
}

bool fail_with_usage(const invocation *call, problem *error) {
    const command *used = call->command;
    return FAIL(error, STATUS_INPUT, "usage: %s%s%s", used->name,
                used->operands[0] != '\0' ? " " : "", used->operands);
}
