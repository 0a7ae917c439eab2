#include "cli/convert/command_line.h"

#include <ctype.h>

#include "cli/common/names.h"
#include "cli/common/numbers.h"
#include "cli/common/options.h"

enum {
    OPTION_FORMAT,
    OPTION_ROUND,
    OPTION_OVERFLOW,
    OPTION_TO_FORMAT,
    OPTION_COLUMN,
    OPTION_ALL,
    OPTION_DECIMAL,
    OPTION_SKIP,
    OPTION_OUTPUT,
    OPTION_STATS,
    OPTION_EXPLAIN,
    OPTION_HELP,
    OPTION_VERSION,
    /* float2fix only */
    OPTION_TO,
    OPTION_NAME,
    OPTION_PROGMEM,
    /* fix2float only */
    OPTION_FROM,
    OPTION_SHORTEST
};

static const option options[] = {
    {"format", 'q', "FMT", "8.8 (default), 4.12, Q15, UQ8.8, uint16_t, _Fract, ...", OPTION_FORMAT},
    {"round", 0, "MODE",
     "zero (default), floor, ceil, half-up (or nearest),\nhalf-away or half-even", OPTION_ROUND},
    {"overflow", 0, "MODE", "error (default), saturate or wrap", OPTION_OVERFLOW},
    {"to-format", 0, "FMT", "convert each result to this format", OPTION_TO_FORMAT},
    {"to", 0, "FORM",
     "hex (default), raw, bin, c, asm, memh, coe, mif, json,\nor the bytes: le or be", OPTION_TO},
    {"name", 0, "NAME", "of the array or label (default: table)", OPTION_NAME},
    {"progmem", 0, NULL, "put the array or table in flash", OPTION_PROGMEM},
    {"from", 0, "FORM",
     "hex, raw, bin, c, asm, memh, coe, mif, json, le or be;\nonly bin, le and be must be named",
     OPTION_FROM},
    {"shortest", 0, NULL, "the shortest decimal that converts back under --round", OPTION_SHORTEST},
    {"column", 0, "NAME|N", "one column of a table, or one array, key or label", OPTION_COLUMN},
    {"all", 0, NULL, "every column, array, key and label", OPTION_ALL},
    {"decimal", 0, "MARK", "the input's decimal mark: point or comma", OPTION_DECIMAL},
    {"skip", 0, "LINES", "pass over the first lines of each file", OPTION_SKIP},
    {"output", 'o', "FILE", "replace FILE, once the whole conversion has succeeded", OPTION_OUTPUT},
    {"stats", 0, NULL, "count, range, error and best format, on stderr", OPTION_STATS},
    {"explain", 0, NULL, "how the input was taken, on stderr", OPTION_EXPLAIN},
    {"help", 'h', NULL, "show this help", OPTION_HELP},
    {"version", 0, NULL, "show the version", OPTION_VERSION},
    {0},
};

static bool belongs_to(const converter *program, const option *choice) {
    return choice->id < OPTION_TO || (choice->id >= OPTION_FROM) == program->reads_words;
}

void print_converter_help(const converter *program, sink *out) {
    sink_text(out, program->usage);
    for (const option *choice = options; choice->name != NULL; choice++) {
        if (belongs_to(program, choice)) {
            describe_option(out, choice);
        }
    }
    sink_text(out, program->examples);
    sink_printf(out,
                "\nExit status: 0 done, 1 a number out of range, 2 bad input, 3 an I/O fault.\nThe "
                "manual is %s(1).\n",
                program->name);
}

static bool parse_count(const char *text, uint64_t *count) {
    raw_number number;
    const size_t length = strlen(text);
    const bool is_count = length > 0 && scan_raw_digits(text, length, 10, &number) == length;
    *count = is_count ? (number.huge ? UINT64_MAX : number.magnitude) : 0;
    return is_count;
}

static bool set_column(reader_settings *reading, const char *text, problem *error) {
    uint64_t number;
    reading->column = text;
    return !(text[0] == '\0' || (parse_count(text, &number) && number == 0)) ||
           FAIL(error, STATUS_INPUT, "--column takes a name, or a number from 1");
}

static bool set_mark(reader_settings *reading, const char *text, problem *error) {
    static const char *const marks[] = {"point", "comma", NULL};
    int index;
    if (!choose_name("decimal mark", marks, text, &index, error)) {
        return false;
    }
    reading->mark = index == 0 ? MARK_POINT : MARK_COMMA;
    return true;
}

