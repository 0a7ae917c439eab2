#include "cli/convert/readers/diagnostics.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "cli/common/messages.h"

enum {
    MOST_NOTES = 10
};

static slice line_around(const reading *in, const char *place) {
    const char *before = memrchr(in->buffer, '\n', (size_t)(place - in->buffer));
    return rest_of_line(before != NULL ? before + 1 : in->buffer);
}

bool fail_here(reading *in, slice place) {
    if (in->failed) {
        return false;
    }
    in->failed = true;
    *in->where = (source_line){.number = in->line};
    if (!in->settings->is_argument && in->error->status != STATUS_FAULT) {
        in->where->file = text_input_name(in->input);
    }
    const uintptr_t offset = (uintptr_t)place.text - (uintptr_t)in->buffer;
    if (place.text == NULL || in->buffer == NULL || offset > (size_t)(in->end - in->buffer)) {
        return false;
    }
    /* The scanner has counted a line's end that is the lexeme. */
    in->where->number -=
        in->lexeme.kind == '\n' && place.text == in->lexeme.text.text && *place.text == '\n';
    const slice line = line_around(in, place.text);
    if (line.length > place.length) {
        in->where->text = line.text;
        in->where->length = line.length;
        problem_place(in->error,
                      (span){(uint32_t)(place.text - line.text), (uint32_t)place.length});
    }
    return false;
}

bool refuse_with(reading *in, slice place, const char *way_out, const char *format, ...) {
    if (in->failed) {
        return false;
    }
    *in->error = (problem){.status = STATUS_INPUT};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(in->error->message, sizeof in->error->message, format, arguments);
    va_end(arguments);
    if (way_out != NULL && !in->settings->is_plain) {
        problem_append(in->error, "; %s", way_out);
    }
    return fail_here(in, place);
}

bool refuse_lexeme(reading *in, const char *expected) {
    const slice text = in->lexeme.text;
    switch (in->lexeme.kind) {
    case LEXEME_END:
        in->line -= in->at[-1] == '\n' && in->line > 1;
        return REFUSE(in, NOWHERE, "the input is cut off: expected %s", expected);
    case '\n':
        return REFUSE(in, text, "expected %s before the end of the line", expected);
    case LEXEME_DOTS:
        return refuse_non_number(in, text);
    default:
        return REFUSE(in, text, "expected %s, not '%s'", expected, shown(text).text);
    }
}

bool refuse_binary(reading *in, char byte) {
    return refuse_with(in, NOWHERE, "fix2float reads raw words with --from le or --from be",
                       "the input is binary, not text: it has the byte 0x%02x", (uint8_t)byte);
}

bool refuse_non_number(reading *in, slice text) {
    if (text.length == 0) {
        return REFUSE(in, text, "a value is missing here");
    }
    if (text.length > 1 && consists_of(text, ".")) {
        return REFUSE(in, text,
                      "values are missing: '...' stands for them; print them all (NumPy: "
                      "np.savetxt or tolist(); gdb: set print elements unlimited)");
    }
    return REFUSE(in, text, "'%s' is not a number%s", shown(text).text,
                  is_missing_value(text) ? " that fixed point can hold" : "");
}

bool refuse_word_size(reading *in, slice place, uint64_t bits) {
    if (is_bytes_form(in->settings->form)) {
        return refuse_with(in, place, "leave out --from",
                           "these are words of %" PRIu64 " bits, not bytes", bits);
    }
    return refuse_with(in, place,
                       bits == 8 && in->format.width > 8
                           ? "give their order with --from le or --from be, or the format with -q"
                           : "give the format with -q",
                       "these are %s of %" PRIu64 " bits, but the words of %s have %d",
                       bits == 8 ? "bytes" : "words", bits, name_of_format(in->format).text,
                       in->format.width);
}

void check_word_size(reading *in, slice place, uint64_t bits) {
    const bool suits = is_bytes_form(in->settings->form) ? bits == 8 : bits >= in->format.width;
    if (in->settings->wants_words && bits > 0 && !suits) {
        refuse_word_size(in, place, bits);
    }
}

void require_words(reading *in, const char *form) {
    if (!in->settings->wants_words) {
        REFUSE(in, NOWHERE, "%s holds raw words, not decimals: fix2float reads it", form);
    }
}

void remark(const reading *in, uint64_t line, const char *kind, const char *format, ...) {
    if (in->pass != PASS_REAL || in->settings->program == NULL) {
        return;
    }
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const source_line where = {
        .file = in->settings->is_argument ? NULL : text_input_name(in->input), .number = line};
    print_remark(in->settings->program, &where, kind, "%s", text);
}

bool may_note(reading *in) {
    return !in->failed && (++in->notes <= MOST_NOTES || in->settings->explains);
}

void defer_note(reading *in, const char *place) {
    if (in->deferred_line != in->line) {
        settle_deferred_note(in, true);
        in->deferred = shown(trimmed(line_around(in, place)));
        in->deferred_line = in->line;
    }
}

void settle_deferred_note(reading *in, bool is_wanted) {
    if (is_wanted && in->deferred_line > in->noted_line) {
        in->noted_line = in->deferred_line;
        if (may_note(in)) {
            remark(in, in->noted_line, "note", "passed over '%s'", in->deferred.text);
        }
    }
    in->deferred_line = 0;
}

void note_passed_over(reading *in, const char *place) {
    if (in->noted_line != in->line) {
        defer_note(in, place);
        settle_deferred_note(in, true);
    }
}

void note_text_line(reading *in, slice text) {
    if (has_number(text) || in->settings->explains) {
        note_passed_over(in, text.text);
    }
}

void finish_notes(const reading *in) {
    if (in->notes > MOST_NOTES && !in->settings->explains) {
        remark(in, 0, "note", "%" PRIu64 " more notes are left out, of %" PRIu64 "%s",
               in->notes - MOST_NOTES, in->notes,
               in->settings->is_plain ? "" : "; --explain shows them all");
    }
}
