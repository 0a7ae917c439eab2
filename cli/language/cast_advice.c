#include "cli/language/cast_advice.h"

#include <stdio.h>
#include <string.h>

/* With the widths that avr-gcc gives them. */
static const struct {
    const char *type;
    const char *cast;
} c_types[] = {{"char", "int8"},
               {"signed char", "int8"},
               {"unsigned char", "uint8"},
               {"byte", "uint8"},
               {"short", "int16"},
               {"int", "int16"},
               {"unsigned short", "uint16"},
               {"unsigned", "uint16"},
               {"unsigned int", "uint16"},
               {"long", "int32"},
               {"long int", "int32"},
               {"unsigned long", "uint32"},
               {"float", "Q16.16"},
               {"double", "Q16.16"}};

format_name cast_to_format(fx_format format) {
    format_name cast;
    const int whole_bits = format.width - format.fraction_bits;
    if (format.fraction_bits == 0 && format.width == 8 * bytes_in_word(format)) {
        snprintf(cast.text, sizeof cast.text, "%sint%d", format.is_signed ? "" : "u", whole_bits);
    } else if (format.is_signed && format.width + 1U == 8 * bytes_in_word(format)) {
        /* With a Q, this would read as TI's spelling. */
        snprintf(cast.text, sizeof cast.text, "s%d.%d", whole_bits - 1, format.fraction_bits);
    } else {
        snprintf(cast.text, sizeof cast.text, "%sQ%d.%d", format.is_signed ? "" : "U", whole_bits,
                 format.fraction_bits);
    }
    return cast;
}

bool suggest_cast_for_type(name type, problem *error) {
    static const char advice[] = "; a cast is written as a call: %.*s(...)";
    for (size_t i = 0; i < sizeof c_types / sizeof *c_types; i++) {
        if (name_is(type, c_types[i].type)) {
            problem_append(error, advice, (int)strlen(c_types[i].cast), c_types[i].cast);
            return true;
        }
    }
    fx_format format;
    format_guess guess;
    problem ignored;
    if (!parse_format(type.text, type.length, &format, &guess, &ignored)) {
        return false;
    }
    if (memchr(type.text, ' ', type.length) != NULL) {
        const format_name cast = cast_to_format(format);
        problem_append(error, advice, (int)strlen(cast.text), cast.text);
    } else {
        const bool ends_in_t = type.length > 2 && memcmp(type.text + type.length - 2, "_t", 2) == 0;
        problem_append(error, advice, (int)type.length - (ends_in_t ? 2 : 0), type.text);
    }
    return true;
}
