#include "cli/convert/readers/sample.h"

enum {
    SAMPLE_SIZE = 32 * 1024,
    /* A writer that is not done gets a moment, once, so that a pipe is read as a file would be. */
    PATIENCE_MS = 100,
    MOST_WAITS = 256,
    QUICK_MS = 2
};

static size_t sample_size(const reading *in) {
    const text_window *window = text_input_window(in->input);
    return (size_t)(window->end - window->at);
}

void gather_sample(reading *in) {
    const size_t before = sample_size(in);
    int patience = PATIENCE_MS;
    for (int i = 0; i < MOST_WAITS && !in->failed && !text_input_window(in->input)->is_last; i++) {
        const bool has_grown = sample_size(in) > before;
        if (has_grown && sample_size(in) >= SAMPLE_SIZE && sample_size(in) >= 2 * before) {
            return;
        }
        if (has_grown && !text_input_is_ready(in->input, QUICK_MS)) {
            if (!text_input_is_ready(in->input, patience)) {
                return;
            }
            patience /= 2;
        }
        wait_for_input(in);
    }
}

bool sample_is_complete(const reading *in) {
    return text_input_window(in->input)->is_last || sample_size(in) >= LONGEST_LINE / 4;
}

static bool take_nothing(void *context, const number_read *number, problem *error) {
    (void)context, (void)number, (void)error;
    return true;
}

slice sample_text(const reading *in, unsigned comments) {
    reading copy = *in;
    copy.pass = PASS_NAMES;
    start_scanning(&copy, comments);
    scan_more(&copy);
    return between(copy.at, copy.end);
}

reading dry_run(const reading *in, const layout *guess, pass purpose, number_taker *take,
                void *context) {
    problem error;
    source_line where;
    reading run = *in;
    run.error = &error;
    run.where = &where;
    run.layout = guess;
    run.pass = purpose;
    run.take = take != NULL ? take : take_nothing;
    run.context = context;
    start_scanning(&run, guess->form->comments);
    guess->form->read(&run);
    run.error = NULL;
    run.where = NULL;
    return run;
}
