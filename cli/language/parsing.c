#include "cli/language/parsing.h"

bool expected(const parser *p, const char *what) {
    if (p->next.kind == TOKEN_END) {
        return FAIL_AT(p->error, p->next.place, STATUS_INPUT, "expected %s, but the line ends",
                       what);
    }
    problem_set(p->error, STATUS_INPUT, "expected %s, not '%s'", what,
                excerpt_at(p->tree, p->next.place).text);
    if (at(p, ',')) {
        problem_append(p->error, ": " COMMA_ADVICE);
    } else if (at(p, '*') && p->read_to > 0 && p->tree->text[p->read_to - 1] == '*') {
        problem_append(p->error, ": a power is written with ^");
    }
    return problem_place(p->error, p->next.place);
}

node *add_node(parser *p, node_kind kind, span place) {
    if (!LIST_RESERVE(p->tree->nodes, p->tree->nodes.count + 1, p->error)) {
        return NULL;
    }
    node *added = &p->tree->nodes.items[p->tree->nodes.count++];
    added->kind = kind;
    added->in_angle = p->in_angle;
    added->place = place;
    return added;
}

bool add_step(parser *p, node_kind kind, uint32_t start, const operation *op,
              const node_id *operands, uint32_t operand_count) {
    node *step = add_node(p, kind, since(p, start));
    if (step == NULL) {
        return false;
    }
    step->op = op;
    step->operand_count = operand_count;
    for (uint32_t i = 0; i < operand_count; i++) {
        step->operands[i] = operands[i];
    }
    return true;
}

bool descend(parser *p) {
    return ++p->depth <= DEEPEST_NESTING ||
           FAIL_AT(p->error, p->next.place, STATUS_INPUT, "nesting is deeper than the limit of %d",
                   DEEPEST_NESTING);
}

bool check_assignable(const parser *p) {
    const name target = text_of(p->tree, p->next.place);
    if (p->next.kind != TOKEN_NAME) {
        return expected(p, "the name of a variable");
    }
    return !(name_is(target, "pi") || name_is(target, "e") || name_is(target, "ans")) ||
           FAIL_AT(p->error, p->next.place, STATUS_INPUT,
                   "'%s' is built in and cannot be set: choose another name",
                   excerpt_at(p->tree, p->next.place).text);
}

bool assign(parser *p, span target, node_id value) {
    variable_use *use = tree_use_of(p->tree, text_of(p->tree, target), p->error);
    if (use != NULL) {
        use->assigned = value;
    }
    return use != NULL;
}
