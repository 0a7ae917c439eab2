/* Lines of numbers, bare or under labels: a list, a log, or what MATLAB and Octave print. */
#include "cli/convert/readers/blocks.h"
#include "cli/convert/readers/fields.h"
#include "cli/convert/readers/labels.h"
#include "cli/convert/readers/prefix.h"

#define TABLE_OR_HEADING "pick a table's column with --column, or pass over a heading with --skip"

typedef struct {
    line_kind kind;
    address place;
    field_kind previous;
    uint64_t values;
    uint64_t under_label; /* values since the label */
    bool has_label;
    bool has_gap; /* an empty cell lies behind */
    bool ends_in_comma;
} line_state;

typedef struct {
    reading *in;
    line_state line, line_before;
    label name;
    label last_name;  /* that a value was taken under */
    bool is_heading;  /* the name stood alone on its line, and holds for those below */
    bool has_numbers; /* on any line so far */

    label sentence; /* the first word of the last */
    uint64_t sentence_line;
    matrix blocks;
} rows;

static bool is_wanted(const rows *list) {
    return list->in->settings->takes_all || is_chosen(list->in, &list->name);
}

static void set_label(rows *list, slice name) {
    const bool is_history = *name.text == '$'; /* gdb's $1 */
    list->name = label_of(is_history ? (slice){"", 0} : name, true);
    list->line.under_label = 0;
    list->line.has_label = true;
    list->line.has_gap = list->is_heading = false;
}

static void end_label(rows *list) {
    if (list->line.has_label) {
        set_label(list, (slice){"", 0});
    }
}

static bool is_labelled(const rows *list) {
    return list->name.text[0] != '\0';
}

/* A debugger shows memory in units of any size: the digits, or the addresses' step, tell which. */
static void check_debugger_unit(const rows *list, slice text) {
    reading *in = list->in;
    const line_state *before = &list->line_before;
    const uint64_t step = list->line.place.value - before->place.value;
    const bool has_step =
        before->place.is_memory && before->values >= 4 && step % before->values == 0;
    uint64_t size = has_step ? step / before->values : 0;
    if (strncmp(text.text, "0x", 2) == 0 && text.length % 2 == 0) {
        size = text.length / 2 - 1;
    }
    const bool is_overruled = in->settings->has_form && in->settings->form <= FORM_BIN;
    if ((size == 1 || size == 2 || size == 4 || size == 8) && size != bytes_in_word(in->format) &&
        !is_overruled) {
        refuse_word_size(in, text, 8 * size);
    }
}

static void note_loose_bits(reading *in, const char *text) {
    const char *end;
    const unsigned bits = count_grouped_bits(text, in->settings->is_argument ? " \n" : " ", &end);
    if (bits >= in->format.width && strspn(text, "01") < in->format.width && may_note(in)) {
        remark(in, in->line, "note",
               "each group of bits is read as a word: to be joined, they must fill one word, on "
               "one line or in one argument");
    }
}

/* What shows where the number ends, so that a comma in it may be its decimal mark; else 0. */
static char delimiter_of(field number) {
    const char before = number.text.text[number.text.text[-1] == ' ' ? -2 : -1];
    const char after = number.end[strspn(number.end, " ")];
    if (before == ';' || after == ';') {
        return ';';
    }
    if (before == '\t' || after == '\t') {
        return '\t';
    }
    return number.is_quoted ? '"' : '\0';
}

static void take_number(rows *list, field number) {
    reading *in = list->in;
    const line_state *line = &list->line;
    const slice text = number.text;
    if (line->previous == FIELD_NUMBER && number.touches) {
        REFUSE(in, text, "'%s' touches the number before it: sums and ranges are not read",
               shown(text).text);
    }
    if (line->place.is_memory && in->settings->wants_words) {
        check_debugger_unit(list, text);
    }
    if (radix_of(in) == 2 && line->values == 0 && text.length <= 8) {
        note_loose_bits(in, text.text);
    }
    if (!same_label(&list->name, &list->last_name)) {
        in->has_unit = false;
        in->unit.text[0] = '\0';
        list->last_name = list->name;
    }
    in->delimiter = delimiter_of(number);
    in->seen.comma_separates |= *number.end == ',' && starts_like_number(number.end + 1);
    take_matrix_value(in, &list->blocks, line->values, text, is_labelled(list));
}

