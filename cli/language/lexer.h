/* Text to tokens. Each token points into the text, so that every error has a place. */
#ifndef LANGUAGE_LEXER_H
#define LANGUAGE_LEXER_H

#include "cli/common/numbers.h"

typedef enum {
    TOKEN_END,
    TOKEN_DECIMAL,
    TOKEN_RAW,
    TOKEN_NAME,
    TOKEN_DOTTED_NAME, /* such as Q4.12, which can only be a format */
    TOKEN_SYMBOL
} token_kind;

typedef struct {
    token_kind kind;
    span place;
    char symbol[2]; /* in ASCII, whatever was pasted; all NUL unless it is a TOKEN_SYMBOL */
    union {
        fx_decimal decimal;
        raw_number raw;
    };
} token;

typedef struct {
    const char *text;
    size_t length;
    char *digits; /* as long as the text: a decimal with underscores is copied there */
} lexer;

/* Reads the first token at or after `at`. A line break is a ';'. */
bool read_token(const lexer *line, size_t at, token *found, problem *error);

#endif
