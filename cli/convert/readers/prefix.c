#include "cli/convert/readers/prefix.h"

enum {
    MOST_TAGS = 4
};

/* Three numbers with the same one of these separators between them. */
static const char *end_of_triple(const char *text, const char *separators) {
    const char *first = skip_digits(text);
    if (first == text || !is_one_of(*first, separators) || !is_digit(first[1])) {
        return NULL;
    }
    const char *second = skip_digits(first + 1);
    return *second == *first && is_digit(second[1]) ? skip_digits(second + 1) : NULL;
}

static const char *end_of_time(const char *text, bool needs_seconds) {
    const char *end = end_of_triple(text, ":");
    if (end == NULL) {
        const bool may_be_time = !needs_seconds && *skip_digits(text) == ':';
        end = may_be_time ? match(text, "[0-9]{1,2}:[0-9]{2}(\\.[0-9]+| [ap]m)?") : NULL;
        return end != NULL && !ends_line(*skip_blanks(end)) ? end : NULL;
    }
    /* Python's logging puts a comma before the milliseconds. */
    const bool has_milliseconds = *end == ',' && skip_digits(end + 1) == end + 4 && end[4] == ' ' &&
                                  !ends_line(*skip_blanks(end + 4));
    if (has_milliseconds || (is_one_of(*end, ".:") && is_digit(end[1]))) {
        end = skip_digits(end + 1);
    }
    const bool may_have_zone = is_one_of(*end, "Zz+-") || (*end == ' ' && (end[2] | 0x20) == 'm');
    const char *zone =
        may_have_zone ? match(end, "z|[-+][0-9]{2}:?[0-9]{2}|\\+[0-9]+| [ap]m\\>") : NULL;
    return zone != NULL ? zone : end;
}

const char *end_of_date_or_time(const char *text) {
    const char *date = end_of_triple(text, "-/.");
    if (date == NULL) {
        return end_of_time(text, true);
    }
    const char *time = end_of_time((*date | 0x20) == 't' ? date + 1 : skip_blanks(date), false);
    return time != NULL ? time : date + strspn(date, "." DIGITS);
}

/* The time since a start, and the prefixes of syslog, Espressif's logs and Zephyr's. */
static const char *end_of_other_stamp(const char *text) {
    const char *second = skip_blanks(end_of_word(text));
    const bool may_match = is_digit(*text) ? is_one_of(text[strspn(text, DIGITS ". ")], ":m")
                                           : *text == '<' || *second == '(' || is_digit(*second);
    return may_match
               ? match(text, "[0-9]+\\.[0-9]+: |[0-9]+ ?ms:|[a-z]{3} +[0-9]+ [0-9]{2}:[0-9:.]+ |"
                             "[iwd] \\([0-9]+\\) [a-z0-9_]+:|<(inf|wrn|dbg)> ")
               : NULL;
}

static const char *end_of_time_stamp(const char *text) {
    const char *end = end_of_date_or_time(text);
    if (end != NULL && end - text < (int)strlen("1/2/2024") && *skip_digits(text) != ':') {
        return NULL;
    }
    end = end != NULL ? end : end_of_time(text, false);
    if (end == NULL || !(ends_line(*end) || is_one_of(*end, " \t,;:>|]"))) {
        return end_of_other_stamp(text);
    }
    const char *joint = skip_blanks(end);
    if (*joint == '-') {
        return joint[1] == '>' || (joint[1] == ' ' && joint > end) ? joint + 2 : end;
    }
    return is_one_of(*joint, ">|") || (joint == end && is_one_of(*joint, ":,;")) ? joint + 1 : end;
}

/* [12:00:01], [INFO], [   1.234] or R's [1], with more on the line. Not an array. */
static const char *end_of_tag(const char *text) {
    const char *end = text + strcspn(text, "]\n");
    if (*end != ']') {
        return NULL;
    }
    const slice inside = trimmed(between(text + 1, end));
    const char *joint = skip_blanks(end + 1);
    const char *next = skip_blanks(joint + is_one_of(*joint, "=:"));
    if (end_of_date_or_time(inside.text) != NULL) {
        return next;
    }
    if (ends_line(*next)) {
        return NULL;
    }
    if (is_digit(*inside.text)) {
        const bool has_data = starts_like_number(next) || is_letter(*next);
        return has_data && match(inside.text, "[0-9.]+( ?m?s)? *]") != NULL ? next : NULL;
    }
    const bool is_hex = inside.length > 1 && consists_of(inside, HEX_DIGITS);
    return is_letter(*inside.text) && !contains_any(inside, ", [(") && !is_hex &&
                   !is_missing_value(inside)
               ? next
               : NULL;
}

/* Markdown's fence, and what pandas, Julia, Octave and MATLAB say of a value's type and size. */
static bool describes_data(const char *text) {
    const bool may_describe =
        is_digit(*text) ? !is_one_of(*skip_digits(text), ":. ,") : is_one_of(*text, "`DdNn");
    return may_describe &&
           match(text, "```|(name: .*)?dtype: [a-z0-9]+ *$|diagonal matrix|[0-9]+-element |"
                       "[1-9][0-9]*(x|\xc3\x97|\xd7)[0-9]+ [a-z]") != NULL;
}

/* "12: ", "0x20000000:" or gdb's "0x800100 <tab+4>:". */
static address skip_address(reading *in) {
    const bool is_memory = strncasecmp(in->at, "0x", 2) == 0;
    const char *digits = in->at + (is_memory ? 2 : 0);
    raw_number raw;
    const char *end =
        skip_blanks(digits + scan_raw_digits(digits, 2 * sizeof raw.magnitude, 16, &raw));
    if (is_memory && *end == '<') {
        end += strcspn(end, ">\n");
        end += *end == '>';
    }
    if (!is_digit(*in->at) || *end != ':' || !(is_memory || is_one_of(end[1], " \t"))) {
        return (address){0};
    }
    in->at = end + 1;
    return (address){true, is_memory, raw.magnitude};
}

address skip_line_prefix(reading *in) {
    const char *at = skip_blanks(in->at);
    const char *prompt =
        is_one_of(*at, "(>Ioj")
            ? match(at, "\\((gdb|lldb)\\)|>>+|in \\[[0-9]+]:|(octave(:[0-9]+)?|julia)>")
            : NULL;
    if (prompt != NULL || describes_data(at)) {
        note_text_line(in, prompt != NULL ? rest_of_line(prompt) : (slice){at, 0});
        in->at = strchrnul(at, '\n');
        return (address){0};
    }
    const char *end = strncmp(at, "Out[", 4) == 0 ? match(at, "out\\[[0-9]+]:") : NULL;
    end = end != NULL ? end : at;
    for (int tags = 0; tags <= MOST_TAGS && end != NULL; tags++) {
        in->at = skip_blanks(end);
        end = *in->at == '[' ? end_of_tag(in->at) : end_of_time_stamp(in->at);
    }
    return skip_address(in);
}
