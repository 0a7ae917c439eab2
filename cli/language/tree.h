/* A parsed line. Its nodes lie in the order of evaluation, operands first, so that no reader of a
 * tree needs recursion. It knows nothing of formats, and points into the text. */
#ifndef LANGUAGE_TREE_H
#define LANGUAGE_TREE_H

#include "cli/common/numbers.h"
#include "cli/language/name_index.h"
#include "cli/language/operations.h"

typedef uint32_t node_id;
static const node_id NO_NODE = UINT32_MAX;

typedef enum {
    NODE_DECIMAL,
    NODE_RAW,
    NODE_PI,
    NODE_E,
    NODE_COUNT, /* a shift's plain count */
    NODE_INPUT, /* the first use of a variable that the line has not set */
    NODE_COPY,  /* any other use of a variable: operands[0] has its value */
    NODE_OPERATION,
    NODE_POWER /* operands[0], multiplied out `count` times */
} node_kind;

typedef struct {
    node_kind kind;
    bool in_angle; /* inside the operand of sin or cos */
    span place;    /* all of its text */
    union {
        fx_decimal decimal;
        raw_number raw;
        struct {
            const operation *op;
            node_id operands[MOST_OPERANDS];
            uint32_t operand_count;
            uint32_t count;
        };
    };
} node;

typedef struct {
    node_id first; /* its nodes are first to root */
    node_id root;
    span place;
    bool assigns;
} statement;

typedef struct {
    node_id input;    /* NO_NODE if the line sets it before any use */
    node_id assigned; /* its value at the end of the line; NO_NODE if the line does not set it */
} variable_use;

/* All zero is an empty tree. One can be parsed into again and again. */
typedef struct {
    const char *text;
    size_t length;
    LIST_OF(node) nodes;
    LIST_OF(statement) statements;
    name_index variables;       /* in the order of first mention */
    LIST_OF(variable_use) uses; /* one for each of the variables */
    node_id answer; /* the root of the last statement that does not assign, or NO_NODE */
} tree;

/* Empties it for a new line, and keeps its memory. */
void tree_start(tree *parsed, const char *text, size_t length);
/* Adds the variable if the line has not mentioned it yet. NULL if memory ran out. */
variable_use *tree_use_of(tree *parsed, name variable, problem *error);
void tree_free(tree *parsed);

static inline name text_of(const tree *parsed, span place) {
    return (name){parsed->text + place.start, place.length};
}

static inline excerpt excerpt_at(const tree *parsed, span place) {
    return excerpt_of(parsed->text + place.start, place.length);
}

static inline const statement *last_statement(const tree *parsed) {
    return &parsed->statements.items[parsed->statements.count - 1];
}

#endif
