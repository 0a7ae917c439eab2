#include "cli/convert/readers/brackets.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/convert/readers/labels.h"

enum {
    DEEPEST = 256,
    ROW_LEVEL = 2,
    MOST_REPEATS = 1 << 24
};

typedef struct {
    reading *in;
    bool is_assigned;
    uint64_t values;

} array;

/* What a value takes over from the keys, signs and casts before it and around it. */
typedef struct {
    const label *name;
    int depth;
    int level; /* the depth below the nearest key */
    bool is_wanted;
    bool is_in_column;
    bool negative;
    bool is_integer; /* by a cast */
    bool has_key;
} surroundings;

typedef struct {
    int closer;
    uint64_t position;
    bool is_matrix;   /* MATLAB's, whose rows end at a semicolon or with the line */
    bool after_value; /* with no comma since */
    bool after_break; /* no value yet on this line */
    bool has_commas, has_blanks, has_keys;
    bool took_last; /* the last value was a number, and was taken */
} group;

static void read_group(array *all, surroundings around);

static slice without_module(slice name) {
    const char *dot = memrchr(name.text, '.', name.length);
    return dot != NULL ? between(dot + 1, end_of(name)) : name;
}

unsigned bits_of_type(slice name) {
    name = without_module(name);
    if (name.length > 5 && strncmp(name.text, "prog_", 5) == 0) { /* as old avr-libc has it */
        name = between(name.text + 5, end_of(name));
    }
    name.length -=
        name.length > 2 && end_of(name)[-2] == '_' && is_one_of(end_of(name)[-1], "tTcC") ? 2 : 0;
    if (is_word_in(name, "char uchar byte int8 uint8 q7")) {
        return 8;
    }
    if (is_word_in(name, "short int16 uint16 q15")) {
        return 16;
    }
    return is_word_in(name, "int32 uint32 q31") ? 32 : 0;
}

bool is_wrapper(slice name) {
    return bits_of_type(name) > 0 ||
           is_word_in(without_module(name), "array asarray matrix tensor series list tuple deque "
                                            "vec c print decimal float double "
                                            "single float16 float32 float64 float32_t float64_t "
                                            "int int64 uint64 long static_cast");
}

static void refuse_expression(reading *in) {
    if (in->lexeme.kind == LEXEME_END || in->lexeme.kind == LEXEME_DOTS) {
        refuse_lexeme(in, "a number");
    }
    REFUSE(in, in->lexeme.text, "expected a number, not '%s': expressions are not worked out",
           shown(in->lexeme.text).text);
}

/* Text and truth values under a key of their own are not data. Anywhere else they are a gap. */
static void read_scalar(array *all, group *row, surroundings value) {
    reading *in = all->in;
    const slice text = trimmed(in->lexeme.text);
    const bool is_version = in->settings->wants_words && contains_any(text, ".");
    const bool is_text = in->lexeme.kind == LEXEME_STRING
                             ? !is_missing_value(text) && (!is_number(in, text) || is_version)
                             : lexeme_is(in, "true false");
    if (is_text && (!value.is_wanted || (value.has_key && !is_chosen(in, value.name)))) {
        return;
    }
    all->values++;
    if (!value.is_wanted) {
        list_label(in, value.name);
        return;
    }
    if (!value.is_in_column || !is_only_label(in, value.name, text)) {
        return;
    }
    if (value.is_integer && contains_any(text, ".")) {
        REFUSE(in, text, "%s is cast to an integer, which changes its value", shown(text).text);
    }
    in->key_depth = value.has_key && in->key_depth == 0 ? value.depth : in->key_depth;
    if (value.has_key && in->key_depth != value.depth && !in->settings->takes_all) {
        REFUSE(in, text, "the key '%s' stands at two levels: pick one with jq",
               shown(rest_of_line(value.name->text)).text);
    }
    in->negates = value.negative;
    row->took_last = take_value(in, text);
    in->negates = false;
}

static void apply_type(reading *in, slice type, surroundings *value) {
    value->is_integer |= bits_of_type(type) > 0 || is_word_in(type, "int unsigned");
    check_word_size(in, type, bits_of_type(type));
}

/* The lexeme is '(' or '<'. True if a type followed, and is now passed. */
static bool read_cast(reading *in, surroundings *value) {
    const char *end = in->at + strcspn(in->at, ")>(,*+-/\n");
    const char *next = skip_blanks(end + (*end != '\0'));
    const char *start = skip_blanks(in->at);
    if (!(is_letter(*start) || *start == '_') || !is_one_of(*end, ")>") || ends_line(*next) ||
        is_one_of(*next, ",)]}")) {
        return false;
    }
    bool is_type = false;
    for (const char *at = start; at<end; at = end_of_word(at)> at ? end_of_word(at) : at + 1) {
        const slice word = between(at, end_of_word(at));
        apply_type(in, word, value);
        is_type |= word.length > 0 &&
                   (is_wrapper(word) || !consists_of(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS));
    }
    /* In (OFFSET) - 1 the name is a macro, and no cast. */
    is_type |= !is_one_of(*next, "+-");
    in->at = is_type ? end + 1 : in->at;
    return is_type;
}

