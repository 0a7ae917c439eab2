/* The refusals that several readers make. */
#include <stdarg.h>
#include <stdio.h>

#include "cli/common/formats.h"
#include "cli/convert/readers/scanner.h"

bool fail_here(reading *in, slice place) {
    if (in->failed) {
        return false;
    }
    in->failed = true;
    in->needs_more = in->token.kind == TOKEN_END;
    *in->where = (source_line){.number = in->line};
    if (!in->settings->is_argument && in->error->status != STATUS_FAULT) {
        in->where->file = text_input_name(in->input);
    }
    const uintptr_t offset = (uintptr_t)place.text - (uintptr_t)in->start;
    if (place.text == NULL || offset > (size_t)(in->end - in->start)) {
        return false;
    }
    /* The scanner has counted a line's end that is the token. */
    in->where->number -= in->token.kind == '\n' && place.text == in->token.is.text;
    const char *before = memrchr(in->start, '\n', offset);
    const slice line = rest_of_line(before != NULL ? before + 1 : in->start);
    if (line.length > place.length) {
        in->where->text = line.text;
        in->where->length = line.length;
        problem_place(in->error,
                      (span){(uint32_t)(place.text - line.text), (uint32_t)place.length});
    }
    return false;
}

__attribute__((format(printf, 4, 0))) static void
set_refusal(reading *in, slice place, const char *way_out, const char *format, va_list arguments) {
    if (in->failed) {
        return;
    }
    char cause[sizeof in->error->message];
    vsnprintf(cause, sizeof cause, format, arguments);
    problem_set(in->error, STATUS_INPUT, "%s", cause);
    if (way_out != NULL && !in->settings->is_plain) {
        problem_append(in->error, "; %s", way_out);
    }
    fail_here(in, place);
}

bool refuse(reading *in, slice place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_refusal(in, place, NULL, format, arguments);
    va_end(arguments);
    return false;
}

bool refuse_with(reading *in, slice place, const char *way_out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_refusal(in, place, way_out, format, arguments);
    va_end(arguments);
    return false;
}

bool refuse_token(reading *in, const char *expected) {
    const slice text = in->token.is;
    switch (in->token.kind) {
    case TOKEN_END:
        in->line -= in->at > in->start && in->at[-1] == '\n' && in->line > 1;
        return refuse(in, (slice){NULL, 0}, "the input is cut off: expected %s", expected);
    case '\n':
        return refuse(in, text, "expected %s before the end of the line", expected);
    case TOKEN_DOTS:
        return refuse(in, text,
                      "values are missing: '...' stands for them; print them all (NumPy: "
                      "np.savetxt or tolist(); gdb: set print elements unlimited)");
    default:
        return refuse(in, text, "expected %s, not '%s'", expected, shown(text).text);
    }
}

bool refuse_binary(reading *in, const char *byte) {
    return refuse_with(in, (slice){NULL, 0},
                       in->settings->wants_words
                           ? "for raw words, give --from le or --from be"
                           : "fix2float --from le or --from be reads raw words",
                       "the input is binary, not text: it has the byte 0x%02x", (uint8_t)*byte);
}

bool refuse_non_number(reading *in, slice text) {
    if (text.length == 0) {
        return refuse(in, text, "a value is missing here");
    }
    if (matches_whole(text, "..|...")) {
        in->token = (token){.kind = TOKEN_DOTS, .is = text};
        return refuse_token(in, "a number");
    }
    return refuse(in, text,
                  is_missing_value(text) ? "'%s' is not a number that fixed point can hold"
                                         : "'%s' is not a number",
                  shown(text).text);
}

bool refuse_word_size(reading *in, slice place, unsigned bits) {
    return refuse_with(in, place,
                       bits == 8 && in->format.width > 8
                           ? "give their order with --from le or --from be, or the format with -q"
                           : "give the format with -q",
                       "these are %s of %u bits, but the words of %s have %d",
                       bits == 8 ? "bytes" : "words", bits, name_of_format(in->format).text,
                       in->format.width);
}

bool require_words(reading *in, const char *form) {
    return in->settings->wants_words ||
           refuse(in, (slice){NULL, 0}, "%s holds raw words, not decimals: fix2float reads it",
                  form);
}
