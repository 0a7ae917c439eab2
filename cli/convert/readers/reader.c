/* Sniffs the start of the input once, and then runs the reader of its form. */
#include "cli/convert/readers/reader.h"

#include <inttypes.h>

#include "cli/common/word_text.h"
#include "cli/convert/readers/columns.h"
#include "cli/convert/readers/explain.h"
#include "cli/convert/readers/sniff.h"

/* What stands between the reader and the taker: it joins bytes, or watches a stream's columns. */
typedef struct {
    reading *in;
    number_taker *take;
    void *context;
    fx_word stored;
    unsigned bytes; /* that are stored */
    row_shape shape;
} relay;

static bool take_byte(void *context, const number_read *byte, problem *error) {
    relay *next = context;
    const reader_settings *settings = next->in->settings;
    const unsigned size = bytes_in_word(settings->format);
    next->stored |=
        byte->word << 8 * (settings->form == FORM_LE ? next->bytes : size - 1 - next->bytes);
    if (++next->bytes < size) {
        return true;
    }
    number_read number = {.word = next->stored, .text = "", .line = byte->line};
    next->bytes = next->stored = 0;
    if (settings->format.width != 8 * size) {
        const raw_number raw = {.magnitude = number.word};
        const word_text hex = hex_of((fx_format){.width = (uint8_t)(8 * size)}, number.word);
        if (!word_from_raw(settings->format, raw, hex.text, strlen(hex.text), &number.word,
                           error)) {
            return false;
        }
    }
    return next->take(next->context, &number, error);
}

/* Steps aside once enough rows have come. */
static bool watch_rows(void *context, const number_read *number, problem *error) {
    relay *next = context;
    if (next->shape.rows == ENOUGH_ROWS && number->line != next->shape.line) {
        next->in->take = next->take;
        next->in->context = next->context;
        if (!check_columns(&next->shape, &next->in->seen)) {
            return false;
        }
    }
    follow_rows(&next->shape, number, error);
    return next->take(next->context, number, error);
}

/* The files that we write say which format they are in. */
static void warn_of_other_format(const reading *in) {
    const slice line = rest_of_line(text_input_window(in->input)->at);
    const char *found = memmem(line.text, line.length, FORMAT_REMARK, strlen(FORMAT_REMARK));
    if (found == NULL || !in->settings->wants_words) {
        return;
    }
    found += strlen(FORMAT_REMARK);
    const slice stated = {found, strcspn(found, ":\n")};
    const format_name used = name_of_format(in->settings->format);
    if (!is_word_in(stated, used.text)) {
        remark(in, in->line, "warning",
               "the file says that its format is %s, but it is read as %s; -q sets that",
               shown(stated).text, used.text);
    }
}

static void read_form(reading *in) {
    relay next = {in, in->take, in->context, .shape.in = in};
    if (is_bytes_form(in->settings->form) || in->layout->watches_rows) {
        in->take = in->layout->watches_rows ? watch_rows : take_byte;
        in->context = &next;
    }
    warn_of_other_format(in);
    start_scanning(in, in->layout->form->comments);
    in->layout->form->read(in);
    if (in->take == watch_rows) {
        check_columns(&next.shape, &in->seen);
    }
    in->line = 0;
    if (next.bytes > 0) {
        REFUSE(in, NOWHERE,
               "the input is cut off: its %" PRIu64
               " bytes are not a whole number of %u-byte words",
               in->count, bytes_in_word(in->settings->format));
    }
    if (in->count == 0 && in->settings->column != NULL) {
        REFUSE(in, NOWHERE, "found no numbers for --column %s%s%s",
               shown(rest_of_line(in->settings->column)).text,
               in->labels[0] != '\0' ? ": there are some under " : "", in->labels);
    }
    in->context = next.context;
}

static void skip_first_lines(reading *in) {
    source_line line;
    while (in->line <= in->settings->skipped_lines &&
           text_input_line(in->input, &line, in->error)) {
        in->line++;
    }
    if (in->line <= in->settings->skipped_lines && in->error->status != STATUS_OK) {
        fail_here(in, NOWHERE);
    }
}

bool read_numbers(text_input *input, const reader_settings *settings, number_taker *take,
                  void *context, source_line *where, problem *error) {
    layout found = {0};
    reading in = {settings,         .format = settings->format,
                  .layout = &found, .pass = PASS_REAL,
                  .take = take,     .context = context,
                  .where = where,   .error = error,
                  .input = input,   .line = 1};
    if (settings->column != NULL && !consists_of(rest_of_line(settings->column), DIGITS)) {
        in.column_name = settings->column;
    }
    if (is_bytes_form(settings->form)) {
        text_input_keep_bytes(input);
        in.format = (fx_format){.width = 8, .is_signed = true};
    }
    skip_first_lines(&in);
    const bool is_clear = sniff(&in, &found);
    if (settings->explains && found.form != NULL) {
        explain_layout(&in);
    }
    if (is_clear) {
        read_form(&in);
    }
    finish_notes(&in);
    if (settings->explains && !in.failed) {
        explain_result(&in);
    }
    return !in.failed;
}
