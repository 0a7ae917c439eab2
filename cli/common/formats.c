#include "cli/common/formats.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/characters.h"
#include "cli/common/messages.h"

/* What the numbers of a spelling stand for. */
typedef enum {
    WHOLE_FRACTION,
    WHOLE_FRACTION_OR_TI,
    MAGNITUDE_FRACTION, /* the sign is not counted */
    FRACTION_ONLY,
    WIDTH_FRACTION,
    WIDTH_WHOLE,
    C_INTEGER
} counting;

/* '#' is a number. Case and spaces do not matter. */
static const struct {
    const char *pattern;
    counting counts;
    bool is_signed;
} spellings[] = {
    {"#.#", WHOLE_FRACTION, true},
    {"#:#", WHOLE_FRACTION, true},
    {"q#.#", WHOLE_FRACTION_OR_TI, true},
    {"uq#.#", WHOLE_FRACTION, false},
    {"q#", FRACTION_ONLY, true},
    {"uq#", FRACTION_ONLY, false},
    {"s#.#", MAGNITUDE_FRACTION, true},
    {"u#.#", MAGNITUDE_FRACTION, false},
    {"fixdt(1,#,#)", WIDTH_FRACTION, true},
    {"fixdt(0,#,#)", WIDTH_FRACTION, false},
    {"sfix#_en#", WIDTH_FRACTION, true},
    {"ufix#_en#", WIDTH_FRACTION, false},
    {"sfix#", WIDTH_FRACTION, true},
    {"ufix#", WIDTH_FRACTION, false},
    {"ap_fixed<#,#>", WIDTH_WHOLE, true},
    {"ap_ufixed<#,#>", WIDTH_WHOLE, false},
    {"int#", C_INTEGER, true},
    {"int#_t", C_INTEGER, true},
    {"uint#", C_INTEGER, false},
    {"uint#_t", C_INTEGER, false},
};

/* The fixed-point types of avr-gcc that have up to 32 bits. The signed form gives one of these
 * fraction bits to the sign. */
static const struct {
    const char *size;
    const char *type;
    uint8_t width;
    uint8_t fraction_bits;
} avr_gcc_types[] = {
    {"short", "fract", 8, 8},  {"", "fract", 16, 16}, {"long", "fract", 32, 32},
    {"short", "accum", 16, 8}, {"", "accum", 32, 16},
};

static const char accepted[] =
    "a format has 2 to 32 bits, written as 8.8 (whole bits with the sign, then fraction bits), "
    "8:8, Q8.8, Q15, UQ8.8, s7.8, uint16_t, _Fract, fixdt(1,16,8), sfix16_En8 or ap_fixed<16,8>";

format_name name_of_format(fx_format format) {
    format_name name;
    snprintf(name.text, sizeof name.text, "%s%d.%d", format.is_signed ? "" : "UQ",
             format.width - format.fraction_bits, format.fraction_bits);
    return name;
}

/* The part of a name that is still to be read. */
typedef struct {
    const char *at;
    const char *end;
} name_cursor;

static bool has_more(name_cursor *name) {
    while (name->at < name->end && *name->at == ' ') {
        name->at++;
    }
    return name->at < name->end;
}

/* Moves past the pattern if the name goes on with it, and stores the numbers that it holds. */
static bool take_pattern(name_cursor *name, const char *pattern, int *numbers) {
    name_cursor rest = *name;
    for (; *pattern != '\0'; pattern++) {
        if (!has_more(&rest)) {
            return false;
        }
        if (*pattern != '#' || numbers == NULL) {
            if (tolower((unsigned char)*rest.at++) != *pattern) {
                return false;
            }
            continue;
        }
        if (!is_digit(*rest.at)) {
            return false;
        }
        int number = 0;
        for (; rest.at < rest.end && is_digit(*rest.at); rest.at++) {
            number = number < 1000 ? number * 10 + (*rest.at - '0') : number;
        }
        *numbers++ = number;
    }
    *name = rest;
    return true;
}

