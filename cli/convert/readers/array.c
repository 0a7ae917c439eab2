#include "cli/convert/readers/array.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/convert/readers/scanner.h"

enum {
    DEEPEST = 256,
    ROW_LEVEL = 2,
    MOST_REPEATS = 1 << 24
};

typedef struct {
    reading *in;
    bool may_continue;
    uint64_t values;
} array;

/* What a value takes over from the keys, signs and casts before it and around it. */
typedef struct {
    const label *name;
    int depth;
    int level; /* the depth below the nearest key */
    bool negative;
    bool is_integer; /* by a cast */
    bool has_key;
    bool is_in_column;
} setting;

typedef struct {
    int closer;
    uint64_t position;
    bool is_matrix;   /* MATLAB's, whose rows end at a semicolon or with the line */
    bool after_value; /* with no comma since */
    bool after_break; /* no value yet on this line */
    bool has_commas, has_blanks, has_keys;
    bool can_repeat; /* the last value was a number */
    bool took_last;
} group;

static void read_group(array *all, setting around);

static void refuse_expression(reading *in) {
    if (in->token.kind == TOKEN_END || in->token.kind == TOKEN_DOTS) {
        refuse_token(in, "a number");
    }
    refuse(in, in->token.is, "expected a number, not '%s': expressions are not worked out",
           shown(in->token.is).text);
}

static void check_key_depth(reading *in, setting value) {
    if (value.has_key && in->key_depth == 0) {
        in->key_depth = value.depth;
    } else if (value.has_key && in->key_depth != value.depth && !in->settings->takes_all) {
        refuse(in, in->token.is, "the key '%s' stands at two levels: pick one with jq",
               shown(rest_of_line(value.name->text)).text);
    }
}

static bool could_be_value(const reading *in, slice string) {
    return is_missing_value(string) ||
           (is_number(in, string) &&
            !(in->settings->wants_words && memchr(string.text, '.', string.length) != NULL));
}

/* Text and truth values under a key of their own are not data. Anywhere else they are a gap. */
static void read_scalar(array *all, group *row, setting value) {
    reading *in = all->in;
    const slice text = in->token.kind == TOKEN_STRING ? trimmed(in->token.is) : in->token.is;
    const bool is_text = in->token.kind == TOKEN_STRING
                             ? !could_be_value(in, text)
                             : value.has_key && matches_whole(text, "true|false");
    if (is_text && value.has_key && !is_chosen(in, value.name)) {
        return;
    }
    all->values++;
    row->can_repeat = true;
    if (!value.is_in_column || !wants_label(in, value.name, text)) {
        return;
    }
    if (value.is_integer && memchr(text.text, '.', text.length) != NULL) {
        refuse(in, text, "%s is cast to an integer, which changes its value", shown(text).text);
    }
    check_key_depth(in, value);
    in->negates = value.negative;
    row->took_last = take_value(in, text);
    in->negates = false;
}

static void apply_type(reading *in, slice type, setting *value) {
    const unsigned bits = bits_of_type(type);
    value->is_integer |= bits > 0 || matches_whole(type, "int|unsigned");
    if (in->settings->wants_words && bits > 0 && bits < in->format.width) {
        refuse_word_size(in, type, bits);
    }
}

/* The token is '(' or '<'. True if a type followed, and is now passed. */
static bool read_type(reading *in, setting *value) {
    const char *end = match(in->at, " N )| N_N )| N_N_N )| N::N )| N >| N_N >| N::N >");
    if (end == NULL || (in->token.kind == '(' && match(end, " ,| )| ]| }| \n") != NULL)) {
        return false;
    }
    while (in->at < end && advance(in) != TOKEN_END) {
        apply_type(in, in->token.is, value);
    }
    return true;
}

/* Passes signs, casts and the names of wrappers. */
static void read_prefixes(reading *in, setting *value) {
    for (;; advance_over_lines(in)) {
        const int kind = in->token.kind;
        slice word = in->token.is;
        if (kind == TOKEN_WORD && (*in->at == '(' || *in->at == '<')) {
            const size_t minus = minus_size(word.text);
            word = (slice){word.text + minus, word.length - minus};
            if (!is_wrapper(word)) {
                refuse_expression(in);
            }
            value->negative ^= minus > 0;
            apply_type(in, word, value);
        } else if (kind == '-') {
            value->negative = !value->negative;
        } else if (kind != '+' && !((kind == '(' || kind == '<') && read_type(in, value))) {
            return;
        }
    }
}

