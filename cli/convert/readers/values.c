#include "cli/convert/readers/values.h"

#include <stdio.h>
#include <stdlib.h>

/* Where the groups of 12,345,678 end, or NULL if the number does not start so. */
static const char *end_of_groups(const char *text, char separator) {
    text = skip_sign(text);
    const char *end = skip_digits(text);
    if (end == text || end - text > 3 || *text == '0') {
        return NULL;
    }
    while (*end == separator && skip_digits(end + 1) == end + 4) {
        end += 4;
    }
    return end - text > 3 ? end : NULL;
}

/* Fortran writes a D for the E. */
static const char *skip_exponent(const char *text) {
    const bool has_letter =
        (*text | 0x20) == 'e' || ((*text | 0x20) == 'd' && is_one_of(text[1], "+-"));
    return has_letter && is_digit(*skip_sign(text + 1)) ? skip_digits(skip_sign(text + 1)) : text;
}

static bool ends_in_fraction(slice text, const char *mark, char wanted) {
    return mark != NULL && mark > skip_sign(text.text) && *mark == wanted && is_digit(mark[1]) &&
           skip_exponent(skip_digits(mark + 1)) == end_of(text);
}

bool could_have_decimal_comma(slice text) {
    const char *groups = end_of_groups(text.text, '.');
    return ends_in_fraction(text, groups != NULL ? groups : skip_digits(skip_sign(text.text)), ',');
}

bool could_have_thousands(slice text) {
    return ends_in_fraction(text, end_of_groups(text.text, ','), '.');
}

bool refuse_comma(reading *in, slice text) {
    if (could_have_thousands(text)) {
        return refuse_with(in, text, "give --decimal point if it parts two numbers",
                           "the comma in '%s' is ambiguous: it may group thousands",
                           shown(text).text);
    }
    return refuse_with(in, text,
                       "give --decimal comma if it marks the decimals, else --decimal point",
                       "the comma in '%s' is ambiguous: it may be a decimal mark or a separator",
                       shown(text).text);
}

static slice rewrite_marks(reading *in, char grouping, char mark) {
    size_t length = 0;
    for (const char *at = in->scratch; *at != '\0'; at++) {
        if (*at != grouping) {
            in->scratch[length++] = (char)(*at == mark ? '.' : *at);
        }
    }
    in->scratch[length] = '\0';
    return (slice){in->scratch, length};
}

/* A comma may mark the decimals or group thousands, and so may a point. This leaves one point. */
static slice settle_marks(reading *in, slice text, slice plain) {
    const decimal_mark mark = in->layout->mark;
    if (!contains_any(plain, ",")) {
        if (in->settings->mark == MARK_COMMA && end_of_groups(plain.text, '.') == end_of(plain)) {
            return rewrite_marks(in, '.', ',');
        }
        if (mark == MARK_COMMA && contains_any(plain, ".")) {
            refuse_with(in, text, "give --decimal comma if points group thousands",
                        "'%s' has a point, but the decimal mark here is the comma",
                        shown(text).text);
        }
        return plain;
    }
    const bool may_group = end_of_groups(plain.text, ',') == end_of(plain);
    const bool may_mark = could_have_decimal_comma(plain) && mark != MARK_POINT;
    if (mark != MARK_COMMA && in->delimiter != 0 &&
        (could_have_thousands(plain) || (may_group && in->settings->mark == MARK_POINT))) {
        return rewrite_marks(in, ',', '.');
    }
    /* Where thousands are grouped by commas, nothing is split by semicolons. */
    const bool is_clear = may_mark && in->delimiter != 0 && (!may_group || in->delimiter == ';');
    in->seen.comma_is_mark |= is_clear;
    if (!may_mark && !could_have_thousands(plain)) {
        refuse_non_number(in, text);
    } else if (in->pass != PASS_SURVEY && !is_clear && !(may_mark && mark == MARK_COMMA)) {
        refuse_comma(in, text);
    }
    return rewrite_marks(in, '.', ',');
}

/* 1.5f, 384UL, or Rust's 1.5_f32. */
static slice without_type_suffix(const reading *in, slice text) {
    const bool wants_words = in->settings->wants_words;
    const bool has_prefix = strncasecmp(skip_sign(text.text), "0x", 2) == 0;
    const bool has_integers = in->in_code || (wants_words && (has_prefix || radix_of(in) != 16));
    const bool has_floats = !wants_words && (!has_prefix || contains_any(text, "pP"));
    if (text.length < 2 || (is_digit(end_of(text)[-1]) && !in->in_code)) {
        return text;
    }
    for (size_t size = 1; size <= 3 && size < text.length; size++) {
        const slice suffix = {end_of(text) - size, size};
        const bool is_suffix =
            is_letter(*suffix.text) && is_one_of(suffix.text[-1], HEX_DIGITS "._") &&
            ((has_floats && is_word_in(suffix, "f f32 f64")) ||
             (has_integers &&
              is_word_in(suffix, contains_any(text, ".")
                                     ? "l"
                                     : "u l ul lu ll ull llu i8 u8 i16 u16 i32 u32")));
        if (is_suffix) {
            return between(text.text, suffix.text - (suffix.text[-1] == '_'));
        }
    }
    return text;
}

