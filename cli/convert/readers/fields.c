#include "cli/convert/readers/fields.h"

#include "cli/convert/readers/prefix.h"
#include "cli/convert/readers/words.h"

static bool starts_name(const char *text) {
    return is_letter(*text) || *text == '_' || (uint8_t)*text >= 0x80;
}

/* Several words, with brackets as in "b[2]" or "Level (cm)". A whole number may be the last,
 * or with `may_count` any: "Sensor 1 level". */
static const char *end_of_label(const char *text, bool may_count, slice *name) {
    text += *text == '>'; /* as Teleplot writes it */
    if (!starts_name(text) && *text != '$') {
        return NULL;
    }
    const char *end = text;
    while (end - text < (int)sizeof(label) && !is_one_of(*end, ":=") &&
           strncmp(end, "->", 2) != 0) {
        const char *closer = is_one_of(*end, "[(") ? end + strcspn(end, "])\n") : end;
        const char *digits_end = skip_digits(end + 1);
        const bool is_count = is_one_of(*skip_blanks(digits_end), ":=") ||
                              (may_count && digits_end == end + 2 && *digits_end == ' ' &&
                               starts_name(digits_end + 1));
        const bool hides_number = *end == ' ' && starts_like_number(end + 1) && !is_count;
        const bool is_in_label = is_digit(*end) || starts_name(end) || is_one_of(*end, "$.-/#% ");
        if (hides_number || ends_line(*closer) || (closer == end && !is_in_label) ||
            (*end == ' ' && end_of_date_or_time(end + 1) != NULL)) {
            return NULL;
        }
        end = closer + 1;
    }
    *name = trimmed(between(text, end));
    return is_one_of(*end, ":=-") ? end + 1 + is_one_of(end[1], "=>") : NULL;
}

/* Letters may be hex digits, or say that a value is missing; unless they are part of a text. */
static bool stands_for_number(const reading *in, slice word, field_kind previous) {
    slice next = word;
    int words = 0;
    do {
        const char *start = skip_blanks(end_of(next));
        next = between(start, starts_name(start) ? end_of_word(start) : start);
    } while (++words < 3 && (is_number(in, next) || is_missing_value(next)));
    const bool is_before_text = next.length > 0 && !is_number(in, next) && !is_missing_value(next);
    if (is_missing_value(word)) {
        return !is_before_text && previous != FIELD_TEXT;
    }
    if (!is_number(in, word)) {
        return is_letter(*word.text) && word.text[1] == '.' && is_digit(word.text[2]); /* O.5 */
    }
    const bool may_be_text =
        is_before_text || previous == FIELD_TEXT ||
        (in->layout->radix_is_stated && radix_of(in) != 16 && previous == FIELD_END);
    return !may_be_text ||
           (!could_be_heading(in, word) && (contains_any(word, DIGITS) || !is_before_text));
}

/* With a comma in it, if that may be a decimal mark or group thousands; or with groups of bits. */
static const char *end_of_digits(const reading *in, const char *text, field_kind previous) {
    const char *end = end_of_word(text);
    end -= end[-1] == '.' && strchr(text, '.') < end - 1; /* a sentence's full stop */
    if (in->settings->wants_words) {
        const char *groups;
        const bool may_be_bits = radix_of(in) == 2 || strncmp(text, "0b", 2) == 0 ||
                                 (radix_of(in) == 0 && text[strspn(text, "0 ")] == '1');
        const bool is_grouped = may_be_bits && previous != FIELD_NUMBER &&
                                count_grouped_bits(text, " .", &groups) == in->format.width;
        return is_grouped ? groups : end;
    }
    const char *joined = end;
    for (int i = 0; i < 8 && *joined == ',' && is_digit(joined[1]) && is_digit(joined[-1]); i++) {
        joined = end_of_word(joined + 1);
    }
    slice number = between(text, joined);
    while (number.length > 0 && !is_one_of(end_of(number)[-1], DIGITS ".")) { /* its unit */
        number.length--;
    }
    const bool stands_alone = !(*joined == ',' && starts_like_number(joined + 1)) &&
                              !(previous == FIELD_SEPARATOR && text[-1] == ',');
    const bool is_one =
        stands_alone && (could_have_decimal_comma(number) || could_have_thousands(number));
    return in->layout->mark == MARK_COMMA || (in->layout->mark == MARK_UNKNOWN && is_one) ? joined
                                                                                          : end;
}

