#include "cli/common/formats.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* What the numbers of a spelling stand for. */
typedef enum {
    WHOLE_FRACTION,
    WHOLE_FRACTION_OR_TI,
    MAGNITUDE_FRACTION, /* the sign is not counted */
    FRACTION_ONLY,
    WIDTH_FRACTION,
    WIDTH_WHOLE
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
};

static const char accepted[] =
    "a format has 2 to 32 bits, written as 8.8 (whole bits with the sign, then fraction bits), "
    "8:8, Q8.8, Q7, Q15, Q31, UQ8.8, s7.8, fixdt(1,16,8), sfix16_En8 or ap_fixed<16,8>";

format_name name_of_format(fx_format format) {
    format_name name;
    snprintf(name.text, sizeof name.text, "%s%d.%d", format.is_signed ? "" : "UQ",
             format.width - format.fraction_bits, format.fraction_bits);
    return name;
}

static bool matches(const char *pattern, const char *text, int numbers[2]) {
    numbers[0] = numbers[1] = 0;
    for (; *pattern != '\0'; pattern++) {
        text += strspn(text, " ");
        if (*pattern != '#') {
            if (tolower((unsigned char)*text++) != *pattern) {
                return false;
            }
            continue;
        }
        if (!isdigit((unsigned char)*text)) {
            return false;
        }
        int number = 0;
        for (; isdigit((unsigned char)*text); text++) {
            number = number < 1000 ? number * 10 + (*text - '0') : number;
        }
        *numbers++ = number;
    }
    return text[strspn(text, " ")] == '\0';
}

static bool lacks_only_a_sign(int bits) {
    return bits == 7 || bits == 15 || bits == 31;
}

static bool build_format(counting counts, const int numbers[2], fx_format *format, bool *is_ti) {
    int width = numbers[0] + numbers[1];
    int fraction_bits = numbers[1];
    *is_ti = counts == WHOLE_FRACTION_OR_TI && lacks_only_a_sign(width);
    if (counts == FRACTION_ONLY) {
        /* Q12 is 4.12 to some and 20.12 to others: only a word of all fraction is clear. */
        if (!lacks_only_a_sign(width - !format->is_signed)) {
            return false;
        }
        fraction_bits = width;
        width += format->is_signed;
    } else if (counts == WIDTH_FRACTION || counts == WIDTH_WHOLE) {
        width = numbers[0];
        fraction_bits = counts == WIDTH_WHOLE ? width - numbers[1] : numbers[1];
    } else if (counts == MAGNITUDE_FRACTION || *is_ti) {
        width += format->is_signed;
    }
    if (width > FX_MAX_WIDTH || fraction_bits < 0 || fraction_bits > width) {
        return false;
    }
    format->width = (uint8_t)width;
    format->fraction_bits = (uint8_t)fraction_bits;
    return fx_format_is_valid(*format);
}

bool parse_format(const char *text, fx_format *format, bool *is_ti, problem *error) {
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        int numbers[2];
        fx_format candidate = {.is_signed = spellings[i].is_signed};
        if (matches(spellings[i].pattern, text, numbers) &&
            build_format(spellings[i].counts, numbers, &candidate, is_ti)) {
            *format = candidate;
            return true;
        }
    }
    return FAIL(error, STATUS_INPUT, "'%s' is not a format: %s",
                excerpt_of(text, strlen(text)).text, accepted);
}
