#include "cli/convert/readers/scanner.h"

void start_scanning(reading *in, unsigned comments) {
    static const char before_text[] = "\n";
    in->sample = *text_input_window(in->input);
    in->filter = (comment_filter){.comments = comments};
    in->buffer = NULL;
    in->at = in->safe = in->end = before_text + 1;
    in->lexeme = (lexeme){.kind = '\n', .text = {before_text, 0}};
}

bool wait_for_input(reading *in) {
    sink *results = in->settings->results;
    const bool must_flush =
        results != NULL &&
        (results->error_number != 0 || (!in->holds_results && !text_input_is_ready(in->input, 0)));
    if ((must_flush && !sink_flush(results, in->error)) ||
        !text_input_extend(in->input, in->error)) {
        return fail_here(in, NOWHERE);
    }
    return true;
}

/* Moves what is kept to the buffer's start, with the character before it, and adds to it. */
static bool refill(reading *in, text_window *raw) {
    const size_t kept = (size_t)(in->end - in->at) + 1;
    if (kept > LONGEST_LINE) {
        return REFUSE(in, NOWHERE, "this line is longer than the limit of 1 MiB");
    }
    const char before = in->at[-1];
    if (in->buffer != NULL) {
        memmove(in->buffer, in->at - 1, kept);
    }
    const size_t size = kept + (size_t)(raw->end - raw->at) + WINDOW_PADDING;
    char *buffer = text_input_workspace(in->input, size, in->error);
    if (buffer == NULL) {
        return fail_here(in, NOWHERE);
    }
    buffer[0] = before;
    char *end = strip_comments(&in->filter, raw, buffer, buffer + kept);
    memset(end, 0, WINDOW_PADDING);
    in->buffer = buffer;
    in->at = buffer + 1;
    in->safe = in->end = end;
    in->lexeme.text = (slice){in->at, 0};
    if (!raw->is_last || raw->at < raw->end) {
        const char *line_end = memrchr(in->at, '\n', (size_t)(end - in->at));
        in->safe = line_end != NULL ? line_end + 1 : in->at;
        in->safe = end - in->safe > LOOKAHEAD ? end - LOOKAHEAD : in->safe;
    }
    return true;
}

bool scan_more(reading *in) {
    text_window *raw = in->pass == PASS_REAL ? text_input_window(in->input) : &in->sample;
    while (!in->failed) {
        const char *unused = raw->at;
        const ptrdiff_t ready = in->safe - in->at;
        if (!refill(in, raw)) {
            return false;
        }
        if (raw->at > unused || (in->safe > in->at && in->safe - in->at > ready)) {
            return true;
        }
        if (raw->at < raw->end && is_binary_byte(*raw->at)) {
            return refuse_binary(in, *raw->at);
        }
        if (raw->is_last || in->pass != PASS_REAL) {
            break;
        }
        wait_for_input(in);
    }
    in->is_exhausted |= !in->failed;
    if (raw->is_last && in->filter.closing[0] > '\n' && in->at == in->end) {
        in->line -= in->failed ? 0 : in->filter.open_lines;
        REFUSE(in, NOWHERE, "the input is cut off: this comment has no %s", in->filter.closing);
    }
    return false;
}

void skip_line(reading *in) {
    while (has_text(in)) {
        in->at = strchrnul(in->at, '\n');
        if (*in->at == '\n') {
            in->at++;
            in->line++;
            return;
        }
    }
}

static int found(reading *in, int kind, const char *end) {
    in->lexeme.kind = kind;
    in->lexeme.text = between(in->at, end);
    in->at = end;
    return kind;
}

int next_lexeme(reading *in) {
    in->lexeme.touches = in->lexeme.kind != '\n';
    for (;; in->lexeme.touches = false) {
        if (!has_text(in)) {
            return found(in, LEXEME_END, in->at);
        }
        if (in->at[0] == '\\' && in->at[1] == '\n') {
            skip_line(in);
        } else if (skip_blanks(in->at) > in->at) {
            in->at = skip_blanks(in->at);
        } else {
            break;
        }
    }
    const char *at = in->at;
    const char *end = end_of_word(at);
    if (end > at) {
        return found(in, LEXEME_WORD, end);
    }
    if (*at == '.') {
        return found(in, LEXEME_DOTS, at + strspn(at, "."));
    }
    if ((end = end_of_string(at, at[-1])) != NULL) {
        found(in, LEXEME_STRING, end);
        in->lexeme.text = between(at + 1, end - 1);
        return LEXEME_STRING;
    }
    in->line += *at == '\n';
    return found(in, *at, at + 1);
}

int next_lexeme_over_lines(reading *in) {
    while (next_lexeme(in) == '\n') {
    }
    return in->lexeme.kind;
}
