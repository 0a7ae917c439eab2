/* Xilinx coefficient files: "keyword = values;", where a semicolon also starts a comment. */
#include <stdlib.h>

#include "cli/convert/readers/scanner.h"

static void read_radix(reading *in) {
    if (advance_over_lines(in) != TOKEN_WORD || !matches_whole(in->token.is, "2|10|16")) {
        refuse_token(in, "a radix of 2, 10 or 16");
        return;
    }
    in->radix = (unsigned)strtoul(in->token.is.text, NULL, 10);
    in->radix_is_stated = true;
    if (in->radix != 10) {
        require_words(in, "a .coe file of this radix");
    }
}

static void read_width(reading *in) {
    advance_over_lines(in);
    const unsigned long bits = strtoul(in->token.is.text, NULL, 10);
    if (in->settings->wants_words && bits != in->format.width) {
        refuse_word_size(in, in->token.is, (unsigned)bits);
    }
}

static void read_vector(reading *in) {
    bool after_value = false;
    in->holds_results = true;
    for (int kind; (kind = advance_over_lines(in)) != ';' && !in->failed;) {
        if (kind == TOKEN_WORD && !(after_value && in->token.touches)) {
            take_value(in, in->token.is);
        } else if (kind != ',' || !after_value) {
            refuse_token(in, after_value ? "the ';' that ends the values" : "a number");
        }
        after_value = kind == TOKEN_WORD;
    }
}

/* What follows a semicolon on its line is a comment, unless it is another keyword. */
static void finish_statement(reading *in) {
    while (in->token.kind != ';' && in->token.kind != TOKEN_END) {
        advance(in);
    }
    if (match(in->at, " memory\\_initialization\\_N =| coefdata =| radix =") == NULL) {
        skip_rest_of_line(in);
    }
}

void read_coe(reading *in) {
    bool has_radix = false;
    bool has_vector = false;
    for (int kind; (kind = advance_over_lines(in)) != TOKEN_END;) {
        if (kind == ';') {
            skip_rest_of_line(in);
            continue;
        }
        const slice keyword = in->token.is;
        const char *after = match(keyword.text, "N =");
        if (after == NULL) {
            refuse_token(in, has_vector ? "no more values after the ';' that ends them"
                                        : "a keyword and '='");
            return;
        }
        in->at = after;
        if (matches_whole(keyword, "radix|memory\\_initialization\\_radix")) {
            read_radix(in);
            has_radix = true;
        } else if (matches_whole(keyword, "coefficient\\_width")) {
            read_width(in);
        } else if (matches_whole(keyword, "coefdata|memory\\_initialization\\_vector")) {
            if (!has_radix || has_vector) {
                refuse(in, keyword,
                       has_vector ? "this is a second list of values"
                                  : "no radix stands before these values");
            }
            read_vector(in);
            has_vector = true;
        }
        finish_statement(in);
    }
    if (!has_vector) {
        refuse_token(in, "memory_initialization_vector or coefdata");
    }
}
