/* A parsed line, which only the parser and the lowering know. Its nodes lie in the order of
 * evaluation, operands first, so the lowering needs no recursion. It points into the text. */
#ifndef LANGUAGE_TREE_H
#define LANGUAGE_TREE_H

#include "cli/common/formats.h"
#include "cli/common/numbers.h"
#include "cli/language/name_index.h"
#include "cli/language/operations.h"

typedef uint32_t node_id;

typedef enum {
    NODE_DECIMAL,
    NODE_RAW,
    NODE_PI,
    NODE_E,
    NODE_COUNT, /* a shift's plain count */
    NODE_VARIABLE,
    NODE_OPERATION,
    NODE_WHOLE_POWER, /* operands[0] to the power `count` */
    NODE_SINCOS       /* of operands[0], into the two `targets` */
} node_kind;

typedef struct {
    node_kind kind;
    bool in_angle;  /* inside the operand of sin, cos or tan */
    fx_format cast; /* the innermost one, which may be this node; its width is 0 if there is none */
    span place;     /* all of its text */
    union {
        fx_decimal decimal;
        raw_number raw;
        struct {
            union {
                const operation *op;
                int32_t count;
                span targets[2];
            };
            node_id operands[MOST_OPERANDS];
            uint32_t operand_count;
        };
    };
} node;

typedef struct {
    node_id first; /* its nodes are from `first` to before `end`, and the last is the root */
    node_id end;   /* a declaration with no value has none */
    span place;
    span target;        /* the variable that it sets or declares; else its length is 0 */
    fx_format declared; /* its width is 0 if it is no declaration */
} statement_node;

/* The name of a format that left something open, as Q14 does its width. */
typedef struct {
    span place;
    fx_format format;
    format_guess guess;
} guessed_format;

/* All zero is an empty tree. One can be parsed into again and again. */
typedef struct tree {
    const char *text;
    LIST_OF(node) nodes;
    LIST_OF(statement_node) statements;
    LIST_OF(guessed_format) guesses;
    bool has_caret_on_raw; /* C would take that ^ for an exclusive or */
    LIST_OF(char) digits;  /* of the decimals that were written with underscores */
} tree;

void tree_free(tree *parsed);

static inline name text_of(const tree *parsed, span place) {
    return (name){parsed->text + place.start, place.length};
}

#endif
