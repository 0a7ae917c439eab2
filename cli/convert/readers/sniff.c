#include "cli/convert/readers/sniff.h"

#include <stdlib.h>

#include "cli/convert/readers/columns.h"
#include "cli/convert/readers/labels.h"
#include "cli/convert/readers/sniff_form.h"
#include "cli/convert/readers/sniff_table.h"

enum {
    LONGEST_PREAMBLE = 100 /* lines that a live stream may send before the column's name */
};

static const char *find_binary_byte(const reading *in) {
    const text_window *window = text_input_window(in->input);
    for (const char *at = window->at; at < window->end; at++) {
        if (is_binary_byte(*at)) {
            return at;
        }
    }
    return NULL;
}

static bool check_is_text(reading *in) {
    const char *byte = find_binary_byte(in);
    for (const char *at = text_input_window(in->input)->at; byte != NULL && at < byte; at++) {
        in->line += *at == '\n';
    }
    return byte == NULL ? !in->failed : refuse_binary(in, *byte);
}

/* Any bytes are valid words, so text that is no list of bytes can only earn a warning. */
static bool is_raw_bytes(reading *in, layout *found) {
    if (find_binary_byte(in) == NULL && is_written_bytes(in)) {
        text_input_treat_as_text(in->input);
        found->radix = is_list_of_bytes(sample_text(in, rows_form.comments).text) ? 16 : 0;
        found->radix_is_stated = found->radix != 0;
        return false;
    }
    const text_window *window = text_input_window(in->input);
    const slice text = between(window->at, window->end);
    if (text.length >= 8 && contains_any(text, " ,\n") &&
        consists_of(text, HEX_DIGITS "x-., \t\r\n")) {
        remark(in, 0, "warning",
               "this looks like text, but --from %s takes its characters for bytes",
               form_names[in->settings->form]);
    }
    found->form = &bytes_form;
    return true;
}

/* A name is that of a table's column, or else of a log's label. False if there is neither. */
static bool find_named_column(reading *in, layout *found) {
    layout table = *found;
    table.form = &table_form;
    const int headings = find_header(in, &table);
    const reading log = dry_run(in, &(layout){.form = &rows_form}, PASS_SURVEY, NULL, NULL);
    const bool is_sure_header = headings > 0 && table.separator != ' ' && table.columns > 1;
    if (log.count > 0 && !is_sure_header) {
        found->form = found->form == &arrays_form ? &rows_form : found->form;
        return true;
    }
    if (headings > 1) {
        refuse_with(in, NOWHERE, "give its number to --column",
                    "more than one column is named '%s'",
                    shown(rest_of_line(in->column_name)).text);
    }
    *found = headings > 0 ? table : *found;
    /* The reader of any other form can list the names that there are. */
    const bool has_labels =
        strchr(log.labels, '\'') != NULL && log.seen.sentences <= log.seen.value_lines;
    return headings > 0 || found->form != &rows_form || has_labels || log.failed;
}

static bool is_source(const layout *found) {
    return found->form == &c_form || found->form == &assembler_form;
}

/* Returns the dry run that has seen the values, or else one that has seen several tables. */
static reading survey_sample(const reading *in, layout *found) {
    if (is_source(found)) {
        const reading names = dry_run(in, found, PASS_NAMES, NULL, NULL);
        if (names.has_several) {
            return names;
        }
        found->reads_scalars = names.tables == 0 && text_input_window(in->input)->is_last;
    }
    const reading run = dry_run(in, found, PASS_SURVEY, NULL, NULL);
    /* One sentence may be a title, with the numbers still to come. */
    if (run.seen.sentences <= run.seen.value_lines ||
        (run.seen.sentences == 1 && !sample_is_complete(in))) {
        return run;
    }
    if (run.seen.sentences == 1 && in->column_name == NULL) {
        remark(in, 0, "note", "the only number stands in a sentence, which may be a title");
    }
    const bool has_titles = run.seen.first_repeated > 0 && !in->settings->takes_all;
    found->first_sentence = has_titles ? run.seen.first_repeated : 1;
    return dry_run(in, found, PASS_SURVEY, NULL, NULL);
}

static void refuse_doubt(reading *in, const survey *seen, const char *cause, const char *way_out) {
    in->line = seen->doubtful_line;
    refuse_with(in, NOWHERE, way_out, "'%s' %s", shown(rest_of_line(seen->doubtful.text)).text,
                cause);
}

