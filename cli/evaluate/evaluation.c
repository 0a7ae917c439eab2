#include "cli/evaluate/evaluation.h"

#include <stdlib.h>
#include <string.h>

static fx_decimal decimal_from(const char *text) {
    fx_decimal decimal;
    fx_scan_decimal(text, strlen(text), &decimal);
    return decimal;
}

fx_decimal constant_of(node_kind kind) {
    return decimal_from(kind == NODE_PI ? "3.14159265358979323846264338327950288419716939937510"
                                        : "2.71828182845904523536028747135266249775724709369995");
}

static bool prepare_node(const tree *parsed, const node *leaf, const arithmetic *rules,
                         fx_result *value, problem *error) {
    const name text = text_of(parsed, leaf->place);
    fx_decimal constant;
    *value = (fx_result){0, 0};
    switch (leaf->kind) {
    case NODE_DECIMAL:
        return word_from_decimal(rules, &leaf->decimal, text.text, text.length, value, error);
    case NODE_RAW:
        return word_from_raw(rules->mode.format, leaf->raw, text.text, text.length, &value->word,
                             error);
    case NODE_COUNT:
        value->word = leaf->count;
        return true;
    case NODE_POWER:
        constant = decimal_from("1");
        return leaf->count > 0 || word_from_decimal(rules, &constant, "1", 1, value, error);
    case NODE_PI:
    case NODE_E:
        constant = constant_of(leaf->kind);
        return word_from_decimal(rules, &constant, text.text, text.length, value, error);
    default:
        return true;
    }
}

bool evaluation_prepare(evaluation *values, const tree *parsed, const arithmetic *rules,
                        problem *error) {
    values->tree = parsed;
    values->steps.count = 0;
    values->failed = NO_NODE;
    if (!LIST_RESERVE(values->values, parsed->nodes.count, error)) {
        return false;
    }
    for (node_id id = 0; id < parsed->nodes.count; id++) {
        const node *leaf = &parsed->nodes.items[id];
        if (!prepare_node(parsed, leaf, rules, &values->values.items[id], error)) {
            values->failed = id;
            return problem_place(error, leaf->place);
        }
    }
    return true;
}

static bool take_step(evaluation *values, engine *machine, step *taken, fx_result *value,
                      result *found, problem *error) {
    taken->result.flags = 0;
    if (!engine_apply(machine, taken->source->op, taken->operands, taken->operand_count,
                      &taken->result, error)) {
        found->flags |= taken->result.flags; /* an overflow that was made an error is still one */
        return false;
    }
    value->word = taken->result.word;
    value->flags |= (uint8_t)taken->result.flags;
    found->cycles += taken->result.cycles;
    return !values->keeps_steps || LIST_APPEND(values->steps, error, *taken);
}

static bool evaluate_operation(evaluation *values, engine *machine, const node *source,
                               fx_result *value, result *found, problem *error) {
    step taken;
    taken.source = source;
    taken.operand_count = source->operand_count;
    for (uint32_t i = 0; i < source->operand_count; i++) {
        taken.operands[i] = values->values.items[source->operands[i]].word;
    }
    value->flags = 0;
    return take_step(values, machine, &taken, value, found, error);
}

static bool evaluate_power(evaluation *values, engine *machine, const node *source,
                           fx_result *value, result *found, problem *error) {
    const fx_word base = values->values.items[source->operands[0]].word;
    *value = (fx_result){base, 0};
    for (uint32_t factors = 1; factors < source->count; factors++) {
        step taken = {source, {value->word, base}, 2, {0}};
        if (!take_step(values, machine, &taken, value, found, error)) {
            return false;
        }
    }
    return true;
}

bool evaluate(evaluation *values, engine *machine, node_id first, node_id root, result *found,
              problem *error) {
    *found = (result){.first_overflow = NO_NODE, .first_step = values->steps.count};
    for (node_id id = first; id <= root; id++) {
        const node *source = &values->tree->nodes.items[id];
        fx_result *value = &values->values.items[id];
        if (source->kind == NODE_COPY) {
            value->word = values->values.items[source->operands[0]].word;
        } else if ((source->kind == NODE_OPERATION &&
                    !evaluate_operation(values, machine, source, value, found, error)) ||
                   (source->kind == NODE_POWER && source->count > 0 &&
                    !evaluate_power(values, machine, source, value, found, error))) {
            values->failed = id;
            return problem_place(error, source->place);
        }
        if ((value->flags & ~found->flags & FX_OVERFLOW) != 0) {
            found->first_overflow = id;
        }
        found->flags |= value->flags;
    }
    found->word = values->values.items[root].word;
    found->step_count = values->steps.count - found->first_step;
    return true;
}

void evaluation_free(evaluation *values) {
    free(values->values.items);
    free(values->steps.items);
}
