#include "cli/language/parser.h"

#include "cli/common/names.h"
#include "cli/language/lexer.h"
#include "cli/language/plain.h"

enum {
    LARGEST_EXPONENT = 64,
    LARGEST_SHIFT = 1024
};

static const char comma_advice[] = "the decimal mark is a point, never a comma";

/* Each rule leaves the root of what it read as the tree's last node. */
typedef struct {
    tree *tree;
    const operation *loaded;
    problem *error;
    token next;
    uint32_t read_to; /* the end of the last token taken */
    int depth;
    bool in_angle;
} parser;

static bool expression(parser *p, int loosest);
static bool unary(parser *p);

static bool advance(parser *p) {
    p->read_to = p->next.place.start + p->next.place.length;
    return read_token(p->tree->text, p->tree->length, p->read_to, &p->next, p->error);
}

static bool at(const parser *p, char symbol) {
    return p->next.symbol[0] == symbol;
}

static span since(const parser *p, uint32_t start) {
    return (span){start, p->read_to - start};
}

static node_id next_id(const parser *p) {
    return (node_id)p->tree->nodes.count;
}

static node *last_node(const parser *p) {
    return &p->tree->nodes.items[next_id(p) - 1];
}

static bool expected(const parser *p, const char *what) {
    if (p->next.kind == TOKEN_END) {
        return FAIL_AT(p->error, p->next.place, STATUS_INPUT, "expected %s, but the line ends",
                       what);
    }
    problem_set(p->error, STATUS_INPUT, "expected %s, not '%s'", what,
                excerpt_at(p->tree, p->next.place).text);
    if (at(p, ',')) {
        problem_append(p->error, ": %s", comma_advice);
    } else if (at(p, '*') && p->read_to > 0 && p->tree->text[p->read_to - 1] == '*') {
        problem_append(p->error, ": a power is written with ^");
    }
    return problem_place(p->error, p->next.place);
}

/* The caller fills in the rest. NULL if memory ran out. */
static node *add_node(parser *p, node_kind kind, span place) {
    if (!LIST_RESERVE(p->tree->nodes, p->tree->nodes.count + 1, p->error)) {
        return NULL;
    }
    node *added = &p->tree->nodes.items[p->tree->nodes.count++];
    added->kind = kind;
    added->in_angle = p->in_angle;
    added->place = place;
    return added;
}

static bool add_step(parser *p, node_kind kind, uint32_t start, const operation *op,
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

static bool descend(parser *p) {
    return ++p->depth <= DEEPEST_NESTING ||
           FAIL_AT(p->error, p->next.place, STATUS_INPUT, "nesting is deeper than the limit of %d",
                   DEEPEST_NESTING);
}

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
static bool call(parser *p, span place) {
    const name text = text_of(p->tree, place);
    const operation *op = p->loaded;
    while (op != NULL && !name_is(text, op->name)) {
        op = op[1].name != NULL ? op + 1 : NULL;
    }
    if (op == NULL && !find_function(text.text, text.length, &op)) {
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
        return FAIL_AT(p->error, since(p, place.start), STATUS_INPUT, "%s takes %s, not %u%s%s",
                       excerpt_at(p->tree, place).text, wanted == 1 ? "1 operand" : "2 operands",
                       count, count > wanted ? ": " : "", count > wanted ? comma_advice : "");
    }
    /* int2fix(3) is a constant to a compiler, and costs nothing. */
    const bool is_constant = name_is(text, "int2fix") && last_node(p)->kind == NODE_DECIMAL &&
                             last_node(p)->decimal.fraction_digits == 0 &&
                             last_node(p)->decimal.exponent >= 0;
    return op == NULL || (is_constant && op->loaded == NULL) ||
           add_step(p, NODE_OPERATION, place.start, op, found, count);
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
static bool expression(parser *p, int loosest) {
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
    const name target = text_of(p->tree, start);
    statement read = {.first = next_id(p), .assigns = before_assignment(p)};
    if (read.assigns && (name_is(target, "pi") || name_is(target, "e") || name_is(target, "ans"))) {
        return FAIL_AT(p->error, start, STATUS_INPUT,
                       "'%s' is built in and cannot be set: choose another name",
                       excerpt_at(p->tree, start).text);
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
    if (read.assigns) {
        variable_use *use = tree_use_of(p->tree, target, p->error);
        if (use == NULL) {
            return false;
        }
        use->assigned = read.root;
    } else {
        p->tree->answer = read.root;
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
