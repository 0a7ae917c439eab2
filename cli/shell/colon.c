#include "cli/shell/colon.h"

#include <stdlib.h>

#include "cli/commands/commands.h"
#include "cli/commands/each.h"
#include "cli/common/formats.h"
#include "cli/common/messages.h"
#include "cli/common/names.h"
#include "cli/common/word_text.h"
#include "cli/report/grid.h"
#include "cli/session/calculate.h"
#include "cli/shell/help.h"
#include "cli/shell/words.h"

static bool show_help(colon_call *call, problem *error) {
    (void)error;
    sink *out = &call->calculator->out;
    const operation *loaded = library_functions(call->calculator->loaded);
    print_repl_help(out);
    for (const session_command *known = session_commands; known->name != NULL; known++) {
        print_command(out, ":", known->name, known->operands, known->help);
    }
    sink_text(out,
              "\nAn undeclared variable keeps its value when the format changes.\n"
              "Tab completes, Ctrl-C drops the line or stops a long run, and Ctrl-D leaves.\n");
    if (loaded != NULL) {
        print_loaded(out, loaded);
    }
    return true;
}

static bool show_variables(colon_call *call, problem *error) {
    (void)error;
    static const char *const kinds[] = {
        [TYPE_FOLLOWS_FORMAT] = "", [TYPE_OF_CAST] = "from a cast", [TYPE_DECLARED] = "declared"};
    const variables *known = &call->calculator->known;
    grid table = {.alignment = "llrll"};
    for (size_t i = 0; i < known->values.count; i++) {
        const stored_variable *held = &known->values.items[i];
        grid_cell(&table, "%s", known->index.names.items[i].text);
        const fx_format format = held->type.format;
        grid_cell(&table, "%s", held->has_value ? hex_of(format, held->word).text : "-");
        grid_cell(&table, "%s", held->has_value ? decimal_of(format, held->word).text : "-");
        grid_cell(&table, "%s", name_of_format(format).text);
        grid_cell(&table, "%s", kinds[held->type.kind]);
    }
    grid_print(&table, &call->calculator->out);
    sink_text(&call->calculator->out, known->values.count == 0 ? "no variables\n" : "");
    return true;
}

static void show_setting(session *calculator, option_id id) {
    figure room;
    sink_printf(&calculator->out, ":%s %s\n", fixcalc_options[id].name,
                setting_text(&calculator->chosen, id, &room));
}

static bool show_settings(colon_call *call, problem *error) {
    (void)error;
    for (option_id id = 0; id < SETTING_COUNT; id++) {
        show_setting(call->calculator, id);
    }
    return true;
}

static bool load(colon_call *call, problem *error) {
    session *calculator = call->calculator;
    const word_list paths = {.items = (const char **)call->words + 1, .count = call->count - 1};
    if (paths.count == 0 && calculator->loaded == NULL) {
        return FAIL(error, STATUS_INPUT, "nothing is loaded yet: expected :load FILE");
    }
    if (!session_load(calculator, &paths, error)) {
        return false;
    }
    if (calculator->interactive) {
        print_loaded(&calculator->out, library_functions(calculator->loaded));
    }
    return true;
}

static bool unload(colon_call *call, problem *error) {
    (void)error;
    session_unload(call->calculator);
    return true;
}

static bool quit(colon_call *call, problem *error) {
    (void)error;
    call->calculator->finished = true;
    return true;
}

static bool each(colon_call *call, const command_line *typed, problem *error) {
    const uint64_t allowed = (OPTION_BIT(SETTING_COUNT) - 1) | OPTION_BIT(OPTION_SVG);
    const word_list *operands = &typed->operands;
    if (operands->count < 3) {
        return FAIL(error, STATUS_INPUT,
                    "usage: :each FILE STATEMENTS, where FILE has the samples");
    }
    char *statements = allow_only(typed, allowed, ":each", error)
                           ? join_words(operands->items + 2, operands->count - 2, error)
                           : NULL;
    if (statements != NULL) {
        call->status = run_each(call->calculator, typed, statements, operands->items[1]);
        free(statements);
    }
    return statements != NULL;
}

