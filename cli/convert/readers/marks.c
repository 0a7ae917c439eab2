/* A comma may part numbers, mark the decimals or group thousands; a point may do the last two. */
#include "cli/convert/readers/scanner.h"

/* Where the groups of 12,345,678 end, or NULL if the number does not start so. */
static const char *end_of_groups(const char *text, char separator) {
    text = after_sign(text);
    const char *end = match(text, "#");
    if (end == NULL || end - text > 3 || *text == '0' || *end != separator) {
        return NULL;
    }
    while (*end == separator && match(end + 1, "#") == end + 4) {
        end += 4;
    }
    return end - text > 3 ? end : NULL;
}

bool could_have_decimal_comma(slice text) {
    const char *end = text.text + text.length;
    const char *groups = end_of_groups(text.text, '.');
    const char *comma = groups != NULL ? groups : match(after_sign(text.text), "#");
    return comma != NULL && comma < end &&
           matches_whole(between(comma, end), ",#|,#e#|,#e+#|,#e-#");
}

static bool could_have_thousands(slice text) {
    const char *groups = end_of_groups(text.text, ',');
    return groups != NULL && groups < text.text + text.length &&
           matches_whole(between(groups, text.text + text.length), ".#");
}

bool refuse_comma(reading *in, slice text) {
    return refuse_with(in, text,
                       "give --decimal comma if it marks the decimals, else --decimal point",
                       "the comma in '%s' is ambiguous: it may be a decimal mark or a separator",
                       shown(text).text);
}

bool check_comma(reading *in, bool after_separator) {
    const char *start = in->token.is.text;
    const char *end = in->at;
    while (is_one_of(*end, "0123456789.,+-eE")) {
        end++;
    }
    const char next = end[strspn(end, " ")];
    while (end[-1] == ',') {
        end--;
    }
    const slice run = between(start, end);
    if (end <= in->at) {
        return true;
    }
    const bool may_mark = could_have_decimal_comma(run);
    if (!may_mark && !could_have_thousands(run)) {
        in->mark = MARK_POINT;
        if (in->seen != NULL) {
            in->seen->comma_separates = true;
        }
        return true;
    }
    if (in->seen == NULL) {
        return may_mark ? refuse_comma(in, run)
                        : refuse_with(in, run, "give --decimal point if it parts two numbers",
                                      "the comma in '%s' is ambiguous: it may group thousands",
                                      shown(run).text);
    }
    /* Where thousands are grouped by commas, no list is split by semicolons. */
    const char before = (char)(after_separator ? start[-1] : ' ');
    const bool by_tab = (before == '\t' || next == '\t') && end_of_groups(start, ',') != end;
    const bool by_semicolon = next == ';' || (after_separator && in->last_separator == ';');
    in->seen->comma_is_mark |= may_mark && (by_tab || by_semicolon);
    return true;
}

static size_t rewrite(char *text, char grouping, char mark) {
    size_t length = 0;
    for (const char *at = text; *at != '\0'; at++) {
        if (*at != grouping) {
            text[length++] = (char)(*at == mark ? '.' : *at);
        }
    }
    text[length] = '\0';
    return length;
}

static size_t settle_comma(reading *in, slice text, slice plain) {
    const bool may_group = end_of_groups(plain.text, ',') == plain.text + plain.length;
    if (in->mark != MARK_COMMA &&
        (could_have_thousands(plain) || (may_group && in->settings->mark == MARK_POINT))) {
        return rewrite(in->scratch, ',', '.');
    }
    if (!could_have_decimal_comma(plain) || in->mark == MARK_POINT) {
        return refuse_non_number(in, text);
    }
    const bool is_clear = !may_group || in->last_separator == ';';
    if (in->seen != NULL) {
        in->seen->comma_is_mark |= is_clear;
    } else if (in->mark != MARK_COMMA && !is_clear) {
        return refuse_comma(in, text);
    } else {
        in->mark = MARK_COMMA;
    }
    return rewrite(in->scratch, '.', ',');
}

size_t settle_marks(reading *in, slice text, size_t length) {
    const slice plain = {in->scratch, length};
    if (strchr(plain.text, ',') != NULL) {
        return settle_comma(in, text, plain);
    }
    if (in->mark != MARK_COMMA) {
        return length;
    }
    if (in->settings->mark == MARK_COMMA && end_of_groups(plain.text, '.') == plain.text + length) {
        return rewrite(in->scratch, '.', ',');
    }
    return refuse_with(in, text, "give --decimal comma if points group thousands",
                       "'%s' has a point, but the decimal mark here is the comma",
                       shown(text).text);
}
