/* Tries the forms in turn, from those with the surest signs to a plain list. */
#include "cli/convert/readers/sniff_form.h"

#include "cli/convert/readers/assembler.h"
#include "cli/convert/readers/blocks.h"
#include "cli/convert/readers/dump.h"

static const char *first_word(const reading *in, unsigned comments) {
    const char *text = sample_text(in, comments).text;
    return text + strspn(text, " \t\n;");
}

static bool has_line(const reading *in, unsigned comments, bool (*is_sign)(const char *line)) {
    const slice text = sample_text(in, comments);
    for (const char *line = text.text; line < end_of(text); line = next_line(line)) {
        if (is_sign(skip_blanks(line))) {
            return true;
        }
    }
    return false;
}

static bool is_mif(const reading *in) {
    const char *start = first_word(in, COMMENTS_MIF);
    return is_letter(*start) &&
           match(start, "(depth|width|address_radix|data_radix) *=[^;]*;") != NULL &&
           (strcasestr(start, "_radix") != NULL || strcasestr(start, "begin") != NULL);
}

static bool is_coe_keyword(const char *line) {
    return is_one_of(*line, "mMrR") &&
           match(line, "memory_initialization_|radix *= *[0-9]+ *;") != NULL;
}

static bool is_memory_address(const char *line) {
    return *line == '@' && is_hex_digit(line[1]) &&
           consists_of(between(line + 1, end_of_word(line + 1)), HEX_DIGITS "_");
}

static bool is_c_directive(const char *line) {
    return *line == '#' && match(line, "# *(include|define|if)") != NULL;
}

static bool is_c_statement(const char *line) {
    const slice text = trimmed(rest_of_line(line));
    return is_letter(*line) && is_one_of(end_of(text)[-1], ";{}");
}

static bool is_printout_heading(const char *line) {
    const char *sign = skip_blanks(end_of_word(line));
    return is_matrix_heading(line) ||
           (is_letter(*line) && *sign == '=' && ends_line(*skip_blanks(sign + 1)));
}

static const input_form *find_memory_or_assembler(const reading *in) {
    static const input_form *const named[FORM_COUNT] = {[FORM_ASM] = &assembler_form,
                                                        [FORM_MEMH] = &memh_form,
                                                        [FORM_COE] = &coe_form,
                                                        [FORM_MIF] = &mif_form};
    const reader_settings *settings = in->settings;

    if (settings->has_form && named[settings->form] != NULL) {
        return named[settings->form];
    }
    if (is_mif(in)) {
        return &mif_form;
    }
    const char *start = first_word(in, COMMENTS_COE);
    if (is_letter(*start) && *skip_blanks(end_of_word(start)) == '=' &&
        has_line(in, COMMENTS_COE, is_coe_keyword)) {
        return &coe_form;
    }
    start = sample_text(in, rows_form.comments).text;
    if (settings->column == NULL && !settings->is_argument &&
        starts_dump(start + strspn(start, " \n"))) {
        return &dump_form;
    }
    if (has_extension(in, ".memh") || has_line(in, rows_form.comments, is_memory_address)) {
        return &memh_form;
    }
    return has_line(in, assembler_form.comments, has_data_directive) ? &assembler_form : NULL;
}

static survey list_arrays(const reading *in, const input_form *form, unsigned comments) {
    const input_form trial = {form->name, comments, form->read};
    const layout guess = {.form = &trial};
    const bool has_brackets =
        contains_any(sample_text(in, comments), form == &c_form ? "{" : "[{(");
    return has_brackets ? dry_run(in, &guess, PASS_NAMES, NULL, NULL).seen : (survey){0};
}

static const input_form *find_source(const reading *in, bool *is_sure) {
    /* With every kind of comment taken out, C in another language's comment is not found. */
    const unsigned comments = rows_form.comments;
    if (list_arrays(in, &c_form, comments).arrays > 0 ||
        (has_line(in, comments, is_c_directive) && has_line(in, comments, is_c_statement))) {
        *is_sure = true;
        return &c_form;
    }
    const survey seen = list_arrays(in, &arrays_form, comments);
    *is_sure = seen.has_asked_label;
    return seen.arrays > 0 ? &arrays_form : NULL;
}

const input_form *sniff_form(const reading *in, bool *is_sure) {
    *is_sure = true;
    const input_form *form = find_memory_or_assembler(in);
    form = form != NULL ? form : find_source(in, is_sure);
    if (form != NULL) {
        return form;
    }
    *is_sure = false;
    return has_line(in, rows_form.comments, is_printout_heading) ? &printout_form : &rows_form;
}

bool is_list_of_bytes(const char *text) {
    for (int count = 0;; count++) {
        text += strspn(text, " ,\t\r\n");
        text += strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
        const size_t digits = strspn(text, HEX_DIGITS);
        if (digits != 2) { /* the sample may end in mid-byte */
            return count >= 4 && digits < 2 && text[digits] == '\0';
        }
        text += digits;
    }
}

bool is_written_bytes(const reading *in) {
    const char *text = sample_text(in, rows_form.comments).text;
    if (is_list_of_bytes(text) ||
        match(text + strspn(text, " \n"), "\\(gdb\\) |0x[0-9a-f]+( <.*>)?: ") != NULL) {
        return true;
    }
    bool ignored;
    const input_form *form = sniff_form(in, &ignored);
    return form == &dump_form || form == &assembler_form || form == &c_form;
}
