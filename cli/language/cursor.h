/* Inside the parser: where it stands in the tokens and in the tree, and the moves that all of its
 * rules make. Each rule leaves the root of what it read as the tree's last node. */
#ifndef LANGUAGE_CURSOR_H
#define LANGUAGE_CURSOR_H

#include "cli/language/lexer.h"
#include "cli/language/tree.h"

#define COMMA_ADVICE "the decimal mark is a point, never a comma"

enum {
    DEEPEST_NESTING = 256
};

typedef struct {
    lexer line;
    tree *tree;
    const operation *loaded;
    problem *error;
    token next;
    uint32_t read_to; /* the end of the last token taken */
    int depth;
    bool in_angle;
    fx_format cast;
} cursor;

static inline bool advance(cursor *p) {
    p->read_to = p->next.place.start + p->next.place.length;
    return read_token(&p->line, p->read_to, &p->next, p->error);
}

/* True if the next token is this symbol of one character. */
static inline bool at(const cursor *p, char symbol) {
    return p->next.symbol[0] == symbol && p->next.symbol[1] == '\0';
}

static inline span since(const cursor *p, uint32_t start) {
    return (span){start, p->read_to - start};
}

static inline excerpt excerpt_at(const cursor *p, span place) {
    return excerpt_of(p->line.text + place.start, place.length);
}

static inline node_id last_id(const cursor *p) {
    return (node_id)p->tree->nodes.count - 1;
}

static inline node *last_node(const cursor *p) {
    return &p->tree->nodes.items[last_id(p)];
}

/* The caller fills in the rest. NULL if memory ran out. */
static inline node *add_node(cursor *p, node_kind kind, span place) {
    if (!LIST_RESERVE(p->tree->nodes, p->tree->nodes.count + 1, p->error)) {
        return NULL;
    }
    node *added = &p->tree->nodes.items[p->tree->nodes.count++];
    added->kind = kind;
    added->in_angle = p->in_angle;
    added->cast = p->cast;
    added->place = place;
    return added;
}

/* Its place runs from byte `start` to what has been read. */
bool add_operation(cursor *p, uint32_t start, const operation *op, const node_id *operands,
                   uint32_t operand_count);

/* Always false. */
bool expected(const cursor *p, const char *what);
/* Takes the symbol, or fails as `expected` does. */
bool take_symbol(cursor *p, char symbol, const char *what);
/* Takes the next token, and goes one level deeper. The caller takes that off `depth` again. */
bool descend(cursor *p);
/* Takes the name of a variable that may be set. */
bool take_target(cursor *p, span *place);
/* Reads the text at `place` as the name of a format. */
bool read_format(cursor *p, span place, fx_format *format);
/* Fails, showing the cast to write, if the '(' in hand opens C's cast, as in (uint32_t)x. */
bool refuse_c_cast(const cursor *p);

#endif
