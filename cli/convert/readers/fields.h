/* The parts of a line of a list or a log. */
#ifndef READERS_FIELDS_H
#define READERS_FIELDS_H

#include "cli/convert/readers/values.h"

typedef enum {
    FIELD_END,
    FIELD_NUMBER, /* with its unit; or a word such as nan that stands for one */
    FIELD_LABEL,  /* words before a ':' or an '=' */
    FIELD_TEXT,   /* any other word, a string, or a date */
    FIELD_SEPARATOR,
    FIELD_MARK
} field_kind;

typedef struct {
    field_kind kind;
    slice text; /* without quotes, or a label's colon */
    const char *end;
    bool touches; /* no blank lies before it */
    bool is_quoted;
} field;

/* The field at `at`, which follows one of the kind `previous`: FIELD_END at a line's start. */
field scan_field(const reading *in, const char *at, field_kind previous);

typedef enum {
    LINE_TEXT,     /* with no number */
    LINE_SENTENCE, /* whose numbers have words around them, and no label with a colon */
    LINE_VALUES
} line_kind;

line_kind classify_line(const reading *in, const char *at);

#endif
