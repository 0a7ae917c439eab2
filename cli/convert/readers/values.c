/* One number, in all the ways that it is spelled. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/convert/readers/scanner.h"

enum {
    MOST_MISSES = 16 /* in a row, after which a short cut is no longer tried */
};

static slice unsigned_part(slice text) {
    const size_t sign = (size_t)(after_sign(text.text) - text.text);
    return sign <= text.length ? (slice){text.text + sign, text.length - sign} : text;
}

bool is_missing_value(slice text) {
    return matches_whole(unsigned_part(text),
                         "nan|inf|infinity|na|n/a|null|none|nil|missing|ovf|<na>|?|\xe2\x88\x9e|"
                         "N.nan|N.inf|nan(N)|\\#n/a|\\#nv|\\#div/0!|\\#N!|\\#name?");
}

bool starts_like_number(const char *text) {
    text = after_sign(text);
    return is_digit(text[*text == '.']);
}

bool is_number(const reading *in, slice text) {
    if (text.length == 0) {
        return false;
    }
    const slice digits = unsigned_part(text);
    if (in->settings->wants_words && matches_whole(digits, "H")) {
        return true;
    }
    size_t length = 0;
    while (length < digits.length && is_one_of(digits.text[length], "0123456789.,")) {
        length++;
    }
    const slice rest = {digits.text + length, digits.length - length};
    return starts_like_number(text.text) &&
           (rest.length == 0 || matches_whole(rest, "e#|e+#|e-#|d+#|d-#|f") ||
            matches_whole(digits, "0xH|0b#"));
}

static bool is_hex(const reading *in, slice digits) {
    return in->settings->wants_words &&
           (match(digits.text, "0x|$") != NULL || (in->radix != 10 && in->radix != 2));
}

/* The length without the suffix of a type: 1.5f, 384UL, or Rust's 1.5_f32. */
static size_t without_suffix(const reading *in, slice plain) {
    const slice digits = unsigned_part(plain);
    const bool hex = is_hex(in, digits);
    if (in->in_code || !hex || in->radix != 16) {
        for (size_t size = 1; size <= 3 && size < digits.length; size++) {
            const slice suffix = {plain.text + plain.length - size, size};
            const bool of_integer =
                matches_whole(suffix, "u|l|ul|lu|ll|ull|llu|i8|u8|i16|u16|i32|u32");
            const bool of_float =
                !hex && !in->settings->wants_words && matches_whole(suffix, "f|f32|f64");
            if (((of_integer && (in->in_code || in->settings->wants_words)) || of_float) &&
                (is_hex_digit(suffix.text[-1]) || suffix.text[-1] == '.')) {
                return plain.length - size;
            }
        }
    }
    return plain.length;
}

/* Copies the number to `scratch` with an ASCII sign, and with no digit separators or suffix. */
static slice make_plain(reading *in, slice text) {
    const slice digits = unsigned_part(text);
    size_t length = 0;
    if ((minus_size(text.text) > 0) != in->negates) {
        in->scratch[length++] = '-';
    }
    for (size_t i = 0; i < digits.length; i++) {
        const char character = digits.text[i];
        const bool parts_digits = (character == '_' || character == '\'') && in->in_code && i > 0;
        const bool is_fortran_exponent =
            (character | 0x20) == 'd' && is_one_of(digits.text[i + 1], "+-");
        if (!parts_digits) {
            in->scratch[length++] = (char)(is_fortran_exponent ? 'e' : character);
        }
    }
    in->scratch[length] = '\0';
    length = without_suffix(in, (slice){in->scratch, length});
    in->scratch[length] = '\0';
    if (strpbrk(in->scratch, ".,") != NULL) {
        length = settle_marks(in, text, length);
    }
    return (slice){in->scratch, length};
}

/* A double holds 13 hex digits after the first, and printf writes all the digits of one. */
static slice expand_hex_float(reading *in, slice plain) {
    const slice digits = unsigned_part(plain);
    const char *exponent = match(digits.text, "0xH.Hp|0xH.p|0xHp|0x.Hp");
    const bool fits = exponent != NULL && exponent - digits.text <= (int)strlen("0x1.p") + 13 &&
                      labs(strtol(exponent, NULL, 10) / 2) < 550;
    char *end = in->scratch;
    const long double value = fits ? strtold(plain.text, &end) : 0;
    if (end == plain.text + plain.length) {
        plain.length = (size_t)snprintf(in->scratch, sizeof in->scratch, "%.1200Lf", value);
    }
    return plain;
}

