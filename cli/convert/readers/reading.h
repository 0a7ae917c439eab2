/* What the readers share. A reader is a function that takes a `reading` to the end of its input.
 *
 * Each runs first over the start of the input as a trial, which hands nothing on but gathers
 * evidence; what must be decided once, such as the radix, is decided from that. The first failure
 * sticks, and the scanner then gives only TOKEN_END. */
#ifndef READERS_READING_H
#define READERS_READING_H

#include "cli/common/numbers.h"
#include "cli/convert/reader.h"

/* Any other token is one character, and that is its kind. */
enum {
    TOKEN_END = 256,
    TOKEN_WORD,   /* a name or a number, with its sign */
    TOKEN_STRING, /* without its quotes */
    TOKEN_DOTS
};

typedef struct {
    const char *text;
    size_t length;
} slice;

typedef struct {
    int kind;
    bool touches; /* no blank lies before it */
    slice is;     /* lasts until the next token */
} token;

enum {
    SYNTAX_C_COMMENTS = 1,
    SYNTAX_HASH_COMMENTS = 2,
    SYNTAX_PERCENT_COMMENTS = 4,
    SYNTAX_SEMICOLON_COMMENTS = 8,
    SYNTAX_MIF_COMMENTS = 16,
    SYNTAX_DIRECTIVES = 32, /* the '#' of #include and its kind is a token */
    SYNTAX_LIST = SYNTAX_C_COMMENTS | SYNTAX_HASH_COMMENTS | SYNTAX_PERCENT_COMMENTS,
    SYNTAX_SOURCE = SYNTAX_LIST | SYNTAX_DIRECTIVES
};

/* The name that some numbers stand under: an array's, a key, or the "x" of "x=1.5". */
typedef struct {
    char text[64];
    bool is_series; /* b0, b1 and b[2] are one label */
} label;

/* What a trial has seen. */
typedef struct {
    uint64_t words;      /* in hex or bare */
    uint64_t bytes;      /* those of two digits */
    uint64_t bare;       /* words with no prefix; the counts below are of these */
    uint64_t hex;        /* can only be hex */
    uint64_t maybe_hex;  /* such as 007, 1e3, or a first line of ADC */
    uint64_t full_width; /* as many digits as a word has in hex */

    uint64_t bits; /* all 0 and 1 */
    bool has_padded_byte;
    bool has_word_of_bits;
    bool has_heading; /* such as ADC, which is also hex */
    uint64_t first_line;
    bool has_addresses;
    bool comma_separates;
    bool comma_is_mark;
    slice doubtful; /* the first that is maybe_hex, or else the first of all */
    uint64_t doubtful_line;
    slice title; /* the last line of text above the numbers */
} evidence;

typedef struct {
    const reader_settings *settings;
    text_input *input;
    number_taker *take;
    void *context;
    void *lines_context; /* `context` as it was given */
    source_line *where;
    problem *error;
    bool failed;
    bool needs_more; /* the failure came of reaching the end */

    const char *start; /* of the text in memory */
    const char *at;
    const char *safe; /* a token that starts before this is there in full, with what follows it */
    const char *end;
    uint64_t line;
    token token;
    unsigned syntax;
    bool holds_results; /* inside something that may turn out to be cut off */

    bool is_trial;
    evidence *seen; /* NULL but in the first trial */
    fx_format format;
    unsigned radix; /* of bare digits; 0 in the first trial, which takes any */
    bool radix_is_stated;
    decimal_mark mark;
    char last_separator; /* between cells or numbers */
    bool in_code;        /* numbers may have suffixes and digit separators */
    bool has_octal;      /* a leading 0 means octal */
    bool is_debugger;    /* whose hex has a prefix, and whose leading 0 is octal or binary */
    bool negates;        /* a minus stood apart from the number */
    int32_t scale;       /* a power of ten that every number is multiplied by */
    uint64_t column;     /* --column as a number, else 0 */
    uint64_t count;      /* of the numbers taken */
    number_read last;

    uint64_t array_row; /* changes with each row of a matrix */

    bool has_chosen;
    bool has_two_labels; /* which is why it failed */
    label chosen;
    int key_depth; /* where in an array the chosen key was first found */
    char labels_seen[160];
    char scratch[LONGEST_NUMBER + sizeof "-"];
} reading;

