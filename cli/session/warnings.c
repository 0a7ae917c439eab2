#include "cli/session/warnings.h"

#include <inttypes.h>

#include "cli/common/messages.h"

/* In a long script, more than this would bury what else is said. */
enum {
    MOST_WARNINGS = 10
};

static bool may_warn(session *calculator) {
    if (!calculator->interactive && ++calculator->warnings > MOST_WARNINGS) {
        return false;
    }
    sink_drain(&calculator->out); /* so that the two streams stay in order */
    return true;
}

static void hint(session *calculator, const source_line *where, const char *text) {
    if (may_warn(calculator)) {
        print_remark(PROGRAM, where, "hint", "%s", text);
    }
}

static bool has_overflowed_angle(const statement_result *shown) {
    const program *code = shown->words->code;
    for (step_id id = shown->source->first; id < shown->source->end; id++) {
        const step *taken = &code->steps.items[id];
        if (taken->kind == STEP_OPERATION && has_trait(taken->route.op, TRAIT_GIVES_ANGLE) &&
            (shown->words->results.items[id].flags & FX_OVERFLOW) != 0) {
            return true;
        }
    }
    return false;
}

void warn_of_flags(session *calculator, const source_line *where, const statement_result *shown,
                   bool was_printed) {
    const display *style = &calculator->chosen.style;
    const unsigned flags = shown->value.flags & ~(unsigned)FLAG_GENERIC;
    const bool were_shown = was_printed && shows_true_value(style);
    if (flags != 0 && !were_shown && may_warn(calculator)) {
        const name input = input_of(shown);
        print_remark(PROGRAM, where, "warning", "%s in %s", flags_figure(flags, " and ").text,
                     excerpt_of(input.text, input.length).text);
    }
    if ((flags & FX_OVERFLOW) != 0 && calculator->chosen.engine.rules.angle_unit == FX_DEGREES &&
        has_overflowed_angle(shown)) {
        hint(calculator, where, "the format cannot hold this angle in degrees; try --angle rad");
    }
    if ((shown->value.flags & FLAG_GENERIC) != 0 && was_printed && !were_shown &&
        style->field == PRINT_CYCLES && !calculator->noted_generic) {
        calculator->noted_generic = true;
        sink_drain(&calculator->out);
        print_remark(
            PROGRAM, where, "note",
            "generic: no assembler routine covers this, so the cycles are those of compiled C");
    }
}

void hint_at_habits(session *calculator, const source_line *where, const program *code) {
    if ((code->habits & HABIT_RADIANS) != 0) {
        hint(calculator, where,
             code->rules.angle_unit == FX_DEGREES
                 ? "angles are in degrees, so pi is about 3 degrees here; for radians use --angle "
                   "rad"
                 : "angles are in turns, so pi is about 3 turns here; for radians use --angle rad");
    }
    if ((code->habits & HABIT_XOR) != 0) {
        hint(calculator, where, "^ is a power here; C's exclusive or is xor(a, b)");
    }
    if ((code->habits & HABIT_SCALING) != 0) {
        hint(calculator, where,
             "numbers, products and quotients are scaled already, so the shift by the fraction "
             "bits that C needs is a second one here");
    }
}

void note_formats(session *calculator, const source_line *where, const program *code) {
    for (size_t i = 0; i < code->guesses.count; i++) {
        const guessed_format *named = &code->guesses.items[i];
        bool *noted =
            &calculator->noted_guesses[named->guess == GUESSED_WIDTH][named->format.fraction_bits];
        if (!*noted) {
            const name text = program_text(code, named->place);
            *noted = true;
            sink_drain(&calculator->out);
            note_format_guess(PROGRAM, text.text, text.length, named->format, named->guess);
        }
    }
    problem ignored; /* with no memory for a remark, it goes unsaid */
    for (size_t i = 0; i < code->loaded_calls.count; i++) {
        library_review_call(calculator->loaded, code->loaded_calls.items[i], &ignored);
        print_library_remarks(calculator, where);
    }
}

void finish_warnings(session *calculator) {
    if (calculator->warnings > MOST_WARNINGS) {
        print_remark(PROGRAM, NULL, "note", "%" PRIu64 " more warnings were left out",
                     calculator->warnings - MOST_WARNINGS);
    }
    calculator->warnings = 0;
}
