#include "cli/convert/readers/scanner.h"

enum {
    LOOKAHEAD = 2 * LONGEST_NUMBER
};

void scanner_sync(reading *in) {
    const text_window *window = text_input_window(in->input);
    const size_t size = (size_t)(window->end - window->at);
    in->start = in->at = window->at;
    in->safe = in->end = window->end;
    in->token.is = (slice){in->at, 0};
    if (!window->is_last) {
        const char *last_end = memrchr(in->at, '\n', size);
        in->safe = last_end != NULL ? last_end + 1 : in->at;
        if (in->end - in->safe > LOOKAHEAD) {
            in->safe = in->end - LOOKAHEAD;
        }
    }
}

bool scanner_extend(reading *in) {
    text_window *window = text_input_window(in->input);
    if (in->failed || in->is_trial || window->is_last) {
        return false;
    }
    sink *results = in->settings->results;
    const bool must_flush =
        results != NULL &&
        (results->error_number != 0 || (!in->holds_results && !text_input_is_ready(in->input, 0)));
    window->at = in->at;
    const bool extended =
        (!must_flush || sink_flush(results, in->error)) && text_input_extend(in->input, in->error);
    scanner_sync(in);
    return extended || fail_here(in, (slice){NULL, 0});
}

static bool take_nothing(void *context, const number_read *number, problem *error) {
    (void)context, (void)number, (void)error;
    return true;
}

reading start_trial(const reading *in) {
    reading trial = *in;
    trial.is_trial = true;
    trial.take = take_nothing;
    return trial;
}

void skip_rest_of_line(reading *in) {
    while (has_text(in)) {
        in->at = strchrnul(in->at, '\n');
        if (*in->at == '\n' || (in->at < in->end && !refuse_binary(in, in->at))) {
            return;
        }
    }
}

void skip_line(reading *in) {
    skip_rest_of_line(in);
    if (!in->failed && *in->at == '\n') {
        in->at++;
        in->line++;
    }
}

static void skip_block(reading *in, size_t opening_size, const char *closing) {
    const uint64_t first_line = in->line;
    for (in->at += opening_size; has_text(in); in->at++) {
        if (*in->at == closing[0] && strncmp(in->at, closing, strlen(closing)) == 0) {
            in->at += strlen(closing);
            return;
        }
        in->line += *in->at == '\n';
    }
    in->line = first_line;
    in->token.kind = TOKEN_END;
    refuse(in, (slice){NULL, 0}, "the input is cut off: this comment has no %s", closing);
}

static bool starts_hash_comment(const reading *in) {
    static const char directives[] = "\\#includeB|\\# define_N|\\#ifB|\\# ifdefB|\\# ifndefB|"
                                     "\\#elifB|\\#elseB|\\# endifB|\\#pragmaB|\\#undefB";
    const slice word = {in->at, strcspn(in->at, " \t\n,;")};
    return (in->syntax & SYNTAX_HASH_COMMENTS) != 0 && !is_missing_value(word) &&
           !((in->syntax & SYNTAX_DIRECTIVES) != 0 && match(in->at, directives) != NULL);
}

/* In "50%" and "50 %" the sign belongs to the number. */
static bool starts_percent_comment(const reading *in) {
    const bool after_number = in->token.kind == TOKEN_WORD && starts_like_number(in->token.is.text);
    return (in->syntax & SYNTAX_PERCENT_COMMENTS) != 0 &&
           !(after_number && (in->token.touches || match(in->at + 1, " \n| ,| ;| #| -#") != NULL));
}

/* True if there was one. */
static bool skip_comment(reading *in) {
    const bool like_c = (in->syntax & SYNTAX_C_COMMENTS) != 0;
    const bool like_mif = (in->syntax & SYNTAX_MIF_COMMENTS) != 0;
    const char first = in->at[0];
    const char second = in->at[1];
    if (like_c && first == '/' && second == '*') {
        skip_block(in, 2, "*/");
    } else if (like_mif && first == '%') {
        skip_block(in, 1, "%");
    } else if (first == '%' && starts_percent_comment(in) && match(in->at, "%{ \n") != NULL) {
        skip_block(in, 2, "%}");
    } else if ((in->syntax & SYNTAX_DIRECTIVES) != 0 && match(in->at, "\"\"\"|'''") != NULL) {
        skip_block(in, 3, first == '"' ? "\"\"\"" : "'''");
    } else if (like_c && first == '\\' && second == '\n') {
        in->at += 2;
        in->line++;
    } else if ((like_c && first == '/' && second == '/') ||
               (like_mif && first == '-' && second == '-') ||
               (first == '#' && starts_hash_comment(in)) ||
               (first == '%' && starts_percent_comment(in)) ||
               (first == ';' && (in->syntax & SYNTAX_SEMICOLON_COMMENTS) != 0)) {
        skip_rest_of_line(in);
    } else {
        return false;
    }
    return true;
}

