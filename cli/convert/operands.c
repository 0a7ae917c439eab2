#include "cli/convert/operands.h"

#include <stdlib.h>
#include <unistd.h>

#include "cli/convert/readers/words.h"

static bool is_one_number(const reader_settings *settings, slice text) {
    fx_decimal decimal;
    const slice digits = between(skip_sign(text.text), end_of(text));
    return text.length > 0 &&
           (fx_scan_decimal(text.text, text.length, &decimal) == text.length ||
            (settings->wants_words && looks_like_word(settings->format, digits)));
}

/* What is neither a number nor a file is refused as the one that it looks more like. */
static bool looks_like_numbers(const reader_settings *settings, slice text) {
    const char *extension = strrchr(text.text, '.');
    const char *slash = strrchr(text.text, '/');
    if (text.length == 0 || is_missing_value(text) || is_one_of(text.text[0], "[{(-+$")) {
        return true;
    }
    if ((extension != NULL && match(extension, "\\.[a-z_][a-z0-9_]*$") != NULL &&
         match(extension, "\\.(f|e[0-9]+)$") == NULL) ||
        (slash != NULL && !is_digit(slash[1]))) {
        return false;
    }
    return match(text.text, " *(\xe2\x88\x92|\xe2\x80\x93|[-+])?\\.?[0-9]|.*\\[") != NULL ||
           (settings->wants_words && match(text.text, "[0-9a-f]+h?[, ]") != NULL);
}

bool is_file_operand(const reader_settings *settings, const char *operand) {
    const slice text = {operand, strlen(operand)};
    if (strcmp(operand, "-") == 0 || is_bytes_form(settings->form)) {
        return true;
    }
    return !is_one_number(settings, text) &&
           (access(operand, F_OK) == 0 || !looks_like_numbers(settings, text));
}

static text_input *join(const char *const *operands, int count, problem *error) {
    size_t size = 1;
    for (int i = 0; i < count; i++) {
        if (*skip_blanks(operands[i]) == '\0') {
            problem_set(error, STATUS_INPUT, "an argument is empty: a value is missing");
            return NULL;
        }
        size += strlen(operands[i]) + 1;
    }
    char *text = malloc(size);
    if (text == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    char *end = text;
    for (int i = 0; i < count; i++) {
        end = stpcpy(stpcpy(end, operands[i]), "\n");
    }
    text_input *input = text_input_of(text, (size_t)(end - text), error);
    free(text);
    return input;
}

text_input *open_operands(operand_list *operands, reader_settings *settings, problem *error) {
    const char **first = operands->items;
    int numbers = 0;
    while (numbers < operands->count && !is_file_operand(settings, first[numbers])) {
        numbers++;
    }
    settings->is_argument = numbers > 0;
    if (operands->count == 0) {
        return text_input_open(NULL, NULL, error);
    }
    const int taken = numbers > 0 ? numbers : 1;
    *operands = (operand_list){first + taken, operands->count - taken};
    return numbers > 0 ? join(first, numbers, error) : text_input_open(*first, NULL, error);
}