static void read_number(rows *list, field number) {
    if (list->line.has_gap) {
        refuse_with(list->in, number.text, "pick a table's column with --column",
                    "a value is missing before %s", shown(number.text).text);
    }
    if (wants_label(list->in, &list->name, number.text)) {
        take_number(list, number);
    }
    list->line.values++;
    list->line.under_label++;
}

/* True just after the label whose values are being read. */
static bool expects_value(const rows *list) {
    return list->line.previous == FIELD_LABEL && is_labelled(list) &&
           is_chosen(list->in, &list->name);
}

/* Words before a number are its label. Any others end the label that went before. */
static field read_words(rows *list, field words) {
    reading *in = list->in;
    const line_state *line = &list->line;
    const slice first = words.text;
    slice name = first;
    field next;
    while ((next = scan_field(in, words.end, FIELD_TEXT)).kind == FIELD_TEXT) {
        name = is_word_in(next.text, "is was are") ? name : between(first.text, next.end);
        words.end = next.end;
    }
    if (expects_value(list) || (in->settings->is_argument && next.kind != FIELD_NUMBER)) {
        refuse_non_number(in, first);
    }
    if (next.kind == FIELD_NUMBER) {
        set_label(list, name);
        return words;
    }
    if (line->kind == LINE_TEXT) {
        return words;
    }
    const bool is_part_of_unit =
        line->previous == FIELD_NUMBER && (in->unit.text[0] != '\0' || words.is_quoted);
    const bool may_hide_number =
        !words.is_quoted && !is_digit(*name.text) && contains_any(name, DIGITS); /* T26.5 */
    if (in->column_name == NULL && !line->has_label && !is_part_of_unit) {
        refuse_with(in, first, TABLE_OR_HEADING, "'%s' is not a number", shown(first).text);
    } else if (in->column_name == NULL && may_hide_number) {
        note_passed_over(in, first.text);
    }
    end_label(list);
    return words;
}

/* After a labelled value a mark may be punctuation, as in "21.5 (ok)" or "21.5 /60". */
static void read_mark(rows *list, field mark) {
    reading *in = list->in;
    const line_state *line = &list->line;
    const char sign = *mark.text.text;
    const field next = scan_field(in, mark.end, FIELD_MARK);
    const bool is_dots = mark.text.length > 1;
    const bool is_minus = sign == '-' && mark.touches; /* as accountants write it */
    const bool may_join =
        is_one_of(sign, "+-*^:") || (sign == '/' && !next.touches) || mark.touches;
    const bool is_punctuation = line->has_label && line->under_label > 0 && !is_dots && !is_minus &&
                                !(may_join && next.kind == FIELD_NUMBER);
    const bool is_by_number = next.kind == FIELD_NUMBER || line->previous == FIELD_NUMBER;
    const bool is_in_data =
        is_by_number
            ? may_want(in, &list->name)
            : expects_value(list) || (is_dots && line->previous == FIELD_END && in->count > 0);
    if (sign == '(' && next.kind == FIELD_NUMBER && is_in_data && !line->has_label) {
        REFUSE(in, mark.text, "a lone number in parentheses may be an accountant's negative");
    } else if (in->settings->is_argument || (is_in_data && !is_punctuation)) {
        refuse_non_number(in, mark.text);
    } else if (line->kind != LINE_TEXT) {
        end_label(list);
    }
}