/* Passes signs, casts and the names of wrappers. */
static void read_prefixes(reading *in, surroundings *value) {
    for (;; next_lexeme_over_lines(in)) {
        const int kind = in->lexeme.kind;
        if (kind == LEXEME_WORD && is_one_of(*in->at, "(<") &&
            !starts_like_number(in->lexeme.text.text)) {
            const slice word = between(skip_sign(in->lexeme.text.text), in->at);
            if (!is_wrapper(word)) {
                refuse_expression(in);
            }
            value->negative ^= *in->lexeme.text.text == '-';
            apply_type(in, word, value);
        } else if (kind == '-') {
            value->negative = !value->negative;
        } else if (kind != '+' && !(is_one_of(kind, "(<") && read_cast(in, value))) {
            return;
        }
    }
}

/* "key": or .field = or field =. A key that is a number, as in [2] =, is an index. */
static bool read_key(reading *in, const group *row, bool is_wanted, label *key) {
    const char *index =
        in->lexeme.kind == '[' && row->closer == '}' ? match(in->at, " *[0-9]+ *] *=") : NULL;
    if (index != NULL) {
        if (is_wanted && strtoull(in->at, NULL, 10) != row->position) {
            REFUSE(in, between(in->at - 1, index),
                   "values are missing or out of order: expected index %" PRIu64, row->position);
        }
        in->at = index;
        next_lexeme_over_lines(in);
    }
    const char *next = skip_blanks(in->at);
    const bool is_text = in->lexeme.kind == LEXEME_WORD || in->lexeme.kind == LEXEME_STRING;
    if (!is_text || !(*next == '=' || (*next == ':' && row->closer == '}'))) {
        return false;
    }
    const slice name = in->lexeme.text;
    const bool is_index = consists_of(name, DIGITS);
    *key = label_of(between(name.text + (*name.text == '.'), end_of(name)), false);
    in->at = next + 1;
    key->is_series = !is_one_of(next_lexeme_over_lines(in), "[{");
    return !is_index;
}

static void read_element(array *all, group *row, surroundings value) {
    reading *in = all->in;
    const bool is_found_by_key = !value.is_wanted;
    label key;
    row->took_last = false;
    value.has_key = read_key(in, row, value.is_wanted, &key);
    if (value.has_key) {
        value.name = &key;
        const bool describes_array =
            row->closer == ')' && is_word_in(rest_of_line(key.text), "dtype shape device");
        value.is_wanted = !describes_array && (value.is_wanted || may_want(in, &key));
        row->has_keys |= !describes_array;
    }
    if (value.is_wanted) {
        read_prefixes(in, &value);
    }
    const int kind = in->lexeme.kind;
    const bool is_scalar = kind == LEXEME_WORD || kind == LEXEME_STRING;
    /* The parentheses of (-1.5) are not a row. */
    if (in->layout->column != 0 && (is_scalar || kind == '(') && value.level == ROW_LEVEL) {
        value.is_in_column = row->position + 1 == in->layout->column;
    }
    if (is_scalar) {
        read_scalar(all, row, value);
    } else if (is_one_of(kind, "[{(")) {
        value.level = value.has_key ? 0 : value.level;
        read_group(all, value);
    } else if (value.is_wanted) {
        refuse_expression(in);
    }
    if (value.is_wanted && is_found_by_key && !is_one_of(*skip_blanks(in->at), ",)]}\n")) {
        next_lexeme(in);
        refuse_expression(in);
    }
}

/* gdb's "0 <repeats 20 times>". */
static void read_repeats(array *all, group *row) {
    reading *in = all->in;
    const char *end = match(in->at, "repeats +[0-9]+ +times>");
    if (end == NULL) {
        refuse_expression(in);
        return;
    }
    const uint64_t times = strtoull(in->at + strlen("repeats"), NULL, 10);
    const slice place = between(in->at - 1, end);
    if ((!row->took_last && !in->has_several) || in->layout->column != 0 || times == 0 ||
        times > MOST_REPEATS) {
        REFUSE(in, place, "these repeats cannot be read: in gdb, set print repeats unlimited");
    }
    for (uint64_t i = 1; i < times && !in->failed && in->pass == PASS_REAL; i++) {
        hand_on(in, place);
    }
    all->values += times - 1;
    row->position += times - 1;
    row->took_last = false;
    in->at = end;
}

/* Only MATLAB and NumPy part values by blanks. Among commas, "1 -2" is a sum, "1,5 2,5" worse. */
static void check_separator(reading *in, group *row, bool is_comma) {
    const slice text = in->lexeme.text;
    row->has_commas |= is_comma;
    row->has_blanks |= !is_comma && !row->after_break;
    if (is_comma && !row->after_value) {
        REFUSE(in, text, "a value is missing before this comma");
    } else if (!is_comma &&
               (row->closer == '}' || in->lexeme.touches || is_one_of(in->lexeme.kind, "+-"))) {
        REFUSE(in, text, "expected a comma before '%s': expressions are not worked out",
               shown(text).text);
    } else if (row->has_commas && row->has_blanks) {
        REFUSE(in, text,
               "both commas and blanks part these values, so a comma may be a decimal mark");
    }
}

