/* Raw words, and which radix their bare digits are in. */
#include "cli/convert/readers/scanner.h"

#define HEX_OR_RAW "say which with --from hex or --from raw"

static const char usual_headings[] = "adc|dac|acc|dec|adc#|dac#";

static bool is_bits(slice digits) {
    return strspn(digits.text, "01") >= digits.length;
}

static bool is_padded(slice digits) {
    return digits.length > 1 && digits.text[0] == '0';
}

static bool has_hex_width(const reading *in, slice digits) {
    return digits.length == hex_digits_in_word(in->format) || digits.length == 8 ||
           digits.length == 2 * bytes_in_word(in->format);
}

bool could_be_heading(const reading *in, slice digits) {
    return matches_whole(digits, usual_headings) ||
           (is_letter(*digits.text) && match(digits.text, "ff") == NULL &&
            !has_hex_width(in, digits));
}

static bool is_on_top(const reading *in) {
    return !in->settings->is_argument && !in->in_code && !in->seen->has_addresses &&
           (in->count == 0 || in->line == in->seen->first_line);
}

/* Hex digits that could also be a heading, a number with an exponent, or bits. */
static bool has_other_reading(const reading *in, slice digits) {
    if (matches_whole(digits, "0b#") && is_bits((slice){digits.text + 2, digits.length - 2})) {
        return true;
    }
    return (is_on_top(in) && could_be_heading(in, digits)) ||
           (!has_hex_width(in, digits) && matches_whole(digits, "#e#"));
}

static void weigh_as_byte(reading *in, slice text, slice digits) {
    evidence *seen = in->seen;
    if (seen->words++ == 0) {
        seen->doubtful = text;
        seen->doubtful_line = in->line;
    }
    seen->bytes += digits.length == 2;
    seen->has_padded_byte |= digits.length == 2 && digits.text[0] == '0';
}

static void weigh(reading *in, slice text, slice digits) {
    evidence *seen = in->seen;
    const bool has_letters = !matches_whole(digits, "#");
    const bool looks_hex = has_letters || is_padded(digits);
    const bool is_sure = has_letters ? !has_other_reading(in, digits)
                                     : has_hex_width(in, digits) && !in->is_debugger;
    weigh_as_byte(in, text, digits);
    if (looks_hex && !is_sure && seen->maybe_hex == 0) {
        seen->doubtful = text;
        seen->doubtful_line = in->line;
    }
    if (in->count == 0) {
        seen->first_line = in->line;
        seen->has_heading = is_on_top(in) && matches_whole(digits, usual_headings);
    }
    seen->bare++;
    seen->hex += looks_hex && is_sure;
    seen->maybe_hex += looks_hex && !is_sure;
    seen->full_width += digits.length == hex_digits_in_word(in->format);
    seen->bits += is_bits(digits);
    seen->has_word_of_bits |= digits.length == in->format.width;
}

static bool refuse_doubt(reading *in, const evidence *seen, const char *cause,
                         const char *way_out) {
    in->line = seen->doubtful_line;
    return refuse_with(in, seen->doubtful, way_out, "'%s' %s", shown(seen->doubtful).text, cause);
}

bool decide_radix(reading *in, const evidence *seen) {
    const bool is_hex = seen->hex > 0 || in->radix == 16;
    if (seen->has_word_of_bits && seen->bits == seen->bare) {
        return refuse_doubt(in, seen, "may be binary",
                            "say which with --from bin, --from hex or --from raw");
    }
    if (seen->bytes == seen->words && seen->has_padded_byte && seen->words >= 4 &&
        in->format.width > 8 && !in->settings->is_argument) {
        return refuse_doubt(in, seen, "and what follows look like bytes, whose order is unknown",
                            "give it with --from le or --from be, or give --from hex or --from raw "
                            "if each is a word");
    }
    if (seen->has_heading || (!is_hex && seen->maybe_hex > 0)) {
        return refuse_doubt(in, seen, "may or may not be hex",
                            is_letter(seen->doubtful.text[0])
                                ? "give --from hex if it is a word, or --skip 1 if it is a heading"
                                : "say which with --from hex, --from raw or --from bin");
    }
    if (!is_hex && seen->has_addresses && seen->bare > 1 && seen->full_width == seen->bare) {
        return refuse_doubt(in, seen, "may be hex or decimal", HEX_OR_RAW);
    }
    in->radix = is_hex ? 16 : 10;
    return true;
}

