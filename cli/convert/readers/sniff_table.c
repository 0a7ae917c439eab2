#include "cli/convert/readers/sniff_table.h"

#include "cli/convert/readers/cells.h"
#include "cli/convert/readers/labels.h"
#include "cli/convert/readers/values.h"

/* Each is less likely than the next to be in a row by chance. */
static const char separators[] = "\t;|, ";

static uint64_t count_cells(const char *line, char separator) {
    uint64_t count = 0;
    row_cursor row = start_row(line, separator);
    for (slice cell; next_cell(&row, &cell);) {
        count++;
    }
    return count;
}

static bool has_number_in(const reading *in, const char *line, char separator) {
    row_cursor row = start_row(line, separator);
    for (slice cell; next_cell(&row, &cell);) {
        if (starts_like_number(cell.text) && is_measure(in, cell)) {
            return true;
        }
    }
    return false;
}

/* Excel may state the separator on the first line. */
static char stated_separator(slice text) {
    return (char)(strncmp(text.text, "sep=", 4) == 0 && !ends_line(text.text[4]) &&
                          text.text[5] == '\n'
                      ? text.text[4]
                      : 0);
}

static bool is_split_by(const reading *in, const char *line, char separator) {
    if (separator != ' ' && memchr(line, separator, rest_of_line(line).length) == NULL) {
        return false;
    }
    /* In "0 1,5" the comma is not the separator. */
    const char *second = skip_blanks(end_of_word(skip_blanks(line)));
    const bool marks_decimals =
        (starts_like_number(skip_blanks(line)) && starts_like_number(second) &&
         *skip_digits(skip_sign(second)) == ',') ||
        (in->settings->mark == MARK_COMMA && !contains_any(rest_of_line(line), "\""));
    return !(separator == ',' && marks_decimals) &&
           (separator == ' ' || count_cells(line, separator) > 1) &&
           has_number_in(in, line, separator);
}

static char vote_on_separator(const reading *in, slice text) {
    uint64_t votes[sizeof separators] = {0};
    for (const char *line = text.text; line < end_of(text); line = next_line(line)) {
        size_t i = 0;
        while (separators[i] != '\0' && !is_split_by(in, line, separators[i])) {
            i++;
        }
        votes[i]++;
    }
    /* One row that a separator splits outweighs a title with a number in it. */
    size_t best = strlen(separators) - 1;
    for (size_t i = best; i-- > 0;) {
        best =
            votes[i] > 0 && votes[i] * (separators[best] == ' ' ? 4 : 1) >= votes[best] ? i : best;
    }
    return separators[best];
}

/* How many cells have the name. One that has its case too is preferred. */
static int find_name(const char *name, const char *line, layout *found) {
    row_cursor row = start_row(line, found->separator);
    int exact = 0;
    int alike = 0;
    found->columns = 0;
    for (slice cell; next_cell(&row, &cell);) {
        found->columns++;
        const bool is_exact =
            cell.length == strlen(name) && memcmp(cell.text, name, cell.length) == 0;
        if (is_exact || (exact == 0 && is_named(name, cell))) {
            found->column = found->columns;
            exact += is_exact;
            alike++;
        }
    }
    found->header_line += row.inner_lines;
    return exact > 0 ? exact : alike;
}

static int try_header(const reading *in, const char *line, const char *choices, layout *found) {
    const layout before = *found;
    int names = 0;
    for (; *choices != '\0' && names == 0; choices++) {
        *found = before;
        found->separator = *choices;
        names = find_name(in->column_name, line, found);
    }
    return names;
}

/* A title may have the name too, so the header is the last such line above the numbers. */
static int search_lines(const reading *in, unsigned comments, layout *found) {
    const slice text = sample_text(in, comments);
    const char stated[] = {stated_separator(text), '\0'};
    int names = 0;
    layout candidate = *found;
    uint64_t number = in->line;
    for (const char *line = text.text; line < end_of(text); line = next_line(line), number++) {
        const bool is_settled = names > 0 && found->separator != ' ' && found->columns > 1;
        if (names > 0 && (is_settled || (has_number_in(in, line, found->separator) &&
                                         starts_like_number(skip_blanks(line))))) {
            break;
        }
        candidate.header_line = number;
        const char *cells =
            is_one_of(*line, "#%") && !is_one_of(line[1], ",;\t") ? skip_blanks(line + 1) : line;
        const int count =
            try_header(in, cells, stated[0] != '\0' ? stated : separators, &candidate);
        /* Blanks split a sentence too. */
        if (count > 0 && (candidate.separator != ' ' || !has_number_in(in, line, ' '))) {
            names = count;
            *found = candidate;
        }
    }
    return names;
}

int find_header(const reading *in, layout *found) {
    const int names = search_lines(in, table_form.comments, found);
    return names > 0 ? names : search_lines(in, 0, found); /* NumPy's header is a comment */
}

void find_separator(reading *in, layout *found) {
    const slice text = sample_text(in, table_form.comments);
    found->separator = stated_separator(text);
    if (found->separator != 0) {
        found->header_line = in->line;
        return;
    }
    found->separator = vote_on_separator(in, text);
    if (found->separator != ',' || found->column > 1 || in->settings->wants_words ||
        in->settings->mark != MARK_UNKNOWN) {
        return;
    }
    /* With no header to show two columns, 1,5 may be one number. */
    const char *first = NULL;
    uint64_t lines_before = 0;
    for (const char *line = text.text; line < end_of(text); line = next_line(line)) {
        const slice row = trimmed(rest_of_line(line));
        if (contains_any(row, ",") && !could_have_decimal_comma(row)) {
            return;
        }
        first = first == NULL && contains_any(row, ",") ? line : first;
        lines_before += first == NULL;
    }
    if (first != NULL) {
        in->line += lines_before;
        refuse_comma(in, trimmed(rest_of_line(first)));
    }
}

void refuse_column_name(reading *in) {
    const slice text = sample_text(in, table_form.comments);
    const char separator = vote_on_separator(in, text);
    slice header = {text.text, 0};
    for (const char *line = text.text; line < end_of(text) && !has_number_in(in, line, separator);
         line = next_line(line)) {
        header = trimmed(rest_of_line(line)).length > 0 ? rest_of_line(line) : header;
    }
    refuse_with(in, NOWHERE, "--column also takes a number, from 1",
                "no column is named '%s': %s%s%s", shown(rest_of_line(in->column_name)).text,
                header.length > 0 ? "the header is '" : "there is no header", shown(header).text,
                header.length > 0 ? "'" : "");
}