static void read_separator(rows *list, char separator) {
    line_state *line = &list->line;
    const bool follows_nothing =
        line->previous == FIELD_SEPARATOR || (line->previous == FIELD_END && separator != '|');
    line->has_gap |= follows_nothing && !line->has_label && line->kind != LINE_TEXT &&
                     list->in->column_name == NULL;
}

static void read_label(rows *list, field name) {
    if (expects_value(list) && list->in->count > 0) {
        REFUSE(list->in, name.text, "a value is missing before %s", shown(name.text).text);
    }
    if (list->in->count == 0 && match(name.text.text, "[^:=]* [0-9] [a-z]") != NULL &&
        list->in->column_name == NULL && may_note(list->in)) {
        remark(list->in, list->in->line, "note", "took '%s' for a label", shown(name.text).text);
    }
    end_matrix(list->in, &list->blocks);
    set_label(list, name.text);
}

static bool allows_shortcut(const rows *list) {
    return list->in->count > 0 && allows_plain_numbers(list->in) && is_wanted(list) &&
           list->blocks.first_column == 0 && list->in->layout->column == 0;
}

/* Takes what it can of a line whose numbers are parted as the last two were. */
static void take_plain_fields(rows *list) {
    reading *in = list->in;
    line_state *line = &list->line;
    const bool is_clear =
        in->seen.separator != ',' || in->settings->wants_words || in->layout->mark == MARK_POINT;
    if (in->seen.separator == 0 || !is_clear || line->has_gap || line->place.is_memory ||
        !allows_shortcut(list)) {
        return;
    }
    uint64_t taken = take_plain_numbers(in, in->seen.separator);
    if (taken > 0) {
        line->previous = FIELD_SEPARATOR;
        line->ends_in_comma = in->seen.separator == ',';
    }
    const char *at = skip_blanks(in->at);
    const char *end = taken > 0 ? scan_plain_number(in, at) : NULL;
    if (end != NULL && *end == '\n' && hand_on(in, between(at, end))) {
        taken++;
        in->at = end;
        line->ends_in_comma = false;
    }
    line->values += taken;
    line->under_label += taken;
}

static void read_fields(rows *list) {
    reading *in = list->in;
    line_state *line = &list->line;
    while (has_text(in)) {
        field next = scan_field(in, in->at, line->previous);
        if (next.kind == FIELD_END) {
            return;
        }
        if (next.kind == FIELD_NUMBER) {
            read_number(list, next);
        } else if (next.kind == FIELD_LABEL) {
            read_label(list, next);
        } else if (next.kind == FIELD_TEXT) {
            next = read_words(list, next);
        } else if (next.kind == FIELD_MARK) {
            read_mark(list, next);
        } else {
            read_separator(list, *next.text.text);
        }
        in->at = next.end;
        line->previous = next.kind;
        line->ends_in_comma = next.kind == FIELD_SEPARATOR && *next.text.text == ',';
        const bool is_spaced = next.kind == FIELD_NUMBER && is_one_of(*in->at, " \t");
        if (is_spaced || (next.kind == FIELD_SEPARATOR && line->values > 0)) {
            list->in->seen.separator = *(is_spaced ? in->at : next.text.text);
            take_plain_fields(list);
        }
    }
}

/* True if the line is a title or a remark, and not data. */
static bool passes_over_sentence(rows *list, slice text) {
    reading *in = list->in;
    const label first_word = label_of(between(text.text, end_of_word(text.text)), true);
    if (in->seen.sentences++ > 0 && in->seen.first_repeated == 0 &&
        same_label(&first_word, &list->sentence)) {
        in->seen.first_repeated = list->sentence_line;
    }
    list->sentence = first_word;
    list->sentence_line = in->line;
    if ((in->layout->first_sentence > 0 && in->line >= in->layout->first_sentence) ||
        in->column_name != NULL) {
        return false;
    }
    /* A title may end in a number, but not in a row of them. */
    if (!list->has_numbers && in->pass == PASS_REAL &&
        match(text.text, "[^0-9]* [-+]?[0-9]*\\.[0-9]+( +[-+.0-9]+)+$") != NULL) {
        refuse_with(in, text, TABLE_OR_HEADING, "this line may be a title, or may be data");
    }
    note_passed_over(in, text.text);
    return true;
}

