/* The start of the input, which may be looked at any number of times. */
#ifndef READERS_SAMPLE_H
#define READERS_SAMPLE_H

#include "cli/convert/readers/scanner.h"

/* Waits for the sample to grow, for a moment only once some of it is there. */
void gather_sample(reading *in);
bool sample_is_complete(const reading *in);
/* Its whole lines, without these comments. They last until the next call, or the next run. */
slice sample_text(const reading *in, unsigned comments);
/* Runs the form's reader over the sample, and returns its last state. `take` may be NULL. */
reading dry_run(const reading *in, const layout *guess, pass purpose, number_taker *take,
                void *context);

static inline bool has_extension(const reading *in, const char *extensions) {
    const char *dot = strrchr(text_input_name(in->input), '.');
    return dot != NULL && is_word_in(rest_of_line(dot), extensions);
}

static inline const char *next_line(const char *line) {
    return strchrnul(line, '\n') + 1;
}

#endif
