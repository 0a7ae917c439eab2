#include "cli/convert/readers/words.h"

#include <stdlib.h>

#define HEX_OR_RAW "say which with --from hex or --from raw"

typedef struct {
    slice digits;
    unsigned radix; /* 0 if the word does not mark it */
    uint64_t bits;  /* Verilog's size, else 0 */
} marked_word;

static bool has_hex_width(fx_format format, slice digits) {
    return digits.length == hex_digits_in_word(format) || digits.length == 8 ||
           digits.length == 2 * bytes_in_word(format);
}

static bool is_padded(slice digits) {
    return digits.length > 1 && digits.text[0] == '0';
}

static unsigned radix_of_letter(char letter) {
    static const uint8_t radixes[UINT8_MAX + 1] = {
        ['b'] = 2, ['o'] = 8, ['d'] = 10, ['h'] = 16, ['x'] = 16};
    return is_letter(letter) ? radixes[(uint8_t)letter | 0x20] : 0;
}

/* 0xfe80, 0o17, 0b101, $fe80, fe80h, 16'hfe80 and x"fe80". */
static marked_word find_radix_mark(slice text) {
    const char *at = text.text;
    const char *end = end_of(text);
    const char *tick = skip_digits(at);
    if (text.length < 2) {
        return (marked_word){text, 0, 0};
    }
    if (tick < end && *tick == '\'') {
        const char *letter = tick + 1 + ((tick[1] | 0x20) == 's');
        if (letter < end && radix_of_letter(*letter) != 0) {
            return (marked_word){between(letter + 1, end), radix_of_letter(*letter),
                                 strtoull(at, NULL, 10)};
        }
    }
    if (*at == '$') {
        return (marked_word){between(at + 1, end), 16, 0};
    }
    if ((end[-1] | 0x20) == 'h') {
        return (marked_word){between(at, end - 1), 16, 0};
    }
    if (text.length > 2 && at[1] == '"' && (*at | 0x20) == 'x') {
        return (marked_word){between(at + 2, end - 1), 16, 0};
    }
    const bool is_bits = (at[1] | 0x20) == 'b' && consists_of(between(at + 2, end), "01._ ");
    if (*at == '0' && (is_bits || is_one_of(at[1], "xXoO"))) {
        return (marked_word){between(at + 2, end), radix_of_letter(at[1]), 0};
    }
    return (marked_word){text, 0, 0};
}

bool looks_like_word(fx_format format, slice text) {
    const marked_word word = find_radix_mark(text);
    /* "each" is English, and not hex with an h after it. */
    const bool is_english = word.digits.text == text.text && word.radix != 0 &&
                            !contains_any(text, DIGITS "fF") && !has_hex_width(format, word.digits);
    return !is_english && *text.text != '_' &&
           consists_of(word.digits, word.radix == 2 ? "01._" : HEX_DIGITS "_");
}

static bool is_usual_heading(slice digits) {
    digits.length -= digits.length == 4 && is_digit(digits.text[3]);
    return is_word_in(digits, "adc dac acc dec");
}

bool could_be_heading(const reading *in, slice digits) {
    return is_usual_heading(digits) ||
           (is_letter(*digits.text) && strncasecmp(digits.text, "ff", 2) != 0 &&
            consists_of(digits, HEX_DIGITS) && !has_hex_width(in->format, digits));
}

unsigned count_grouped_bits(const char *text, const char *separators, const char **end) {
    const char *at = text + (strncasecmp(text, "0b", 2) == 0 ? 2 : 0);
    unsigned bits = 0;
    unsigned groups = 0;
    for (size_t size; bits <= 8 * FX_MAX_WIDTH && ((size = strspn(at, "01")) == 4 || size == 8);) {
        bits += (unsigned)size;
        groups++;
        *end = at + size;
        at = *end + strspn(*end, separators);
    }
    return groups > 1 && !is_name_character(**end) && !starts_like_number(at) ? bits : 0;
}

