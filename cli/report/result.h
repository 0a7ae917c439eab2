/* One statement's result, for people or for scripts. */
#ifndef REPORT_RESULT_H
#define REPORT_RESULT_H

#include "cli/common/sink.h"
#include "cli/interpret/words.h"

typedef enum {
    PRINT_ALL,
    PRINT_HEX,
    PRINT_DEC,
    PRINT_RAW,
    PRINT_BIN,
    PRINT_CYCLES
} print_field;

typedef struct {
    print_field field;
    bool json;
    bool trace;
    bool bits;
    bool colour;
    double clock_hz; /* 0 if none is set */
} display;

typedef struct {
    const word_values *words;
    const statement *source;
    fx_format format;
    word_result value;
    bool has_cycles;
    bool has_own_format;    /* from a cast or a declaration, so the line names it */
    const real *true_value; /* read only if shows_true_value() */
    double error_lsb;       /* likewise */
} statement_result;

static inline name input_of(const statement_result *shown) {
    return program_text(shown->words->code, shown->source->place);
}

static inline bool shows_true_value(const display *style) {
    return style->json || style->field == PRINT_ALL;
}

void report_result(sink *out, const display *style, const statement_result *shown);

/* The parts of it. */
void report_json(sink *out, const display *style, const statement_result *shown);
void report_trace(sink *out, const statement_result *shown);
void report_bits(sink *out, fx_format format, fx_word word);

#endif