static void read_designator(reading *in, const group *row) {
    const char *end = match(in->at, " # ] =");
    if (in->token.kind != '[' || end == NULL) {
        return;
    }
    if (strtoull(in->at, NULL, 10) != row->position) {
        refuse(in, between(in->token.is.text, end),
               "values are missing or out of order: expected index %" PRIu64, row->position);
    }
    in->at = end;
    advance_over_lines(in);
}

/* "key": or .field = or field =. A key that is a number is an index. */
static bool read_key(reading *in, const group *row, label *key) {
    const char *next = skip_blanks(in->at);
    const bool is_text = in->token.kind == TOKEN_WORD || in->token.kind == TOKEN_STRING;
    if (!is_text || !(*next == '=' || (*next == ':' && row->closer == '}'))) {
        return false;
    }
    slice name = in->token.is;
    if (name.length > 0 && name.text[0] == '.') {
        name = (slice){name.text + 1, name.length - 1};
    }
    const bool is_index = matches_whole(name, "#");
    *key = label_of(name, false);
    in->at = next + 1;
    key->is_series = !is_one_of(advance_over_lines(in), "[{");
    return !is_index;
}

/* The dtype=float32 or shape=(4,) of an array inside another. */
static void skip_keyword_argument(reading *in) {
    const char *end = in->token.kind == '(' ? match(in->at, "*)") : NULL;
    in->at = end != NULL ? end : in->at;
}

static void read_element(array *all, group *row, setting value) {
    reading *in = all->in;
    label key;
    row->can_repeat = row->took_last = value.has_key = false;
    if (in->token.kind != TOKEN_WORD || *in->at != ',') {
        read_designator(in, row);
        if (read_key(in, row, &key)) {
            if (row->closer == ')' && match(key.text, "dtype\n|shape\n|device\n") != NULL) {
                skip_keyword_argument(in);
                return;
            }
            value.name = &key;
            row->has_keys = value.has_key = true;
        }
        read_prefixes(in, &value);
    }
    const int kind = in->token.kind;
    const bool is_scalar = kind == TOKEN_WORD || kind == TOKEN_STRING;
    /* The parentheses of (-1.5) are not a row. */
    if (in->column != 0 && (is_scalar || kind == '(') && value.level == ROW_LEVEL) {
        value.is_in_column = row->position + 1 == in->column;
    }
    if (is_scalar) {
        read_scalar(all, row, value);
    } else if (is_one_of(kind, "[{(")) {
        value.level = value.has_key ? 0 : value.level;
        read_group(all, value);
    } else {
        refuse_expression(in);
    }
}

/* gdb's "0 <repeats 20 times>". */
static void read_repeats(array *all, group *row) {
    reading *in = all->in;
    const char *end = match(in->at, "repeats_#_times>");
    const uint64_t times = end != NULL ? strtoull(in->at + strlen("repeats"), NULL, 10) : 0;
    if (end == NULL) {
        refuse_expression(in);
        return;
    }
    const slice place = between(in->token.is.text, end);
    if (!row->can_repeat || in->column != 0 || times == 0 || times > MOST_REPEATS) {
        refuse(in, place, "these repeats cannot be read: in gdb, set print repeats unlimited");
    }
    for (uint64_t i = 1; i < times && row->took_last && !in->failed && !in->is_trial; i++) {
        hand_on(in, place);
    }
    all->values += times - 1;
    row->position += times - 1;
    row->can_repeat = false;
    in->at = end;
}

static void read_dots(array *all, const group *row) {
    reading *in = all->in;
    /* NumPy's dots may end a line too, but only where blanks part the values. */
    const bool continues = (all->may_continue || row->has_commas) && row->closer == ']' &&
                           (!row->after_break || row->position == 0) &&
                           match(in->at, " \n| %") != NULL;
    if (continues) {
        skip_line(in);
    } else {
        refuse_token(in, "a number");
    }
}