static bool is_dots(const char *text) {
    return (text[0] == '.' && text[1] == '.') ||
           (text[0] == '\xe2' && strncmp(text, "\xe2\x80\xa6", 3) == 0);
}

/* For the characters that are in a word only in some places. */
static bool continues_word(const reading *in, const char *start, const char *at) {
    switch (*at) {
    case '_':
    case '$':
        return true;
    case '.':
        return at[1] != '.';
    case '+':
    case '-':
        return at > start + 1 && starts_like_number(start) && is_digit(at[1]) &&
               is_one_of(at[-1], match(start, "0x|-0x") != NULL ? "pP" : "eEdD");
    case ',':
        return in->mark == MARK_COMMA && at > start && is_digit(at[-1]) && is_digit(at[1]);
    case '\'':
        return at > start && is_hex_digit(at[-1]) && is_hex_digit(at[1]);
    default:
        if ((uint8_t)*at < 0x80) {
            return false;
        }
        /* A no-break space before three digits parts thousands, and not two numbers. */
        const char *next = skip_blanks(at);
        return next == at ||
               (at > start && is_digit(at[-1]) && next[-1] != ' ' && match(next, "#") == next + 3);
    }
}

static const char *end_of_word(const reading *in, const char *start) {
    const char *body = after_sign(start);
    const char *end = body;
    while (is_digit(*end) || is_letter(*end) || continues_word(in, start, end)) {
        end++;
    }
    return end > body ? end : start;
}

/* NULL unless the quote is closed on its line. */
static const char *closing_quote(const char *start) {
    const char *end = start + 1;
    for (; *end != *start; end += 1 + (end[0] == '\\' && !ends_line(end[1]))) {
        if (ends_line(*end)) {
            return NULL;
        }
    }
    return end;
}

static int found(reading *in, int kind, const char *end) {
    in->token.kind = kind;
    in->token.is = between(in->at, end);
    in->at = end;
    return kind;
}

static int scan_mark(reading *in) {
    const char *at = in->at;
    const bool transposes = *at == '\'' && in->token.touches && is_one_of(in->token.kind, ")]}");
    const char *quote = (*at == '"' || *at == '\'') && !transposes ? closing_quote(at) : NULL;
    if (quote != NULL) {
        in->at++;
        found(in, TOKEN_STRING, quote);
        in->at++;
        return TOKEN_STRING;
    }
    if (is_control(*at)) {
        refuse_binary(in, at);
        return found(in, TOKEN_END, at);
    }
    return minus_size(at) > 0 ? found(in, '-', at + minus_size(at))
                              : found(in, (uint8_t)*at, at + 1);
}

int advance(reading *in) {
    in->token.touches = in->token.kind != '\n';
    for (;; in->token.touches = false) {
        if (!has_text(in)) {
            return found(in, TOKEN_END, in->at);
        }
        const char *at = in->at;
        if (is_digit(*at)) {
            return found(in, TOKEN_WORD, end_of_word(in, at));
        }
        if (*at == ',') {
            return found(in, ',', at + 1);
        }
        in->at = skip_blanks(at);
        if (in->at == at && !skip_comment(in)) {
            break;
        }
    }
    if (*in->at == '\n') {
        in->line++;
        return found(in, '\n', in->at + 1);
    }
    if (is_dots(in->at)) {
        return found(in, TOKEN_DOTS, in->at + (*in->at == '.' ? strspn(in->at, ".") : 3));
    }
    const char *end = end_of_word(in, in->at);
    return end > in->at ? found(in, TOKEN_WORD, end) : scan_mark(in);
}

int advance_over_lines(reading *in) {
    while (advance(in) == '\n') {
    }
    return in->token.kind;
}
