#include "cli/load/remark_queue.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool add_remark(remark_queue *queue, problem *error, const char *kind, const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        return FAIL_NO_MEMORY(error);
    }
    for (size_t i = 0; i < queue->made.count; i++) {
        if (strcmp(queue->made.items[i].text, text) == 0) {
            free(text);
            return true;
        }
    }
    if (!LIST_APPEND(queue->made, error, (remark){kind, text})) {
        free(text);
        return false;
    }
    return true;
}

static bool warn_of_type(remark_queue *queue, const prototype *declared, c_type type,
                         const char *verb, problem *error) {
    static const char *const oddities[] = {
        [C_VOID] = "nothing, so its word is 0",
        [C_POINTER] = "a pointer, so the word is an address in the simulated chip",
        [C_FLOAT] = "a float, whose bits pass unconverted: the word is not its value",
        [C_STRUCT] = "a struct, whose first bytes pass as the word's bits"};
    if (oddities[type.kind] == NULL) {
        return true;
    }
    return add_remark(queue, error, "warning", "%s %s %s", declared->text, verb,
                      oddities[type.kind]);
}

static bool converts_alike(const c_argument *a, const c_argument *b) {
    return a->converts == b->converts && a->format.width == b->format.width &&
           a->type.size == b->type.size;
}

static bool note_widths(remark_queue *queue, const c_call *call, problem *error) {
    char widths[64 * (MOST_ARGUMENTS + 1)] = "";
    int used = 0;
    for (unsigned first = 0, end = 1; first < call->count; first = end++) {
        const c_argument *argument = &call->arguments[first];
        while (end < call->count && converts_alike(argument, &call->arguments[end])) {
            end++;
        }
        if (argument->converts) {
            used += end == first + 1 ? sprintf(widths + used, ", operand %u", end)
                                     : sprintf(widths + used, ", operands %u-%u", first + 1, end);
            used += sprintf(widths + used, " from %d bits to %d", argument->format.width,
                            8 * argument->type.size);
        }
    }
    if (call->result.converts) {
        used += sprintf(widths + used, ", the result from %d bits to %d",
                        8 * call->result.type.size, call->result.format.width);
    }
    if (used == 0) {
        return true;
    }
    return add_remark(queue, error, "note", "for %s, words are converted as integers:%s",
                      call->function->declared->text, widths + 1);
}

bool remark_on_call(remark_queue *queue, const c_call *call, problem *error) {
    const prototype *declared = call->function->declared;
    if (declared == NULL) {
        return true;
    }
    const unsigned wanted = declared->parameter_count;
    if (call->count > wanted && !declared->is_variadic &&
        !add_remark(queue, error, "warning", "too many operands: %s takes %u, not %u",
                    declared->text, wanted, call->count)) {
        return false;
    }
    for (unsigned i = 0; i < wanted; i++) {
        if (!warn_of_type(queue, declared, declared->parameters[i], "takes", error)) {
            return false;
        }
    }
    return warn_of_type(queue, declared, declared->result, "returns", error) &&
           note_widths(queue, call, error);
}

const remark *take_remark(remark_queue *queue) {
    return queue->taken < queue->made.count ? &queue->made.items[queue->taken++] : NULL;
}

void remark_queue_free(remark_queue *queue) {
    while (queue->made.count > 0) {
        free(queue->made.items[--queue->made.count].text);
    }
    free(queue->made.items);
}
