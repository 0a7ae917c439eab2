/* Numbers under different names are different things: the user must choose, or ask for all. */
#include <stdio.h>

#include "cli/common/utf8.h"
#include "cli/convert/readers/scanner.h"

label label_of(slice text, bool is_series) {
    label name = {.is_series = is_series};
    memcpy(name.text, text.text,
           text.length < sizeof name.text ? text.length : sizeof name.text - 1);
    return name;
}

/* What is not UTF-8 is taken for Windows-1252, and case does not count. */
static uint32_t take_character(slice *text) {
    uint32_t code;
    size_t size = utf8_decode(text->text, text->length, &code);
    if (size == 0) {
        size = 1;
        code = code == 0x80 ? 0x20ac : code;
    }
    *text = (slice){text->text + size, text->length - size};
    return code >= 'A' && code <= 'Z' ? code | 0x20 : code;
}

bool is_named(const char *wanted, slice text) {
    slice name = {wanted, strlen(wanted)};
    while (name.length > 0 && text.length > 0) {
        if (take_character(&name) != take_character(&text)) {
            return false;
        }
    }
    return name.length == 0 && text.length == 0;
}

static size_t stem_length(const label *name) {
    size_t length = strlen(name->text);
    while (name->is_series && length > 0 &&
           is_one_of(name->text[length - 1], "0123456789[](),:#_ ")) {
        length--;
    }
    return length;
}

static bool starts_with(const label *name, size_t length, const char *text) {
    return strlen(text) == length && memcmp(name->text, text, length) == 0;
}

static bool is_asked_for(const char *wanted, const label *name) {
    const char *space = strrchr(name->text, ' ');
    return strcmp(wanted, name->text) == 0 || starts_with(name, stem_length(name), wanted) ||
           (space != NULL && strcmp(wanted, space + 1) == 0);
}

bool is_chosen(const reading *in, const label *name) {
    if (in->settings->column != NULL && in->column == 0) {
        return is_asked_for(in->settings->column, name);
    }
    const size_t length = stem_length(name);
    return in->has_chosen && stem_length(&in->chosen) == length &&
           memcmp(in->chosen.text, name->text, length) == 0;
}

static excerpt quoted(const label *name) {
    excerpt text = {"no name"};
    if (name->text[0] != '\0') {
        snprintf(text.text, sizeof text.text, "'%.60s'", shown(rest_of_line(name->text)).text);
    }
    return text;
}

static void remember(reading *in, const label *name) {
    const excerpt text = quoted(name);
    const size_t used = strlen(in->labels_seen);
    if (strstr(in->labels_seen, text.text) == NULL &&
        used + strlen(text.text) + sizeof ", " <= sizeof in->labels_seen) {
        stpcpy(stpcpy(in->labels_seen + used, used > 0 ? ", " : ""), text.text);
    }
}

bool wants_label(reading *in, const label *name, slice place) {
    if (in->settings->takes_all || is_chosen(in, name)) {
        return true;
    }
    if (in->settings->column != NULL && in->column == 0) {
        if (in->count == 0) {
            remember(in, name);
        }
        return false;
    }
    if (!in->has_chosen) {
        in->has_chosen = true;
        in->chosen = *name;
        return true;
    }
    in->has_two_labels = !in->failed;
    return refuse_with(
        in, place,
        name->text[0] == '\0' ? "pass over a heading with --skip LINES, or take both with --all"
                              : "choose with --column NAME, or take both with --all",
        "there are numbers under %s and under %s", quoted(&in->chosen).text, quoted(name).text);
}
