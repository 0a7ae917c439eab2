/* Looking at text without taking it. */
#include "cli/convert/readers/scanner.h"

static size_t odd_blank_size(const char *text) {
    static const char *const blanks[] = {"\xc2\xa0",     "\xe2\x80\xaf", "\xe2\x80\x89",
                                         "\xe2\x80\x8b", "\xef\xbb\xbf", "\xa0"};
    if (text[0] == '\033' && text[1] == '[') {
        const size_t size = 2 + strspn(text + 2, "0123456789;");
        return is_letter(text[size]) ? size + 1 : 0;
    }
    for (size_t i = 0; i < sizeof blanks / sizeof *blanks; i++) {
        if (strncmp(text, blanks[i], strlen(blanks[i])) == 0) {
            return strlen(blanks[i]);
        }
    }
    return text[0] == '\f' || text[0] == '\v' || text[0] == '\032';
}

const char *skip_blanks(const char *text) {
    for (;;) {
        while (*text == ' ' || *text == '\t') {
            text++;
        }
        const bool is_usual = (*text > ' ' && *text <= '~') || *text == '\n';
        const size_t size = is_usual ? 0 : odd_blank_size(text);
        if (size == 0) {
            return text;
        }
        text += size;
    }
}

slice trimmed(slice text) {
    const char *end = text.text + text.length;
    const char *start = skip_blanks(text.text);
    if (start >= end) {
        return (slice){text.text, 0};
    }
    for (const char *back = end - 1; back > start && (*back <= ' ' || *back > '~'); back--) {
        end = skip_blanks(back) >= end ? back : end;
    }
    return between(start, end);
}

slice rest_of_line(const char *text) {
    return between(text, strchrnul(text, '\n'));
}

size_t minus_size(const char *text) {
    if (text[0] == '\xe2') {
        return strncmp(text, "\xe2\x88\x92", 3) == 0 || strncmp(text, "\xe2\x80\x93", 3) == 0 ? 3
                                                                                              : 0;
    }
    return text[0] == '-' || text[0] == '\x96'; /* the dash of the Windows code pages */
}

static const char *match_run(const char *text, bool (*belongs)(char)) {
    const char *end = text;
    while (belongs(*end)) {
        end++;
    }
    return end > text ? end : NULL;
}

static const char *match_element(const char *text, const char *pattern) {
    switch (*pattern) {
    case ' ':
        return skip_blanks(text);
    case '_':
        return skip_blanks(text) > text ? skip_blanks(text) : NULL;
    case '#':
        return match_run(text, is_digit);
    case 'H':
        return match_run(text, is_hex_digit);
    case 'N':
        return is_digit(*text) ? NULL : match_run(text, is_name_character);
    case 'B':
        return is_name_character(*text) ? NULL : text;
    case '\n':
        return ends_line(*text) ? text : NULL;
    case '*':
        /* The bound keeps a long line of openers from costing its square. */
        for (int i = 0; i < 256 && !ends_line(*text) && *text != pattern[1]; i++) {
            text++;
        }
        return text;
    case '\\':
        return *text == pattern[1] ? text + 1 : NULL;
    default:
        return (is_letter(*text) ? *text | 0x20 : *text) == *pattern ? text + 1 : NULL;
    }
}

/* Tries one choice, and moves `pattern` to the next, or to NULL. */
static const char *match_choice(const char *text, const char **pattern) {
    const char *element = *pattern;
    for (; text != NULL && *element != '\0' && *element != '|'; element += 1 + (*element == '\\')) {
        text = match_element(text, element);
    }
    do {
        element = strchrnul(
            element + (*element == '|' && element > *pattern && element[-1] == '\\'), '|');
    } while (*element == '|' && element[-1] == '\\');
    *pattern = *element == '|' ? element + 1 : NULL;
    return text;
}

const char *match(const char *text, const char *pattern) {
    const char *end = NULL;
    while (end == NULL && pattern != NULL) {
        end = match_choice(text, &pattern);
    }
    return end;
}

bool matches_whole(slice text, const char *pattern) {
    while (pattern != NULL) {
        if (match_choice(text.text, &pattern) == text.text + text.length) {
            return true;
        }
    }
    return false;
}
