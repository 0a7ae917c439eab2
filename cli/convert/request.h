/* A converter's command line. */
#ifndef CONVERT_REQUEST_H
#define CONVERT_REQUEST_H

#include "cli/common/arithmetic.h"
#include "cli/convert/reader.h"
#include "cli/convert/writer.h"

typedef struct {
    const char *name;
    bool reads_words;
    const char *usage;    /* the help above the options */
    const char *examples; /* and below them */
} converter;

typedef struct {
    const converter *program;
    arithmetic rules;       /* in the format of -q */
    arithmetic final_rules; /* in that of --to-format, if there is one */
    bool changes_format;
    reader_settings reading;
    writer_settings writing;
    bool wants_shortest, wants_stats, wants_help, wants_version;
    const char *output; /* NULL for stdout */
    const char **operands;
    int operand_count;
} request;

/* The operands are gathered at the start of `words`. */
bool parse_request(const converter *program, int count, char **words, request *asked,
                   problem *error);
void print_help(const converter *program, sink *out);

#endif
