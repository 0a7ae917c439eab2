#include "cli/convert/readers/explain.h"

#include <inttypes.h>

static const char *name_of_comments(unsigned comments) {
    if ((comments & COMMENTS_C) == 0) {
        return comments == COMMENTS_MIF ? "-- and % %" : comments == COMMENTS_COE ? ";" : "none";
    }
    return comments == COMMENTS_C              ? "/* */ and //"
           : (comments & COMMENTS_SCRIPT) != 0 ? "/* */, //, # and %"
                                               : "/* */, //, ;, # and @";
}

static const char *name_of_separator(const layout *found) {
    static const char *const names[UINT8_MAX + 1] = {
        [','] = "comma", [';'] = "semicolon", ['\t'] = "tab", ['|'] = "bar", [' '] = "blanks"};
    if (found->form != &table_form) {
        return found->form == &rows_form || found->form == &printout_form
                   ? found->mark == MARK_COMMA ? "blanks, semicolons or lines"
                                               : "blanks, commas, semicolons or lines"
                   : "that of the form";
    }
    return names[(uint8_t)found->separator] != NULL ? names[(uint8_t)found->separator]
                                                    : "as the first line says";
}

void explain_layout(const reading *in) {
    const layout *found = in->layout;
    remark(in, 0, "form", "%s", found->form->name);
    if (found->form == &bytes_form) {
        return;
    }
    remark(in, 0, "encoding", "%s", text_input_encoding(in->input));
    remark(in, 0, "comments", "%s", name_of_comments(found->form->comments));
    remark(in, 0, "separator", "%s", name_of_separator(found));
    if (found->columns > 0) {
        remark(in, 0, "header", "line %" PRIu64 ", of %" PRIu64 " columns", found->header_line,
               found->columns);
    }
    if (!in->settings->wants_words) {
        remark(in, 0, "decimal mark", "%s", found->mark == MARK_COMMA ? "comma" : "point");
    }
}

void explain_result(const reading *in) {
    const layout *found = in->layout;
    const unsigned radix = in->stated_radix != 0 ? in->stated_radix : found->radix;
    const char *name = in->column_name != NULL ? in->column_name
                       : in->tables > 0        ? in->table.text
                                               : in->chosen.text;
    if (found->column != 0) {
        remark(in, 0, "column", "%" PRIu64, found->column);
    } else if (*name != '\0' && !in->settings->takes_all) {
        remark(in, 0, "column", "the numbers under '%s'", shown(rest_of_line(name)).text);
    } else {
        remark(in, 0, "column", "all, row by row");
    }
    if (found->form != &bytes_form) {
        remark(in, 0, "radix", "%u%s", in->settings->wants_words ? radix : 10,
               in->settings->wants_words ? ", where a word has no mark of its own" : "");
    }
    if (in->unit.text[0] != '\0') {
        remark(in, 0, "unit", "%s", shown(rest_of_line(in->unit.text)).text);
    }
    remark(in, 0, "numbers read", "%" PRIu64 ", with %" PRIu64 " notes", in->count, in->notes);
}