static bool parse_decimal(reading *in, slice text, slice plain, fx_decimal *decimal) {
    plain = expand_hex_float(in, plain);
    const slice digits = unsigned_part(plain);
    if (matches_whole(digits, "0xH|0b#")) {
        return refuse(in, text, "%s is a raw word, not a decimal: fix2float reads those",
                      shown(text).text);
    }
    if (plain.length == 0 || fx_scan_decimal(plain.text, plain.length, decimal) != plain.length) {
        return refuse_non_number(in, text);
    }
    if (in->has_octal && matches_whole(digits, "0#") && strtod(digits.text, NULL) > 7) {
        return refuse(in, text, "%s is octal to C, and may not be meant so: take off the 0",
                      shown(text).text);
    }
    return true;
}

static bool is_usual_decimal(reading *in, slice text) {
    fx_decimal *decimal = &in->last.decimal;
    return !in->negates && in->mark != MARK_COMMA && text.length > 0 &&
           fx_scan_decimal(text.text, text.length, decimal) == text.length &&
           !(in->has_octal && decimal->whole_digits > 1 && decimal->whole[0] == '0');
}

/* The scanners take one sign, so a second must not get as far as them. */
static bool has_digits(slice text) {
    const slice digits = unsigned_part(text);
    return digits.length > 0 && digits.text[0] != '+' && digits.text[0] != '-';
}

static bool is_usual_word(reading *in, slice text) {
    const bool negative = text.text[0] == '-';
    const bool is_bits = in->radix != 16 && text.text[0] == '0' && text.text[1] == 'b';
    const bool has_prefix = is_bits || (text.text[0] == '0' && text.text[1] == 'x');
    const size_t start = has_prefix ? 2 : negative;
    const unsigned prefix_radix = is_bits ? 2 : 16;
    const unsigned radix = has_prefix ? prefix_radix : in->radix;
    if (in->negates || in->scale != 0 || text.length <= start || in->radix == 0) {
        return false;
    }
    /* What may contradict the radix, or have another prefix, takes the long way. */
    if (!has_prefix && (radix == 10 ? text.text[start] == '0' && text.length > 1
                                    : negative || (text.text[1] | 0x20) == 'b' ||
                                          text.length > in->format.width - 1U)) {
        return false;
    }
    raw_number raw;
    if (scan_raw_digits(text.text + start, text.length - start, radix, &raw) + start !=
        text.length) {
        return false;
    }
    raw.negative = negative;
    return word_from_raw(in->format, raw, text.text, text.length, &in->last.word, in->error);
}

static bool is_usual(reading *in, slice text) {
    return text.length <= LONGEST_NUMBER &&
           (in->settings->wants_words ? is_usual_word(in, text) : is_usual_decimal(in, text));
}

static bool parse_unusual(reading *in, slice text) {
    if (!check_number_length(text.length, in->error)) {
        return fail_here(in, text);
    }
    if (text.length == 0 || !has_digits(text)) {
        return refuse_non_number(in, text);
    }
    const slice plain = make_plain(in, text);
    if (in->failed) {
        return false;
    }
    return in->settings->wants_words ? parse_word(in, text, plain, &in->last.word)
                                     : parse_decimal(in, text, plain, &in->last.decimal);
}

bool take_value(reading *in, slice text) {
    if (in->failed || !(is_usual(in, text) || parse_unusual(in, text))) {
        return false;
    }
    if (!in->settings->wants_words) {
        in->last.decimal.exponent += in->scale;
    }
    return hand_on(in, text);
}

/* The length of the number that is alone on the line, or 0. */
static inline size_t scan_simple_line(reading *in, const char *at) {
    size_t length = 0;
    if (in->settings->wants_words) {
        while (at[length] > ',') {
            length++;
        }
        return at[length] == '\n' && is_usual(in, (slice){at, length}) ? length : 0;
    }
    length = fx_scan_decimal(at, (size_t)(in->end - at), &in->last.decimal);
    return at[length] == '\n' && length <= LONGEST_NUMBER ? length : 0;
}

void take_simple_lines(reading *in) {
    line_taker *take_lines = in->is_trial ? NULL : in->settings->take_lines;
    for (int misses = 0; in->mark != MARK_COMMA && has_text(in);) {
        if (take_lines != NULL && misses < MOST_MISSES) {
            const uint64_t count = take_lines(in->lines_context, &in->at, in->safe);
            in->line += count;
            in->count += count;
            misses = count == 0 ? misses + 1 : 0;
            if (in->at >= in->safe) {
                continue;
            }
        }
        const char *at = in->at;
        while (*at == ' ') {
            at++;
        }
        const size_t length = scan_simple_line(in, at);
        if (length == 0 || !hand_on(in, (slice){at, length})) {
            return;
        }
        in->at = at + length + 1;
        in->line++;
    }
}