static void refuse_short_row(reading *in) {
    REFUSE(in, in->lexeme.text, "a value is missing: this row has none in the column");
}

static void end_matrix_line(reading *in, group *row) {
    if (row->is_matrix && row->position > 0 && in->layout->column > row->position) {
        refuse_short_row(in);
    }
    row->position = row->is_matrix ? 0 : row->position;
}

static void take_plain_elements(array *all, group *row, surroundings inside) {
    reading *in = all->in;
    if (row->took_last && !row->has_keys && !inside.negative && !inside.is_integer &&
        in->layout->column == 0 && allows_plain_numbers(in)) {
        const uint64_t taken = take_plain_numbers(in, ',');
        all->values += taken;
        row->position += taken;
    }
}

/* Reads what starts with the lexeme, in a group whose values are wanted. */
static void read_part(array *all, group *row, surroundings inside) {
    reading *in = all->in;
    const int kind = in->lexeme.kind;
    /* NumPy's dots may end a line too, but only where blanks part the values. */
    const bool continues_line = kind == LEXEME_DOTS && (all->is_assigned || row->has_commas) &&
                                row->closer == ']' && (!row->after_break || row->position == 0) &&
                                ends_line(*skip_blanks(in->at));
    if (kind == '\n') {
        row->after_break = true;
        end_matrix_line(in, row);
        if (!row->after_value && row->has_commas) {
            take_plain_elements(all, row, inside);
        }
    } else if (kind == ',') {
        check_separator(in, row, true);
        row->after_value = false;
        take_plain_elements(all, row, inside);
    } else if (kind == ';') {
        row->after_value = row->has_commas = row->has_blanks = false;
        end_matrix_line(in, row);
    } else if (continues_line) {
        skip_line(in);
    } else if (kind == LEXEME_DOTS) {
        refuse_lexeme(in, "a number");
    } else if (kind == '<' && row->after_value) {
        read_repeats(all, row);
    } else if (kind == '#') {
        REFUSE(in, rest_of_line(in->lexeme.text.text),
               "the values depend on the preprocessor: run it first, as with cpp -P");
    } else {
        if (row->after_value) {
            check_separator(in, row, false);
        }
        read_element(all, row, inside);
        row->position++;
        row->after_value = true;
        row->after_break = false;
    }
}

/* A program that prints a list or a tuple per line prints the rows of a table. */
static bool stands_alone(surroundings around) {
    return around.depth == 1 && around.name->text[0] == '\0';
}

/* Each row must have the chosen column, and each record the chosen key. */
static void check_row(const array *all, const group *row, surroundings around, bool gave_values) {
    reading *in = all->in;
    const uint64_t column = around.is_wanted ? in->layout->column : 0;
    const bool is_row = around.level == ROW_LEVEL && !(row->is_matrix && row->position == 0) &&
                        (row->closer != ')' || row->has_commas);
    const bool is_record = row->has_keys && !around.has_key && around.depth == in->key_depth &&
                           !in->settings->takes_all;
    const bool needs_value = is_record || (stands_alone(around) && column != 0);
    if ((is_row && column > row->position) || (needs_value && !gave_values)) {
        refuse_short_row(in);
    }
}

static void read_group(array *all, surroundings around) {
    reading *in = all->in;
    const uint64_t first_line = in->line;
    const uint64_t count = in->count;
    group row = {.closer = in->lexeme.kind == '(' ? ')' : in->lexeme.kind + 2};
    if (++around.depth > DEEPEST) {
        REFUSE(in, in->lexeme.text, "the brackets are nested deeper than the limit of %d", DEEPEST);
    }
    row.is_matrix = around.depth == 1 && row.closer == ']' && in->at[strcspn(in->at, ";[]")] == ';';

    const bool is_row = row.is_matrix ||
                        (stands_alone(around) && in->at[strcspn(in->at, "[]{}()\n")] == row.closer);
    around.level = is_row ? ROW_LEVEL : around.level + 1;
    while (next_lexeme(in) != LEXEME_END &&
           !is_one_of(in->lexeme.kind, row.closer == ']' || !around.is_wanted ? ")]}" : ")]};")) {
        if (around.is_wanted) {
            read_part(all, &row, around);
        } else if (in->lexeme.kind != '\n') {
            read_element(all, &row, around);
        }
    }
    if (in->lexeme.kind != row.closer) {
        char expected[64];
        snprintf(expected, sizeof expected, "the '%c' of the array that opens on line %" PRIu64,
                 row.closer, first_line);
        refuse_lexeme(in, expected);
    }
    if (!in->has_several) {
        check_row(all, &row, around, in->count > count);
    }
}

uint64_t read_bracketed(reading *in, const label *name, bool is_assigned) {
    array all = {.in = in, .is_assigned = is_assigned};
    group none = {0};
    in->holds_results = true;
    in->has_octal |= in->lexeme.kind == '{';
    read_element(&all, &none,
                 (surroundings){name, .is_wanted = may_want(in, name),
                                .is_in_column = in->layout->column == 0});
    in->holds_results = in->has_octal = false;

    return all.values;
}
