/* Text above the first number. A line that might be data gone wrong is not a title. */
#include "cli/common/messages.h"
#include "cli/convert/readers/list.h"
#include "cli/convert/readers/scanner.h"

static const char separators[] = " \t,;:=\"'";

static bool next_piece(slice *rest, slice *piece) {
    const char *end = rest->text + rest->length;
    const char *start = rest->text;
    while (start < end && is_one_of(*start, separators)) {
        start++;
    }
    const char *stop = start;
    while (stop < end && !is_one_of(*stop, separators)) {
        stop++;
    }
    *piece = between(start, stop);
    *rest = between(stop, end);
    return stop > start;
}

static bool has_digit(slice text) {
    for (size_t i = 0; i < text.length; i++) {
        if (is_digit(text.text[i])) {
            return true;
        }
    }
    return false;
}

static bool has_fraction(slice text) {
    const char *point = memchr(text.text, '.', text.length);
    return point != NULL && is_digit(point[1]);
}

/* "ADC readings" starts with hex digits, and is not data for that. */
static bool starts_with_data(const reading *in, slice line) {
    slice first;
    slice second;
    if (!next_piece(&line, &first)) {
        return true;
    }
    const bool has_second = next_piece(&line, &second) && !is_one_of(*second.text, "#/%");
    if (is_missing_value(first) || starts_like_number(first.text) ||
        (!has_second && has_fraction(first) && !is_letter(first.text[1]))) {
        return true;
    }
    if (in->radix_is_stated && in->radix != 16 && could_be_heading(in, first)) {
        return false;
    }
    return is_number(in, first) &&
           (!has_second || is_number(in, second) || (has_digit(first) && first.length > 2));
}

/* A title may end in a count, as "Filter 2" does, but not in anything more like a value. */
static bool ends_with_data(const reading *in, slice line, bool *ends_in_count) {
    bool was_number = false;
    bool is_data = false;
    for (slice piece; next_piece(&line, &piece);) {
        const bool number = has_digit(piece) && is_number(in, piece);
        *ends_in_count = number;
        is_data = number && (was_number || !matches_whole(piece, "#"));
        was_number = number;
    }
    return is_data;
}

/* "Date: today" is a title, and "x: 1.5" and "x:" are not. */
static bool is_labelled_data(const reading *in, const char *after_label) {
    const char *value = skip_blanks(after_label);
    slice rest = rest_of_line(value);
    slice piece;
    slice name;
    const char *inner = scan_label(value, &name);
    if (inner != NULL && inner[-1] == '=') {
        return true;
    }
    return !next_piece(&rest, &piece) || is_number(in, piece) || is_missing_value(piece) ||
           (starts_like_number(piece.text) && match(piece.text, "#-#-#|#/#/#|#.#.#") == NULL);
}

static bool is_title(const reading *in, slice line, bool *ends_in_count) {
    slice name;
    const char *after_label = scan_label(line.text, &name);
    if (after_label != NULL) {
        return !is_labelled_data(in, after_label) || match(after_label, " #:#") != NULL;
    }
    if (match(line.text, "\\#|//|/\\*|%|..") != NULL || starts_with_data(in, line)) {
        return matches_whole(line, "===*\n");
    }
    return !ends_with_data(in, line, ends_in_count);
}

bool skip_title(list *numbers) {
    reading *in = numbers->in;
    const slice line = trimmed(rest_of_line(in->at));
    bool ends_in_count = false;
    if (line.length == 0 || !is_title(in, line, &ends_in_count) ||
        (ends_in_count && numbers->has_counted_title)) {
        return false;
    }
    numbers->has_counted_title |= ends_in_count && in->settings->column == NULL;
    if (numbers->title_line == 0) {
        numbers->title_line = in->line;
        numbers->title = label_of(line, false);
    }
    if (in->seen != NULL) {
        in->seen->title = line;
    }
    if (ends_in_count && !in->is_trial && in->settings->program != NULL &&
        in->settings->column == NULL) {
        const source_line where = {.file = text_input_name(in->input), .number = in->line};
        print_remark(in->settings->program, &where, "note", "took '%s' for a title",
                     shown(line).text);
    }
    skip_line(in);
    return true;
}
