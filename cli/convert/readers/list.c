/* Numbers split by blanks, commas, semicolons or lines, as in a file of samples or a log. */
#include "cli/convert/readers/list.h"

#include "cli/convert/readers/scanner.h"

#define TABLE_OR_HEADING "pick a table's column with --column, or pass over a heading with --skip"

typedef struct {
    address place;
    uint64_t under_name; /* numbers since the label */
    bool has_label;
    bool after_number; /* with no comma or semicolon since */
    bool has_gap;      /* an empty cell lies behind */
    bool ends_in_comma;
} line_state;

static bool take_plainly(list *numbers, slice text) {
    return take_value(numbers->in, text);
}

list start_list(reading *in) {
    in->syntax = SYNTAX_LIST;
    return (list){.in = in, .take = take_plainly, .name.is_series = true};
}

static bool checks_word_size(const reading *in, address place) {
    return place.is_memory && in->settings->wants_words &&
           !(in->settings->has_form && in->settings->form <= FORM_BIN);
}

/* A debugger shows memory in units of any size: the step of the addresses tells which. */
static void check_stride(list *numbers, address place) {
    reading *in = numbers->in;
    const uint64_t step = place.value - numbers->previous.value;
    if (checks_word_size(in, place) && numbers->previous.is_memory) {
        for (unsigned size = 1; size <= 8; size *= 2) {
            if (step == size * numbers->previous_count && size != bytes_in_word(in->format) &&
                numbers->previous_count >= 4) {
                refuse_word_size(in, (slice){NULL, 0}, 8 * size);
            }
        }
    }
}

static bool check_digit_count(reading *in, const line_state *line, slice text) {
    if (!checks_word_size(in, line->place) || !matches_whole(text, "0xH")) {
        return true;
    }
    const size_t digits = text.length - strlen("0x");
    return (digits != 2 && digits != 4 && digits != 8 && digits != 16) ||
           digits == 2 * bytes_in_word(in->format) ||
           refuse_word_size(in, text, 4 * (unsigned)digits);
}

static void read_number(list *numbers, line_state *line) {
    reading *in = numbers->in;
    const slice text = in->token.kind == TOKEN_STRING ? trimmed(in->token.is) : in->token.is;
    if (line->has_gap) {
        refuse_with(in, text, "pick a table's column with --column", "a value is missing before %s",
                    shown(text).text);
    } else if (line->after_number && in->token.touches) {
        refuse(in, text, "'%s' touches the number before it: sums and ranges are not read",
               shown(text).text);
    } else if (in->mark == MARK_UNKNOWN && *in->at == ',' && !in->settings->wants_words &&
               in->token.kind == TOKEN_WORD) {
        check_comma(in, numbers->in_line > 0);
    }
    if (check_digit_count(in, line, text) && wants_label(in, &numbers->name, text)) {
        numbers->take(numbers, text);
    }
    numbers->in_line++;
    line->under_name++;
    line->after_number = true;
}

static bool read_label(list *numbers, line_state *line) {
    reading *in = numbers->in;
    slice name;
    const char *end = scan_label(in->token.is.text, &name);
    /* In "1.5 V y=2", the V is a unit. */
    if (end == NULL || (line->after_number && memchr(name.text, ' ', name.length) != NULL)) {
        return false;
    }
    if (line->has_label && line->under_name == 0 && is_chosen(in, &numbers->name)) {
        refuse(in, name, "a value is missing before %s", shown(name).text);
    }
    numbers->name = label_of(matches_whole(name, "$#") ? (slice){"", 0} : name, true);
    *line = (line_state){.place = line->place, .has_label = true};
    in->at = end;
    return true;
}

/* A unit that changes, as from mV to V, would change the scale. */
static bool read_unit(list *numbers, const line_state *line) {
    reading *in = numbers->in;
    const slice text = in->token.is;
    if (!line->has_label || line->under_name != 1 || !line->after_number ||
        is_missing_value(text)) {
        return false;
    }
    const label unit = label_of(text, false);
    if (in->token.kind == TOKEN_STRING) { /* gdb shows a byte as 65 'A' */
        return true;
    }
    if (is_chosen(in, &numbers->name)) {
        if (numbers->unit.text[0] != '\0' && strcmp(numbers->unit.text, unit.text) != 0) {
            refuse(in, text, "the unit changes here, to '%s'", shown(text).text);
        }
        numbers->unit = unit;
    }
    return true;
}

