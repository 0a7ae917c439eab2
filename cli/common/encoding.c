#include "cli/common/encoding.h"

#include <string.h>

enum {
    REPLACEMENT = 0xfffd
};

/* 'a' stands for any ASCII character but NUL. The first that matches holds. */
static const struct {
    const char *start;
    size_t size;
    encoding means;
} signs[] = {
    {"\xef\xbb\xbf", 3, {1, 3, false}}, {"\xff\xfe\0\0", 4, {4, 4, false}},
    {"\0\0\xfe\xff", 4, {4, 4, true}},  {"\xff\xfe", 2, {2, 2, false}},
    {"\xfe\xff", 2, {2, 2, true}},      {"a\0a\0", 4, {2, 0, false}},
    {"\0a\0a", 4, {2, 0, true}},
};

static bool starts_alike(const char *sign, const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = (uint8_t)bytes[i];
        if (sign[i] == 'a' ? byte < '\t' || byte > '~' : sign[i] != bytes[i]) {
            return false;
        }
    }
    return true;
}

bool detect_encoding(const char *bytes, size_t size, encoding *found) {
    /* A lone line end is someone at a terminal, who must not be kept waiting. */
    const bool is_typed = size == 1 && bytes[0] == '\n';
    bool is_sure = true;
    for (size_t i = 0; i < sizeof signs / sizeof *signs && !is_typed; i++) {
        if (size < signs[i].size) {
            is_sure &= !starts_alike(signs[i].start, bytes, size);
        } else if (starts_alike(signs[i].start, bytes, signs[i].size)) {
            *found = signs[i].means;
            return is_sure;
        }
    }
    *found = (encoding){.unit = 1};
    return is_sure;
}

static uint32_t unit_at(encoding from, const char *bytes) {
    uint32_t value = 0;
    for (int i = 0; i < from.unit; i++) {
        value = value << 8 | (uint8_t)bytes[from.big_endian ? i : from.unit - 1 - i];
    }
    return value;
}

/* Returns the character's size in bytes, or 0 if it is not all there. */
static size_t character_at(encoding from, const char *bytes, size_t size, uint32_t *code) {
    if (size < from.unit) {
        return 0;
    }
    *code = unit_at(from, bytes);
    if (from.unit == 2 && (*code & 0xfc00) == 0xd800) {
        if (size < 4) {
            return 0;
        }
        const uint32_t low = unit_at(from, bytes + 2);
        if ((low & 0xfc00) == 0xdc00) {
            *code = 0x10000 + ((*code & 0x3ff) << 10 | (low & 0x3ff));
            return 4;
        }
    }
    if (*code > 0x10ffff || (*code >= 0xd800 && *code <= 0xdfff)) {
        *code = REPLACEMENT;
    }
    return from.unit;
}

static char *put_utf8(char *text, uint32_t code) {
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *text++ = (char)(leads[tail] | code >> 6 * tail);
    while (tail-- > 0) {
        *text++ = (char)(0x80 | (code >> 6 * tail & 0x3f));
    }
    return text;
}

size_t widen_to_utf8(encoding from, const char *bytes, size_t size, bool is_last, char *text,
                     size_t *used) {
    char *end = text;
    size_t at = 0;
    uint32_t code;
    for (size_t step; (step = character_at(from, bytes + at, size - at, &code)) > 0; at += step) {
        end = put_utf8(end, code);
    }
    if (is_last && at < size) {
        end = put_utf8(end, REPLACEMENT);
        at = size;
    }
    *used = at;
    return (size_t)(end - text);
}

size_t unify_line_ends(char *text, size_t size, bool *after_return) {
    bool was_return = *after_return;
    if (!was_return && memchr(text, '\r', size) == NULL) {
        return size;
    }
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        const char character = text[i];
        text[kept] = (char)(character == '\r' ? '\n' : character);
        kept += !(was_return & (character == '\n'));
        was_return = character == '\r';
    }
    *after_return = was_return;
    return kept;
}
