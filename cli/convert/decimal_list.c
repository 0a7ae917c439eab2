#include "cli/convert/decimal_list.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/convert/operands.h"

static bool store_decimal(void *context, const number_read *number, problem *error) {
    decimal_list *list = context;
    const fx_decimal *value = &number->decimal;
    char exponent[16] = "";
    if (value->exponent != 0) {
        snprintf(exponent, sizeof exponent, "e%" PRId32, value->exponent);
    }
    if (!LIST_RESERVE(*list, list->count + 1, error)) {
        return false;
    }
    stored_decimal *stored = &list->items[list->count];
    if (asprintf(&stored->text, "%s%s%.*s%s%.*s%s", value->negative ? "-" : "",
                 value->whole_digits == 0 ? "0" : "", (int)value->whole_digits, value->whole,
                 value->fraction_digits > 0 ? "." : "", (int)value->fraction_digits,
                 value->fraction, exponent) < 0) {
        return FAIL_NO_MEMORY(error);
    }
    fx_scan_decimal(stored->text, strlen(stored->text), &stored->decimal);
    list->count++;
    return true;
}

bool read_decimal_list(const char *argument, const char *program, decimal_list *list,
                       problem *error) {
    reader_settings settings = {.is_plain = true, .program = program};
    operand_list operands = {&argument, 1};
    text_input *input = open_operands(&operands, &settings, error);
    if (input == NULL) {
        return false;
    }
    source_line where = {0};
    const bool ok = read_numbers(input, &settings, store_decimal, list, &where, error);
    if (!ok && where.file != NULL) {
        const problem cause = *error;
        problem_set(error, cause.status, "%s", where.file);
        if (where.number > 0) {
            problem_append(error, ":%" PRIu64, where.number);
        }
        problem_append(error, ": %s", cause.message);
    }
    error->has_place = false;
    text_input_close(input);
    return ok;
}

void free_decimal_list(decimal_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].text);
    }
    free(list->items);
    *list = (decimal_list){0};
}
