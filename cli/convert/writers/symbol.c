/* Which names an array or a label can have. */
#include <fnmatch.h>

#include "cli/common/characters.h"
#include "cli/convert/writers/writers.h"

/* Patterns of fnmatch. What the preprocessor defines is taken in both languages. */
static const char macros[] = "__*|_[A-Z]*|AVR|linux|unix";

static const char taken_in_c[] =
    "asm|auto|bool|break|case|char|const|continue|default|do|double|else|enum|extern|false|float|"
    "for|goto|if|inline|int|long|register|restrict|return|short|signed|sizeof|static|struct|"
    "switch|true|typedef|typeof|union|unsigned|void|volatile|while|main|NULL|PROGMEM|size_t|"
    "?(u)int*_t|?(U)INT*_@(MIN|MAX)|SIZE_MAX|"
    /* gcc knows these without any header, and warns of an array that has the name of one. */
    "?(a)@(sin|cos|tan)?(h)?([fl])|@(atan2|sincos|sqrt|cbrt|hypot|pow|exp|exp2|exp10|expm1|log|"
    "log2|log10|log1p|logb|erf|erfc|?([lt])gamma|[jy][01n]|ceil|floor|?(l)round|trunc|?(l)rint|"
    "fabs|fmod|fmin|fmax|remainder|nan|conj)?([fl])|?(l)abs|?(r)index|exit|free|printf|puts";

static bool is_among(const char *patterns, const char *name) {
    char choice[sizeof taken_in_c + sizeof "@()"];
    stpcpy(stpcpy(stpcpy(choice, "@("), patterns), ")");
    return fnmatch(choice, name, FNM_EXTMATCH) == 0;
}

static bool is_identifier(const char *name) {
    const char *end = name;
    while (is_name_character(*end)) {
        end++;
    }
    return *end == '\0' && end > name && !is_digit(name[0]);
}

bool check_symbol(const char *name, word_form form, problem *error) {
    const excerpt shown = excerpt_of(name, strlen(name));
    if (!is_identifier(name)) {
        return FAIL(error, STATUS_INPUT,
                    "--name must be an identifier (letters, digits and _, with no digit first), "
                    "and '%s' is not",
                    shown.text);
    }
    if (is_among(macros, name) || (form == FORM_C && is_among(taken_in_c, name))) {
        return FAIL(error, STATUS_INPUT,
                    "--name %s is taken by C or its library: choose another, such as table_%s",
                    shown.text, shown.text);
    }
    return true;
}
