/* The words about a compiled function that its file and its report share. */
#ifndef COMPILE_FILE_TEXT_H
#define COMPILE_FILE_TEXT_H

#include "cli/compile/compilation.h"

/* "uint16_t" */
const char *c_type_of(fx_format format);
void write_prototype(listing *text, const compile_job *job);
/* The comment that opens the file. */
void write_heading(listing *text, const compilation *made);

typedef struct {
    char text[200];
} phrase;

/* "UQ16.0=0..1023" */
phrase input_phrase(const axis *line);
/* "at most 0.98 LSB, on all 1024 inputs" */
phrase error_phrase(const compilation *made);

#endif
