#include "cli/language/expression.h"

#include "cli/common/names.h"
#include "cli/language/cast_advice.h"
#include "cli/language/whole_literal.h"

enum {
    LARGEST_WHOLE_EXPONENT = 64,
    LARGEST_SHIFT = 1024
};

/* operands = "(" [expression {"," expression}] ")" */
static bool operands(cursor *p, node_id *found, uint32_t *count) {
    *count = 0;
    if (!descend(p)) {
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
        found[(*count)++] = last_id(p);
        more = at(p, ',');
        if (more && !advance(p)) {
            return false;
        }
    }
    p->depth--;
    return take_symbol(p, ')', "an operator, ',' or ')'");
}

/* The same, for a function whose name is at `place` and that takes `wanted` operands. */
static bool counted_operands(cursor *p, span place, unsigned wanted, node_id *found) {
    uint32_t count;
    if (!operands(p, found, &count)) {
        return false;
    }
    if (count != wanted) {
        return FAIL_AT(p->error, since(p, place.start), STATUS_INPUT,
                       "%s takes %u operand%s, not %u%s", excerpt_at(p, place).text, wanted,
                       wanted == 1 ? "" : "s", count, count > wanted ? ": " COMMA_ADVICE : "");
    }
    return true;
}

/* raw = "raw" operands */
static bool raw(cursor *p, uint32_t start) {
    const node_id first = last_id(p) + 1;
    node_id found[MOST_OPERANDS];
    uint32_t count;
    raw_number number;
    if (!operands(p, found, &count)) {
        return false;
    }
    if (!read_whole_literal(p->tree, first, &number)) {
        return FAIL_AT(p->error, since(p, start), STATUS_INPUT,
                       "expected one plain whole number, as in raw(384)");
    }
    p->tree->nodes.count = first;
    node *word = add_node(p, NODE_RAW, since(p, start));
    if (word == NULL) {
        return false;
    }
    word->raw = number;
    return true;
}

/* target = "," ["&"] name */
static bool target(cursor *p, span *place) {
    if (!take_symbol(p, ',', "',' and a variable, as in SinCos(30, s, c)")) {
        return false;
    }
    if (at(p, '&') && !advance(p)) {
        return false;
    }
    return take_target(p, place);
}

/* sincos = "SinCos" "(" expression target target ")", whose value is the sine */
static bool sine_and_cosine(cursor *p, uint32_t start) {
    const bool was_in_angle = p->in_angle;
    span sine;
    span cosine;
    p->in_angle = true;
    if (!descend(p) || !expression(p, 0) || !target(p, &sine) || !target(p, &cosine) ||
        !take_symbol(p, ')', "')'")) {
        return false;
    }
    p->depth--;
    p->in_angle = was_in_angle;
    if (!add_operation(p, start, NULL, (node_id[]){last_id(p)}, 1)) {
        return false;
    }
    node *both = last_node(p);
    both->kind = NODE_SINCOS;
    both->targets[0] = sine;
    both->targets[1] = cosine;
    return true;
}

/* cast = format operands */
static bool cast(cursor *p, span place, fx_format format) {
    const fx_format outer = p->cast;
    node_id found[MOST_OPERANDS];
    p->cast = format;
    const bool parsed = counted_operands(p, place, 1, found) &&
                        add_operation(p, place.start, &operations[OP_CAST], found, 1);
    p->cast = outer;
    return parsed;
}

static bool unknown_function(const cursor *p, span place) {
    problem_set(p->error, STATUS_INPUT, "unknown function '%s'", excerpt_at(p, place).text);
    if (suggest_cast_for_type(text_of(p->tree, place), p->error)) {
        return problem_place(p->error, place);
    }
    suggestion guess = suggestion_for(p->line.text + place.start, place.length);
    for (size_t i = 0; function_name(i) != NULL; i++) {
        suggestion_consider(&guess, function_name(i));
    }
    for (const operation *op = p->loaded; op != NULL && op->name != NULL; op++) {
        suggestion_consider(&guess, op->name);
    }
    suggestion_append(&guess, "", p->error);
    return problem_place(p->error, place);
}

