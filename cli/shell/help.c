#include "cli/shell/help.h"

#include "cli/commands/commands.h"

enum {
    LINE_WIDTH = 79,
    COMMAND_WIDTH = 34,
    SETTING_WIDTH = 19
};

void print_command(sink *out, const char *prefix, const char *word, const char *operands,
                   const char *help) {
    sink_printf(out, "  %s%s %-*s%s\n", prefix, word,
                COMMAND_WIDTH - (int)(strlen(prefix) + strlen(word)), operands, help);
}

/* Returns the new column. */
static size_t print_in_paragraph(sink *out, size_t column, const char *word) {
    if (column + 1 + strlen(word) > LINE_WIDTH) {
        sink_text(out, "\n ");
        column = 1;
    }
    sink_printf(out, " %s", word);
    return column + 1 + strlen(word);
}

static void print_summary(sink *out) {
    sink_text(out,
              "Fixed-point arithmetic for 8-bit AVRs: the bits, their error, and the cycles.\n"
              "  fixcalc '1.5*-2.25'                  one expression; with none, a REPL\n"
              "  fixcalc -q 4.12 --trace 'sqrt(2)/3'  another format, step by step\n"
              "  fixcalc sweep 'sin(x)' x=0..90       the worst case over a range\n"
              "  fixcalc compile 'x*5000/1023' x:uint16=0..1023 --to-format uint16 -o mv.S\n"
              "Usage: fixcalc [OPTION]... [EXPRESSION]... or [OPTION]... COMMAND [OPERAND]...\n"
              "Commands:\n");
    for (const command *known = commands; known->name != NULL; known++) {
        print_command(out, "", known->name, known->operands, known->help);
    }
}

static void print_option_names(sink *out) {
    size_t column = strlen("Options:");
    sink_text(out, "Options:");
    for (const option *known = fixcalc_options; known->name != NULL; known++) {
        char names[32];
        snprintf(names, sizeof names, "-%c/--%s", known->letter, known->name);
        column =
            print_in_paragraph(out, column, known->letter != 0 ? names : strchr(names + 2, '-'));
    }
    sink_text(out, "\nMore: 'fixcalc --help all', 'fixcalc COMMAND --help' and 'man fixcalc'.\n");
}

static void print_all_options(sink *out) {
    sink_text(out, "\nOptions:\n");
    for (int id = 0; id < OPTION_COUNT; id++) {
        sink_text(out, id == FIRST_COMMAND_OPTION ? "\nOptions of commands:\n" : "");
        describe_option(out, &fixcalc_options[id]);
    }
    sink_text(out,
              "\nExpressions: 1.5, 0x0180, pi, e, x = 1, g:Q15 = 0.3, Q4.12(e), + - * / ^ & | <<");
    size_t column = LINE_WIDTH;
    for (size_t i = 0; function_name(i) != NULL; i++) {
        column = print_in_paragraph(out, column, function_name(i));
    }
    sink_text(out,
              "\n\nExit status: 0 done, 1 an arithmetic error or a failed check, 2 bad input,\n"
              "3 an I/O or simulator fault. See also 'fixcalc :help' and 'man fixcalc'.\n");
}

static void print_command_usage(sink *out, const command *chosen) {
    sink_printf(out, "%s: %s\nUsage: fixcalc [OPTION]... %s %s\n", chosen->name, chosen->help,
                chosen->name, chosen->operands);
    describe_option(out, &fixcalc_options[OPTION_FORMAT]);
    for (int id = 0; id < OPTION_COUNT; id++) {
        if ((chosen->options & OPTION_BIT(id)) != 0) {
            describe_option(out, &fixcalc_options[id]);
        }
    }
    sink_text(out, "'fixcalc --help all' has the options of arithmetic, which apply too.\n");
}

void print_usage(sink *out, const char *topic) {
    const command *chosen = find_command(topic);
    if (chosen != NULL) {
        print_command_usage(out, chosen);
        return;
    }
    print_summary(out);
    (strcmp(topic, "all") == 0 ? print_all_options : print_option_names)(out);
}

static void print_language(sink *out) {
    sink_text(out, "Values and statements\n"
                   "  1.5  -.5  1e-2   decimals\n"
                   "  0x0180  0b101    raw words; raw(384) is one in decimal\n"
                   "  pi  e  ans       two constants, and the last result\n"
                   "  name = value     sets a variable; so do += -= *= /=\n"
                   "  name:Q15 = value declares its format too\n"
                   "  a; b  # c        two statements, and a comment\n"
                   "\nOperations\n"
                   "  a ^ b, a ** b    a power; a whole one is multiplied out\n");
    for (const operation *op = operations; op->name != NULL; op++) {
        sink_printf(out, "  %-17s%s\n", op->usage, op->help);
    }
    for (const operation_alias *alias = operation_aliases; alias->name != NULL; alias++) {
        sink_printf(out, "  %-17s%s\n", alias->usage, alias->help);
    }
    sink_text(out, "  SinCos(x, s, c)  sets s and c to the sine and cosine, in one routine\n");
}

static void print_setting(sink *out, const option *described) {
    sink_printf(out, "  :%s %-*s", described->name, SETTING_WIDTH - (int)strlen(described->name),
                described->value != NULL ? described->value : "[on|off]");
    for (const char *at = described->help; *at != '\0'; at++) {
        sink_char(out, *at);
        sink_printf(out, "%*s", *at == '\n' ? SETTING_WIDTH + 4 : 0, "");
    }
    sink_char(out, '\n');
}

void print_loaded(sink *out, const operation *loaded) {
    size_t column = strlen("Loaded:");
    sink_text(out, "Loaded:");
    for (; loaded->name != NULL; loaded++) {
        column =
            print_in_paragraph(out, column, excerpt_of(loaded->name, strlen(loaded->name)).text);
    }
    sink_char(out, '\n');
}

void print_repl_help(sink *out) {
    print_language(out);
    sink_text(out, "\nSettings (alone, each shows its value; :clock and :to-format take 'off')\n");
    for (int id = 0; id < SETTING_COUNT; id++) {
        print_setting(out, &fixcalc_options[id]);
    }
    sink_text(out, "\nCommands (they take the options of 'fixcalc --help all')\n");
    for (const command *known = commands; known->name != NULL; known++) {
        print_command(out, ":", known->name, known->operands, known->help);
    }
}
