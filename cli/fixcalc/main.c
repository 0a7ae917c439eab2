/* fixcalc's command line: what to run, and in which order. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/commands/commands.h"
#include "cli/commands/each.h"
#include "cli/common/messages.h"
#include "cli/common/version.h"
#include "cli/repl/repl.h"
#include "cli/session/remarks.h"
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

static exit_status run_calculator(session *calculator, const request *asked) {
    const char *each = asked->values[OPTION_EACH];
    const uint64_t allowed =
        (OPTION_BIT(FIRST_COMMAND_OPTION) - 1) | (each != NULL ? OPTION_BIT(OPTION_SVG) : 0);
    problem error;
    if (!allow_only(asked, allowed,
                    each != NULL ? "--each"
                                 : "a plain expression; --help says which command takes it",
                    &error)) {
        return report(&error);
    }
    if (each == NULL && asked->scripts.count == 0 && asked->operands.count == 0) {
        if (!isatty(STDIN_FILENO)) {
            return run_script(calculator, NULL);
        }
        run_repl(calculator);
        return STATUS_OK;
    }
    calculator->silent = calculator->follows_truth = each != NULL;
    exit_status status = run_scripts(calculator, &asked->scripts);
    status = status == STATUS_OK ? run_operands(calculator, &asked->operands) : status;
    calculator->silent = false;
    return status == STATUS_OK && each != NULL ? run_each(calculator, asked, each, NULL) : status;
}

static exit_status run_request(session *calculator, const request *asked) {
    problem error;
    if (asked->values[OPTION_HELP] != NULL) {
        print_usage(&calculator->out);
        return STATUS_OK;
    }
    if (asked->values[OPTION_VERSION] != NULL) {
        sink_text(&calculator->out, PROGRAM " " FIXCALC_VERSION "\n");
        return STATUS_OK;
    }
    if (!session_load(calculator, &asked->loads, &error)) {
        return report(&error);
    }
    const command *chosen =
        asked->operands.count > 0 ? find_command(asked->operands.items[0]) : NULL;
    if (chosen == NULL) {
        return run_calculator(calculator, asked);
    }
    calculator->silent = true; /* a script only sets the scene for a command */
    const exit_status status = run_scripts(calculator, &asked->scripts);
    return status == STATUS_OK ? run_command(calculator, chosen, asked, &(source_line){0}) : status;
}

int main(int argc, char **argv) {
    signal(SIGXFSZ, SIG_IGN); /* so that a file's size limit is reported as a full disk is */
    request asked = {.chosen = default_settings()};
    asked.chosen.style.colour = wants_colour(STDOUT_FILENO);
    problem error;
    session *calculator = read_request(&asked, (argument_list){argv, argc, 1, false}, &error)
                              ? session_open(&asked.chosen, &error)
                              : NULL;
    exit_status status = calculator != NULL ? run_request(calculator, &asked) : report(&error);
    if (calculator != NULL) {
        if (!sink_flush(&calculator->out, &error) && status != STATUS_FAULT) {
            status = report(&error);
        }
        finish_remarks(calculator);
    }
    session_close(calculator);
    request_free(&asked);
    if (interrupted) {
        raise(SIGINT); /* the shell has to see that, to stop a loop of its own */
    }
    return (int)status;
}
