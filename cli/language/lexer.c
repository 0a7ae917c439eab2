#include "cli/language/lexer.h"

#include <string.h>

#include "cli/common/characters.h"
#include "cli/common/utf8.h"

static const char unicode_minus[] = "\xe2\x88\x92";

/* What a pasted character stands for in ASCII, or 0. */
static char ascii_for(uint32_t code_point) {
    switch (code_point) {
    case 0x2212: /* minus sign */
    case 0x2013: /* en dash, which word processors make of a minus */
        return '-';
    case 0x00d7:
        return '*';
    case 0x00f7:
        return '/';
    case 0x00a0: /* spaces: no-break, thin, and narrow no-break */
    case 0x2009:
    case 0x202f:
        return ' ';
    default:
        return 0;
    }
}

/* The character at `at` in ASCII, or 0, and its size in bytes. */
static char character_at(const char *text, size_t length, size_t at, size_t *size) {
    *size = 1;
    if ((uint8_t)text[at] < 0x80) {
        return text[at];
    }
    uint32_t code_point;
    const size_t decoded = utf8_decode(text + at, length - at, &code_point);
    if (decoded == 0) {
        return 0;
    }
    *size = decoded;
    return ascii_for(code_point);
}

/* An exponent whose minus was pasted, as in 1e−2. Returns the new end of the number. */
static size_t scan_pasted_exponent(const char *text, size_t length, size_t end,
                                   fx_decimal *decimal) {
    const size_t digits_at = end + sizeof unicode_minus;
    if (digits_at >= length || (text[end] | 0x20) != 'e' || decimal->exponent != 0 ||
        memcmp(text + end + 1, unicode_minus, sizeof unicode_minus - 1) != 0) {
        return end;
    }
    raw_number size;
    const size_t digits = scan_raw_digits(text + digits_at, length - digits_at, 10, &size);
    const bool clamped = size.huge || size.magnitude > FX_EXPONENT_LIMIT;
    decimal->exponent = clamped ? -FX_EXPONENT_LIMIT : -(int32_t)size.magnitude;
    return digits > 0 ? digits_at + digits : end;
}

/* C's suffixes change nothing: f, or u and l in any order. Returns the new end of the number. */
static size_t skip_suffix(const char *text, size_t length, size_t end, token_kind kind) {
    if (end < length && kind == TOKEN_DECIMAL && (text[end] | 0x20) == 'f') {
        return end + 1;
    }
    unsigned unsigneds = 0;
    unsigned longs = 0;
    for (; end < length; end++) {
        const bool is_unsigned = (text[end] | 0x20) == 'u' && unsigneds++ < 1;
        if (!is_unsigned && ((text[end] | 0x20) != 'l' || longs++ == 2)) {
            break;
        }
    }
    return end;
}

static bool may_go_on(char after_number) {
    return is_name_character(after_number) || after_number == '.';
}

static bool read_number(const lexer *line, size_t at, token *found, problem *error) {
    const char *text = line->text;
    const size_t length = line->length;
    const int prefix = text[at] == '0' && at + 1 < length ? text[at + 1] | 0x20 : 0;
    const char *expected = "a decimal such as 1.5 or 2e-3, or an operator after it";
    size_t end;
    bool has_digits;
    if (prefix == 'x' || prefix == 'b') {
        found->kind = TOKEN_RAW;
        end = at + 2 +
              scan_raw_digits(text + at + 2, length - at - 2, prefix == 'x' ? 16 : 2, &found->raw);
        has_digits = end > at + 2;
        expected = prefix == 'x' ? "hex digits after 0x" : "binary digits after 0b";
    } else {
        found->kind = TOKEN_DECIMAL;
        end = at + fx_scan_decimal(text + at, length - at, &found->decimal);
        if (end > at && end - at <= LONGEST_NUMBER && (end == length || !may_go_on(text[end]))) {
            found->place.length = (uint32_t)(end - at);
            return true; /* as nearly all do */
        }
        end = at + scan_decimal(text + at, length - at, line->digits + at, &found->decimal);
        has_digits = end > at;
        end = scan_pasted_exponent(text, length, end, &found->decimal);
    }
    const size_t number_end = end = skip_suffix(text, length, end, found->kind);
    while (end < length && may_go_on(text[end])) {
        end++;
    }
    found->place = (span){(uint32_t)at, (uint32_t)(end - at)};
    if (end - at > LONGEST_NUMBER && !check_number_length(end - at, error)) {
        return problem_place(error, found->place);
    }
    if (!has_digits || end != number_end) {
        return FAIL_AT(error, found->place, STATUS_INPUT, "'%s' is not a number: expected %s",
                       excerpt_of(text + at, end - at).text, expected);
    }
    return true;
}

static void read_name(const lexer *line, size_t at, token *found) {
    const char *text = line->text;
    size_t end = at;
    found->kind = TOKEN_NAME;
    for (; end < line->length; end++) {
        if (text[end] == '.' && is_digit(text[end - 1]) && end + 1 < line->length &&
            is_digit(text[end + 1])) {
            found->kind = TOKEN_DOTTED_NAME;
        } else if (!is_name_character(text[end])) {
            break;
        }
    }
    found->place.length = (uint32_t)(end - at);
}

static bool fail_on_character(const char *text, span place, problem *error) {
    if (utf8_printable_size(text + place.start, place.length) == 0) {
        return FAIL_AT(error, place, STATUS_INPUT, "unexpected byte 0x%02x: expected text",
                       (uint8_t)text[place.start]);
    }
    return FAIL_AT(error, place, STATUS_INPUT,
                   "unexpected '%s': expected a number, a name or one of + - * / ^ ~ & | << >> ( )",
                   excerpt_of(text + place.start, place.length).text);
}

static bool read_symbol(const lexer *line, char character, token *found, problem *error) {
    const size_t next = found->place.start + found->place.length;
    const char second = (char)(next < line->length ? line->text[next] : '\0');
    bool has_second = false;
    found->kind = TOKEN_SYMBOL;
    found->symbol[0] = character;
    switch (character) {
    case '\n':
        found->symbol[0] = ';';
        break;
    case '<':
    case '>':
        has_second = second == character;
        if (!has_second) {
            return fail_on_character(line->text, found->place, error);
        }
        break;
    case '*':
        has_second = second == '=' || second == '*';
        break;
    case '+':
    case '-':
    case '/':
        has_second = second == '=';
        break;
    case '^':
    case '~':
    case '&':
    case '|':
    case '(':
    case ')':
    case ',':
    case ';':
    case ':':
    case '=':
        break;
    default:
        return fail_on_character(line->text, found->place, error);
    }
    if (has_second) {
        found->symbol[1] = second;
        found->place.length++;
    }
    return true;
}

bool read_token(const lexer *line, size_t at, token *found, problem *error) {
    const char *text = line->text;
    const size_t length = line->length;
    found->symbol[0] = found->symbol[1] = '\0';
    for (size_t size; at < length; at += size) {
        const char character = character_at(text, length, at, &size);
        found->place = (span){(uint32_t)at, (uint32_t)size};
        if (is_digit(character) || character == '.') {
            return read_number(line, at, found, error);
        }
        if (is_name_character(character)) {
            read_name(line, at, found);
            return true;
        }
        if (character == '#') {
            const char *line_end = memchr(text + at, '\n', length - at);
            size = (line_end != NULL ? (size_t)(line_end - text) : length) - at;
        } else if (character != ' ' && character != '\t' && character != '\r') {
            return read_symbol(line, character, found, error);
        }
    }
    found->kind = TOKEN_END;
    found->place = (span){(uint32_t)length, 0};
    return true;
}
