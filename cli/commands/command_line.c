#include "cli/commands/command_line.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static bool take_argument(command_line *typed, argument found, problem *error) {
    if (found.option == NULL) {
        return LIST_APPEND(typed->operands, error, found.text);
    }
    const option_id id = (option_id)found.option->id;
    typed->values[id] = found.text != NULL ? found.text : "on";
    if (id == OPTION_FILE || id == OPTION_LOAD) {
        word_list *files = id == OPTION_FILE ? &typed->scripts : &typed->loads;
        return LIST_APPEND(*files, error, found.text);
    }
    return id >= SETTING_COUNT || change_setting(&typed->chosen, id, typed->values[id], error);
}

bool read_command_line(command_line *typed, argument_list words, problem *error) {
    while (arguments_remain(&words)) {
        argument found;
        if (!next_argument(&words, fixcalc_options, &found, error) ||
            !take_argument(typed, found, error)) {
            return false;
        }
    }
    return true;
}

void command_line_free(command_line *typed) {
    free(typed->operands.items);
    free(typed->scripts.items);
    free(typed->loads.items);
}

bool allow_only(const command_line *typed, uint64_t options, const char *what, problem *error) {
    for (int id = 0; id < OPTION_COUNT; id++) {
        if (typed->values[id] != NULL && (options & OPTION_BIT(id)) == 0) {
            return FAIL(error, STATUS_INPUT, "--%s does not apply to %s", fixcalc_options[id].name,
                        what);
        }
    }
    return true;
}

bool whole_option(const command_line *typed, option_id id, uint64_t least, uint64_t most,
                  uint64_t *value, problem *error) {
    const char *text = typed->values[id];
    if (text == NULL) {
        return true;
    }
    raw_number number;
    const size_t digits = scan_raw_digits(text, strlen(text), 10, &number);
    *value = number.magnitude;
    if (digits == 0 || text[digits] != '\0' || number.huge || *value < least || *value > most) {
        return FAIL(error, STATUS_INPUT,
                    "--%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                    fixcalc_options[id].name, least, most, excerpt_of(text, strlen(text)).text);
    }
    return true;
}

bool positive_option(const command_line *typed, option_id id, double *value, problem *error) {
    const char *text = typed->values[id];
    if (text == NULL) {
        return true;
    }
    fx_decimal decimal;
    *value = strtod(text, NULL);
    if (text[fx_scan_decimal(text, strlen(text), &decimal)] != '\0' || !(*value > 0) ||
        isinf(*value)) {
        return FAIL(error, STATUS_INPUT, "--%s needs a number above 0, not '%s'",
                    fixcalc_options[id].name, excerpt_of(text, strlen(text)).text);
    }
    return true;
}

char *join_words(const char *const *words, size_t count, problem *error) {
    size_t size = 1;
    for (size_t i = 0; i < count; i++) {
        size += strlen(words[i]) + 1;
    }
    char *joined = calloc(size, 1);
    if (joined == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    char *end = joined;
    for (size_t i = 0; i < count; i++) {
        end = stpcpy(stpcpy(end, i > 0 ? " " : ""), words[i]);
    }
    return joined;
}