/* `op` is NULL for a function that passes its operand through. */
static bool built_in_call(cursor *p, span place, const operation *op) {
    node_id found[MOST_OPERANDS];
    const bool was_in_angle = p->in_angle;
    p->in_angle |= op != NULL && has_trait(op, TRAIT_TAKES_ANGLE);
    if (!counted_operands(p, place, op != NULL ? op->operand_count : 1, found)) {
        return false;
    }
    p->in_angle = was_in_angle;

    /* int2fix(3) is a constant to a compiler, and costs nothing. */
    const node *operand = last_node(p);
    const bool is_constant =
        name_is(text_of(p->tree, place), "int2fix") && operand->kind == NODE_DECIMAL &&
        operand->decimal.fraction_digits == 0 && operand->decimal.exponent >= 0;
    if (op == NULL || is_constant) {
        return true;
    }
    return add_operation(p, place.start, op, found, op->operand_count);
}

/* call = name operands | sincos | raw | cast. The name, at `place`, has been read. */
static bool call(cursor *p, span place) {
    const name text = text_of(p->tree, place);
    const operation *op;
    for (op = p->loaded; op != NULL && op->name != NULL; op++) {
        if (name_is(text, op->name)) {
            node_id found[MOST_OPERANDS];
            uint32_t count;
            return operands(p, found, &count) && add_operation(p, place.start, op, found, count);
        }
    }
    if (find_function(text.text, text.length, &op)) {
        return built_in_call(p, place, op);
    }
    if (name_is(text, "SinCos")) {
        return sine_and_cosine(p, place.start);
    }
    if (name_is(text, "raw")) {
        return raw(p, place.start);
    }
    fx_format format;
    return read_format(p, place, &format) ? cast(p, place, format) : unknown_function(p, place);
}

/* named = call | "pi" | "e" | variable */
static bool named(cursor *p) {
    const span place = p->next.place;
    const name text = text_of(p->tree, place);
    const bool is_format = p->next.kind == TOKEN_DOTTED_NAME;
    fx_format format;
    if (!advance(p)) {
        return false;
    }
    if (is_format) {
        if (!read_format(p, place, &format)) {
            return false;
        }
        return at(p, '(') ? cast(p, place, format) : expected(p, "'(' after the format");
    }
    if (at(p, '(')) {
        return call(p, place);
    }
    const node_kind constant = name_is(text, "pi") ? NODE_PI : NODE_E;
    return add_node(p, constant == NODE_PI || name_is(text, "e") ? constant : NODE_VARIABLE,
                    place) != NULL;
}

/* number = decimal | raw word */
static bool number(cursor *p) {
    node *added = add_node(p, p->next.kind == TOKEN_RAW ? NODE_RAW : NODE_DECIMAL, p->next.place);
    if (added == NULL) {
        return false;
    }
    if (added->kind == NODE_RAW) {
        added->raw = p->next.raw;
    } else {
        added->decimal = p->next.decimal;
    }
    if (!advance(p)) {
        return false;
    }
    if (!at(p, '(')) {
        return true;
    }
    const name text = text_of(p->tree, added->place);
    fx_format format;
    format_guess guess;
    const bool is_format = parse_format(text.text, text.length, &format, &guess, p->error);
    problem_set(p->error, STATUS_INPUT, "expected an operator, not '('");
    if (is_format) {
        problem_append(p->error, "; a cast to this format is written %s(...)",
                       cast_to_format(format).text);
    }
    return problem_place(p->error, p->next.place);
}

/* primary = number | named | "(" expression ")" */
static bool primary(cursor *p) {
    if (p->next.kind == TOKEN_DECIMAL || p->next.kind == TOKEN_RAW) {
        return number(p);
    }
    if (p->next.kind == TOKEN_NAME || p->next.kind == TOKEN_DOTTED_NAME) {
        return named(p);
    }
    if (!at(p, '(')) {
        return expected(p, "a number, a name or '('");
    }
    if (!refuse_c_cast(p) || !descend(p) || !expression(p, 0)) {
        return false;
    }
    p->depth--;
    return take_symbol(p, ')', "an operator or ')'");
}