static bool lacks_only_a_sign(int bits) {
    return bits == 7 || bits == 15 || bits == 31;
}

static bool build_format(counting counts, const int numbers[2], fx_format *format,
                         format_guess *guess) {
    int width = numbers[0] + numbers[1];
    int fraction_bits = numbers[1];
    *guess = GUESSED_NOTHING;
    if (counts == FRACTION_ONLY) {
        fraction_bits = numbers[0];
        width += format->is_signed;
        /* Q12 is 4.12 to some and 20.12 to others: only a word of all fraction is clear. */
        if (!lacks_only_a_sign(width - 1)) {
            width = width <= 16 ? 16 : 32;
            *guess = GUESSED_WIDTH;
        }
    } else if (counts == WIDTH_FRACTION || counts == WIDTH_WHOLE) {
        width = numbers[0];
        fraction_bits = counts == WIDTH_WHOLE ? width - numbers[1] : numbers[1];
    } else if (counts == WHOLE_FRACTION_OR_TI && lacks_only_a_sign(width)) {
        width++;
        *guess = GUESSED_SIGN_BIT;
    } else if (counts == MAGNITUDE_FRACTION) {
        width += format->is_signed;
    } else if (counts == C_INTEGER && width % 8 != 0) {
        return false;
    }
    if (width > FX_MAX_WIDTH || fraction_bits < 0 || fraction_bits > width) {
        return false;
    }
    format->width = (uint8_t)width;
    format->fraction_bits = (uint8_t)fraction_bits;
    return fx_format_is_valid(*format);
}

/* [signed | unsigned] [short | long] (_Fract | _Accum). The first two may change places, and
 * <stdfix.h> spells the last without the underscore. */
static bool find_avr_gcc_type(name_cursor name, fx_format *format) {
    for (size_t i = 0; i < sizeof avr_gcc_types / sizeof *avr_gcc_types; i++) {
        name_cursor rest = name;
        const bool size_is_first = take_pattern(&rest, avr_gcc_types[i].size, NULL);
        const bool is_signed =
            take_pattern(&rest, "signed", NULL) || !take_pattern(&rest, "unsigned", NULL);
        if (!size_is_first && !take_pattern(&rest, avr_gcc_types[i].size, NULL)) {
            continue;
        }
        take_pattern(&rest, "_", NULL);
        if (take_pattern(&rest, avr_gcc_types[i].type, NULL) && !has_more(&rest)) {
            *format =
                (fx_format){.width = avr_gcc_types[i].width,
                            .fraction_bits = (uint8_t)(avr_gcc_types[i].fraction_bits - is_signed),
                            .is_signed = is_signed};
            return true;
        }
    }
    return false;
}

bool parse_format(const char *text, size_t length, fx_format *format, format_guess *guess,
                  problem *error) {
    const name_cursor name = {text, text + length};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        int numbers[2] = {0, 0};
        name_cursor rest = name;
        fx_format candidate = {.is_signed = spellings[i].is_signed};
        if (take_pattern(&rest, spellings[i].pattern, numbers) && !has_more(&rest) &&
            build_format(spellings[i].counts, numbers, &candidate, guess)) {
            *format = candidate;
            return true;
        }
    }
    *guess = GUESSED_NOTHING;
    if (find_avr_gcc_type(name, format)) {
        return true;
    }
    return FAIL(error, STATUS_INPUT, "'%s' is not a format: %s", excerpt_of(text, length).text,
                accepted);
}

void note_format_guess(const char *program, const char *text, size_t length, fx_format format,
                       format_guess guess) {
    if (guess == GUESSED_NOTHING) {
        return;
    }
    const char *reason = guess == GUESSED_SIGN_BIT
                             ? "is TI's spelling, which leaves out the sign bit"
                             : "does not say how wide a word is";
    print_remark(program, NULL, "note", "%s %s: taken as %s", excerpt_of(text, length).text, reason,
                 name_of_format(format).text);
}