static bool is_passed_over(const list *numbers) {
    const reading *in = numbers->in;
    return in->settings->column != NULL && in->column == 0 && !is_chosen(in, &numbers->name);
}

static void read_other(list *numbers, line_state *line) {
    reading *in = numbers->in;
    const slice text = in->token.is;
    const bool is_text = in->token.kind == TOKEN_WORD || in->token.kind == TOKEN_STRING;
    if (read_label(numbers, line)) {
        return;
    }
    if (is_text && is_number(in, trimmed(text))) {
        read_number(numbers, line);
    } else if (is_passed_over(numbers) || (is_text && read_unit(numbers, line))) {
        line->after_number = false;
    } else if (in->token.kind == TOKEN_DOTS) {
        refuse_token(in, "a number");
    } else if (in->token.kind == '#') {
        refuse_non_number(in, (slice){text.text, strcspn(text.text, " \t\n,;")});
    } else if (text.length == 0 || is_missing_value(text) || in->settings->is_argument) {
        refuse_non_number(in, text);
    } else {
        refuse_with(in, text, TABLE_OR_HEADING, "'%s' is not a number", shown(text).text);
    }
}

static bool is_plainly_a_number(const reading *in) {
    return in->token.kind == TOKEN_WORD &&
           (is_digit(*in->token.is.text) || starts_like_number(in->token.is.text));
}

static void read_items(list *numbers, line_state *line) {
    reading *in = numbers->in;
    for (int kind; (kind = advance(in)) != '\n' && kind != TOKEN_END;) {
        line->ends_in_comma = kind == ',';
        if (kind == ',' || kind == ';') {
            line->has_gap |= !line->after_number && !line->has_label;
            line->after_number = false;
            in->last_separator = (char)kind;
        } else if (is_plainly_a_number(in)) {
            read_number(numbers, line);
        } else {
            read_other(numbers, line);
        }
    }
}

void read_list_line(list *numbers) {
    reading *in = numbers->in;
    line_state line = {0};
    numbers->in_line = 0;
    if (!in->settings->is_argument) {
        line.place = skip_line_prefix(in);
        if (in->count == 0 && !line.place.is_there && skip_title(numbers)) {
            return;
        }
    }
    if (line.place.is_there && in->seen != NULL) {
        in->seen->has_addresses = true;
    }
    in->is_debugger = line.place.is_memory && *in->at == '\t';
    check_stride(numbers, line.place);
    const uint64_t first_line = in->line;
    read_items(numbers, &line);
    numbers->previous = line.place;
    numbers->previous_count = numbers->in_line;
    if (!line.has_label) {
        numbers->name_carries &= numbers->in_line == 0 || !numbers->name_ends || line.ends_in_comma;
    } else if (line.under_name == 0 && in->count > 0 && !numbers->name_carries &&
               is_chosen(in, &numbers->name)) {
        in->line = first_line;
        refuse(in, (slice){NULL, 0}, "a value is missing after the label");
    } else {
        numbers->name_carries = line.under_name == 0 || line.ends_in_comma;
        numbers->name_ends = line.under_name > 0;
    }
    if (!numbers->name_carries) {
        numbers->name.text[0] = '\0';
    }
}

void finish_list(list *numbers) {
    reading *in = numbers->in;
    if (in->count == 0 && numbers->title_line > 0 && in->settings->column == NULL) {
        in->token.kind = TOKEN_END;
        in->line = numbers->title_line;
        refuse_with(in, (slice){NULL, 0}, "pick a table's column with --column",
                    "found no numbers, only text such as '%s'",
                    shown(rest_of_line(numbers->title.text)).text);
    }
}

void read_list(reading *in) {
    list numbers = start_list(in);
    while (has_text(in)) {
        read_list_line(&numbers);
        const bool is_wanted = in->settings->takes_all || is_chosen(in, &numbers.name);
        if (in->count > 0 && in->seen == NULL && is_wanted && !numbers.name_ends) {
            take_simple_lines(in);
        }
    }
    finish_list(&numbers);
}
