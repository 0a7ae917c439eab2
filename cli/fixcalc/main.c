/* fixcalc's command line: what to run, and in which order. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/commands/commands.h"
#include "cli/commands/each.h"
#include "cli/common/messages.h"
#include "cli/common/version.h"
#include "cli/repl/repl.h"
#include "cli/session/warnings.h"
#include "cli/shell/help.h"
#include "cli/shell/script.h"
#include "cli/walk/interrupt.h"

static exit_status report(const problem *error) {
    print_problem(PROGRAM, NULL, error);
    return error->status;
}

static exit_status run_scripts(session *calculator, const word_list *scripts) {
    exit_status status = STATUS_OK;
    for (size_t i = 0; i < scripts->count && status == STATUS_OK; i++) {
        status = run_script(calculator, scripts->items[i]);
    }
    return status;
}

static exit_status run_operands(session *calculator, const word_list *operands) {
    problem error;
    char *text = join_words(operands->items, operands->count, &error);
    const exit_status status = text != NULL ? run_text(calculator, text) : report(&error);
    free(text);
    return status;
}

static exit_status run_calculator(session *calculator, const command_line *typed) {
    const char *each = typed->values[OPTION_EACH];
    const uint64_t allowed =
        (OPTION_BIT(FIRST_COMMAND_OPTION) - 1) | (each != NULL ? OPTION_BIT(OPTION_SVG) : 0);
    problem error;
    if (!allow_only(typed, allowed,
                    each != NULL ? "--each"
                                 : "a plain expression; --help all says which command takes it",
                    &error)) {
        return report(&error);
    }
    if (each == NULL && typed->scripts.count == 0 && typed->operands.count == 0) {
        if (!isatty(STDIN_FILENO)) {
            return run_script(calculator, NULL);
        }
        run_repl(calculator);
        return STATUS_OK;
    }
    calculator->silent = each != NULL;
    exit_status status = run_scripts(calculator, &typed->scripts);
    status = status == STATUS_OK ? run_operands(calculator, &typed->operands) : status;
    calculator->silent = false;
    return status == STATUS_OK && each != NULL ? run_each(calculator, typed, each, NULL) : status;
}

static exit_status run_command_line(session *calculator, const command_line *typed) {
    problem error;
    if (typed->values[OPTION_HELP] != NULL) {
        print_usage(&calculator->out, typed->operands.count > 0 ? typed->operands.items[0] : "");
        return STATUS_OK;
    }
    if (typed->values[OPTION_VERSION] != NULL) {
        sink_text(&calculator->out, PROGRAM " " FIXCALC_VERSION "\n");
        return STATUS_OK;
    }
    if (!session_load(calculator, &typed->loads, &error)) {
        return report(&error);
    }
    const command *chosen =
        typed->operands.count > 0 ? find_command(typed->operands.items[0]) : NULL;
    if (chosen == NULL) {
        return run_calculator(calculator, typed);
    }
    calculator->silent = true; /* a script only sets the scene for a command */
    const exit_status status = run_scripts(calculator, &typed->scripts);
    calculator->ends_after_command = true;
    return status == STATUS_OK ? run_command(calculator, chosen, typed, &(source_line){0}) : status;
}

int main(int argc, char **argv) {
    signal(SIGXFSZ, SIG_IGN); /* so that a file's size limit is reported as a full disk is */
    command_line typed = {.chosen = default_settings()};
    typed.chosen.style.colour = wants_colour(STDOUT_FILENO);
    problem error;
    session *calculator = read_command_line(&typed, (argument_list){argv, argc, 1, false}, &error)
                              ? session_open(&typed.chosen, &error)
                              : NULL;
    exit_status status = calculator != NULL ? run_command_line(calculator, &typed) : report(&error);
    if (calculator != NULL) {
        if (!sink_flush(&calculator->out, &error) && status != STATUS_FAULT) {
            status = report(&error);
        }
        finish_warnings(calculator);
    }
    session_close(calculator);
    command_line_free(&typed);
    if (interrupted) {
        raise(SIGINT); /* the shell has to see that, to stop a loop of its own */
    }
    return (int)status;
}
