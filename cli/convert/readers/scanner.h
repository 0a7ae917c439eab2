/* Text with no comments in it, for the readers: as it lies in memory, or as lexemes. */
#ifndef READERS_SCANNER_H
#define READERS_SCANNER_H

#include "cli/convert/readers/diagnostics.h"

/* Starts at what the input has not yet used up, and takes these comments out. */
void start_scanning(reading *in, unsigned comments);
/* Waits for the input to grow. Results that are ready go out first. */
bool wait_for_input(reading *in);
/* Brings in more text, and keeps that from `at`. False if there is none. */
bool scan_more(reading *in);

/* True if text remains. The rest of its line is then in memory, or LOOKAHEAD of it. */
static inline bool has_text(reading *in) {
    while (in->at >= in->safe) {
        if (!scan_more(in)) {
            return false;
        }
    }
    return !in->failed;
}

/* Each reads the next lexeme, and returns its kind. */
int next_lexeme(reading *in);
int next_lexeme_over_lines(reading *in);

static inline bool lexeme_is(const reading *in, const char *words) {
    return in->lexeme.kind == LEXEME_WORD && is_word_in(in->lexeme.text, words);
}

static inline bool lexeme_ends_line(const reading *in) {
    return in->lexeme.kind == '\n' || in->lexeme.kind == LEXEME_END;
}

/* Moves past the line's end. */
void skip_line(reading *in);

#endif
