/* Tokens and patterns, for the readers. */
#ifndef READERS_SCANNER_H
#define READERS_SCANNER_H

#include "cli/common/characters.h"
#include "cli/convert/readers/reading.h"

/* After the input's window has changed. */
void scanner_sync(reading *in);
/* Waits for more text, and keeps that from `at`. False if there is none. */
bool scanner_extend(reading *in);
/* A copy that ends where the text in memory does, and hands nothing on. */
reading start_trial(const reading *in);

/* True if text remains. What is left of the line is then in memory, or its next 8 KB. */
static inline bool has_text(reading *in) {
    while (in->at >= in->safe) {
        if (!scanner_extend(in)) {
            return false;
        }
    }
    return !in->failed;
}

/* Reads the next token, and returns its kind. */
int advance(reading *in);
int advance_over_lines(reading *in);
/* Up to the line's end, which stays. */
void skip_rest_of_line(reading *in);
void skip_line(reading *in);

static inline bool ends_line(char character) {
    return character == '\n' || character == '\0';
}

static inline bool is_control(char character) {
    return (uint8_t)character < ' ' && (character < '\t' || character > '\r') &&
           character != '\033' && character != '\032';
}

static inline bool is_one_of(int character, const char *set) {
    return character > 0 && character < TOKEN_END && strchr(set, character) != NULL;
}

/* Blanks include no-break spaces, stray byte-order marks and a terminal's colours. */
const char *skip_blanks(const char *text);
slice trimmed(slice text);
slice rest_of_line(const char *text);
/* The size of a '-', or of a Unicode minus or dash; else 0. */
size_t minus_size(const char *text);

static inline const char *after_sign(const char *text) {
    return text + (*text == '+' ? 1 : minus_size(text));
}

/* Where a match at the start of the text ends, or NULL. '|' parts the choices. In a pattern,
 * ' ' is any blanks or none, '_' at least one, '#' digits, 'H' hex digits, 'N' a name, '*' all up
 * to the pattern's next character, '\n' the line's end and 'B' a word's end (neither is taken).
 * '\\' takes the meaning from the next character. Small letters match capitals too. */
const char *match(const char *text, const char *pattern);
bool matches_whole(slice text, const char *pattern);

#endif