static void decide_radix(reading *in, const survey *seen, layout *found) {
    const bool is_hex = seen->hex > 0 || found->form == &memh_form;
    const bool is_memory =
        (seen->has_addresses && seen->bare > 1) || has_extension(in, ".mem .vmem .hex");
    const uint64_t words = seen->prefixed + seen->bare;
    if (seen->has_word_of_bits && seen->only_bits == seen->bare) {
        refuse_doubt(in, seen, "may be binary",
                     "say which with --from bin, --from hex or --from raw");
    } else if (seen->two_digits == words && seen->has_padded_byte && words >= 4 &&
               in->format.width > 8 && !in->settings->is_argument) {
        refuse_doubt(in, seen, "and what follows look like bytes, whose order is unknown",
                     "give it with --from le or --from be, or give --from hex or --from raw if "
                     "each is a word");
    } else if (seen->has_heading || (!is_hex && seen->maybe_hex > 0)) {
        refuse_doubt(in, seen, "may or may not be hex",
                     is_letter(seen->doubtful.text[0]) && seen->doubtful_line == seen->first_line
                         ? "give --from hex if it is a word, or --skip 1 if it is a heading"
                         : "say which with --from hex, --from raw or --from bin");
    } else if (!is_hex && is_memory && seen->bare > 0 && seen->full_width == seen->bare) {
        refuse_doubt(in, seen, "may be hex or decimal", "say which with --from hex or --from raw");
    } else {
        found->radix = is_hex ? 16 : 10;
        found->is_mostly_prefixed = seen->prefixed > 0 && seen->prefixed >= seen->bare;
    }
}

static void check_bare_rows(reading *in, const survey *seen, layout *found) {
    row_shape shape = {.in = in};
    const reading run = dry_run(in, found, PASS_TRIAL, follow_rows, &shape);
    const bool is_all = text_input_window(in->input)->is_last;
    if (shape.rows > 1 && (run.failed || (!is_all && run.end[-1] != '\n'))) {
        shape.in_row = shape.columns; /* the trial may have stopped in mid-row */
    }
    found->watches_rows = shape.rows < ENOUGH_ROWS && shape.in_row <= WATCHED_COLUMNS && !is_all;
    check_columns(&shape, seen);
}

static void judge(reading *in, const reading *run, layout *found) {
    const reader_settings *settings = in->settings;
    const survey *seen = &run->seen;
    if (run->has_several) {
        memcpy(in->labels, run->labels, sizeof in->labels);
        in->line = seen->doubtful_line;
        refuse_several_labels(in, NOWHERE);
        return;
    }
    found->has_exact_label = seen->has_exact_label;
    if (found->mark == MARK_UNKNOWN && seen->comma_separates != seen->comma_is_mark) {
        found->mark = seen->comma_is_mark ? MARK_COMMA : MARK_POINT;
    }
    if (settings->wants_words && !found->radix_is_stated) {
        decide_radix(in, seen, found);
    }
    if (!in->failed && found->form == &rows_form && seen->widest_row > 1 &&
        settings->column == NULL && !settings->takes_all && !settings->is_argument &&
        !seen->has_addresses && !is_bytes_form(settings->form)) {
        check_bare_rows(in, seen, found);
    }
}

/* False if the sample has neither a number nor a fault in it yet, and may still grow. */
static bool describe_sample(reading *in, layout *found) {
    bool is_sure;
    found->form = sniff_form(in, &is_sure);
    const bool has_columns = found->form == &arrays_form || found->form == &c_form || !is_sure ||
                             (found->form == &assembler_form && in->column_name != NULL);
    if (in->settings->column != NULL && !has_columns) {
        REFUSE(in, NOWHERE, "%s has no columns for --column to choose from", found->form->name);
    }
    if (in->failed || found->form == &mif_form || found->form == &coe_form) {
        return true; /* these two state all that a survey would find */
    }
    const bool has_column = in->column_name == NULL || is_sure || find_named_column(in, found);
    if (found->column != 0 && found->form == &rows_form) {
        found->form = &table_form;
        find_separator(in, found);
    }
    const reading run = survey_sample(in, found);
    const bool is_enough = run.count > 0 || run.has_several || (run.failed && !run.is_exhausted) ||
                           (!has_column && run.line > LONGEST_PREAMBLE);
    if (!is_enough && !in->failed && !sample_is_complete(in)) {
        return false;
    }
    if (!has_column) {
        refuse_column_name(in);
    }
    judge(in, &run, found);
    return true;
}

bool sniff(reading *in, layout *found) {
    static const unsigned radixes[FORM_COUNT] = {
        [FORM_HEX] = 16, [FORM_MEMH] = 16, [FORM_BIN] = 2,  [FORM_RAW] = 10,
        [FORM_C] = 10,   [FORM_ASM] = 10,  [FORM_JSON] = 10};
    const reader_settings *settings = in->settings;
    *found =
        (layout){.mark = settings->mark, .radix = settings->has_form ? radixes[settings->form] : 0};
    found->radix_is_stated = found->radix != 0;
    if (settings->column != NULL && in->column_name == NULL) {
        found->column = strtoull(settings->column, NULL, 10);
    }
    gather_sample(in);
    if (is_bytes_form(settings->form) && is_raw_bytes(in, found)) {
        return !in->failed;
    }
    for (const layout stated = *found; check_is_text(in) && !describe_sample(in, found);) {
        *found = stated;
        gather_sample(in);
    }
    return !in->failed;
}
