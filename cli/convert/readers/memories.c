/* Two files that fill an FPGA's memory in order: that of Verilog's $readmemh, and Xilinx's .coe. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/convert/readers/values.h"

static void read_address(reading *in, uint64_t *base) {
    raw_number address;
    if (next_lexeme(in) != LEXEME_WORD || !consists_of(in->lexeme.text, HEX_DIGITS "_")) {
        refuse_lexeme(in, "an address in hex");
        return;
    }
    scan_raw_digits(in->lexeme.text.text, in->lexeme.text.length, 16, &address);
    *base = in->count == 0 ? address.magnitude : *base;
    if (address.magnitude != *base + in->count) {
        REFUSE(in, in->lexeme.text,
               "words are missing or out of order: expected the address %" PRIx64,
               *base + in->count);
    }
}

static void read_memh(reading *in) {
    uint64_t base = 0;
    in->in_code = true;
    require_words(in, "a $readmemh file");
    for (int kind; (kind = next_lexeme(in)) != LEXEME_END;) {
        const slice text = in->lexeme.text;
        if (kind == '@') {
            read_address(in, &base);
        } else if (kind == LEXEME_WORD && is_one_of(*text.text, "xXzZ")) {
            REFUSE(in, text, "a value is missing: '%s' has unknown bits", shown(text).text);
        } else if (kind == LEXEME_WORD && *text.text != '-') {
            take_value(in, text);
        } else if (kind != '\n') {
            refuse_lexeme(in, "a word or an @address");
        } else if (allows_plain_numbers(in)) {
            take_plain_numbers(in, '\n');
        }
    }
}

const input_form memh_form = {"a $readmemh file", COMMENTS_C, read_memh};

/* A semicolon ends the values, but one that starts a line may be only a comment among them. */
static void read_vector(reading *in) {
    bool after_value = false;
    bool may_have_ended = false;
    in->holds_results = true;
    while (!in->failed) {
        const int kind = next_lexeme_over_lines(in);
        const bool is_keyword = kind == LEXEME_WORD && *skip_blanks(in->at) == '=';
        if (kind == ';' ? after_value && in->lexeme.text.text[-1] != '\n'
                        : may_have_ended && (kind == LEXEME_END || is_keyword)) {
            return;
        }
        if (kind == LEXEME_WORD && !(after_value && in->lexeme.touches)) {
            take_value(in, in->lexeme.text);
        } else if (kind != ';' && (kind != ',' || !after_value)) {
            refuse_lexeme(in, after_value ? "the ';' that ends the values" : "a number");
        }
        after_value = kind == ';' ? after_value : kind == LEXEME_WORD;
        may_have_ended = kind == ';';
    }
}

static void read_coe_setting(reading *in) {
    const bool is_radix = lexeme_is(in, "radix memory_initialization_radix");
    const bool is_width = lexeme_is(in, "coefficient_width");
    next_lexeme(in);
    next_lexeme_over_lines(in);
    const uint64_t value = strtoull(in->lexeme.text.text, NULL, 10);
    if (is_radix) {
        if (!lexeme_is(in, "2 10 16")) {
            refuse_lexeme(in, "a radix of 2, 10 or 16");
        } else if (value != 10) {
            require_words(in, "a .coe file of this radix");
        }
        in->stated_radix = (unsigned)value;
    } else if (!is_width) {
        note_text_line(in, in->lexeme.text);
    } else if (in->settings->wants_words && value != in->format.width) {
        refuse_word_size(in, in->lexeme.text, value);
    }
    while (in->lexeme.kind != ';' && in->lexeme.kind != LEXEME_END) {
        next_lexeme(in);
    }
}

static void read_coe(reading *in) {
    bool has_vector = false;
    next_lexeme_over_lines(in);
    while (in->lexeme.kind != LEXEME_END && !in->failed) {
        if (in->lexeme.kind == ';') {
            next_lexeme_over_lines(in);
        } else if (in->lexeme.kind != LEXEME_WORD || *skip_blanks(in->at) != '=') {
            refuse_lexeme(in, has_vector ? "no more values after the ';' that ends them"
                                         : "a keyword and '='");
        } else if (!lexeme_is(in, "coefdata memory_initialization_vector")) {
            read_coe_setting(in);
        } else if (has_vector || in->stated_radix == 0) {
            REFUSE(in, in->lexeme.text,
                   has_vector ? "this is a second list of values"
                              : "no radix stands before these values");
        } else {
            next_lexeme(in);
            read_vector(in);
            has_vector = true;
        }
    }
    if (!has_vector) {
        refuse_lexeme(in, "memory_initialization_vector or coefdata");
    }
}

const input_form coe_form = {"a .coe file", COMMENTS_COE, read_coe};
