/* A converter's command line. */
#ifndef CONVERT_COMMAND_LINE_H
#define CONVERT_COMMAND_LINE_H

#include "cli/common/arithmetic.h"
#include "cli/convert/operands.h"
#include "cli/convert/writers/writer.h"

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
    operand_list operands;
} converter_options;

/* The operands are gathered at the start of `words`. */
bool parse_converter_options(const converter *program, int count, char **words,
                             converter_options *asked, problem *error);
void print_converter_help(const converter *program, sink *out);

#endif
