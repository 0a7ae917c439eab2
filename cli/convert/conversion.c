#include "cli/convert/conversion.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

#include "cli/common/messages.h"
#include "cli/common/numbers.h"
#include "cli/common/replace_file.h"
#include "cli/common/version.h"
#include "cli/convert/short_decimal.h"
#include "cli/convert/shortest.h"
#include "cli/convert/stats.h"

typedef struct {
    converter_options asked;
    sink *out;
    word_output writer;
    statistics stats;
    short_conversion short_plan;
} conversion;

static bool change_format(const converter_options *asked, fx_result *result, problem *error) {
    const uint8_t flags = result->flags;
    const bool fits = word_from_format(&asked->final_rules, asked->rules.mode.format, result->word,
                                       result, error);
    result->flags |= flags;
    return fits;
}

static bool take_decimal(void *context, const number_read *number, problem *error) {
    conversion *job = context;
    const converter_options *asked = &job->asked;
    fx_result result;
    if (!word_from_decimal(&asked->rules, &number->decimal, number->text, number->length, &result,
                           error) ||
        (asked->changes_format && !change_format(asked, &result, error))) {
        return false;
    }
    if (asked->wants_stats) {
        note_conversion(&job->stats, &number->decimal, result);
    }
    writer_put(&job->writer, result.word);
    return true;
}

static bool take_short_decimal(void *context, const number_read *number, problem *error) {
    conversion *job = context;
    fx_word word;
    if (!convert_short_decimal(&job->short_plan, number, &word)) {
        return take_decimal(context, number, error);
    }
    writer_put(&job->writer, word);
    return true;
}

static void note_word(conversion *job, fx_word word, fx_result result) {
    char text[FX_DECIMAL_SIZE];
    fx_decimal decimal;
    fx_scan_decimal(text, fx_to_decimal(job->asked.rules.mode.format, word, text), &decimal);
    note_conversion(&job->stats, &decimal, result);
}

static bool take_word(void *context, const number_read *number, problem *error) {
    conversion *job = context;
    const converter_options *asked = &job->asked;
    const fx_mode *mode = &asked->final_rules.mode;
    fx_result result = {number->word, 0};
    if (asked->changes_format && !change_format(asked, &result, error)) {
        return false;
    }
    if (asked->wants_stats) {
        note_word(job, number->word, result);
    }
    char *text = sink_room(job->out, FX_DECIMAL_SIZE);
    const size_t length = asked->wants_shortest ? write_shortest(mode, result.word, text)
                                                : fx_to_decimal(mode->format, result.word, text);
    text[length] = '\n';
    job->out->used += length + 1;
    return true;
}

/* A reader that has gone is no fault, and needs no message. */
static exit_status report(const conversion *job, const source_line *where, const problem *error) {
    if (job->out != NULL && job->out->error_number == EPIPE) {
        return STATUS_OK;
    }
    print_problem(job->asked.program->name, where, error);
    return error->status;
}

/* False if the conversion stops here, with the status to exit with. */
static bool read_operands(conversion *job, exit_status *status) {
    const converter_options *asked = &job->asked;
    number_taker *take =
        asked->changes_format || asked->wants_stats ? take_decimal : take_short_decimal;
    take = asked->program->reads_words ? take_word : take;
    job->short_plan = plan_short_conversion(&asked->rules.mode);
    operand_list operands = asked->operands;
    bool ok = true;
    do {
        problem error;
        source_line where = {0};
        reader_settings settings = asked->reading;
        text_input *input = open_operands(&operands, &settings, &error);
        settings.results = job->out;
        settings.skipped_lines = settings.is_argument ? 0 : settings.skipped_lines;
        ok = input != NULL && read_numbers(input, &settings, take, job, &where, &error);
        *status = ok ? STATUS_OK : report(job, &where, &error);
        text_input_close(input);
    } while (ok && operands.count > 0);
    return ok;
}

static void start_writing(conversion *job, char *comment, size_t size) {
    const converter_options *asked = &job->asked;
    writer_settings settings = asked->writing;
    if (asked->operands.count == 1 && strcmp(asked->operands.items[0], "-") != 0 &&
        is_file_operand(&asked->reading, asked->operands.items[0])) {
        snprintf(comment, size, "From %s", asked->operands.items[0]);
        settings.comment = comment;
    }
    writer_start(&job->writer, job->out, &settings);
}

/* What a failure leaves in the sink is dropped, so a short bad input writes nothing. */
static exit_status convert(conversion *job) {
    problem error;
    replacement *file = NULL;
    if (job->asked.output != NULL) {
        file = replacement_open(job->asked.output, &error);
        if (file == NULL) {
            return report(job, NULL, &error);
        }
        job->out = replacement_sink(file);
    }
    char comment[256];
    start_writing(job, comment, sizeof comment);
    job->stats = start_statistics(&job->asked.final_rules.mode);
    exit_status status;
    bool ok = read_operands(job, &status);
    if (ok && !(writer_finish(&job->writer, &error) && sink_flush(job->out, &error))) {
        ok = false;
        status = report(job, NULL, &error);
    }
    writer_abandon(&job->writer);
    job->out = NULL;
    if (!ok) {
        replacement_discard(file);
        return status;
    }
    if (file != NULL && !replacement_commit(file, &error)) {
        return report(job, NULL, &error);
    }
    if (job->asked.wants_stats) {
        print_statistics(&job->stats, stderr);
    }
    return STATUS_OK;
}

exit_status run_converter(const converter *program, int count, char **words) {
    /* Both then show as a write that fails. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sink standard_output;
    sink_open(&standard_output, STDOUT_FILENO, "the output");
    conversion job = {.out = &standard_output};
    problem error;
    if (!parse_converter_options(program, count, words, &job.asked, &error)) {
        return report(&job, NULL, &error);
    }
    if (job.asked.wants_help) {
        print_converter_help(program, job.out);
    } else if (job.asked.wants_version) {
        sink_printf(job.out, "%s " FIXCALC_VERSION "\n", program->name);
    } else {
        return convert(&job);
    }
    return sink_flush(job.out, &error) ? STATUS_OK : report(&job, NULL, &error);
}
