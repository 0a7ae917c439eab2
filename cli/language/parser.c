/* The grammar of lines and statements. */
#include "cli/language/parser.h"

#include <string.h>

#include "cli/language/expression.h"

static bool at_end_of_statement(const cursor *p) {
    return p->next.kind == TOKEN_END || at(p, ';');
}

/* True if the statement starts with a name that it sets or declares. */
static bool before_target(const cursor *p) {
    token after;
    if (p->next.kind != TOKEN_NAME ||
        !read_token(&p->line, p->next.place.start + p->next.place.length, &after, p->error)) {
        return false;
    }
    return after.symbol[0] == '=' || after.symbol[0] == ':' || after.symbol[1] == '=';
}

/* declaration = ":" format. A format's name is not made of tokens, as ap_fixed<16,8> shows. */
static bool declaration(cursor *p, fx_format *format) {
    const char *text = p->line.text;
    uint32_t start = p->next.place.start + 1;
    uint32_t end = start;
    while (end < p->line.length && (text[end] == '\0' || strchr("=;#\n", text[end]) == NULL)) {
        end++;
    }
    while (start < end && text[start] == ' ') {
        start++;
    }
    while (end > start &&
           (text[end - 1] == ' ' || text[end - 1] == '\t' || text[end - 1] == '\r')) {
        end--;
    }
    if (!read_format(p, (span){start, end - start}, format)) {
        return false;
    }
    p->next.place.length = end - p->next.place.start;
    return advance(p);
}

/* update = ("+=" | "-=" | "*=" | "/=") expression */
static bool update(cursor *p, span target) {
    const operation *op = find_operator((char[]){p->next.symbol[0], '\0'}, 2);
    if (add_node(p, NODE_VARIABLE, target) == NULL) {
        return false;
    }
    const node_id old_value = last_id(p);
    if (!advance(p) || !expression(p, 0)) {
        return false;
    }
    return add_operation(p, target.start, op, (node_id[]){old_value, last_id(p)}, 2);
}

/* assignment = name (declaration ["=" expression] | "=" expression | update) */
static bool assignment(cursor *p, statement_node *read) {
    if (!take_target(p, &read->target)) {
        return false;
    }
    if (p->next.symbol[1] == '=') {
        return update(p, read->target);
    }
    if (at(p, ':')) {
        if (!declaration(p, &read->declared)) {
            return false;
        }
        if (at_end_of_statement(p)) {
            return true;
        }
    }
    return take_symbol(p, '=', "'='") && expression(p, 0);
}

/* statement = assignment | expression */
static bool statement(cursor *p) {
    const uint32_t start = p->next.place.start;
    statement_node read = {.first = last_id(p) + 1};
    if (!(before_target(p) ? assignment(p, &read) : expression(p, 0))) {
        return false;
    }
    if (!at_end_of_statement(p)) {
        return expected(p, "an operator or ';'");
    }
    read.end = last_id(p) + 1;
    read.place = since(p, start);
    return LIST_APPEND(p->tree->statements, p->error, read);
}

/* line = [statement] {";" [statement]} */
bool parse_line(tree *parsed, const char *text, size_t length, const operation *loaded,
                problem *error) {
    parsed->text = text;
    parsed->nodes.count = parsed->statements.count = parsed->guesses.count = 0;
    parsed->has_caret_on_raw = false;
    if (length > LONGEST_LINE) {
        return FAIL(error, STATUS_INPUT, "the line is longer than the limit of 1 MiB");
    }
    if (!LIST_RESERVE(parsed->digits, length + 1, error)) {
        return false;
    }
    cursor p = {.line = {text, length, parsed->digits.items}, parsed, loaded, error};
    do {
        if (!advance(&p)) {
            return false;
        }
        if (!at_end_of_statement(&p) && !statement(&p)) {
            return false;
        }
    } while (p.next.kind != TOKEN_END);
    return true;
}