/* A command's options hold for that run alone. */
static bool run_with_options(colon_call *call, problem *error) {
    session *calculator = call->calculator;
    const settings usual = calculator->chosen;
    const command *chosen = find_command(call->words[0]);
    command_line typed = {.chosen = usual};
    bool done = read_command_line(&typed, (argument_list){call->words, (int)call->count, 0, false},
                                  error) &&
                allow_only(&typed, ~(OPTION_BIT(OPTION_FILE) | OPTION_BIT(OPTION_LOAD)),
                           "a :command", error) &&
                session_configure(calculator, &typed.chosen, error);
    if (done) {
        problem ignored;
        if (chosen != NULL) {
            call->status = run_command(calculator, chosen, &typed, call->where);
        } else {
            done = each(call, &typed, error);
        }
        done = session_configure(calculator, &usual, done ? error : &ignored) && done;
    }
    command_line_free(&typed);
    return done;
}

const session_command session_commands[] = {
    {"each", "FILE STATEMENTS", "run them for each number in FILE, as x", run_with_options},
    {"load", "[FILE]...", "load your routines; alone: reload them", load},
    {"unload", "", "forget what is loaded", unload},
    {"vars", "", "list the variables", show_variables},
    {"settings", "", "list the settings", show_settings},
    {"help", "", "this help", show_help},
    {"quit", "", "leave, as Ctrl-D does", quit},
    {NULL, NULL, NULL, NULL},
};

const char *colon_name(size_t index) {
    if (index < SETTING_COUNT) {
        return fixcalc_options[index].name;
    }
    index -= SETTING_COUNT;
    for (const command *known = commands; known->name != NULL; known++) {
        if (index-- == 0) {
            return known->name;
        }
    }
    return index < sizeof session_commands / sizeof *session_commands ? session_commands[index].name
                                                                      : NULL;
}

static void confirm_setting(session *calculator, option_id id) {
    const fx_format format = calculator->chosen.engine.rules.mode.format;
    if (id != OPTION_FORMAT) {
        show_setting(calculator, id);
        return;
    }
    sink_printf(&calculator->out, "%s holds %s.\n", name_of_format(format).text,
                range_of_format(format).text);
    if (calculator->known.values.count > 0) {
        sink_text(&calculator->out,
                  "Variables keep their values, and are converted each time they are used.\n");
    }
}

/* With no value, a switch is turned over and any other setting is shown. */
static bool run_setting(colon_call *call, option_id id, problem *error) {
    session *calculator = call->calculator;
    settings changed = calculator->chosen;
    if (call->count == 1 && fixcalc_options[id].value != NULL) {
        show_setting(calculator, id);
        return true;
    }
    figure room;
    const char *turned = strcmp(setting_text(&changed, id, &room), "on") == 0 ? "off" : "on";
    char *value = join_words((const char **)call->words + 1, call->count - 1, error);
    const bool done = value != NULL &&
                      change_setting(&changed, id, call->count == 1 ? turned : value, error) &&
                      session_configure(calculator, &changed, error);
    free(value);
    if (done && calculator->interactive) {
        confirm_setting(calculator, id);
    }
    return done;
}

static bool dispatch(colon_call *call, problem *error) {
    const char *word = ++call->words[0];
    for (option_id id = 0; id < SETTING_COUNT; id++) {
        if (strcmp(word, fixcalc_options[id].name) == 0) {
            return run_setting(call, id, error);
        }
    }
    for (const session_command *known = session_commands; known->name != NULL; known++) {
        if (strcmp(word, known->name) == 0) {
            return known->run(call, error);
        }
    }
    if (find_command(word) != NULL) {
        return run_with_options(call, error);
    }
    if (strcmp(word, "q") == 0) { /* vi's way out, and the format's option letter */
        return call->count == 1 ? quit(call, error) : run_setting(call, OPTION_FORMAT, error);
    }
    suggestion guess = suggestion_for(word, strlen(word));
    for (size_t i = 0; colon_name(i) != NULL; i++) {
        suggestion_consider(&guess, colon_name(i));
    }
    problem_set(error, STATUS_INPUT, "unknown command ':%s'%s", excerpt_of(word, strlen(word)).text,
                guess.nearest == NULL ? "; :help lists them" : "");
    suggestion_append(&guess, ":", error);
    return false;
}

exit_status run_colon(session *calculator, const source_line *where) {
    split_line split = {0};
    problem error;
    bool done = split_words(where->text, where->length, &split, &error);
    colon_call call = {calculator, where, split.words.items, split.words.count, STATUS_OK};
    sink_drain(&calculator->out);
    done = done && settle_answer(calculator, &error) && dispatch(&call, &error);
    if (!done) {
        print_problem(PROGRAM, where, &error);
    }
    split_line_free(&split);
    return done ? call.status : error.status;
}