static void weigh(reading *in, slice text, marked_word word) {
    survey *seen = &in->seen;
    const slice digits = word.digits;
    const bool is_first = seen->prefixed + seen->bare == 0;
    seen->first_line = is_first ? in->line : seen->first_line;
    seen->two_digits += digits.length == 2;
    seen->has_padded_byte |= digits.length == 2 && is_padded(digits);
    bool is_doubtful = false;
    if (word.radix == 0) {
        const bool is_in_text = !in->settings->is_argument && !in->in_code && !seen->has_addresses;
        const bool is_on_top = is_in_text && in->line == seen->first_line;
        const bool may_be_text = is_in_text && !contains_any(digits, DIGITS); /* such as BAD */
        const bool is_full = has_hex_width(in->format, digits);
        const bool has_letters = !consists_of(digits, DIGITS);
        const char *letter = skip_digits(digits.text);
        const bool may_be_exponent = letter > digits.text && (*letter | 0x20) == 'e' &&
                                     consists_of(between(letter + 1, end_of(digits)), DIGITS);
        const bool has_other_reading = (may_be_exponent && !is_full) ||
                                       find_radix_mark(digits).radix == 2 ||
                                       ((is_on_top || may_be_text) && could_be_heading(in, digits));
        const bool is_sure = has_letters ? !has_other_reading : is_full && !in->is_debugger;
        is_doubtful = (has_letters || is_padded(digits)) && !is_sure;
        seen->hex += (has_letters || is_padded(digits)) && is_sure;
        seen->has_heading |= is_first && is_on_top && is_usual_heading(digits);
        seen->full_width += digits.length == hex_digits_in_word(in->format);
        seen->only_bits += consists_of(digits, "01");
        seen->has_word_of_bits |= digits.length == in->format.width;
    }
    if (is_first || (is_doubtful && seen->maybe_hex == 0)) {
        seen->doubtful = label_of(text, false);
        seen->doubtful_line = in->line;
    }
    seen->maybe_hex += is_doubtful;
    ++*(word.radix == 0 ? &seen->bare : &seen->prefixed);
}

/* NumPy's savetxt and spreadsheets write whole numbers as 3.84e+02 and 384.0. */
static bool parse_whole_decimal(reading *in, slice text, slice digits, raw_number *raw) {
    fx_decimal decimal;
    if (digits.length == 0 ||
        fx_scan_decimal(digits.text, digits.length, &decimal) < digits.length) {
        return refuse_non_number(in, text);
    }
    decimal.exponent += in->scale;
    fx_mode mode = {.format.width = FX_MAX_WIDTH, .rounding = FX_ROUND_FLOOR};
    const fx_result below = fx_from_decimal(&mode, &decimal);
    mode.rounding = FX_ROUND_CEIL;
    const bool may_be_bits = digits.length > in->format.width && consists_of(digits, "01.");
    if (below.word != fx_from_decimal(&mode, &decimal).word || in->settings->is_argument ||
        radix_of(in) != 10 || (may_be_bits && !in->layout->radix_is_stated)) {
        return refuse_with(in, text, may_be_bits ? "for bits, give --from bin" : NULL,
                           "%s is a decimal, not a raw word: float2fix reads those",
                           shown(text).text);
    }
    *raw = (raw_number){.magnitude = below.word, .huge = (below.flags & FX_OVERFLOW) != 0};
    return true;
}

/* Bare digits must not contradict the radix that the start of the input showed. */
static bool check_bare_digits(reading *in, slice text, slice digits, bool negative) {
    const unsigned radix = radix_of(in);
    const bool is_decimal = consists_of(digits, DIGITS);
    if (in->layout->radix_is_stated || in->stated_radix != 0) {
        return radix == 16 || (radix == 2 ? consists_of(digits, "01.") : is_decimal) ||
               refuse_with(in, text, in->settings->has_form ? "check --from" : NULL,
                           "'%s' is not a %s number", shown(text).text,
                           radix == 2 ? "binary" : "decimal");
    }
    if (radix == 16 ? negative : !is_decimal || is_padded(digits)) {
        return refuse_with(in, text, HEX_OR_RAW, "%s looks %s", shown(text).text,
                           radix == 16 ? "decimal, but the start of the input showed hex"
                                       : "like hex, but the numbers here are decimal");
    }
    if (radix == 10 && in->layout->is_mostly_prefixed && text.length == digits.length &&
        may_note(in)) {
        remark(in, in->line, "note", "%s is read as a decimal word, though the others are hex",
               shown(text).text);
    }
    return true;
}

