#include "cli/convert/readers/log.h"

#include "cli/convert/readers/scanner.h"

static const char lines_without_data[] =
    /* Markdown's fence, and prompts */
    "```|(gdb)|(lldb)|>>|in [#]:|octave:#>|octave>|julia>|"
    /* pandas, Julia, Octave, and MATLAB's arrays and fi objects */
    "dtype:|name:*,*:|#-element_|diagonal matrix|#x#_N|#\xc3\x97#_N|#\xd7#_N|datatypemode:|"
    "signedness:|wordlength:|fractionlength:";

static const char *after_clock(const char *text) {
    const char *end = match(text, "#:#:#.#|#:#:#");
    if (end == NULL) {
        end = match(text, "#:#_amB|#:#_pmB|#:#");
        return end != NULL && end - text >= 4 && match(end, "_\n|\n") == NULL &&
                       match(end, "_|,|;") != NULL
                   ? end
                   : NULL;
    }
    /* Python's logging puts a comma before the milliseconds. */
    if (match(end, ",#") == end + 4 && end[4] == ' ' && match(end + 4, " \n") == NULL) {
        end += 4;
    }
    const char *zone = match(end, "zB|+#:#|-#:#|+#|_amB|_pmB");
    return zone != NULL ? zone : end;
}

static const char *after_time_stamp(const char *text) {
    const char *date = match(text, "#-#-#t|#-#-#|#/#/#|#.#.#");
    if (date != NULL && date - text < (int)strlen("1/2/2024")) {
        return NULL;
    }
    const char *end = after_clock(date != NULL ? skip_blanks(date) : text);
    end = end != NULL ? end : date;
    if (end == NULL || !(ends_line(*end) || is_one_of(*end, " \t,;:>|"))) {
        return match(text, "#.#:_|#_ms:|#ms:|i (#)_N:|w (#)_N:|d (#)_N:");
    }
    const char *joint = match(end, " ->| >|:_|,|;| \\||_-_");
    return joint != NULL ? joint : end;
}

/* [12:00:01], [INFO], [   1.234] or R's [1], with more on the line. Not an array. */
static const char *after_tag(const char *text) {
    const char *end = match(text, "[*]");
    if (end == NULL) {
        return NULL;
    }
    const slice inside = trimmed(between(text + 1, end - 1));
    const char *clock = after_time_stamp(inside.text);
    const char *joint = match(end, " =| :");
    const char *next = skip_blanks(joint != NULL ? joint : end);
    const bool is_stamp =
        clock != NULL || matches_whole(inside, "#-#-#_#:#:#|#-#-#_#:#:#.#|#:#:#|"
                                               "#:#:#.#|#:#:#:#|#-#-#t#:#:#z|# ms");
    if (is_stamp ||
        (matches_whole(inside, "N") && !matches_whole(inside, "H") && !is_missing_value(inside))) {
        return ends_line(*next) && !is_stamp ? NULL : next;
    }
    return matches_whole(inside, "#|#.#") && (starts_like_number(next) || is_letter(*next)) ? next
                                                                                            : NULL;
}

static const char *after_address(const char *text, address *found) {
    const char *end = match(text, "0xH <*>:|0xH:");
    found->is_memory = end != NULL;
    if (end == NULL && is_digit(*text)) {
        end = match(text, "H :_");
    }
    if (end == NULL) {
        return text;
    }
    raw_number raw;
    scan_raw_digits(text + 2, found->is_memory ? (size_t)(end - text) - 2 : 0, 16, &raw);
    found->is_there = true;
    found->value = raw.magnitude;
    return end;
}

/* The usual case, told quickly. A date may have two points. */
static bool starts_with_bare_number(const char *text) {
    const char *end = text + (*text == '-');
    int points = 0;
    for (; is_hex_digit(*end) || *end == '.' || *end == 'x'; end++) {
        points += *end == '.';
    }
    const bool has_next = *end == ' ' && (is_digit(end[1]) || end[1] == '-');
    return points < 2 && (has_next || is_one_of(*end, ",;\t\n"));
}

address skip_line_prefix(reading *in) {
    address found = {0};
    const char *at = skip_blanks(in->at);
    if (starts_with_bare_number(at)) {
        return found;
    }
    if (match(at, lines_without_data) != NULL && match(at, "0x") == NULL) {
        skip_rest_of_line(in);
        return found;
    }
    for (int i = 0; i < 4; i++) {
        const char *end = *at == '[' ? after_tag(at) : after_time_stamp(at);
        end = end != NULL ? end : match(at, "out[#]:");
        if (end == NULL) {
            break;
        }
        at = skip_blanks(end);
    }
    in->at = after_address(at, &found);
    return found;
}

static bool is_in_label(char character) {
    return is_letter(character) || is_digit(character) || (uint8_t)character >= 0x80 ||
           is_one_of(character, "_$.-/# ");
}

const char *scan_label(const char *text, slice *name) {
    text += *text == '>';
    if (!is_letter(*text) && !is_one_of(*text, "_$") &&
        ((uint8_t)*text < 0x80 || minus_size(text) > 0)) {
        return NULL;
    }
    const char *end = text;
    while (end - text < (int)sizeof(label) && *end != ':' && *end != '=') {
        const char *bracket = match(end, "[*]|(*)");
        /* Only the last word may be a number, as in "Sample 3:". */
        const bool hides_number =
            *end == ' ' && starts_like_number(end + 1) && match(end + 1, "# :|# =") == NULL;
        if (bracket == NULL && (!is_in_label(*end) || hides_number)) {
            return NULL;
        }
        end = bracket != NULL ? bracket : end + 1;
    }
    *name = trimmed(between(text, end));
    return *end == ':' || *end == '=' ? end + 1 : NULL;
}
