#include "cli/convert/readers/explain.h"

#include <inttypes.h>

#include "cli/convert/readers/words.h"

static const char *name_of_comments(unsigned comments) {
    static const char *const names[COMMENTS_APART] = {
        [0] = "none",
        [COMMENTS_C] = "/* */ and //",
        [COMMENTS_C | COMMENTS_SCRIPT] = "/* */, //, # and %",
        [COMMENTS_C | COMMENTS_ASSEMBLER] = "/* */, //, ;, # and @",
        [COMMENTS_COE] = ";",
        [COMMENTS_MIF] = "-- and % %"};
    return names[comments % COMMENTS_APART];
}

static const char *name_of_separator(const layout *found) {
    static const char *const names[UINT8_MAX + 1] = {
        [0] = "that of the form", [','] = "comma", [';'] = "semicolon",
        ['\t'] = "tab",           ['|'] = "bar",   [' '] = "blanks"};
    if (found->form->read == rows_form.read) {
        return found->mark == MARK_COMMA ? "blanks, semicolons or lines"
                                         : "blanks, commas, semicolons or lines";
    }
    const char *name = names[(uint8_t)found->separator];
    return name != NULL ? name : "as the first line says";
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
    const char *name = in->tables > 0 ? in->table.text : in->chosen.text;
    name = in->column_name != NULL ? in->column_name : name;
    if (found->column != 0) {
        remark(in, 0, "column", "%" PRIu64, found->column);
    } else if (*name != '\0' && !in->settings->takes_all) {
        remark(in, 0, "column", "the numbers under '%s'", shown(rest_of_line(name)).text);
    } else {
        remark(in, 0, "column", "all, row by row");
    }
    if (found->form != &bytes_form) {
        remark(in, 0, "radix", "%u%s", in->settings->wants_words ? radix_of(in) : 10,
               in->settings->wants_words ? ", where a word has no mark of its own" : "");
    }
    if (in->unit.text[0] != '\0') {
        remark(in, 0, "unit", "%s", shown(rest_of_line(in->unit.text)).text);
    }
    remark(in, 0, is_bytes_form(in->settings->form) ? "bytes read" : "numbers read", "%" PRIu64,
           in->count);
}
