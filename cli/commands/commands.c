#include "cli/commands/commands.h"

#include <stdlib.h>

#include "cli/common/characters.h"
#include "cli/common/messages.h"
#include "cli/language/lexer.h"

#define WITH(name) OPTION_BIT(OPTION_##name)

static const uint64_t common_options = WITH(FORMAT) | WITH(ROUND) | WITH(OVERFLOW) | WITH(ANGLE) |
                                       WITH(ENGINE) | WITH(ROUTINES) | WITH(MCU) | WITH(CLOCK) |
                                       WITH(CFLAGS) | WITH(FILE) | WITH(LOAD);

const command commands[] = {
    {"compare", "EXPR", "exact, classic, C macro and float", WITH(JSON), run_compare},
    {"sweep", "EXPR [x=LO..HI]...", "error and cycles over every input",
     WITH(SVG) | WITH(CSV) | WITH(EXHAUSTIVE) | WITH(JOBS) | WITH(JSON), run_sweep},
    {"fit", "EXPR [x=LO..HI]...", "rank the formats of this width",
     WITH(EXHAUSTIVE) | WITH(JOBS) | WITH(JSON), run_fit},
    {"table", "EXPR x=LO..HI --step STEP", "a look-up table of true values",
     WITH(STEP) | WITH(TO) | WITH(NAME) | WITH(PROGMEM) | WITH(OUTPUT) | WITH(JOBS) | WITH(JSON),
     run_table},
    {"check", "EXPR EXPR [x=LO..HI]...", "are the two always the same word?",
     WITH(EXHAUSTIVE) | WITH(JOBS) | WITH(TOLERANCE) | WITH(SHARD) | WITH(JSON), run_check},
    {"emit", "EXPR [--name NAME]", "a C function that gives the same words",
     WITH(NAME) | WITH(OUTPUT), run_emit},
    {"info", "", "the format, and the routines that serve it", WITH(JSON), run_info},
    {NULL, NULL, NULL, 0, NULL},
};

const command *find_command(const char *word) {
    for (const command *known = commands; known->name != NULL; known++) {
        if (strcmp(known->name, word) == 0) {
            return known;
        }
    }
    return NULL;
}

replacement *open_output(const invocation *call, problem *error) {
    const char *path = call->asked->values[OPTION_OUTPUT];
    return replacement_open(path != NULL ? path : "-", error);
}

bool fail_with_usage(const invocation *call, problem *error) {
    const command *used = call->command;
    return FAIL(error, STATUS_INPUT, "usage: %s%s%s", used->name,
                used->operands[0] != '\0' ? " " : "", used->operands);
}

/* NAME=LO..HI. Two points in a row occur in no expression. */
static bool is_range(const char *word) {
    const char *after_name = word;
    while (is_name_character(*after_name)) {
        after_name++;
    }
    return after_name > word && after_name[strspn(after_name, " ")] == '=' &&
           strstr(word, "..") != NULL;
}

static bool sort_operands(invocation *call, problem *error) {
    const word_list *operands = &call->asked->operands;
    for (size_t i = 1; i < operands->count; i++) {
        word_list *kind = is_range(operands->items[i]) ? &call->ranges : &call->expressions;
        if (!LIST_APPEND(*kind, error, operands->items[i])) {
            return false;
        }
    }
    if (call->ranges.count > 0 && strstr(call->command->operands, "..") == NULL) {
        return fail_with_usage(call, error);
    }
    call->joined = join_words(call->expressions.items, call->expressions.count, error);
    return call->joined != NULL;
}

exit_status run_command(session *calculator, const command *chosen, const request *asked,
                        const source_line *origin) {
    invocation call = {calculator, asked, chosen, .where = {origin->file, origin->number, NULL, 0}};
    problem error;
    sink_drain(&calculator->out);
    const bool done = allow_only(asked, common_options | chosen->options, chosen->name, &error) &&
                      sort_operands(&call, &error) && chosen->run(&call, &error);
    if (!done) {
        sink_drain(&calculator->out);
        print_problem(PROGRAM, &call.where, &error);
    }
    free(call.expressions.items);
    free(call.ranges.items);
    free(call.joined);
    return done ? STATUS_OK : error.status;
}
