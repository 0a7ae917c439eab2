#include "cli/language/parser.h"

#include "cli/language/parsing.h"
#include "cli/language/plain.h"

enum {
    LARGEST_EXPONENT = 64,
    LARGEST_SHIFT = 1024
};

static bool unary(parser *p);

/* Turns what has been read since node `first` and byte `start` into a count. */
static bool take_count(parser *p, node_id first, uint32_t start, const char *what, uint32_t largest,
                       uint32_t *count) {
    raw_number number;
    if (!take_plain_number(p->tree, first, &number) || number.negative || number.huge ||
        number.magnitude > largest) {
        return FAIL_AT(p->error, since(p, start), STATUS_INPUT,
                       "expected %s: a plain whole number from 0 to %u", what, largest);
    }
    *count = (uint32_t)number.magnitude;
    return true;
}

/* variable = "pi" | "e" | name */
static bool variable(parser *p, span place) {
    const name text = text_of(p->tree, place);
    if (name_is(text, "pi") || name_is(text, "e")) {
        return add_node(p, text.length == 1 ? NODE_E : NODE_PI, place) != NULL;
    }
    if (name_is(text, "ans") && p->tree->answer != NO_NODE) {
        return add_step(p, NODE_COPY, place.start, NULL, &p->tree->answer, 1);
    }
    variable_use *use = tree_use_of(p->tree, text, p->error);
    if (use == NULL) {
        return false;
    }
    const node_id source = use->assigned != NO_NODE ? use->assigned : use->input;
    if (source != NO_NODE) {
        return add_step(p, NODE_COPY, place.start, NULL, &source, 1);
    }
    use->input = next_id(p);
    return add_node(p, NODE_INPUT, place) != NULL;
}

/* primary = decimal | raw word | call | variable | "(" expression ")" */
static bool primary(parser *p) {
    const span place = p->next.place;
    if (p->next.kind == TOKEN_DECIMAL || p->next.kind == TOKEN_RAW) {
        node *number = add_node(p, p->next.kind == TOKEN_RAW ? NODE_RAW : NODE_DECIMAL, place);
        if (number != NULL && number->kind == NODE_RAW) {
            number->raw = p->next.raw;
        } else if (number != NULL) {
            number->decimal = p->next.decimal;
        }
        return number != NULL && advance(p);
    }
    if (p->next.kind == TOKEN_NAME) {
        return advance(p) && (at(p, '(') ? call(p, place) : variable(p, place));
    }
    if (!at(p, '(')) {
        return expected(p, "a number, a name or '('");
    }
    if (!descend(p) || !advance(p) || !expression(p, 0)) {
        return false;
    }
    p->depth--;
    return at(p, ')') ? advance(p) : expected(p, "an operator or ')'");
}

/* power = primary ["^" unary] */
static bool power(parser *p) {
    const uint32_t start = p->next.place.start;
    if (!primary(p)) {
        return false;
    }
    if (!at(p, '^')) {
        return true;
    }
    const node_id base = next_id(p) - 1;
    if (!descend(p) || !advance(p)) {
        return false;
    }
    const uint32_t exponent_start = p->next.place.start;
    uint32_t exponent;
    if (!unary(p) ||
        !take_count(p, base + 1, exponent_start, "an exponent", LARGEST_EXPONENT, &exponent) ||
        !add_step(p, NODE_POWER, start, find_operation("mul"), &base, 1)) {
        return false;
    }
    p->depth--;
    last_node(p)->count = exponent;
    return true;
}

/* unary = ("-" | "+" | "~") unary | power */
static bool unary(parser *p) {
    const char symbol = p->next.symbol[0];
    const uint32_t start = p->next.place.start;
    if (symbol != '-' && symbol != '+' && symbol != '~') {
        return power(p);
    }
    if (!descend(p) || !advance(p)) {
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
    const node_id id = next_id(p) - 1;
    return symbol == '+' ||
           add_step(p, NODE_OPERATION, start, find_operator(&symbol, 1, 1), &id, 1);
}

/* The right-hand side of a shift becomes one NODE_COUNT. */
static bool shift_count(parser *p, node_id first, uint32_t start) {
    uint32_t count;
    if (!take_count(p, first, start, "a count", LARGEST_SHIFT, &count) ||
        !add_step(p, NODE_COUNT, start, NULL, NULL, 0)) {
        return false;
    }
    last_node(p)->count = count;
    return true;
}

/* expression = unary {operator unary}, by the precedence in the table of operations */
bool expression(parser *p, int loosest) {
    const uint32_t start = p->next.place.start;
    if (!unary(p)) {
        return false;
    }
    while (p->next.kind == TOKEN_SYMBOL) {
        const operation *op = find_operator(p->next.symbol, p->next.symbol[1] != '\0' ? 2 : 1, 2);
        if (op == NULL || op->precedence <= loosest) {
            break;
        }
        const node_id left = next_id(p) - 1;
        if (!advance(p)) {
            return false;
        }
        const uint32_t right_start = p->next.place.start;
        if (!expression(p, op->precedence) ||
            ((op->traits & OP_BY_COUNT) != 0 && !shift_count(p, left + 1, right_start)) ||
            !add_step(p, NODE_OPERATION, start, op, (node_id[]){left, next_id(p) - 1}, 2)) {
            return false;
        }
    }
    return true;
}

static bool before_assignment(const parser *p) {
    token after;
    return p->next.kind == TOKEN_NAME &&
           read_token(p->tree->text, p->tree->length, p->next.place.start + p->next.place.length,
                      &after, p->error) &&
           after.symbol[0] == '=';
}

/* statement = [name "="] expression */
static bool parse_statement(parser *p) {
    const span start = p->next.place;
    statement read = {.first = next_id(p), .assigns = before_assignment(p)};
    if (read.assigns && !check_assignable(p)) {
        return false;
    }
    for (int skipped = 0; read.assigns && skipped < 2; skipped++) {
        if (!advance(p)) {
            return false;
        }
    }
    if (!expression(p, 0)) {
        return false;
    }
    if (p->next.kind != TOKEN_END && !at(p, ';')) {
        return expected(p, "an operator or ';'");
    }
    read.root = next_id(p) - 1;
    read.place = since(p, start.start);
    if (!read.assigns) {
        p->tree->answer = read.root;
    } else if (!assign(p, start, read.root)) {
        return false;
    }
    return LIST_APPEND(p->tree->statements, p->error, read);
}

/* line = [statement] {";" [statement]} */
bool parse_line(tree *parsed, const char *text, size_t length, const operation *loaded,
                problem *error) {
    tree_start(parsed, text, length);
    if (length > LONGEST_LINE) {
        return FAIL(error, STATUS_INPUT, "the line is longer than the limit of 1 MiB");
    }
    parser p = {.tree = parsed, .loaded = loaded, .error = error};
    do {
        if (!advance(&p) || (p.next.kind != TOKEN_END && !at(&p, ';') && !parse_statement(&p))) {
            return false;
        }
    } while (p.next.kind != TOKEN_END);
    return true;
}