/* NumPy's savetxt and spreadsheets write whole numbers as 3.84e+02 and 384.0. */
static bool parse_whole_decimal(reading *in, slice text, slice plain, raw_number *raw) {
    fx_decimal decimal;
    if (plain.length == 0 || fx_scan_decimal(plain.text, plain.length, &decimal) != plain.length) {
        return refuse_non_number(in, text);
    }
    decimal.exponent += in->scale;
    decimal.negative = false;
    fx_mode mode = {.format.width = FX_MAX_WIDTH, .rounding = FX_ROUND_FLOOR};
    const fx_result below = fx_from_decimal(&mode, &decimal);
    mode.rounding = FX_ROUND_CEIL;
    if (below.word != fx_from_decimal(&mode, &decimal).word || in->settings->is_argument ||
        in->radix == 16 || in->radix == 2) {
        return refuse(in, text, "%s is a decimal, not a raw word: float2fix reads those",
                      shown(text).text);
    }
    *raw = (raw_number){.magnitude = below.word, .huge = (below.flags & FX_OVERFLOW) != 0};
    return true;
}

/* The radix that a prefix gives, which is then taken off; else 0. 0b10 is also four hex digits. */
static unsigned take_prefix(const reading *in, slice *digits) {
    const bool may_be_hex =
        in->radix == 16 ? digits->length <= 8 || in->radix_is_stated
                        : in->radix == 0 && digits->length == hex_digits_in_word(in->format);
    const char *end;
    unsigned radix = 0;
    if ((end = match(digits->text, "0x|$")) != NULL) {
        radix = 16;
    } else if ((end = match(digits->text, "0o")) != NULL) {
        radix = 8;
    } else if (!may_be_hex && (end = match(digits->text, "0b")) != NULL) {
        radix = is_bits(rest_of_line(end)) && *end != '\0' ? 2 : 0;
    } else if (in->has_octal && in->radix != 16 && in->radix != 2 && digits->text[0] == '0') {
        end = digits->text;
        radix = strspn(end, "01234567") == digits->length ? 8 : 0;
    }
    if (radix != 0) {
        *digits = between(end, digits->text + digits->length);
    }
    return radix;
}

static bool agrees_with_radix(reading *in, slice text, slice digits, bool negative) {
    const bool is_decimal = matches_whole(digits, "#");
    if (in->radix_is_stated) {
        return in->radix == 16 || (in->radix == 2 ? is_bits(digits) : is_decimal) ||
               refuse_with(in, text, in->settings->has_form ? "check --from" : NULL,
                           "'%s' is not a %s number", shown(text).text,
                           in->radix == 2 ? "binary" : "decimal");
    }
    if (in->radix == 16) {
        return !negative || refuse_with(in, text, HEX_OR_RAW,
                                        "%s looks decimal, but the start of the input showed hex",
                                        shown(text).text);
    }
    return (is_decimal && !is_padded(digits)) ||
           refuse_with(in, text, HEX_OR_RAW, "%s looks like hex, but the numbers here are decimal",
                       shown(text).text);
}

bool parse_word(reading *in, slice text, slice plain, fx_word *word) {
    const bool negative = plain.text[0] == '-';
    slice digits = {plain.text + negative, plain.length - negative};
    unsigned radix = take_prefix(in, &digits);
    raw_number raw = {0};
    if (radix == 16 && in->radix == 0 && !in->in_code && !in->has_octal) {
        weigh_as_byte(in, text, digits);
    }
    if (radix == 0 && (in->scale != 0 || !matches_whole(digits, "H"))) {
        if (!parse_whole_decimal(in, text, plain, &raw)) {
            return false;
        }
    } else if (radix == 0 && in->radix == 0) {
        if (!in->has_octal) { /* C's digits are never hex */
            weigh(in, text, digits);
        }
    } else if (radix != 0 || agrees_with_radix(in, text, digits, negative)) {
        radix = radix != 0 ? radix : in->radix;
        if (digits.length == 0 ||
            scan_raw_digits(digits.text, digits.length, radix, &raw) != digits.length) {
            return refuse_non_number(in, text);
        }
    } else {
        return false;
    }
    raw.negative = negative;
    return word_from_raw(in->format, raw, text.text, text.length, word, in->error) ||
           fail_here(in, text);
}