static bool apply_value(converter_options *asked, int id, const char *text, problem *error) {
    const char *name = asked->program->name;
    switch (id) {
    case OPTION_FORMAT:
        return set_format(&asked->rules.mode.format, text, name, error);
    case OPTION_ROUND:
        return set_rounding(&asked->rules, text, error);
    case OPTION_OVERFLOW:
        return set_overflow(&asked->rules, text, error);
    case OPTION_TO_FORMAT:
        asked->changes_format = true;
        return set_format(&asked->writing.format, text, name, error);
    case OPTION_TO:
        return parse_form(text, &asked->writing.form, error);
    case OPTION_FROM:
        asked->reading.has_form = true;
        return parse_form(text, &asked->reading.form, error);
    case OPTION_COLUMN:
        return set_column(&asked->reading, text, error);
    case OPTION_DECIMAL:
        return set_mark(&asked->reading, text, error);
    case OPTION_SKIP:
        return parse_count(text, &asked->reading.skipped_lines) ||
               FAIL(error, STATUS_INPUT, "--skip takes a number of lines");
    default:
        *(id == OPTION_NAME ? &asked->writing.name : &asked->output) = text;
        return true;
    }
}

static void apply_switch(converter_options *asked, int id) {
    asked->reading.takes_all |= id == OPTION_ALL;
    asked->writing.progmem |= id == OPTION_PROGMEM;
    asked->wants_shortest |= id == OPTION_SHORTEST;
    asked->wants_stats |= id == OPTION_STATS;
    asked->reading.explains |= id == OPTION_EXPLAIN;
    asked->wants_help |= id == OPTION_HELP;
    asked->wants_version |= id == OPTION_VERSION;
}

/* -inf, -nan and -ff80 are operands, to be refused or read as such. */
static bool is_unknown_option(const argument_list *list, const char *word) {
    return !list->only_operands && word[0] == '-' && isalpha((unsigned char)word[1]) &&
           word[1 + strspn(word + 1, "0123456789abcdefABCDEF")] != '\0' &&
           strncasecmp(word, "-inf", 4) != 0 && strcasecmp(word, "-nan") != 0;
}

static bool apply(converter_options *asked, const argument_list *list, argument found,
                  problem *error) {
    if (found.option == NULL) {
        asked->operands.items[asked->operands.count++] = found.text;
        return !is_unknown_option(list, found.text) ||
               FAIL(error, STATUS_INPUT, "unknown option '%s'; --help lists them",
                    excerpt_of(found.text, strlen(found.text)).text);
    }
    if (!belongs_to(asked->program, found.option)) {
        return FAIL(error, STATUS_INPUT, "--%s is an option of %s", found.option->name,
                    asked->program->reads_words ? "float2fix" : "fix2float");
    }
    if (found.text != NULL) {
        return apply_value(asked, found.option->id, found.text, error);
    }
    apply_switch(asked, found.option->id);
    return true;
}

static bool check_options(const converter_options *asked, problem *error) {
    const reader_settings *reading = &asked->reading;
    if (reading->column != NULL && reading->takes_all) {
        return FAIL(error, STATUS_INPUT, "give --column or --all, not both");
    }
    if (is_bytes_form(reading->form) && reading->skipped_lines > 0) {
        return FAIL(error, STATUS_INPUT, "bytes have no lines for --skip to pass over");
    }
    return writer_check(&asked->writing, error);
}

bool parse_converter_options(const converter *program, int count, char **words,
                             converter_options *asked, problem *error) {
    *asked = (converter_options){
        .program = program, .rules = default_arithmetic(), .operands.items = (const char **)words};
    argument_list list = {.words = words, .count = count};
    while (arguments_remain(&list)) {
        argument found;
        if (!next_argument(&list, options, &found, error) || !apply(asked, &list, found, error)) {
            return false;
        }
    }
    if (!asked->changes_format) {
        asked->writing.format = asked->rules.mode.format;
    }
    asked->final_rules = asked->rules;
    asked->final_rules.mode.format = asked->writing.format;
    asked->reading.wants_words = program->reads_words;
    asked->reading.format = asked->rules.mode.format;
    asked->reading.program = program->name;
    return check_options(asked, error);
}
