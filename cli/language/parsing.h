/* Inside the parser: its state, and what its rules share. */
#ifndef LANGUAGE_PARSING_H
#define LANGUAGE_PARSING_H

#include "cli/language/lexer.h"
#include "cli/language/parser.h"

#define COMMA_ADVICE "the decimal mark is a point, never a comma"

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

static inline bool advance(parser *p) {
    p->read_to = p->next.place.start + p->next.place.length;
    return read_token(p->tree->text, p->tree->length, p->read_to, &p->next, p->error);
}

static inline bool at(const parser *p, char symbol) {
    return p->next.symbol[0] == symbol;
}

static inline span since(const parser *p, uint32_t start) {
    return (span){start, p->read_to - start};
}

static inline node_id next_id(const parser *p) {
    return (node_id)p->tree->nodes.count;
}

static inline node *last_node(const parser *p) {
    return &p->tree->nodes.items[next_id(p) - 1];
}

/* Always false. */
bool expected(const parser *p, const char *what);
/* Goes one level deeper. The caller takes it off `depth` again. */
bool descend(parser *p);

/* The caller fills in the rest. NULL if memory ran out. */
node *add_node(parser *p, node_kind kind, span place);
/* Its place runs from byte `start` to what has been read. */
bool add_step(parser *p, node_kind kind, uint32_t start, const operation *op,
              const node_id *operands, uint32_t operand_count);

/* Fails unless the next token names a variable that may be set. */
bool check_assignable(const parser *p);
bool assign(parser *p, span target, node_id value);

/* The rules that others use. The name of a call, at `place`, has been read. */
bool expression(parser *p, int loosest);
bool call(parser *p, span place);

#endif