static const char *end_of_unit(const char *text) {
    const char *end = text + (*text == '%' || (*text == '*' && is_letter(text[1])));
    while (starts_name(end) || (end > text && (is_digit(*end) || (is_one_of(*end, "/^") &&
                                                                  is_name_character(end[1]))))) {
        end++;
    }
    return end;
}

/* A word after a number is its unit, unless it is the label of the next. */
static const char *add_unit(const reading *in, const char *text, const char *end) {
    if (is_one_of(*end, "%*") || (*end == '/' && starts_name(end - 1))) {
        return end_of_unit(end - (*end == '/'));
    }
    const char *start = skip_blanks(end);
    const slice unit = between(start, end_of_unit(start));
    if (unit.length == 0 || !is_number(in, between(text, end)) || is_number(in, unit) ||
        !is_measure(in, between(text, end_of(unit))) || end_of_word(start) > end_of(unit) + 1) {
        return end;
    }
    slice name;
    const char *next = skip_blanks(end_of(unit));
    if (end_of_label(start, false, &name) != NULL) {
        return unit.length <= 3 && starts_name(next) ? end_of(unit) : end;
    }
    const bool repeats = strncmp(skip_blanks(end_of_word(next)), start, unit.length) == 0;
    return !starts_like_number(next) || repeats || is_multiplier(unit, false) ? end_of(unit) : end;
}

static field make_field(field_kind kind, const char *before, const char *start, const char *end) {
    return (field){kind, between(start, end), end, start == before, false};
}

field scan_field(const reading *in, const char *at, field_kind previous) {
    const char *start = skip_blanks(at);
    if (ends_line(*start)) {
        return make_field(FIELD_END, at, start, start);
    }
    if (is_one_of(*start, ",;|")) {
        return make_field(FIELD_SEPARATOR, at, start, start + 1);
    }
    slice name;
    /* A number inside a label is lost, unless the label has to stay the same. */
    const bool is_only_label =
        in->column_name != NULL ? strpbrk(in->column_name, " ") != NULL : !in->settings->takes_all;
    const char *end = end_of_label(start, previous == FIELD_END && is_only_label, &name);
    if (end != NULL) {
        return (field){FIELD_LABEL, name, end, start == at, false};
    }
    if (previous != FIELD_END && (end = end_of_date_or_time(start)) != NULL) {
        return make_field(FIELD_TEXT, at, start, end);
    }
    if ((end = end_of_string(start, start[-1])) != NULL) {
        const slice inside = trimmed(between(start + 1, end - 1));
        if (*skip_blanks(end) == ':') {
            return (field){FIELD_LABEL, inside, skip_blanks(end) + 1, start == at, true};
        }
        const bool is_value = previous != FIELD_NUMBER || is_digit(*skip_sign(inside.text));
        const bool has_number =
            is_value && (is_measure(in, inside) || is_missing_value(inside) || inside.length == 0);
        return (field){has_number ? FIELD_NUMBER : FIELD_TEXT, inside, end, start == at, true};
    }
    end = *start == '#' && is_letter(start[1]) ? start + strcspn(start, " \t\n,;")
                                               : end_of_word(start);
    const slice whole = {start, starts_like_number(start) ? 0 : strcspn(start, " \t\n,;")};
    if (is_missing_value(whole)) {
        end = end_of(whole);
    }
    if (end == start) {
        return make_field(FIELD_MARK, at, start, start + (*start == '.' ? strspn(start, ".") : 1));
    }
    if (!starts_like_number(start) && !stands_for_number(in, between(start, end), previous)) {
        return make_field(FIELD_TEXT, at, start, end);
    }
    end = starts_like_number(start) ? end_of_digits(in, start, previous) : end;
    return make_field(FIELD_NUMBER, at, start, add_unit(in, start, end));
}

line_kind classify_line(const reading *in, const char *at) {
    line_kind kind = LINE_TEXT;
    bool has_text_before = false;
    for (field now = {.end = at}; *skip_blanks(now.end) != '\0';) {
        const field_kind previous = now.kind;
        now = scan_field(in, now.end, previous);
        if (now.kind == FIELD_END) {
            break;
        }
        has_text_before |= now.kind == FIELD_TEXT;
        if (now.kind != FIELD_NUMBER) {
            continue;
        }
        /* "3 sensors found" is a sentence too. */
        const bool is_before_text = scan_field(in, now.end, now.kind).kind == FIELD_TEXT;
        if (previous == FIELD_LABEL || (!has_text_before && !is_before_text)) {
            return LINE_VALUES;
        }
        kind = LINE_SENTENCE;
    }
    return kind;
}
