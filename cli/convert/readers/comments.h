/* Takes the comments out of text as it arrives, so that no reader ever sees one. Line ends stay.
 * On the way, odd blanks and a terminal's colours become spaces, and dashes become '-'. */
#ifndef READERS_COMMENTS_H
#define READERS_COMMENTS_H

#include "cli/common/numbers.h"
#include "cli/common/text_input.h"

enum {
    COMMENTS_C = 1,
    COMMENTS_SCRIPT = 2, /* # and %, and Python's triple quotes */
    COMMENTS_ASSEMBLER = 4,
    COMMENTS_COE = 8,
    COMMENTS_MIF = 16,
    COMMENTS_APART = 32 /* only at a line's start or between blanks, as a cell may hold the marks */
};

enum {
    LOOKAHEAD = 2 * LONGEST_NUMBER /* how much of a long line is in memory beyond any place */
};

typedef struct {
    unsigned comments;
    char closing[24];    /* what ends the comment that is open; empty if none is */
    uint64_t open_lines; /* that it has taken so far */
    bool is_in_cell;     /* in the quotes of a table's cell, which may take several lines */
} comment_filter;

/* Moves whole lines from `raw` to `end`, or else most of a long one, and returns the new end. The
 * text never grows. It stops at a byte that is not text. What lies from `start` to `end` came
 * before, and is at least one character. */
char *strip_comments(comment_filter *filter, text_window *raw, const char *start, char *end);

bool is_binary_byte(char byte);
/* The ASCII character that takes the place of a blank or a dash; any other stays. */
uint32_t plain_character(uint32_t code_point);

#endif