static bool unary(cursor *p);

/* power = primary [("^" | "**") unary] */
static bool power(cursor *p) {
    const uint32_t start = p->next.place.start;
    if (!primary(p)) {
        return false;
    }
    const bool is_caret = at(p, '^');
    if (!is_caret && (p->next.symbol[0] != '*' || p->next.symbol[1] != '*')) {
        return true;
    }
    const node_id base = last_id(p);
    if (!descend(p) || !unary(p)) {
        return false;
    }
    p->depth--;
    p->tree->has_caret_on_raw |=
        is_caret && (p->tree->nodes.items[base].kind == NODE_RAW || last_node(p)->kind == NODE_RAW);

    raw_number exponent;
    if (!read_whole_literal(p->tree, base + 1, &exponent) || exponent.huge ||
        exponent.magnitude > LARGEST_WHOLE_EXPONENT) {
        return add_operation(p, start, &operations[OP_POW], (node_id[]){base, last_id(p)}, 2);
    }
    p->tree->nodes.count = base + 1;
    if (!add_operation(p, start, NULL, &base, 1)) {
        return false;
    }
    last_node(p)->kind = NODE_WHOLE_POWER;
    last_node(p)->count = (exponent.negative ? -1 : 1) * (int32_t)exponent.magnitude;
    return true;
}

/* unary = ("-" | "+" | "~") unary | power */
static bool unary(cursor *p) {
    const char symbol = p->next.symbol[0];
    const uint32_t start = p->next.place.start;
    if (!at(p, '-') && !at(p, '+') && !at(p, '~')) {
        return power(p);
    }
    if (!descend(p)) {
        return false;
    }
    const bool before_decimal = p->next.kind == TOKEN_DECIMAL;
    if (!unary(p)) {
        return false;
    }
    p->depth--;
    node *operand = last_node(p);
    if (symbol == '-' && before_decimal && operand->kind == NODE_DECIMAL) {
        /* The sign is part of the number: -128 fits, and -0.1 rounds as a negative. */
        operand->decimal.negative = true;
        operand->place = since(p, start);
        return true;
    }
    if (symbol == '+') {
        return true;
    }
    const operation *op = &operations[symbol == '-' ? OP_NEG : OP_NOT];
    return add_operation(p, start, op, (node_id[]){last_id(p)}, 1);
}

/* What has been read since node `first` and byte `start` becomes one NODE_COUNT. */
static bool shift_count(cursor *p, node_id first, uint32_t start) {
    raw_number count;
    if (!read_whole_literal(p->tree, first, &count) || count.negative || count.huge ||
        count.magnitude > LARGEST_SHIFT) {
        return FAIL_AT(p->error, since(p, start), STATUS_INPUT,
                       "expected a count: a plain whole number from 0 to %u", LARGEST_SHIFT);
    }
    p->tree->nodes.count = first;
    node *added = add_node(p, NODE_COUNT, since(p, start));
    if (added == NULL) {
        return false;
    }
    added->count = (int32_t)count.magnitude;
    return true;
}

/* expression = unary {operator unary}, by the precedence in the table of operations */
bool expression(cursor *p, int loosest) {
    const uint32_t start = p->next.place.start;
    if (!unary(p)) {
        return false;
    }
    while (p->next.kind == TOKEN_SYMBOL) {
        const operation *op = find_operator(p->next.symbol, 2);
        if (op == NULL || op->precedence <= loosest) {
            break;
        }
        const node_id left = last_id(p);
        if (!advance(p)) {
            return false;
        }
        const uint32_t right_start = p->next.place.start;
        if (!expression(p, op->precedence)) {
            return false;
        }
        if (has_trait(op, TRAIT_BY_COUNT) && !shift_count(p, left + 1, right_start)) {
            return false;
        }
        if (!add_operation(p, start, op, (node_id[]){left, last_id(p)}, 2)) {
            return false;
        }
    }
    return true;
}
