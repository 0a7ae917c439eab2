/* write_cases COUNT: seeded command lines in the language of 0.1.0, one to a line, with tabs
 * between the arguments. In a script, '@' stands for a line break. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/random.h"

#define PICK(...) pick((const char *[]){__VA_ARGS__}, sizeof((const char *[]){__VA_ARGS__}))

static uint64_t seed = 13;
static const char *format;
static const char *engine;

/* In 16.16 the sines, powers and logarithms are promised only to under 1 LSB, and the chip's
 * routines may give the core's neighbour. So there they are tried on the core alone. */
static bool may_call_any_function(void) {
    return strcmp(format, "16.16") != 0 || strcmp(engine, "core") == 0;
}

static unsigned below(unsigned limit) {
    return (unsigned)(next_random(&seed) % limit);
}

static const char *pick(const char *const *choices, size_t bytes) {
    return choices[below((unsigned)(bytes / sizeof *choices))];
}

static const char *some_format(void) {
    return PICK("8.8", "8.8", "8.8", "8.8", "4.12", "Q15", "10.6", "16.0", "2.14", "0.16", "UQ8.8",
                "UQ0.16", "4.4", "Q7", "UQ0.8", "UQ8.0", "16.16", "8.24", "Q31", "32.0", "UQ16.16",
                "6.6", "UQ12.12", "3.2");
}

/* Most are below 1, so that most lines have a result in most formats. */
static void write_number(void) {
    switch (below(12)) {
    case 0:
        printf("0x%x", below(32));
        break;
    case 1:
        printf("raw(%u)", below(1U << (1 + below(8))));
        break;
    case 2:
        fputs(PICK("0", "0.25", "-0.25", "1", "2", "pi", "e", "1e-2", "30", "int2fix(3)"), stdout);
        break;
    default:
        printf("%s0.%03u", below(8) == 0 ? "-" : "", below(499) + 1);
    }
}

static void write_expression(unsigned depth, bool has_variables);

static void write_call(const char *function, unsigned operands, unsigned depth, bool variables) {
    printf("%s(", function);
    for (unsigned i = 0; i < operands; i++) {
        fputs(i > 0 ? ", " : "", stdout);
        write_expression(depth - 1, variables);
    }
    putchar(')');
}

static void write_expression(unsigned depth, bool has_variables) {
    const unsigned kind = depth == 0 ? 0 : below(12);
    if (kind == 0 && has_variables && below(2) == 0) {
        fputs(PICK("x", "y"), stdout);
    } else if (kind == 0) {
        write_number();
    } else if (kind == 1 && may_call_any_function()) {
        write_call(PICK("sin", "cos", "exp", "exp2", "log", "log2"), 1, depth, has_variables);
    } else if (kind <= 2) {
        write_call(PICK("sqrt", "recip", "abs", "floor", "ceil", "round", "trunc", "sqrtfix",
                        "fix2int", "float2fix", "-", "~"),
                   1, depth, has_variables);
    } else if (kind == 3) {
        write_call(PICK("atan2", "hypot", "min", "max", "multfix", "divfix"), 2, depth,
                   has_variables);
    } else if (kind == 4) {
        putchar('(');
        write_call("", 1, depth, has_variables);
        fputs(PICK("^", "<<", ">>"), stdout);
        printf("%u)", below(5));
    } else {
        putchar('(');
        write_expression(depth - 1, has_variables);
        fputs(PICK("+", "-", "*", "*", "*", "/", "/", "&", "|"), stdout);
        write_expression(depth - 1, has_variables);
        putchar(')');
    }
}

static void write_modes(const char *chosen) {
    format = chosen;
    engine = PICK("both", "both", "both", "avr", "core");
    printf("--json\t-q\t%s\t--round\t%s", format,
           below(2) == 0 ? "default"
                         : PICK("floor", "ceil", "zero", "half-up", "half-away", "half-even"));
    printf("\t--overflow\t%s", PICK("default", "wrap", "wrap", "saturate", "error"));
    printf("\t--angle\t%s", PICK("deg", "rad"));
    printf("\t--mcu\t%s", PICK("atmega32", "atmega328p", "atmega1284p", "atmega2560"));
    printf("\t--engine\t%s", engine);
}

static void write_script(void) {
    const bool is_classic = below(10) == 0;
    write_modes(is_classic ? "8.8" : some_format());
    fputs(is_classic ? "\t--routines\tclassic" : "", stdout);
    fputs(below(10) == 0 ? "\t--to-format\t12.12" : "", stdout);
    fputs("\t--\t", stdout);
    write_expression(2, false);
    fputs("@x = ans; y = ", stdout);
    write_expression(1, false);
    for (unsigned lines = 1 + below(5); lines > 0; lines--) {
        fputs(PICK("@", "@", "; "), stdout);
        const unsigned kind = below(16);
        if (kind == 0) {
            format = some_format();
            printf("@:format %s@", format);
        } else if (kind == 1 && may_call_any_function()) {
            fputs("SinCos(x, x, y); ", stdout);
        } else if (kind <= 4) {
            fputs(PICK("x = ", "y = "), stdout);
        }
        write_expression(1 + below(3), true);
    }
}

/* The formats are narrow, so that every input is tried, and quickly. */
static void write_command(void) {
    const unsigned kind = below(6);
    write_modes(kind < 2 ? some_format() : PICK("3.2", "UQ2.3", "1.4"));
    const char *const commands[] = {"compare", "info", "sweep", "fit", "check", "table"};
    printf("\t%s", commands[kind]);
    engine = kind == 0 ? "both" : engine; /* compare always runs the chip */
    for (unsigned side = 0; side < (kind == 4 ? 2 : kind != 1); side++) {
        fputs(kind == 0 ? "\t" : "\tx+", stdout);
        write_expression(2, kind >= 2 && kind != 5);
    }
    fputs(kind == 5 ? "\tx=0..0.5\t--step\t0.1" : "", stdout);
}

int main(int argc, char **argv) {
    for (long left = argc > 1 ? strtol(argv[1], NULL, 10) : 0; left > 0; left--) {
        if (below(5) == 0) {
            write_command();
        } else {
            write_script();
        }
        putchar('\n');
    }
    return 0;
}
