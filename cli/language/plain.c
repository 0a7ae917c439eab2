#include "cli/language/plain.h"

#include <string.h>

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

/* The operands have been worked out, and stand in their nodes as raw numbers. */
static bool from_operation(const node *nodes, const node *step, raw_number *number) {
    if (step->op->symbol == NULL || strchr("+-*", step->op->symbol[0]) == NULL) {
        return false;
    }
    const raw_number zero = {0};
    const raw_number a = step->operand_count == 2 ? nodes[step->operands[0]].raw : zero;
    raw_number b = nodes[step->operands[step->operand_count - 1]].raw;
    b.negative ^= step->op->symbol[0] == '-';
    *number = step->op->symbol[0] == '*' ? product(a, b) : sum(a, b);
    return true;
}

static bool from_node(const node *nodes, const node *step, raw_number *number) {
    switch (step->kind) {
    case NODE_DECIMAL:
        return from_decimal(&step->decimal, number);
    case NODE_RAW:
        *number = step->raw;
        return true;
    case NODE_OPERATION:
        return from_operation(nodes, step, number);
    case NODE_POWER:
        *number = (raw_number){.magnitude = 1};
        for (uint32_t i = 0; i < step->count; i++) {
            *number = product(*number, nodes[step->operands[0]].raw);
        }
        return true;
    default:
        return false;
    }
}

bool take_plain_number(tree *parsed, node_id first, raw_number *number) {
    node *nodes = parsed->nodes.items;
    for (size_t i = first; i < parsed->nodes.count; i++) {
        if (!from_node(nodes, &nodes[i], number)) {
            return false;
        }
        number->negative &= number->magnitude != 0;
        nodes[i].raw = *number;
    }
    parsed->nodes.count = first;
    return true;
}