/* Copies the number to `scratch` with its true sign, and with no digit separators or suffix. */
static slice make_plain(reading *in, slice text) {
    const slice bare = without_type_suffix(in, text);
    const char *digits = skip_sign(text.text);
    const bool has_ticks = in->in_code && !is_letter(skip_digits(digits)[1]);
    char *end = in->scratch;
    if ((*text.text == '-') != in->negates) {
        *end++ = '-';
    }
    for (const char *at = digits; at < end_of(bare); at++) {
        const bool may_part = *at == '_' || (*at == '\'' && (has_ticks || is_letter(digits[1])));
        const bool parts_digits = may_part && at > digits && is_hex_digit(at[1]);
        if (!parts_digits && !(*at == ' ' && consists_of(between(digits, end_of(bare)), "01b. "))) {
            *end++ = (char)((*at | 0x20) == 'd' && is_one_of(at[1], "+-") ? 'e' : *at);
        }
    }
    *end = '\0';
    const slice plain = between(in->scratch, end);
    return strpbrk(plain.text, ".,") != NULL ? settle_marks(in, text, plain) : plain;
}

/* A double holds 13 hex digits after the first, and printf writes all the digits of one. */
static slice expand_hex_float(reading *in, slice plain) {
    const char *exponent = strpbrk(plain.text, "pP");
    const bool fits = exponent != NULL &&
                      exponent - skip_sign(plain.text) < (int)sizeof "0x1." + 13 &&
                      labs(strtol(exponent + 1, NULL, 10) / 2) < 550;
    char *end = in->scratch;
    const long double value = fits ? strtold(plain.text, &end) : 0;
    if (fits && end == end_of(plain)) {
        plain.length = (size_t)snprintf(in->scratch, sizeof in->scratch, "%.1200Lf", value);
    }
    return plain;
}

static bool parse_decimal(reading *in, slice text, slice plain, fx_decimal *decimal) {
    plain = expand_hex_float(in, plain);
    const slice digits = between(skip_sign(plain.text), end_of(plain));
    if (plain.length == 0 || fx_scan_decimal(plain.text, plain.length, decimal) != plain.length) {
        if (looks_like_word(in->format, digits) && !consists_of(digits, HEX_DIGITS "_")) {
            return REFUSE(in, text, "%s is a raw word, not a decimal: fix2float reads those",
                          shown(text).text);
        }
        return refuse_non_number(in, text);
    }
    if (in->has_octal && digits.text[0] == '0' && consists_of(digits, DIGITS) &&
        strtod(digits.text, NULL) > 7) {
        return REFUSE(in, text, "%s is octal to C, and may not be meant so: take off the 0",
                      shown(text).text);
    }
    decimal->exponent += in->scale;
    return true;
}

static const char *end_of_decimal(const reading *in, slice word) {
    const char *end = word.text;
    while (is_digit(*end) || *end == '.' || (is_one_of(*end, ",_") && is_digit(end[1]))) {
        end++;
    }
    end = skip_exponent(end);
    const bool has_suffix = end < end_of(word) && end_of(without_type_suffix(in, word)) == end;
    return has_suffix ? end_of(word) : end;
}

/* Where the number that starts the text ends, and its unit may begin. */
static const char *end_of_number(const reading *in, slice text) {
    const char *digits = skip_sign(text.text);
    const slice word = between(digits, end_of_word(digits));
    if (digits >= end_of(text) || word.length == 0) {
        return text.text;
    }
    const bool may_be_word =
        in->settings->wants_words || (digits[0] == '0' && is_one_of(digits[1], "xXb"));
    const char *end = text.text;
    const char *groups;
    if (may_be_word && count_grouped_bits(digits, " .", &groups) == in->format.width) {
        end = groups;
    } else if (may_be_word && looks_like_word(in->format, without_type_suffix(in, word))) {
        end = end_of(word);
    } else if (is_digit(digits[*digits == '.'])) {
        end = end_of_decimal(in, word);
    }
    return end < end_of(text) ? end : end_of(text);
}

bool is_number(const reading *in, slice text) {
    return text.length > 0 && end_of_number(in, text) == end_of(text);
}

