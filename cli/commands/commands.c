#include "cli/commands/commands.h"

#include <stdlib.h>

#include "cli/common/characters.h"
#include "cli/common/messages.h"
#include "cli/session/calculate.h"

#define WITH(name) OPTION_BIT(OPTION_##name)

static const uint64_t common_options = WITH(FORMAT) | WITH(ROUND) | WITH(OVERFLOW) | WITH(ANGLE) |
                                       WITH(ENGINE) | WITH(ROUTINES) | WITH(MCU) | WITH(CLOCK) |
                                       WITH(CFLAGS) | WITH(FILE) | WITH(LOAD);

const command commands[] = {
    {"compare", "EXPR", "our routines, the classic ones and float", WITH(JSON), run_compare},
    {"sweep", "EXPR [x=LO..HI]...", "error and cycles over every input",
     WITH(AGAINST) | WITH(TOLERANCE) | WITH(SVG) | WITH(CSV) | WITH(EXHAUSTIVE) | WITH(JOBS) |
         WITH(JSON),
     run_sweep},
    {"fit", "EXPR [x=LO..HI]...", "rank the formats of this width",
     WITH(EXHAUSTIVE) | WITH(JOBS) | WITH(JSON), run_fit},
    {"table", "EXPR x=LO..HI --step STEP", "a look-up table of true values",
     WITH(STEP) | WITH(TO) | WITH(NAME) | WITH(PROGMEM) | WITH(OUTPUT) | WITH(JOBS) | WITH(JSON),
     run_table},
    {"check", "EXPR EXPR [x=LO..HI]...", "are the two always the same word?",
     WITH(EXHAUSTIVE) | WITH(JOBS) | WITH(TOLERANCE) | WITH(SHARD) | WITH(JSON), run_check},
    {"emit", "EXPR [x=LO..HI]...", "a C function that gives the same words",
     WITH(NAME) | WITH(OUTPUT) | WITH(EXHAUSTIVE) | WITH(JOBS), run_emit},
    {"compile", "EXPR [x=LO..HI]...", "the fastest AVR assembler that is right",
     WITH(TO_FORMAT) | WITH(TOLERANCE) | WITH(FLASH) | WITH(NAME) | WITH(OUTPUT) | WITH(JOBS) |
         WITH(JSON),
     run_compile},
    {"filter", "B [A] [x=LO..HI]", "AVR assembler for a filter, error bounded",
     WITH(SOS) | WITH(TO_FORMAT) | WITH(TOLERANCE) | WITH(NAME) | WITH(OUTPUT) | WITH(SVG) |
         WITH(JSON),
     run_filter},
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

/* NAME[:FORMAT]=LO..HI, or NAME:FORMAT alone. Two points in a row occur in no expression. `next` is
 * the following word, which may go on with a declaration that was typed without quotes. */
static bool is_input(const char *word, const char *next) {
    const char *after_name = word;
    while (is_name_character(*after_name)) {
        after_name++;
    }
    const char mark = after_name[strspn(after_name, " ")];
    if (after_name == word || (mark != '=' && mark != ':')) {
        return false;
    }
    if (strstr(word, "..") != NULL) {
        return true;
    }
    return strpbrk(word, "=;") == NULL && next[0] != '=' && next[0] != ';';
}

static bool sort_operands(invocation *call, problem *error) {
    const word_list *operands = &call->typed->operands;
    for (size_t i = 1; i < operands->count; i++) {
        const char *next = i + 1 < operands->count ? operands->items[i + 1] : "";
        word_list *kind = is_input(operands->items[i], next) ? &call->inputs : &call->expressions;
        if (!LIST_APPEND(*kind, error, operands->items[i])) {
            return false;
        }
    }
    if (call->inputs.count > 0 && strstr(call->command->operands, "..") == NULL) {
        return fail_with_usage(call, error);
    }
    call->joined = join_words(call->expressions.items, call->expressions.count, error);
    return call->joined != NULL;
}

exit_status run_command(session *calculator, const command *chosen, const command_line *typed,
                        const source_line *origin) {
    invocation call = {calculator, typed, chosen, .where = {origin->file, origin->number, NULL, 0}};
    problem error;
    sink_drain(&calculator->out);
    const bool done = allow_only(typed, common_options | chosen->options, chosen->name, &error) &&
                      sort_operands(&call, &error) && settle_answer(calculator, &error) &&
                      chosen->run(&call, &error);
    if (!done) {
        sink_drain(&calculator->out);
        print_problem(PROGRAM, &call.where, &error);
    }
    free(call.expressions.items);
    free(call.inputs.items);
    free(call.joined);
    return done ? STATUS_OK : error.status;
}
