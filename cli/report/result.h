/* One statement's result, for people or for scripts. */
#ifndef REPORT_RESULT_H
#define REPORT_RESULT_H

#include "cli/common/sink.h"
#include "cli/evaluate/evaluation.h"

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
    name input;
    fx_format format;
    result value;
    bool has_cycles;
    const real *exact; /* read only if shows_truth() */
    double error_lsb;  /* likewise */
    fx_format step_format;
    const step *steps; /* read only if shows_steps() */
} shown_result;

static inline bool shows_truth(const display *style) {
    return style->json || style->field == PRINT_ALL;
}

static inline bool shows_steps(const display *style) {
    return style->json || style->trace;
}

void report_result(sink *out, const display *style, const shown_result *shown);

/* The parts of it. */
void report_json(sink *out, const display *style, const shown_result *shown);
void report_trace(sink *out, const shown_result *shown);
void report_bits(sink *out, fx_format format, fx_word word);

#endif
