#include "cli/convert/readers/text.h"

#include <regex.h>
#include <stdio.h>

enum {
    MOST_PATTERNS = 64,
    LONGEST_MATCH = 255
};

slice trimmed(slice text) {
    const char *end = end_of(text);
    while (end > text.text && (end[-1] == ' ' || end[-1] == '\t')) {
        end--;
    }
    return between(end > text.text ? skip_blanks(text.text) : end, end);
}

bool consists_of(slice text, const char *characters) {
    size_t count = 0;
    while (count < text.length && is_one_of(text.text[count], characters)) {
        count++;
    }
    return count > 0 && count == text.length;
}

bool contains_any(slice text, const char *characters) {
    while (*characters != '\0' && memchr(text.text, *characters, text.length) == NULL) {
        characters++;
    }
    return *characters != '\0';
}

bool is_word_in(slice text, const char *words) {
    for (const char *end = words; *end != '\0'; words = end + 1) {
        end = strchrnul(words, ' ');
        if (end == words + text.length && strncasecmp(words, text.text, text.length) == 0) {
            return true;
        }
    }
    return false;
}

/* A pattern is compiled when it is first used, and known again by its address. */
static const regex_t *compiled(const char *pattern) {
    static const char *patterns[MOST_PATTERNS];
    static regex_t programs[MOST_PATTERNS];
    for (size_t i = 0; i < MOST_PATTERNS; i++) {
        if (patterns[i] == NULL) {
            char anchored[1024];
            snprintf(anchored, sizeof anchored, "^(%s)", pattern);
            if (regcomp(&programs[i], anchored, REG_EXTENDED | REG_ICASE) != 0) {
                return NULL;
            }
            patterns[i] = pattern;
        }
        if (patterns[i] == pattern) {
            return &programs[i];
        }
    }
    return NULL;
}

const char *match(const char *text, const char *pattern) {
    char line[LONGEST_MATCH + 1];
    size_t length = 0;
    for (; length < LONGEST_MATCH && !ends_line(text[length]); length++) {
        line[length] = (char)(text[length] == '\t' ? ' ' : text[length]);
    }
    line[length] = '\0';
    const regex_t *program = compiled(pattern);
    regmatch_t found;
    const int flags = ends_line(text[length]) ? 0 : REG_NOTEOL;
    return program != NULL && regexec(program, line, 1, &found, flags) == 0 ? text + found.rm_eo
                                                                            : NULL;
}

static bool continues_word(const char *body, const char *at) {
    switch (*at) {
    case '.':
        return at[1] != '.';
    case '+':
    case '-':
        return at > body && starts_like_number(body) && is_digit(at[1]) &&
               is_one_of(at[-1], (body[1] | 0x20) == 'x' ? "pP" : "eEdD");
    case '\'': /* 1'000 in C++, and 8'hff in Verilog */
        return is_digit(*body) && is_name_character(at[1]);
    default:
        return is_name_character(*at) || *at == '$' || (uint8_t)*at >= 0x80;
    }
}

const char *end_of_word(const char *text) {
    const char *body = skip_sign(text);
    const char *end = body;
    while (is_digit(*end) || continues_word(body, end)) {
        end++;
    }
    if (end == body + 1 && (*body | 0x20) == 'x' && *end == '"') { /* VHDL's x"ff80" */
        const char *quote = end + 1 + strspn(end + 1, HEX_DIGITS "_");
        end = *quote == '"' ? quote + 1 : end;
    }
    return end > body ? end : text;
}

bool has_number(slice text) {
    for (const char *at = text.text; at < end_of(text);) {
        if (starts_like_number(at) && !is_one_of(at[-1], "/[")) {
            return true;
        }
        const char *end = end_of_word(at);
        at = end > at ? end : at + 1;
    }
    return false;
}

const char *end_of_string(const char *text, char before) {
    const bool may_be_apostrophe = is_name_character(before) || is_one_of(before, ")]}.'");
    if (*text != '"' && (*text != '\'' || may_be_apostrophe)) {
        return NULL;
    }
    const char *end = text + 1;
    for (; *end != *text; end += 1 + (end[0] == '\\' && !ends_line(end[1]))) {
        if (ends_line(*end)) {
            return NULL;
        }
    }
    return *text == '\'' && is_name_character(end[1]) ? NULL : end + 1;
}

bool is_missing_value(slice text) {
    const char *name = text.length > 0 ? skip_sign(text.text) : text.text;
    return text.length > 0 && !is_digit(*name) &&
           is_word_in(
               between(name, end_of(text)),
               "nan inf infinity na n/a null none nil missing ovf <na> ? \xe2\x88\x9e np.nan "
               "np.inf nan(ind) #n/a #nv #div/0! #name? #num! #ref! #value! #null! #wert! "
               "#zahl!");
}
