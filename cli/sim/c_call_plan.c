/* Which overload a call means, and where each of its words goes. */
#include <limits.h>
#include <string.h>

#include "cli/common/formats.h"
#include "cli/sim/c_call.h"

enum {
    ARGUMENT_REGISTERS_END = 26, /* arguments fill the registers below this, downward to r8 */
    LOWEST_ARGUMENT_REGISTER = 8,
    POINTER_SIZE = 2,
    LARGEST_RESULT = 8,
    LARGEST_ARGUMENT = 64
};

/* What makes one overload worse than another, in rising order. */
enum {
    COST_OF_SCOPE = 1,
    COST_OF_OTHER_SIGN = 2,
    COST_OF_EACH_WIDER_BYTE = 4,
    COST_OF_LOST_SIGN = 32,
    COST_OF_EACH_LOST_BYTE = 64,
    COST_OF_NO_INTEGER = 512,
    COST_OF_EACH_SPARE_OPERAND = 8192
};

static c_type type_for(fx_format format) {
    return (c_type){C_INTEGER, (uint16_t)bytes_in_word(format), format.is_signed, false};
}

static bool has_width_of(c_type type, fx_format format) {
    return type.size == bytes_in_word(format) || 8 * type.size == format.width;
}

static unsigned cost_of_argument(c_type type, fx_format format) {
    const unsigned size = bytes_in_word(format);
    if (type.kind != C_INTEGER) {
        return type.kind == C_BOOL ? COST_OF_NO_INTEGER / 2 : COST_OF_NO_INTEGER;
    }
    const unsigned for_sign = type.is_signed != format.is_signed ? COST_OF_OTHER_SIGN : 0;
    if (has_width_of(type, format)) {
        return for_sign;
    }
    if (type.size < size) {
        return for_sign + COST_OF_EACH_LOST_BYTE * (size - type.size);
    }
    return COST_OF_EACH_WIDER_BYTE * (type.size - size) +
           (format.is_signed && !type.is_signed ? COST_OF_LOST_SIGN : for_sign);
}

static bool is_in_scope(const prototype *declared) {
    const char *scope = strstr(declared->text, "::");
    return scope != NULL && scope < strchr(declared->text, '(');
}

/* UINT_MAX if there are too few operands. */
static unsigned cost_of_call(const prototype *declared, const fx_format *formats, unsigned count) {
    if (declared == NULL) {
        return 0;
    }
    if (declared->parameter_count > count) {
        return UINT_MAX;
    }
    unsigned cost = COST_OF_EACH_SPARE_OPERAND * (count - declared->parameter_count);
    for (unsigned i = 0; i < declared->parameter_count; i++) {
        cost += cost_of_argument(declared->parameters[i], formats[i]);
    }
    return cost + (is_in_scope(declared) ? COST_OF_SCOPE : 0);
}

static bool list_overloads(const loaded_function *first, problem *error) {
    for (const loaded_function *next = first; next != NULL; next = next->overload) {
        problem_append(error, "%s%s", next == first ? ": " : "; or ",
                       next->declared != NULL ? next->declared->text : "one with no prototype");
    }
    return false;
}

static bool fail_with_too_few(const loaded_function *first, unsigned count, problem *error) {
    const char *name = first->code.name;
    unsigned fewest = UINT_MAX;
    for (const loaded_function *next = first; next != NULL; next = next->overload) {
        const unsigned wanted = next->declared != NULL ? next->declared->parameter_count : 0;
        fewest = wanted < fewest ? wanted : fewest;
    }
    problem_set(error, STATUS_INPUT, "%s takes %u operand%s, not %u", name, fewest,
                fewest == 1 ? "" : "s", count);
    return list_overloads(first, error);
}

static bool choose_overload(c_call *call, const loaded_function *first, const fx_format *formats,
                            problem *error) {
    unsigned lowest = cost_of_call(first->declared, formats, call->count);
    bool is_tied = false;
    for (const loaded_function *next = first->overload; next != NULL; next = next->overload) {
        const unsigned cost = cost_of_call(next->declared, formats, call->count);
        is_tied = cost == lowest || (is_tied && cost > lowest);
        if (cost < lowest) {
            lowest = cost;
            call->function = next;
        }
    }
    if (lowest == UINT_MAX) {
        return fail_with_too_few(first, call->count, error);
    }
    if (is_tied) {
        problem_set(error, STATUS_INPUT, "this call of %s is ambiguous", first->code.name);
        return list_overloads(first, error);
    }
    return true;
}

static c_argument describe(fx_format format, c_type type) {
    const bool is_number = type.kind == C_INTEGER || type.kind == C_BOOL || type.kind == C_POINTER;
    return (c_argument){format, type, .converts = is_number && !has_width_of(type, format)};
}

/* An argument takes an even number of registers. The first that finds too few goes on the stack,
 * unpadded, and so do all after it, and all those of a variadic function. */
static void place_arguments(c_call *call, bool is_variadic) {
    unsigned next_register = is_variadic ? 0 : ARGUMENT_REGISTERS_END;
    for (c_argument *next = call->arguments; next < call->arguments + call->count; next++) {
        const unsigned size = next->type.by_reference ? POINTER_SIZE : next->type.size;
        const unsigned registers = size + size % 2;
        next->on_stack = next_register < LOWEST_ARGUMENT_REGISTER + registers;
        next_register = next->on_stack ? 0 : next_register - registers;
        next->place = (uint16_t)(next->on_stack ? call->stacked : next_register);
        call->stacked += next->on_stack ? size : 0;
    }
    for (c_argument *next = call->arguments; next < call->arguments + call->count; next++) {
        next->referent = (uint16_t)call->stacked;
        call->stacked += next->type.by_reference ? next->type.size : 0;
    }
}

/* A result ends at r25, in 2, 4 or 8 registers. */
static void place_result(c_argument *result) {
    const unsigned size = result->type.by_reference ? POINTER_SIZE : result->type.size;
    result->place = (uint16_t)(ARGUMENT_REGISTERS_END - (2U << ((size > 2) + (size > 4))));
}

static bool check_sizes(const c_call *call, problem *error) {
    bool fits = call->result.type.size <= LARGEST_RESULT;
    for (unsigned i = 0; i < call->count; i++) {
        fits = fits && call->arguments[i].type.size <= LARGEST_ARGUMENT;
    }
    if (!fits) {
        return FAIL(error, STATUS_INPUT, "a word cannot stand for so large a struct: %s",
                    call->function->declared->text);
    }
    return true;
}

bool c_call_plan(c_call *call, const loaded_function *function, const fx_format *formats,
                 unsigned count, fx_format result, problem *error) {
    if (count > MOST_ARGUMENTS) {
        return FAIL(error, STATUS_INPUT, "a function takes at most %d operands", MOST_ARGUMENTS);
    }
    *call = (c_call){.function = function, .count = count};
    if (!choose_overload(call, function, formats, error)) {
        return false;
    }
    const prototype *declared = call->function->declared;
    const bool is_variadic = declared != NULL && declared->is_variadic;
    for (unsigned i = 0; i < count; i++) {
        const bool is_declared = declared != NULL && i < declared->parameter_count;
        call->arguments[i] =
            describe(formats[i], is_declared ? declared->parameters[i] : type_for(formats[i]));
        if (!is_declared && is_variadic && call->arguments[i].type.size == 1) {
            call->arguments[i].type.size = 2; /* C promotes it to int */
        }
    }
    call->result = describe(result, declared != NULL ? declared->result : type_for(result));
    place_arguments(call, is_variadic);
    place_result(&call->result);
    return check_sizes(call, error);
}
