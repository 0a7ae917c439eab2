/* Which reader the start of the input calls for. */
#include "cli/convert/readers/cells.h"
#include "cli/convert/readers/log.h"
#include "cli/convert/readers/scanner.h"

static bool has_word(const reading *in, const char *word) {
    return strcasestr(in->at, word) != NULL;
}

static const char *first_token(const reading *in, unsigned syntax) {
    reading trial = start_trial(in);
    trial.syntax = syntax;
    advance_over_lines(&trial);
    return trial.token.is.text;
}

static bool is_mif(const reading *in) {
    const char *start = first_token(in, SYNTAX_MIF_COMMENTS);
    return match(start, "address\\_radix =|data\\_radix =") != NULL ||
           (match(start, "depth =|width =") != NULL &&
            (has_word(in, "_radix") || (has_word(in, "content") && has_word(in, "begin")) ||
             strncmp(start, "DEPTH", 5) == 0 || strncmp(start, "WIDTH", 5) == 0) &&
            strchr(start, ';') != NULL);
}

static bool is_coe(const reading *in) {
    const char *start = first_token(in, SYNTAX_SEMICOLON_COMMENTS);
    return match(start, "radix = # ;|memory\\_initialization\\_") != NULL ||
           (match(start, "N =") != NULL &&
            (has_word(in, "memory_initialization_") || has_word(in, "\ncoefdata")));
}

static bool opens_array(const reading *trial, int previous, bool after_c) {
    const char *next = skip_blanks(trial->at);
    const bool has_values = starts_like_number(next) || is_one_of(*next, "[{\"'");
    switch (trial->token.kind) {
    case '{':
        return previous == '\n' || previous == '=' || has_values ||
               (previous == ']' && ends_line(*next));
    case '[':
        if (previous == '\n') {
            return match(next, "N ]|N_N ]") == NULL ||
                   match(next, "H ]|nan ]|inf ]|null ]") != NULL;
        }
        return previous == '=' ||
               (is_one_of(previous, "(:*!-") &&
                (has_values || match(next, "\n|nan|inf") != NULL)) ||
               (previous == ',' && match(trial->token.is.text - 1, "_[") != NULL && has_values);
    case '(':
        return (previous == '\n' || previous == '=' || after_c) &&
               (has_values || (previous == '=' && ends_line(*next)));
    default:
        return false;
    }
}

/* Goes to the line's end, or to the array. */
static bool has_array(reading *trial, bool *after_text) {
    /* Under a table's header, a bracket that starts a line starts a unit. */
    int previous = *after_text && trial->settings->column != NULL ? 0 : '\n';
    bool after_c = false;
    for (int kind; (kind = advance(trial)) != '\n' && kind != TOKEN_END; previous = kind) {
        if (opens_array(trial, previous, after_c)) {
            return true;
        }
        *after_text = !is_one_of(kind, "=:");
        after_c = kind == TOKEN_WORD && *trial->at == '(' && matches_whole(trial->token.is, "c");
    }
    return false;
}

static bool has_chosen_label(const reading *in, const char *line) {
    for (const char *at = line; !ends_line(*at); at++) {
        slice name;
        if ((at == line || is_one_of(at[-1], " \t,;")) && scan_label(at, &name) != NULL) {
            const label found = label_of(name, true);
            if (is_chosen(in, &found)) {
                return true;
            }
        }
    }
    return false;
}

static bool has_chosen_header(const reading *in) {
    reading trial = start_trial(in);
    table_plan plan;
    return plan_table(&trial, &plan) && plan.separator != ' ';
}

static form_reader *detect_by_lines(const reading *in) {
    const bool has_name = in->settings->column != NULL && in->column == 0;
    form_reader *found = in->settings->column != NULL ? read_table : read_list;
    reading trial = start_trial(in);
    trial.syntax = SYNTAX_LIST;
    bool after_text = false;
    while (has_text(&trial)) {
        const char *line = skip_blanks(trial.at);
        if (is_digit(line[*line == '-']) &&
            line[strspn(line, "0123456789abcdefABCDEFx.+-,; \t")] == '\n') {
            skip_line(&trial);
            continue;
        }
        if (match(line, "@HB") != NULL) {
            return read_memh;
        }
        if (starts_data_directive(line)) {
            return read_asm;
        }
        if (match(line, "\\# define_N {|\\# define_N \\\\\n") != NULL) {
            return read_source;
        }
        if (*line == ';') {
            skip_line(&trial);
            continue;
        }
        if (is_printout_heading(line)) {
            found = read_printout;
        } else if (has_name && found == read_table && has_chosen_label(in, line)) {
            found = read_list;
        }
        skip_line_prefix(&trial);
        if (has_array(&trial, &after_text)) {
            return read_source;
        }
    }
    return found == read_list && has_name && has_chosen_header(in) ? read_table : found;
}

form_reader *detect_form(const reading *in) {
    static form_reader *const named[FORM_COUNT] = {[FORM_ASM] = read_asm,
                                                   [FORM_MEMH] = read_memh,
                                                   [FORM_COE] = read_coe,
                                                   [FORM_MIF] = read_mif};
    const reader_settings *settings = in->settings;
    if (settings->has_form && named[settings->form] != NULL) {
        return named[settings->form];
    }
    if (is_mif(in)) {
        return read_mif;
    }
    if (is_coe(in)) {
        return read_coe;
    }
    if (settings->column == NULL && !settings->is_argument && starts_dump(first_token(in, 0))) {
        return read_dump;
    }
    const char *extension = strrchr(text_input_name(in->input), '.');
    if (extension != NULL && strcmp(extension, ".memh") == 0) {
        return read_memh;
    }
    return detect_by_lines(in);
}

bool is_list_of_bytes(const char *text) {
    int count = 0;
    for (;; count++) {
        text += strspn(text, " ,\t\r\n");
        const char *digits = match(text, "0x|");
        const char *end = match(digits, "H");
        if (end != digits + 2) { /* the text in memory may end in mid-byte */
            return count >= 4 && *(end == digits + 1 ? end : digits) == '\0';
        }
        text = end;
    }
}

form_reader *detect_written_bytes(const reading *in) {
    for (const char *at = in->at; at < in->end; at++) {
        if (is_control(*at)) {
            return NULL;
        }
    }
    if (starts_dump(in->at)) {
        return read_dump;
    }
    if (match(in->at, "(gdb)_|0xH <*>:_|0xH:_") != NULL || is_list_of_bytes(in->at)) {
        return read_list;
    }
    if (strstr(in->at, "0x") == NULL && strstr(in->at, ", ") == NULL) {
        return NULL;
    }
    form_reader *found = detect_by_lines(in);
    const bool is_declared =
        has_word(in, "char ") || has_word(in, "int8_t ") || has_word(in, "byte ");
    return found == read_asm || (found == read_source && is_declared) ? found : NULL;
}