/* Only MATLAB and NumPy part values by blanks. Among commas, "1 -2" is a sum, "1,5 2,5" worse. */
static void note_separator(reading *in, group *row, bool is_comma) {
    row->has_commas |= is_comma;
    row->has_blanks |= !is_comma && !row->after_break;
    if (!is_comma && (row->closer == '}' || in->token.touches || is_one_of(in->token.kind, "+-"))) {
        refuse(in, in->token.is, "expected a comma before '%s': expressions are not worked out",
               shown(in->token.is).text);
    } else if (row->has_commas && row->has_blanks) {
        refuse(in, in->token.is,
               "both commas and blanks part these values, so a comma may be a decimal mark");
    }
}

static void refuse_short_row(reading *in) {
    refuse(in, in->token.is, "a value is missing: this row has none in the column");
}

static void end_matrix_row(reading *in, group *row) {
    if (!row->is_matrix || row->position == 0) {
        return;
    }
    if (in->column > row->position) {
        refuse_short_row(in);
    }
    row->position = 0;
    in->array_row++;
}

/* False at the group's end. */
static bool read_part(array *all, group *row, setting inside) {
    reading *in = all->in;
    const int kind = advance(in);
    if (kind == '\n') {
        row->after_break = true;
        end_matrix_row(in, row);
    } else if (kind == ',') {
        if (!row->after_value) {
            refuse(in, in->token.is, "a value is missing before this comma");
        }
        note_separator(in, row, true);
        row->after_value = false;
    } else if (kind == ';' && row->closer == ']') {
        row->after_value = row->has_commas = row->has_blanks = false;
        end_matrix_row(in, row);
    } else if (kind == TOKEN_DOTS) {
        read_dots(all, row);
    } else if (kind == '<' && row->after_value) {
        read_repeats(all, row);
    } else if (kind == '#') {
        refuse(in, rest_of_line(in->token.is.text),
               "the values depend on the preprocessor: run it first, as with cpp -P");
    } else if (kind == row->closer || kind == TOKEN_END || is_one_of(kind, ")]};")) {
        return false;
    } else {
        if (row->after_value) {
            note_separator(in, row, false);
        }
        read_element(all, row, inside);
        row->position++;
        row->after_value = true;
        row->after_break = false;
    }
    return true;
}

/* Before the next bracket or comment. */
static bool has_semicolon(const char *text) {
    return text[strcspn(text, ";[]/#%")] == ';';
}

/* A program that prints a list or a tuple per line prints the rows of a table. */
static bool is_flat_line(const char *text, int closer) {
    return text[strcspn(text, "[]{}()\n")] == closer;
}

static void read_group(array *all, setting around) {
    reading *in = all->in;
    const uint64_t first_line = in->line;
    const uint64_t count = in->count;
    group row = {.closer = in->token.kind == '(' ? ')' : in->token.kind + 2};
    if (++around.depth > DEEPEST) {
        refuse(in, in->token.is, "the brackets are nested deeper than the limit of %d", DEEPEST);
    }
    row.is_matrix = around.depth == 1 && row.closer == ']' && has_semicolon(in->at);
    const bool stands_alone = around.depth == 1 && around.name->text[0] == '\0';
    const bool is_row = row.is_matrix || (stands_alone && is_flat_line(in->at, row.closer));
    around.level = is_row ? ROW_LEVEL : around.level + 1;
    in->array_row += around.level <= ROW_LEVEL;
    while (read_part(all, &row, around)) {
    }
    if (in->token.kind != row.closer) {
        char expected[64];
        snprintf(expected, sizeof expected, "the '%c' of the array that opens on line %" PRIu64,
                 row.closer, first_line);
        refuse_token(in, expected);
    }
    const bool is_record = row.has_keys && !around.has_key && around.depth == in->key_depth;
    const bool may_be_empty = row.is_matrix && row.position == 0;
    const bool is_short_row = in->column > row.position && around.level == ROW_LEVEL &&
                              !may_be_empty && (row.closer != ')' || row.has_commas);
    const bool needs_value =
        (is_record && !in->settings->takes_all) || (stands_alone && in->column != 0);
    if ((needs_value && in->count == count) || is_short_row) {
        refuse_short_row(in);
    }
}

uint64_t read_array(reading *in, const label *name, bool may_continue) {
    array all = {.in = in, .may_continue = may_continue};
    in->holds_results = true;
    in->has_octal = in->token.kind == '{';
    read_group(&all, (setting){.name = name, .is_in_column = in->column == 0});
    in->holds_results = in->has_octal = false;
    return all.values;
}
