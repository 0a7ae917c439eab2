#include "cli/convert/readers/labels.h"

#include <stdio.h>

#include "cli/common/utf8.h"

/* What is not UTF-8 is taken for Windows-1252. */
static uint32_t take_character(slice *text) {
    uint32_t code;
    size_t size = utf8_decode(text->text, text->length, &code);
    if (size == 0) {
        size = 1;
        code = code == 0x80 ? 0x20ac : code;
    }
    *text = between(text->text + size, end_of(*text));
    return code >= 'A' && code <= 'Z' ? code | 0x20 : plain_character(code);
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
    while (name->is_series && length > 0 && is_one_of(name->text[length - 1], DIGITS "[](),:#_ ")) {
        length--;
    }
    return length;
}

bool same_label(const label *a, const label *b) {
    const size_t length = stem_length(a);
    return stem_length(b) == length && memcmp(a->text, b->text, length) == 0;
}

/* The name is the whole label, or its last words. */
static bool ends_with_name(const char *wanted, const label *name) {
    const size_t length = strlen(wanted);
    const size_t whole = strlen(name->text);
    return length <= whole && strcmp(name->text + whole - length, wanted) == 0 &&
           (length == whole || name->text[whole - length - 1] == ' ');
}

/* --column b takes b0 and b1, unless there is a plain b. */
static bool is_asked_for(const reading *in, const label *name) {
    const size_t length = stem_length(name);
    return ends_with_name(in->column_name, name) ||
           (!in->layout->has_exact_label && strncmp(name->text, in->column_name, length) == 0 &&
            in->column_name[length] == '\0');
}

bool is_chosen(const reading *in, const label *name) {
    return in->column_name != NULL ? is_asked_for(in, name)
                                   : in->has_chosen && same_label(&in->chosen, name);
}

bool may_want(reading *in, const label *name) {
    const bool is_possible = in->column_name == NULL || is_asked_for(in, name);
    in->seen.has_asked_label |= is_possible;
    in->seen.has_exact_label |= in->column_name != NULL && ends_with_name(in->column_name, name);
    return is_possible && in->pass != PASS_NAMES;
}

void list_label(reading *in, const label *name) {
    static const char more[] = ", more";
    char text[sizeof(excerpt) + sizeof "''"] = "no name";
    if (name->text[0] != '\0') {
        snprintf(text, sizeof text, "'%s'", shown(rest_of_line(name->text)).text);
    }
    const size_t used = strlen(in->labels);
    if (used + sizeof text + sizeof more >= sizeof in->labels) {
        if (strcmp(in->labels + used - strlen(more), more) != 0) {
            stpcpy(in->labels + used, more);
        }
    } else if (strstr(in->labels, text) == NULL) {
        stpcpy(stpcpy(in->labels + used, used > 0 ? ", " : ""), text);
    }
}

bool refuse_several_labels(reading *in, slice place) {
    const char *last = strrchr(in->labels, ',');
    last = last != NULL ? last : strchr(in->labels, '\0');
    return refuse_with(in, place,
                       strstr(in->labels, "no name") != NULL
                           ? "choose with --column NAME, take all with --all, or pass over a "
                             "heading with --skip LINES"
                           : "choose with --column NAME, or take all with --all",
                       "there are numbers under %.*s and under%s", (int)(last - in->labels),
                       in->labels, last + (*last == ','));
}

static bool meet_second_label(reading *in, const label *first, const label *name, slice place) {
    if (!in->has_several) {
        in->has_several = true;
        in->seen.doubtful_line = in->line;
        in->labels[0] = '\0';
        list_label(in, first);
    }
    list_label(in, name);
    return in->pass == PASS_REAL && refuse_several_labels(in, place);
}

bool is_only_label(reading *in, const label *name, slice place) {
    if (!in->has_chosen && !in->settings->takes_all) {
        in->has_chosen = true;
        in->chosen = *name;
    }
    return in->settings->takes_all || same_label(&in->chosen, name) ||
           meet_second_label(in, &in->chosen, name, place);
}

bool wants_label(reading *in, const label *name, slice place) {
    if (!may_want(in, name)) {
        if (in->count == 0) {
            list_label(in, name);
        }
        return false;
    }
    if (in->column_name == NULL || !in->has_chosen) {
        return is_only_label(in, name, place);
    }
    if (!in->has_noted_label && !same_label(&in->chosen, name)) {
        in->has_noted_label = true;
        remark(in, in->line, "note", "--column takes '%s' as well as '%s'",
               shown(rest_of_line(name->text)).text, shown(rest_of_line(in->chosen.text)).text);
    }
    return true;
}

bool wants_table(reading *in, const label *name, slice place) {
    const bool is_wanted = may_want(in, name);
    if (in->column_name != NULL && !is_chosen(in, name)) {
        list_label(in, name);
        return false;
    }
    if (in->tables++ == 0 || in->settings->takes_all) {
        in->table = *name;
        return is_wanted;
    }
    if (!same_label(&in->table, name)) {
        return meet_second_label(in, &in->table, name, place);
    }
    return is_wanted &&
           refuse_with(in, place, "run the preprocessor first, or take both with --all",
                       "there is a second array named '%s'", shown(rest_of_line(name->text)).text);
}
