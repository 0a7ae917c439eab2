/* The converters' readers. An input is a case as in tests/convert/cases/: a command on its first
 * line, and the text to read below. Only the command's reading options are acted on. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/common/messages.h"
#include "cli/common/numbers.h"
#include "cli/convert/command_line.h"
#include "cli/convert/shortest.h"
#include "cli/convert/stats.h"

enum {
    MOST_WORDS = 16,
    MOST_NUMBERS = 5000 /* a few bytes can ask for millions */
};

typedef struct {
    converter_options asked;
    statistics stats;
} run;

static void require(bool holds) {
    if (!holds) {
        abort();
    }
}

static bool take(void *context, const number_read *number, problem *error) {
    run *job = context;
    const fx_mode *mode = &job->asked.rules.mode;
    fx_decimal decimal = number->decimal;
    char text[FX_DECIMAL_SIZE];
    if (job->asked.reading.wants_words) {
        require(number->word <= fx_word_mask(mode->format));
        fx_scan_decimal(text, write_shortest(mode, number->word, text), &decimal);
        require(fx_from_decimal(mode, &decimal).word == number->word);
    }
    fx_result result;
    if (!word_from_decimal(&job->asked.rules, &decimal, number->text, number->length, &result,
                           error)) {
        return false;
    }
    note_conversion(&job->stats, &decimal, result);
    return job->stats.count < MOST_NUMBERS || FAIL(error, STATUS_INPUT, "enough");
}

static void read_all(run *job, const char *bytes, size_t size) {
    const int descriptor = memfd_create("input", 0);
    require(write(descriptor, bytes, size) == (ssize_t)size);
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    problem error = {0};
    source_line where = {0};
    text_input *input = text_input_open(path, NULL, &error);
    job->stats = start_statistics(&job->asked.rules.mode);
    if (read_numbers(input, &job->asked.reading, take, job, &where, &error)) {
        print_statistics(&job->stats, stderr);
    } else {
        require(error.status == STATUS_INPUT || error.status == STATUS_ARITHMETIC);
        require(where.number <= size + 1);
        print_problem("fuzz", &where, &error);
    }
    text_input_close(input);
    close(descriptor);
}

/* A .mif file of millions of words is valid, and only slow. */
static bool is_deep_memory(const char *text) {
    bool has_long_number = false;
    for (const char *at = text; *at != '\0' && !has_long_number; at++) {
        has_long_number = *at > '0' && *at <= '9' && strspn(at, "0123456789") > 5;
    }
    return has_long_number && strcasestr(text, "depth") != NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    memcpy(text, data, size);
    char *body = strchr(text, '\n');
    if (body != NULL && !is_deep_memory(body)) {
        *body++ = '\0';
        const converter program = {.name = "fuzz",
                                   .reads_words = strstr(text, "fix2float") != NULL};
        char *words[MOST_WORDS];
        int count = 0;
        for (char *word = strtok(text, " "); word != NULL && count < MOST_WORDS;
             word = strtok(NULL, " ")) {
            words[count++] = word;
        }
        run job;
        problem error;
        if (parse_converter_options(&program, count, words, &job.asked, &error)) {
            read_all(&job, body, size - (size_t)(body - text));
        }
    }
    free(text);
    return 0;
}
