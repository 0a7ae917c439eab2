#include "cli/repl/complete.h"

#include <stdlib.h>

#include <readline/readline.h>

#include "cli/shell/colon.h"

/* readline's callbacks take no context, so it has to stand here. */
static struct {
    const session *calculator;
    const char *typed;
    LIST_OF(char *) matches;
} completion;

/* Any format may be cast to or declared, and these are the ones to offer. */
static const char *const usual_formats[] = {
    "Q7",    "Q15",     "Q31",  "Q8.8",  "Q4.12", "Q2.14", "Q16.16", "Q8.24",  "UQ0.8", "UQ0.16",
    "UQ8.8", "UQ16.16", "int8", "int16", "int32", "uint8", "uint16", "uint32", NULL};

static void offer(const char *prefix, const char *word, const char *suffix) {
    char *match;
    problem ignored;
    if (asprintf(&match, "%s%s%s", prefix, word, suffix) >= 0 &&
        (strncmp(match, completion.typed, strlen(completion.typed)) != 0 ||
         !LIST_APPEND(completion.matches, &ignored, match))) {
        free(match);
    }
}

static void offer_names(void) {
    const session *calculator = completion.calculator;
    for (size_t i = 0; function_name(i) != NULL; i++) {
        offer("", function_name(i), "(");
    }
    for (const operation *op = library_functions(calculator->loaded);
         op != NULL && op->name != NULL; op++) {
        offer("", op->name, "(");
    }
    for (size_t i = 0; i < calculator->known.values.count; i++) {
        offer("", calculator->known.index.names.items[i].text, "");
    }
    for (const char *const *format = usual_formats; *format != NULL; format++) {
        offer("", *format, "(");
    }
    offer("", "pi", "");
    offer("", "e", "");
    rl_completion_suppress_append = 1;
}

static void offer_formats(void) {
    for (const char *const *format = usual_formats; *format != NULL; format++) {
        offer("", *format, "");
    }
}

static void offer_values(option_id id) {
    if (id == OPTION_FORMAT || id == OPTION_TO_FORMAT) {
        offer_formats();
    }
    for (const char *const *choice = setting_choices(id); choice != NULL && *choice != NULL;
         choice++) {
        offer("", *choice, "");
    }
    for (const sim_part *part = sim_parts; id == OPTION_MCU && part->name != NULL; part++) {
        offer("", part->name, "");
    }
}

static const char *line_start(void) {
    return rl_line_buffer + strspn(rl_line_buffer, " \t");
}

static bool command_is(const char *word) {
    const char *line = line_start();
    return line[0] == ':' && strncmp(line + 1, word, strlen(word)) == 0 &&
           line[1 + strlen(word)] == ' ';
}

static option_id setting_in_hand(void) {
    option_id id = 0;
    while (id < SETTING_COUNT && !command_is(fixcalc_options[id].name)) {
        id++;
    }
    return id;
}

static bool in_first_word(void) {
    return rl_line_buffer + rl_point <= line_start() + strcspn(line_start(), " \t");
}

static bool wants_file(void) {
    return (command_is("load") || command_is("each")) && !in_first_word();
}

/* Operators end a word in an expression, but are part of `:to-format`, `half-up` and a path. */
static char *word_breaks(void) {
    static char spaces[] = " \t\"'";
    static char operators[] = " \t\"'+-*/^~&|<>(),;:=";
    return line_start()[0] == ':' &&
                   (in_first_word() || wants_file() || setting_in_hand() < SETTING_COUNT)
               ? spaces
               : operators;
}

/* readline frees each match. */
static char *next_match(const char *typed, int state) {
    (void)typed;
    (void)state;
    return completion.matches.count > 0 ? completion.matches.items[--completion.matches.count]
                                        : NULL;
}

static char **complete(const char *typed, int start, int end) {
    (void)end;
    if (wants_file()) {
        return NULL; /* readline's own completion has files */
    }
    rl_attempted_completion_over = 1;
    completion.typed = typed;
    if (typed[0] == ':') {
        for (size_t i = 0; colon_name(i) != NULL; i++) {
            offer(":", colon_name(i), "");
        }
    } else if (setting_in_hand() < SETTING_COUNT) {
        offer_values(setting_in_hand());
    } else if (start > 0 && rl_line_buffer[start - 1] == ':') {
        offer_formats();
    } else {
        offer_names();
    }
    return rl_completion_matches(typed, next_match);
}

void start_completion(const session *calculator) {
    completion.calculator = calculator;
    rl_completion_word_break_hook = word_breaks;
    rl_attempted_completion_function = complete;
}