/* Reads a line that has no number, for its label or a value that is missing. */
static void read_text_line(rows *list, slice text) {
    reading *in = list->in;
    const label name_before = list->name;
    const bool was_heading = list->is_heading;
    const bool is_named = (list->has_numbers || has_number(text) || in->settings->explains) &&
                          !consists_of(text, ",; \t");
    defer_note(in, text.text);
    read_fields(list);
    const bool is_heading = list->line.previous == FIELD_LABEL;
    if (expects_value(list) && in->count > 0 && !was_heading) {
        REFUSE(in, NOWHERE, "a value is missing after the label");
    }
    list->name = is_heading ? list->name : name_before;
    list->is_heading = is_heading || was_heading;
    settle_deferred_note(in, is_named && !(is_heading && in->layout->form == &printout_form));
}

static void read_line(rows *list) {
    reading *in = list->in;
    line_state *line = &list->line;
    *line = (line_state){.place = in->settings->is_argument ? (address){0} : skip_line_prefix(in)};
    in->seen.has_addresses |= line->place.is_there;
    in->is_debugger = line->place.is_memory && *in->at == '\t';
    take_plain_fields(list);
    const slice text = trimmed(rest_of_line(in->at));
    if (line->values == 0 && text.length == 0) {
        return;
    }
    if (line->values == 0 && is_matrix_heading(text.text)) {
        read_matrix_heading(in, &list->blocks);
        return;
    }
    line->kind =
        in->settings->is_argument || line->values > 0 ? LINE_VALUES : classify_line(in, in->at);
    if (!list->has_numbers && line->kind != LINE_VALUES && !consists_of(text, "-=_*|+:,; \t")) {
        in->seen.title = label_of(is_one_of(end_of(text)[-1], ":=") ? (slice){"", 0} : text, false);
    }
    if (line->kind == LINE_SENTENCE && passes_over_sentence(list, text)) {
        return;
    }
    if (line->kind == LINE_TEXT) {
        read_text_line(list, text);
        return;
    }
    read_fields(list);
    if (expects_value(list)) {
        REFUSE(in, NOWHERE, "a value is missing after the label");
    }
    if (!list->has_numbers && line->has_label) {
        in->seen.title.text[0] = '\0';
    }
    in->seen.value_lines += line->kind == LINE_VALUES;
    in->seen.widest_row = line->values > in->seen.widest_row ? line->values : in->seen.widest_row;
    end_matrix_row(in, &list->blocks, line->values);
    list->has_numbers = true;
    list->line_before = *line;
    if (!list->is_heading && !line->ends_in_comma) {
        list->name.text[0] = '\0';
    }
}

static void read_rows(reading *in) {
    rows list = {.in = in, .name.is_series = true};
    for (; has_text(in); skip_line(in)) {
        const bool carries_label = is_labelled(&list) && !list.is_heading;
        if (!carries_label && allows_shortcut(&list) && take_plain_numbers(in, '\n') > 0 &&
            !has_text(in)) {
            break;
        }
        read_line(&list);
    }
    end_matrix(in, &list.blocks);
    if (!list.has_numbers && in->seen.title.text[0] != '\0' && in->settings->column == NULL) {
        in->line = 0;
        refuse_with(in, NOWHERE, "pick a table's column with --column",
                    "found no numbers, only text such as '%s'",
                    shown(rest_of_line(in->seen.title.text)).text);
    }
}

const input_form rows_form = {"a list or a log", COMMENTS_C | COMMENTS_SCRIPT, read_rows};
const input_form printout_form = {"a printout of MATLAB or Octave", COMMENTS_C | COMMENTS_SCRIPT,
                                  read_rows};
