/* Finds a table's separator and its column, under whatever titles there are. */
#include "cli/convert/readers/cells.h"
#include "cli/convert/readers/scanner.h"

/* Each is less likely than the next to be in a row by chance. */
static const char separators[] = "\t;|,";

enum {
    LONGEST_PREAMBLE = 100 /* lines that a live stream may send before its header */
};

static const char *next_line(const char *line) {
    return strchrnul(line, '\n') + 1;
}

bool is_comment_line(const char *line) {
    return is_one_of(*line, "#%/") &&
           match(line, "\\##|\\#n/a|\\#nv|\\#div/0!|\\#N!|\\#name?") == NULL &&
           (*line != '/' || line[1] == '/');
}

static uint64_t count_cells(const char *line, char separator) {
    row_cursor row = start_row(line, separator);
    uint64_t count = 0;
    for (slice cell; next_cell(&row, &cell);) {
        count++;
    }
    return count;
}

static bool has_number_in(const reading *in, const char *line, char separator, uint64_t column) {
    row_cursor row = start_row(line, separator);
    slice cell;
    for (uint64_t i = 1; !is_comment_line(line) && next_cell(&row, &cell); i++) {
        if ((column == 0 || i == column) && starts_like_number(cell.text) && is_number(in, cell)) {
            return true;
        }
    }
    return false;
}

/* In "0 1,5" the comma is not the separator. */
static bool is_split_by(const reading *in, const char *line, char separator) {
    row_cursor row = start_row(line, separator);
    slice first;
    next_cell(&row, &first);
    if (separator == ',' && matches_whole(first, "#_#|#_-#|-#_#|-#_-#")) {
        return false;
    }
    return !row.is_done && has_number_in(in, line, separator, 0);
}

static char vote_on_separator(const reading *in, const char *start) {
    uint64_t votes[sizeof separators] = {0};
    for (const char *line = start; line < in->safe; line = next_line(line)) {
        size_t i = 0;
        while (separators[i] != '\0' && !is_split_by(in, line, separators[i])) {
            i++;
        }
        if (separators[i] == ',' && in->settings->mark == MARK_COMMA && strchr(line, '"') == NULL) {
            i++;
        }
        votes[i] += separators[i] != '\0' || has_number_in(in, line, ' ', 0) ? 1 : 0;
    }
    /* One row that a separator splits outweighs a title with a number in it. */
    size_t best = sizeof separators - 1;
    for (size_t i = best; i-- > 0;) {
        const uint64_t weight = separators[best] == '\0' ? 4 : 1;
        best = votes[i] > 0 && votes[i] * weight >= votes[best] ? i : best;
    }
    return (char)(separators[best] != '\0' ? separators[best] : ' ');
}

/* How many cells have the name. One that has its case too is preferred. */
static int find_name(const reading *in, const char *line, char separator, table_plan *plan) {
    const char *name = in->settings->column;
    row_cursor row = start_row(line, separator);
    int exact = 0;
    int alike = 0;
    *plan = (table_plan){.separator = separator};
    for (slice cell; next_cell(&row, &cell);) {
        plan->cells++;
        const bool is_exact =
            cell.length == strlen(name) && memcmp(cell.text, name, cell.length) == 0;
        if (is_exact || (exact == 0 && is_named(name, cell))) {
            plan->column = plan->cells;
            plan->header = label_of(cell, false);
            exact += is_exact;
            alike++;
        }
    }
    plan->start = row.at + (*row.at == '\n');
    return exact > 0 ? exact : alike;
}

static int find_header(const reading *in, const char *line, const char *choices, table_plan *plan) {
    const char *text = match(line, "\\# |% ");
    text = text != NULL ? text : line;
    for (; *choices != '\0'; choices++) {
        const int found = count_cells(text, *choices) > 1 ? find_name(in, text, *choices, plan) : 0;
        if (found > 0) {
            return found;
        }
    }
    const int found = find_name(in, text, '\t', plan); /* a header of one cell */
    return found > 0 ? found : find_name(in, text, ' ', plan);
}

static bool refuse_name(reading *in, const char *start) {
    const char separator = vote_on_separator(in, start);
    slice header = {start, 0};
    uint64_t lines = 0;
    bool in_rows = false;
    for (const char *line = start; line < in->safe; line = next_line(line), lines++) {
        in_rows |= has_number_in(in, line, separator, 0);
        if (!in_rows && trimmed(rest_of_line(line)).length > 0) {
            header = rest_of_line(line);
        }
    }
    in->token.kind = lines < LONGEST_PREAMBLE ? TOKEN_END : 0;
    return refuse_with(in, (slice){NULL, 0}, "--column also takes a number, from 1",
                       "no column is named '%s': %s%s%s",
                       shown(rest_of_line(in->settings->column)).text,
                       header.length > 0 ? "the header is '" : "there is no header",
                       shown(header).text, header.length > 0 ? "'" : "");
}

/* A title may have the name too, so the header is the last such line above the numbers. */
static bool plan_by_name(reading *in, const char *start, const char *choices, table_plan *plan) {
    int found = 0;
    for (const char *line = start; line < in->safe; line = next_line(line)) {
        table_plan candidate;
        const int count = find_header(in, line, choices, &candidate);
        const bool is_row = found > 0 && has_number_in(in, line, plan->separator, 0);
        const bool is_better = found == 0 || plan->separator == ' ' || plan->cells == 1;
        if (count > 0 && is_better) {
            found = count;
            *plan = candidate;
        } else if (is_row && (plan->separator != ' ' || starts_like_number(skip_blanks(line)))) {
            break;
        }
    }
    if (found > 1) {
        return refuse_with(in, (slice){NULL, 0}, "give its number to --column",
                           "more than one column is named '%s'",
                           shown(rest_of_line(in->settings->column)).text);
    }
    return found == 1 || refuse_name(in, start);
}

/* With no header to show two columns, 1,5 may be one number. */
static bool check_first_column(reading *in, const char *start) {
    slice doubtful = {NULL, 0};
    for (const char *line = start; line < in->safe; line = next_line(line)) {
        const slice text = trimmed(rest_of_line(line));
        if (could_have_decimal_comma(text)) {
            doubtful = doubtful.text == NULL ? text : doubtful;
        } else if (memchr(text.text, ',', text.length) != NULL) {
            return true;
        }
    }
    for (const char *at = in->at; doubtful.text != NULL && at < doubtful.text; at++) {
        in->line += *at == '\n';
    }
    return doubtful.text == NULL || refuse_comma(in, doubtful);
}

bool plan_table(reading *in, table_plan *plan) {
    const bool is_declared =
        match(in->at, "sep=") != NULL && !ends_line(in->at[4]) && in->at[5] == '\n';
    const char declared[] = {(char)(is_declared ? in->at[4] : '\0'), '\0'};
    const char *start = is_declared ? next_line(in->at) : in->at;
    if (in->column == 0) {
        return plan_by_name(in, start, is_declared ? declared : separators, plan);
    }
    *plan = (table_plan){.column = in->column, .start = start};
    plan->separator = (char)(is_declared ? declared[0] : vote_on_separator(in, start));
    return plan->separator != ',' || is_declared || in->column > 1 || in->settings->wants_words ||
           in->settings->mark != MARK_UNKNOWN || check_first_column(in, start);
}
