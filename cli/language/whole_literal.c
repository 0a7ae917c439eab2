#include "cli/language/whole_literal.h"

enum {
    DEEPEST_STACK = 1024
};

static bool from_decimal(const fx_decimal *decimal, raw_number *number) {
    for (size_t i = 0; i < decimal->fraction_digits; i++) {
        if (decimal->fraction[i] != '0') {
            return false;
        }
    }
    scan_raw_digits(decimal->whole, decimal->whole_digits, 10, number);
    number->negative = decimal->negative;
    return decimal->exponent == 0;
}

static raw_number product(raw_number a, raw_number b) {
    a.huge |= b.huge | __builtin_mul_overflow(a.magnitude, b.magnitude, &a.magnitude);
    a.negative ^= b.negative;
    return a;
}

static raw_number sum(raw_number a, raw_number b) {
    a.huge |= b.huge;
    if (a.negative == b.negative) {
        a.huge |= __builtin_add_overflow(a.magnitude, b.magnitude, &a.magnitude);
    } else if (a.magnitude >= b.magnitude) {
        a.magnitude -= b.magnitude;
    } else {
        a.magnitude = b.magnitude - a.magnitude;
        a.negative = b.negative;
    }
    return a;
}

/* The operands of a node are the values on top of the stack. */
typedef struct {
    raw_number values[DEEPEST_STACK];
    size_t count;
} value_stack;

static bool from_operation(operation_id id, value_stack *stack, raw_number *number) {
    if (id != OP_ADD && id != OP_SUB && id != OP_MUL && id != OP_NEG) {
        return false;
    }
    raw_number b = stack->values[--stack->count];
    const raw_number a = id != OP_NEG ? stack->values[--stack->count] : (raw_number){0};
    b.negative ^= id == OP_SUB || id == OP_NEG;
    *number = id == OP_MUL ? product(a, b) : sum(a, b);
    return true;
}

static bool from_node(const node *source, value_stack *stack, raw_number *number) {
    switch (source->kind) {
    case NODE_DECIMAL:
        return from_decimal(&source->decimal, number);
    case NODE_RAW:
        *number = source->raw;
        return true;
    case NODE_OPERATION:
        return from_operation(source->op->id, stack, number);
    case NODE_WHOLE_POWER:
        *number = (raw_number){.magnitude = 1};
        stack->count--;
        for (int32_t i = 0; i < source->count; i++) {
            *number = product(*number, stack->values[stack->count]);
        }
        return source->count >= 0;
    default:
        return false;
    }
}

bool read_whole_literal(const tree *parsed, node_id first, raw_number *number) {
    value_stack stack;
    stack.count = 0;
    for (size_t id = first; id < parsed->nodes.count; id++) {
        if (!from_node(&parsed->nodes.items[id], &stack, number) || stack.count == DEEPEST_STACK) {
            return false;
        }
        number->negative &= number->magnitude != 0;
        stack.values[stack.count++] = *number;
    }
    return stack.count == 1;
}
