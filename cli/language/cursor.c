#include "cli/language/cursor.h"

#include "cli/language/cast_advice.h"

bool add_operation(cursor *p, uint32_t start, const operation *op, const node_id *operands,
                   uint32_t operand_count) {
    node *added = add_node(p, NODE_OPERATION, since(p, start));
    if (added == NULL) {
        return false;
    }
    added->op = op;
    added->operand_count = operand_count;
    for (uint32_t i = 0; i < operand_count; i++) {
        added->operands[i] = operands[i];
    }
    return true;
}

bool expected(const cursor *p, const char *what) {
    if (p->next.kind == TOKEN_END) {
        return FAIL_AT(p->error, p->next.place, STATUS_INPUT, "expected %s, but the line ends",
                       what);
    }
    problem_set(p->error, STATUS_INPUT, "expected %s, not '%s'", what,
                excerpt_at(p, p->next.place).text);
    if (at(p, ',')) {
        problem_append(p->error, ": " COMMA_ADVICE);
    }
    return problem_place(p->error, p->next.place);
}

bool take_symbol(cursor *p, char symbol, const char *what) {
    return at(p, symbol) ? advance(p) : expected(p, what);
}

bool descend(cursor *p) {
    if (++p->depth > DEEPEST_NESTING) {
        return FAIL_AT(p->error, p->next.place, STATUS_INPUT,
                       "nesting is deeper than the limit of %d", DEEPEST_NESTING);
    }
    return advance(p);
}

bool take_target(cursor *p, span *place) {
    *place = p->next.place;
    const name target = text_of(p->tree, *place);
    if (p->next.kind != TOKEN_NAME) {
        return expected(p, "the name of a variable");
    }
    if (name_is(target, "pi") || name_is(target, "e") || name_is(target, "ans")) {
        return FAIL_AT(p->error, *place, STATUS_INPUT,
                       "'%s' is built in and cannot be set: choose another name",
                       excerpt_at(p, *place).text);
    }
    return advance(p);
}

bool read_format(cursor *p, span place, fx_format *format) {
    format_guess guess;
    if (!parse_format(p->line.text + place.start, place.length, format, &guess, p->error)) {
        return problem_place(p->error, place);
    }
    if (guess == GUESSED_NOTHING) {
        return true;
    }
    return LIST_APPEND(p->tree->guesses, p->error, (guessed_format){place, *format, guess});
}

/* Names, a ')' and then a value are no expression, whatever the names are. */
bool refuse_c_cast(const cursor *p) {
    token ahead = p->next;
    span type = {0, 0};
    problem ignored;
    do {
        if (!read_token(&p->line, ahead.place.start + ahead.place.length, &ahead, &ignored)) {
            return true;
        }
        if (ahead.kind == TOKEN_NAME || ahead.kind == TOKEN_DOTTED_NAME) {
            type.start = type.length == 0 ? ahead.place.start : type.start;
            type.length = ahead.place.start + ahead.place.length - type.start;
        }
    } while (ahead.kind == TOKEN_NAME || ahead.kind == TOKEN_DOTTED_NAME);
    const uint32_t end = ahead.place.start + ahead.place.length;
    if (type.length == 0 || ahead.symbol[0] != ')' ||
        !read_token(&p->line, end, &ahead, &ignored)) {
        return true;
    }
    if (ahead.kind == TOKEN_END || (ahead.kind == TOKEN_SYMBOL && ahead.symbol[0] != '(')) {
        return true;
    }
    const span place = {p->next.place.start, end - p->next.place.start};
    problem_set(p->error, STATUS_INPUT, "%s is C's cast", excerpt_at(p, place).text);
    if (suggest_cast_for_type(text_of(p->tree, type), p->error)) {
        return problem_place(p->error, place);
    }
    return true;
}