/* With a blank before them, m, K and G are metres, kelvins and gauss. */
bool is_multiplier(slice unit, bool touches) {
    const bool is_alone = unit.length == 1 && is_one_of(*unit.text, touches ? "kMunpmKG" : "kMunp");
    const bool has_digits = unit.length > 1 && is_one_of(*unit.text, "kKMmunp") && touches &&
                            consists_of(between(unit.text + 1, end_of(unit)), DIGITS);
    return is_alone || has_digits ||
           is_word_in(unit, "meg \xc2\xb5 \xce\xbc \xb5 thousand million billion");
}

/* Only a power such as that of m/s2 is a digit in a unit. */
static bool is_unit(const reading *in, slice unit, bool touches) {
    const bool has_power = unit.length > 2 && is_one_of(end_of(unit)[-1], "23");
    const bool may_be_digits = touches && radix_of(in) == 16 && is_hex_digit(*unit.text);
    return (is_letter(*unit.text) || (uint8_t)*unit.text >= 0x80 || is_one_of(*unit.text, "%*")) &&
           !contains_any((slice){unit.text, unit.length - has_power}, DIGITS) && !may_be_digits &&
           !is_word_in(unit, "x e i j pi *pi *") && !is_missing_value(unit);
}

bool is_measure(const reading *in, slice text) {
    const char *end = end_of_number(in, text);
    const slice unit = trimmed(between(end, end_of(text)));
    return end > text.text && (unit.length == 0 || is_unit(in, unit, unit.text == end));
}

static bool refuse_multiplier(reading *in, slice text, slice multiplier) {
    multiplier.length = is_digit(end_of(multiplier)[-1]) ? 1 : multiplier.length; /* 4k7 */
    return REFUSE(in, text,
                  "'%s' has the multiplier '%s', which is not applied: write the number out",
                  shown(text).text, shown(multiplier).text);
}

static bool is_plain(reading *in, slice text) {
    return !in->negates && allows_plain_numbers(in) && !in->failed &&
           scan_plain_number(in, text.text) == end_of(text);
}

bool take_value(reading *in, slice text) {
    if (is_plain(in, text)) {
        return hand_on(in, text);
    }
    if (in->failed || !check_number_length(text.length, in->error)) {
        return fail_here(in, text);
    }
    const char *digits = skip_sign(text.text);
    if (digits >= end_of(text) || skip_sign(digits) > digits) {
        return refuse_non_number(in, text);
    }
    if (starts_like_number(text.text) && !consists_of(text, DIGITS "-.")) {
        const slice rest = between(end_of_number(in, text), end_of(text));
        if (is_multiplier(rest, true)) {
            return refuse_multiplier(in, text, rest);
        }
    }
    const slice plain = make_plain(in, text);
    in->last.is_short = false;
    if (in->failed) {
        return false;
    }
    const bool is_parsed =
        in->settings->wants_words
            ? parse_word(in, text, plain, &in->last.word)
            : in->pass == PASS_SURVEY || parse_decimal(in, text, plain, &in->last.decimal);
    return is_parsed && hand_on(in, text);
}

static bool check_unit(reading *in, slice text, slice unit, bool has_label) {
    const label name = label_of(unit, false);
    const bool is_first = !in->has_unit;
    in->has_unit = true;
    if (strcmp(in->unit.text, name.text) == 0 || (has_label && unit.length == 0)) {
        return true;
    }
    if (*name.text == '%' && !has_label) {
        return REFUSE(in, unit, "'%%' may be a unit, or may mean hundredths: take it off");
    }
    const bool may_begin = has_label && in->unit.text[0] == '\0' && unit.text[-1] == ' ';
    if (!is_first && !may_begin) {
        return REFUSE(in, unit.length > 0 ? unit : text, "the unit changes here, from '%s' to '%s'",
                      shown(rest_of_line(in->unit.text)).text, shown(unit).text);
    }
    in->unit = name;
    if (match(name.text, "([kmgunp]|\xc2\xb5)(v|a|w|f|h|hz|s|m|g|pa|ohms?|\xce\xa9)$") != NULL &&
        may_note(in)) {
        remark(in, in->line, "note", "the values stay in %s: its multiplier is not applied",
               shown(unit).text);
    }
    return true;
}

bool take_measure(reading *in, slice text, bool has_label) {
    if (is_plain(in, text)) {
        in->has_unit = true;
        return hand_on(in, text);
    }
    const slice number = between(text.text, end_of_number(in, text));
    const slice unit = trimmed(between(end_of(number), end_of(text)));
    const bool touches = unit.text == end_of(number);
    if (number.length > 0 && is_multiplier(unit, touches)) {
        return refuse_multiplier(in, text, unit);
    }
    if (number.length == 0 || (unit.length > 0 && !is_unit(in, unit, touches))) {
        return take_value(in, text);
    }
    return check_unit(in, text, unit, has_label) && take_value(in, number);
}
