/* Looks at the start of the input, decides how to read it, and reads it. */
#include "cli/convert/reader.h"

#include <stdlib.h>

#include "cli/common/formats.h"
#include "cli/common/messages.h"
#include "cli/convert/readers/bytes.h"
#include "cli/convert/readers/scanner.h"

enum {
    SAMPLE_SIZE = 32 * 1024,
    /* A writer that is not done gets a moment, once, so that a pipe is read as a file would be. */
    PATIENCE_MS = 100,
    MOST_WAITS = 256,
    QUICK_MS = 2
};

static bool sample_is_full(const reading *in, size_t size) {
    return text_input_window(in->input)->is_last || (size_t)(in->end - in->at) >= size;
}

static void gather_sample(reading *in) {
    int patience = PATIENCE_MS;
    for (int i = 0; i < MOST_WAITS && !in->failed && !sample_is_full(in, SAMPLE_SIZE); i++) {
        if (in->at < in->end && !text_input_is_ready(in->input, QUICK_MS)) {
            if (!text_input_is_ready(in->input, patience)) {
                return;
            }
            patience /= 2;
        }
        scanner_extend(in);
    }
}

static bool check_is_text(reading *in) {
    const char *end = in->end - in->at > SAMPLE_SIZE ? in->at + SAMPLE_SIZE : in->end;
    for (const char *at = in->at; at < end; at++) {
        if (is_control(*at)) {
            for (const char *before = in->at; before < at; before++) {
                in->line += *before == '\n';
            }
            return refuse_binary(in, at);
        }
    }
    return !in->failed;
}

/* Tries the input's form on the sample, which grows until it has a number or a fault in it. */
static form_reader *try_forms(reading *in, form_reader *known, evidence *seen) {
    for (;;) {
        if (!check_is_text(in)) {
            return NULL;
        }
        form_reader *read = known != NULL ? known : detect_form(in);
        *seen = (evidence){0};
        if (read == read_mif || read == read_coe) {
            return read; /* they state all that a trial would find */
        }
        reading trial = start_trial(in);
        trial.seen = seen;
        read(&trial);
        if (trial.count > 0 || (trial.failed && !trial.needs_more) ||
            sample_is_full(in, LONGEST_LINE / 2)) {
            return read;
        }
        scanner_extend(in);
        gather_sample(in);
    }
}

static unsigned stated_radix(const reader_settings *settings) {
    static const unsigned radixes[FORM_COUNT] = {
        [FORM_HEX] = 16, [FORM_MEMH] = 16, [FORM_BIN] = 2,  [FORM_RAW] = 10,
        [FORM_C] = 10,   [FORM_ASM] = 10,  [FORM_JSON] = 10};
    return settings->has_form ? radixes[settings->form] : 0;
}

static bool decide(reading *in, form_reader *read, const evidence *seen) {
    const reader_settings *settings = in->settings;
    if (in->mark == MARK_UNKNOWN && seen->comma_separates != seen->comma_is_mark) {
        in->mark = seen->comma_is_mark ? MARK_COMMA : MARK_POINT;
    }
    if (settings->wants_words && !in->radix_is_stated) {
        in->radix = read == read_memh ? 16 : 0;
        if (!decide_radix(in, seen)) {
            return false;
        }
    }
    const bool has_columns =
        read == read_table || read == read_list || read == read_printout || read == read_source;
    if (settings->column != NULL && !has_columns && (read != read_asm || in->column != 0)) {
        return refuse(in, (slice){NULL, 0}, "this form has no columns for --column to choose from");
    }
    return true;
}

static bool reads_bytes(const reader_settings *settings) {
    return settings->has_form && is_bytes_form(settings->form);
}

static bool may_be_table(const reading *in, form_reader *read, const evidence *seen) {
    const reader_settings *settings = in->settings;
    return (read == read_list || read == read_printout || read == read_source) &&
           settings->column == NULL && !settings->takes_all && !settings->is_argument &&
           !seen->has_addresses && !reads_bytes(settings);
}

/* The files that we write say which format they are in. */
static void warn_of_other_format(const reading *in) {
    const slice line = rest_of_line(in->at);
    const char *remark = memmem(line.text, line.length, FORMAT_REMARK, strlen(FORMAT_REMARK));
    if (remark == NULL || !in->settings->wants_words || in->settings->program == NULL) {
        return;
    }
    remark += strlen(FORMAT_REMARK);
    const slice stated = {remark, strcspn(remark, ":\n")};
    const format_name used = name_of_format(in->settings->format);
    if (!is_named(used.text, stated)) {
        const source_line where = {.file = text_input_name(in->input), .number = in->line};
        print_remark(in->settings->program, &where, "warning",
                     "the file says that its format is %s, but it is read as %s; -q sets that",
                     shown(stated).text, used.text);
    }
}

static void read_text(reading *in, form_reader *known) {
    evidence seen;
    form_reader *read = try_forms(in, known, &seen);
    if (read == NULL || !decide(in, read, &seen)) {
        return;
    }
    warn_of_other_format(in);
    if (may_be_table(in, read, &seen)) {
        read_unless_table(in, read, &seen);
    } else {
        read(in);
    }
    if (in->count == 0 && in->settings->column != NULL) {
        in->line = 0;
        refuse(in, (slice){NULL, 0}, "found no numbers for --column %s%s%s",
               shown(rest_of_line(in->settings->column)).text,
               in->labels_seen[0] != '\0' ? ": there are some under " : "", in->labels_seen);
    }
}

/* Any bytes are valid words, so this can be no more than a warning. */
static void warn_if_text(const reading *in) {
    const size_t size = (size_t)(in->end - in->at);
    if (in->settings->program != NULL && size >= 8 && strpbrk(in->at, " ,\n") != NULL &&
        strspn(in->at, "0123456789abcdefABCDEFx-., \t\r\n") == size) {
        const source_line where = {.file = text_input_name(in->input)};
        print_remark(in->settings->program, &where, "warning",
                     "this looks like text, but --from %s takes its characters for bytes",
                     form_names[in->settings->form]);
    }
}

static void read_in_byte_order(reading *in) {
    word_builder builder;
    start_building_words(in, &builder);
    form_reader *written = detect_written_bytes(in);
    if (written != NULL) {
        text_input_treat_as_text(in->input);
        scanner_sync(in);
        if (is_list_of_bytes(in->at)) {
            in->radix = 16;
            in->radix_is_stated = true;
        }
        read_text(in, written);
    } else {
        warn_if_text(in);
        read_bytes(in);
    }
    finish_building_words(in, &builder);
}

bool read_numbers(text_input *input, const reader_settings *settings, number_taker *take,
                  void *context, source_line *where, problem *error) {
    reading in = {.settings = settings,
                  .input = input,
                  .take = take,
                  .context = context,
                  .lines_context = context,
                  .where = where,
                  .error = error,
                  .line = 1,
                  .format = settings->format,
                  .radix = stated_radix(settings),
                  .mark = settings->mark};
    in.radix_is_stated = in.radix != 0;
    if (settings->column != NULL && matches_whole(rest_of_line(settings->column), "#")) {
        in.column = strtoull(settings->column, NULL, 10);
    }
    const bool is_bytes = reads_bytes(settings);
    if (is_bytes) {
        text_input_keep_bytes(input);
    }
    scanner_sync(&in);
    for (uint64_t i = 0; i < settings->skipped_lines && has_text(&in); i++) {
        skip_line(&in);
    }
    gather_sample(&in);
    if (is_bytes) {
        read_in_byte_order(&in);
    } else {
        read_text(&in, NULL);
    }
    return !in.failed;
}
