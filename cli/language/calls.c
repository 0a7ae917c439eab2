/* The grammar of function calls. */
#include "cli/common/names.h"
#include "cli/language/parsing.h"
#include "cli/language/plain.h"

/* operands = "(" [expression {"," expression}] ")" */
static bool operands(parser *p, node_id *found, uint32_t *count) {
    *count = 0;
    if (!descend(p) || !advance(p)) {
        return false;
    }
    for (bool more = !at(p, ')'); more;) {
        if (*count == MOST_OPERANDS) {
            return FAIL_AT(p->error, p->next.place, STATUS_INPUT,
                           "a function takes at most %d operands", MOST_OPERANDS);
        }
        if (!expression(p, 0)) {
            return false;
        }
        found[(*count)++] = next_id(p) - 1;
        more = at(p, ',');
        if (more && !advance(p)) {
            return false;
        }
    }
    p->depth--;
    return at(p, ')') ? advance(p) : expected(p, "an operator, ',' or ')'");
}

/* raw = "raw" operands */
static bool raw(parser *p, uint32_t start) {
    const node_id first = next_id(p);
    node_id found[MOST_OPERANDS];
    uint32_t count;
    raw_number number;
    if (!operands(p, found, &count)) {
        return false;
    }
    if (count != 1 || !take_plain_number(p->tree, first, &number)) {
        return FAIL_AT(p->error, since(p, start), STATUS_INPUT,
                       "expected one plain whole number, as in raw(384)");
    }
    node *word = add_node(p, NODE_RAW, since(p, start));
    return word != NULL && (word->raw = number, true);
}

/* target = "," ["&"] name */
static bool target(parser *p, span *place) {
    if (!at(p, ',')) {
        return expected(p, "',' and a variable, as in SinCos(30, s, c)");
    }
    if (!advance(p) || (at(p, '&') && !advance(p)) || !check_assignable(p)) {
        return false;
    }
    *place = p->next.place;
    return advance(p);
}

/* sine and cosine = "SinCos" "(" expression target target ")", whose value is the sine */
static bool sine_and_cosine(parser *p, uint32_t start) {
    const bool was_in_angle = p->in_angle;
    span sine = {0};
    span cosine = {0};
    p->in_angle = true;
    if (!descend(p) || !advance(p) || !expression(p, 0) || !target(p, &sine) ||
        !target(p, &cosine) || !(at(p, ')') ? advance(p) : expected(p, "')'"))) {
        return false;
    }
    p->depth--;
    p->in_angle = was_in_angle;
    const node_id angle = next_id(p) - 1;
    return add_step(p, NODE_OPERATION, start, paired_cosine, &angle, 1) &&
           add_step(p, NODE_OPERATION, start, paired_sine, &angle, 1) &&
           assign(p, sine, angle + 2) && assign(p, cosine, angle + 1);
}

static bool unknown_function(const parser *p, span place) {
    suggestion guess = suggestion_for(p->tree->text + place.start, place.length);
    for (size_t i = 0; function_name(i) != NULL; i++) {
        suggestion_consider(&guess, function_name(i));
    }
    for (const operation *op = p->loaded; op != NULL && op->name != NULL; op++) {
        suggestion_consider(&guess, op->name);
    }
    problem_set(p->error, STATUS_INPUT, "unknown function '%s'", excerpt_at(p->tree, place).text);
    suggestion_append(&guess, "", p->error);
    return problem_place(p->error, place);
}

/* call = name operands */
bool call(parser *p, span place) {
    const name text = text_of(p->tree, place);
    const operation *op = p->loaded;
    while (op != NULL && !name_is(text, op->name)) {
        op = op[1].name != NULL ? op + 1 : NULL;
    }
    if (op == NULL && !find_function(text.text, text.length, &op)) {
        if (name_is(text, "SinCos")) {
            return sine_and_cosine(p, place.start);
        }
        return name_is(text, "raw") ? raw(p, place.start) : unknown_function(p, place);
    }
    node_id found[MOST_OPERANDS];
    uint32_t count;
    const bool was_in_angle = p->in_angle;
    p->in_angle |= op != NULL && (op->traits & OP_TAKES_ANGLE) != 0;
    if (!operands(p, found, &count)) {
        return false;
    }
    p->in_angle = was_in_angle;

    const unsigned wanted = op != NULL ? operand_count(op) : 1;
    if (count != wanted && (op == NULL || op->loaded == NULL)) {
        return FAIL_AT(p->error, since(p, place.start), STATUS_INPUT, "%s takes %s, not %u%s",
                       excerpt_at(p->tree, place).text, wanted == 1 ? "1 operand" : "2 operands",
                       count, count > wanted ? ": " COMMA_ADVICE : "");
    }
    /* int2fix(3) is a constant to a compiler, and costs nothing. */
    const bool is_constant = name_is(text, "int2fix") && last_node(p)->kind == NODE_DECIMAL &&
                             last_node(p)->decimal.fraction_digits == 0 &&
                             last_node(p)->decimal.exponent >= 0;
    return op == NULL || (is_constant && op->loaded == NULL) ||
           add_step(p, NODE_OPERATION, place.start, op, found, count);
}
