/* Looking at text without taking it. A NUL stands somewhere after every text. */
#ifndef READERS_TEXT_H
#define READERS_TEXT_H

#include <string.h>

#include "cli/common/characters.h"
#include "cli/common/problem.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

typedef struct {
    const char *text;
    size_t length;
} slice;

#define NOWHERE ((slice){NULL, 0})

static inline slice between(const char *start, const char *end) {
    return (slice){start, (size_t)(end - start)};
}

static inline const char *end_of(slice text) {
    return text.text + text.length;
}

static inline slice rest_of_line(const char *text) {
    return between(text, strchrnul(text, '\n'));
}

static inline excerpt shown(slice text) {
    return excerpt_of(text.text, text.length);
}

static inline bool ends_line(char character) {
    return character == '\n' || character == '\0';
}

static inline bool is_one_of(int character, const char *set) {
    while (*set != '\0' && *set != character) {
        set++;
    }
    return *set != '\0';
}

static inline const char *skip_blanks(const char *text) {
    while (*text == ' ' || *text == '\t') {
        text++;
    }
    return text;
}

static inline const char *skip_digits(const char *text) {
    while (is_digit(*text)) {
        text++;
    }
    return text;
}

static inline const char *skip_sign(const char *text) {
    return text + (*text == '+' || *text == '-');
}

static inline bool starts_like_number(const char *text) {
    text = skip_sign(text);
    return is_digit(text[*text == '.']);
}

slice trimmed(slice text);
/* False for an empty text. */
bool consists_of(slice text, const char *characters);
bool contains_any(slice text, const char *characters);
/* `words` are in small letters and split by spaces. Case does not matter. */
bool is_word_in(slice text, const char *words);

/* Where a match at the start of the text ends, or NULL. `pattern` is a string constant that holds
 * a POSIX extended expression. It sees one line, with tabs as spaces, and ignores case. */
const char *match(const char *text, const char *pattern);

/* The end of a name or a number, with its sign; `text` if there is none. */
const char *end_of_word(const char *text);
/* True if a word of it starts with a digit, but for an index or the count in gdb's x/4hx. */
bool has_number(slice text);
/* Just past the closing quote, or NULL unless a string starts here and ends on its line. The
 * character before it tells an apostrophe from a quote. */
const char *end_of_string(const char *text, char before);
/* nan, inf, null, #N/A and their kind. */
bool is_missing_value(slice text);

#endif