static bool parse_digits(reading *in, slice text, marked_word word, raw_number *raw) {
    const fx_format format = in->format;
    char *digits = in->scratch + (word.digits.text - in->scratch);
    size_t length = word.digits.length;
    char *point = word.radix == 2 ? memchr(digits, '.', length) : NULL;
    if (point != NULL) {
        const size_t places = (size_t)(digits + --length - point);
        if (places != format.fraction_bits) {
            return refuse_with(in, text, "give the format with -q",
                               "%s has %zu bits after its point, but %s has %d", shown(text).text,
                               places, name_of_format(format).text, format.fraction_bits);
        }
        memmove(point, point + 1, places);
    }
    /* Ones that reach beyond the word are its sign, however many there are. */
    const size_t digit_bits = word.radix == 16 ? 4 : 1;
    const char *all_ones = word.radix == 16 ? "fF" : "1";
    const bool is_extended = (word.radix == 16 || word.radix == 2) && format.is_signed &&
                             length * digit_bits > format.width && is_one_of(*digits, all_ones);
    for (; is_extended && length * digit_bits > 60 && is_one_of(digits[1], all_ones); length--) {
        digits++;
    }
    if (length == 0 || scan_raw_digits(digits, length, word.radix, raw) != length) {
        return refuse_non_number(in, text);
    }
    if (word.bits > 0 && word.bits < 64 && raw->magnitude >> word.bits != 0) {
        return REFUSE(in, text, "%s has more bits than its size", shown(text).text);
    }
    if (is_extended && length * digit_bits < 64) {
        raw->magnitude |= UINT64_MAX << length * digit_bits;
    }
    check_word_size(in, text, word.bits);
    return !in->failed;
}

static marked_word find_radix(const reading *in, slice digits) {
    const unsigned radix = radix_of(in);
    const marked_word word = find_radix_mark(digits);
    /* 0b10 is four hex digits too. */
    const bool may_be_hex = radix == 16
                                ? digits.length <= 8 || in->layout->radix_is_stated
                                : radix == 0 && digits.length == hex_digits_in_word(in->format);
    if (word.radix == 2 && may_be_hex && consists_of(digits, HEX_DIGITS)) {
        return (marked_word){digits, 0, 0};
    }
    if (word.radix == 0 && in->has_octal && radix != 16 && radix != 2 && digits.text[0] == '0' &&
        consists_of(digits, "01234567")) {
        return (marked_word){digits, 8, 0};
    }
    return word;
}

bool parse_word(reading *in, slice text, slice plain, fx_word *result) {
    const bool negative = plain.text[0] == '-';
    marked_word word = find_radix(in, between(plain.text + negative, end_of(plain)));
    const bool is_bare = word.radix == 0 && in->scale == 0 &&
                         consists_of(word.digits, radix_of(in) == 2 ? HEX_DIGITS "." : HEX_DIGITS);
    if (in->pass == PASS_SURVEY) {
        /* The digits of C are never hex, and bytes in code have their type to show for it. */
        if (!in->has_octal && (is_bare || (word.radix == 16 && !in->in_code))) {
            weigh(in, text, word);
        }
        return true;
    }
    if (is_bare && !check_bare_digits(in, text, word.digits, negative)) {
        return false;
    }
    word.radix = is_bare ? radix_of(in) : word.radix;
    raw_number raw = {0};
    if (word.radix == 0 ? !parse_whole_decimal(in, text, word.digits, &raw)
                        : !parse_digits(in, text, word, &raw)) {
        return false;
    }
    raw.negative = negative;
    return word_from_raw(in->format, raw, text.text, text.length, result, in->error) ||
           fail_here(in, text);
}