typedef void form_reader(reading *in);

form_reader read_list, read_printout, read_table, read_source, read_asm, read_memh, read_coe,
    read_mif, read_bytes, read_dump;

/* detect.c */

form_reader *detect_form(const reading *in);
/* The reader of bytes that are written out as text, or NULL if these are the bytes themselves. */
form_reader *detect_written_bytes(const reading *in);
/* Nothing but pairs of hex digits, with or without 0x, and enough to be no accident. */
bool is_list_of_bytes(const char *text);
bool starts_dump(const char *line);
bool starts_data_directive(const char *text);
bool is_printout_heading(const char *line);

/* failures.c. Each is false. */

bool refuse(reading *in, slice place, const char *format, ...) PRINTF_LIKE(3);
/* The same, with the options that settle the matter, if the program has them. */
bool refuse_with(reading *in, slice place, const char *way_out, const char *format, ...)
    PRINTF_LIKE(4);
/* For an error that is set already. */
bool fail_here(reading *in, slice place);
bool refuse_token(reading *in, const char *expected);
bool refuse_binary(reading *in, const char *byte);
bool refuse_non_number(reading *in, slice text);
bool refuse_word_size(reading *in, slice place, unsigned bits);
/* True if words are wanted; `form` is for the message if not. */
bool require_words(reading *in, const char *form);

static inline excerpt shown(slice text) {
    return excerpt_of(text.text, text.length);
}

static inline slice between(const char *start, const char *end) {
    return (slice){start, (size_t)(end - start)};
}

/* values.c */

/* nan, inf, null, #N/A and their kind. */
bool is_missing_value(slice text);
bool starts_like_number(const char *text);
/* By its looks alone: true does not mean that take_value will succeed. */
bool is_number(const reading *in, slice text);
bool take_value(reading *in, slice text);
/* Hands on `in->last`, whose decimal or word is set. */
static inline bool hand_on(reading *in, slice text) {
    in->last.text = text.text;
    in->last.length = text.length;
    in->last.line = in->line;
    in->count++;
    return in->take(in->context, &in->last, in->error) || fail_here(in, text);
}
/* Takes lines for as long as each is one number in its usual spelling. */
void take_simple_lines(reading *in);

/* words.c */

/* `plain` is `text` with its sign, separators and suffix made plain. */
bool parse_word(reading *in, slice text, slice plain, fx_word *word);
/* Hex digits such as A0 or ADC. */
bool could_be_heading(const reading *in, slice digits);
/* From the evidence. Fails if it is in doubt. */
bool decide_radix(reading *in, const evidence *seen);

/* marks.c: decimal commas and thousands separators. */

/* At a number that a comma touches, in a list. Fails if the comma is ambiguous. */
bool check_comma(reading *in, bool after_separator);
/* Rewrites a number in `scratch` with a point and no grouping. Returns its length, or 0. */
size_t settle_marks(reading *in, slice text, size_t length);
bool could_have_decimal_comma(slice text);
bool refuse_comma(reading *in, slice text);

/* labels.c */

label label_of(slice text, bool is_series);
/* Is a number under this label to be taken? Fails at a second label, unless an option chooses. */
bool wants_label(reading *in, const label *name, slice place);
bool is_chosen(const reading *in, const label *name);
bool is_named(const char *wanted, slice text);

/* layout.c */

/* Fails if the list or array is really a table, some of whose columns may not be data. */
void read_unless_table(reading *in, form_reader *read, const evidence *seen);

#endif
