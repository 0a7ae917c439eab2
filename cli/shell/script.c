#include "cli/shell/script.h"

#include "cli/common/messages.h"
#include "cli/common/text_input.h"
#include "cli/session/calculate.h"
#include "cli/shell/colon.h"

static bool starts_with_word(const source_line *where, const char *word) {
    const size_t length = strlen(word);
    return where->length >= length && memcmp(where->text, word, length) == 0 &&
           (where->length == length || where->text[length] == ' ');
}

/* `help`, `exit` or `sweep x` may have been meant as a :command. That guess replaces any other. */
static void suggest_colon(const source_line *where, problem *error) {
    const char *meant = starts_with_word(where, "exit") ? "quit" : NULL;
    for (size_t i = 0; meant == NULL && colon_name(i) != NULL; i++) {
        meant = starts_with_word(where, colon_name(i)) ? colon_name(i) : NULL;
    }
    if (meant == NULL || error->place.start > strlen(meant) + 1) {
        return;
    }
    char *other_guess = strstr(error->message, "; did you mean");
    if (other_guess != NULL) {
        *other_guess = '\0';
    }
    problem_append(error, "; did you mean ':%s'?", meant);
}

exit_status run_input_line(session *calculator, const source_line *where) {
    size_t start = 0;
    while (start < where->length && (where->text[start] == ' ' || where->text[start] == '\t')) {
        start++;
    }
    if (start < where->length && where->text[start] == ':') {
        return run_colon(calculator, where);
    }
    problem error;
    if (calculate(calculator, where, &error)) {
        return STATUS_OK;
    }
    if (error.status == STATUS_INPUT && error.has_place) {
        suggest_colon(where, &error);
    }
    sink_drain(&calculator->out);
    print_problem(PROGRAM, where, &error);
    return error.status;
}

/* A failed write is left in the sink, for its owner to report. */
static bool goes_on(const session *calculator, exit_status status) {
    return status == STATUS_OK && !calculator->finished && calculator->out.error_number == 0;
}

exit_status run_text(session *calculator, const char *text) {
    exit_status status = STATUS_OK;
    while (*text != '\0' && goes_on(calculator, status)) {
        const source_line line = {.text = text, .length = strcspn(text, "\n")};
        status = run_input_line(calculator, &line);
        text += line.length + (text[line.length] == '\n');
    }
    return status;
}

exit_status run_script(session *calculator, const char *path) {
    problem error = {0};
    source_line line = {0};
    exit_status status = STATUS_OK;
    text_input *input = text_input_open(path, &calculator->out, &error);
    while (input != NULL && goes_on(calculator, status) && text_input_line(input, &line, &error)) {
        status = run_input_line(calculator, &line);
    }
    if (error.status != STATUS_OK) {
        sink_drain(&calculator->out);
        print_problem(PROGRAM, &line, &error);
        status = error.status;
    }
    text_input_close(input);
    return status;
}
