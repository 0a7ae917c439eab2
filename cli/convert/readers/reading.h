/* The state that the readers share. Text goes this way:
 *
 *   input -> comments.c -> scanner.c -> the form's reader -> values.c -> the taker
 *
 * Before that, sniff.c describes the input in a `layout`, from dry runs over its start. */
#ifndef READERS_READING_H
#define READERS_READING_H

#include "cli/convert/readers/comments.h"
#include "cli/convert/readers/reader.h"
#include "cli/convert/readers/text.h"

typedef struct reading reading;

/* A form of input. Its reader takes a `reading` to the end of the text. */
typedef struct {
    const char *name;
    unsigned comments;
    void (*read)(reading *in);
} input_form;

extern const input_form rows_form, printout_form, table_form, arrays_form, c_form, assembler_form,
    memh_form, coe_form, mif_form, dump_form, bytes_form;

/* The name that some numbers stand under: an array's, a key, or the "x" of "x=1.5". */
typedef struct {
    char text[64];
    bool is_series; /* b0, b1 and b[2] are one label */
} label;

/* All that is decided about an input, once. */
typedef struct {
    const input_form *form;
    decimal_mark mark;
    unsigned radix; /* of bare digits */
    bool radix_is_stated;
    bool is_mostly_prefixed; /* with 0x, so that bare decimal digits earn a note */
    uint64_t first_sentence; /* the line from which "Level is 26.5" is data, and no title; or 0 */
    bool reads_scalars;      /* this source file has no table to read */
    bool has_exact_label;    /* for --column, which then takes none with a number added */
    bool watches_rows;       /* too few have come to tell whether a column is an index */
    char separator;          /* of a table's cells; ' ' stands for any blanks */
    uint64_t header_line;    /* of a table whose column is named */
    uint64_t columns;        /* in that header */
    uint64_t column;         /* from 1; 0 for all */
} layout;

/* What a dry run has seen, for sniff.c to judge. */
typedef struct {
    uint64_t prefixed, bare;        /* words with 0x, and with no mark of their radix */
    uint64_t two_digits;            /* of both */
    uint64_t hex, maybe_hex;        /* of the bare: ff80 can only be hex; 007 and 1e3 may be */
    uint64_t full_width, only_bits; /* of the bare */
    bool has_padded_byte, has_word_of_bits, has_addresses;
    bool has_heading; /* such as ADC, which is also hex */
    label doubtful;   /* the first word that may be hex, or else the first of all */
    uint64_t doubtful_line, first_line;

    bool comma_separates, comma_is_mark;
    uint64_t sentences, value_lines, widest_row;
    uint64_t first_repeated; /* the first sentence's line whose first word the next one has too */
    char separator;          /* the last between two numbers of a row */
    label title;             /* the last line of text above the numbers */
    uint64_t arrays;
    bool has_asked_label, has_exact_label; /* that --column names, perhaps by its stem */
} survey;

typedef enum {
    PASS_NAMES,  /* a dry run that only lists the arrays and tables */
    PASS_SURVEY, /* a dry run that weighs the values, and converts none */
    PASS_TRIAL,  /* a dry run that converts them */
    PASS_REAL
} pass;

/* Any other lexeme is one character, and that is its kind. */
enum {
    LEXEME_END = 256,
    LEXEME_WORD,   /* a name or a number, with its sign */
    LEXEME_STRING, /* without its quotes */
    LEXEME_DOTS
};

typedef struct {
    int kind;
    bool touches; /* no blank lies before it */
    slice text;   /* it lasts until the next lexeme */
} lexeme;

struct reading {
    const reader_settings *settings;
    const char *column_name; /* --column, unless that is a number */
    fx_format format;        /* of the words in the text, which may be bytes */
    const layout *layout;
    pass pass;
    survey seen;
    number_taker *take;
    void *context;
    source_line *where;
    problem *error;
    bool failed; /* the first failure sticks, and the text then seems to end */

    /* scanner.c */
    text_input *input;
    text_window sample; /* what a dry run has not yet used */
    comment_filter filter;
    char *buffer;
    const char *at;
    const char *safe; /* what starts before this has its line in memory, or LOOKAHEAD of it */
    const char *end;
    uint64_t line;
    lexeme lexeme;
    bool is_exhausted;
    bool holds_results; /* inside something that may turn out to be cut off */

    /* values.c: how the reader wants the next number taken */
    unsigned stated_radix; /* by the file itself; it overrides the layout's */
    bool in_code;          /* whose numbers may have suffixes */
    bool has_octal;        /* a leading 0 means octal */
    bool is_debugger;      /* whose hex has a prefix, and whose leading 0 is octal or binary */
    bool negates;          /* a minus stood apart from the number */
    char delimiter;        /* what shows where the number ends, so that a comma may be in it */
    int32_t scale;         /* a power of ten that every number is multiplied by */
    bool has_unit;
    label unit;
    uint64_t count; /* of the numbers taken */
    number_read last;
    char scratch[LONGEST_NUMBER + sizeof "-"];

    /* labels.c */
    bool has_chosen, has_several, has_noted_label;
    label chosen;
    label table; /* the last of a source file that was taken */
    uint64_t tables;
    int key_depth;    /* where in an array the chosen key was first found */
    char labels[640]; /* those met so far, for a message */

    /* diagnostics.c */
    uint64_t notes, noted_line;
    uint64_t deferred_line;
    excerpt deferred;
};

static inline label label_of(slice text, bool is_series) {
    label name = {.is_series = is_series};
    memcpy(name.text, text.text,
           text.length < sizeof name.text ? text.length : sizeof name.text - 1);
    return name;
}

#endif
