/* What the readers say: refusals, which stop them, and notes on what they pass over. */
#ifndef READERS_DIAGNOSTICS_H
#define READERS_DIAGNOSTICS_H

#include "cli/convert/readers/reading.h"

/* Each refusal is false. `way_out` names the options that settle the matter, and is left out if
 * the program has none. */
bool refuse_with(reading *in, slice place, const char *way_out, const char *format, ...)
    PRINTF_LIKE(4);
#define REFUSE(in, place, ...) refuse_with(in, place, NULL, __VA_ARGS__)
/* For an error that is set already. */
bool fail_here(reading *in, slice place);
bool refuse_lexeme(reading *in, const char *expected);
bool refuse_binary(reading *in, char byte);
bool refuse_non_number(reading *in, slice text);
bool refuse_word_size(reading *in, slice place, uint64_t bits);
/* Refuses a type or a directive that is too narrow for the words. 0 bits are not known. */
void check_word_size(reading *in, slice place, uint64_t bits);
/* Refuses a form that has only raw words, if decimals are wanted. */
void require_words(reading *in, const char *form);

/* A remark on stderr about a line, or with 0 about the input. A dry run makes none. */
void remark(const reading *in, uint64_t line, const char *kind, const char *format, ...)
    PRINTF_LIKE(4);
/* True if there is room for one more note. Those beyond it are counted. */
bool may_note(reading *in);
/* Names the line that `place` is on, once. */
void note_passed_over(reading *in, const char *place);
/* The same, but a title with no number in it is named only under --explain. */
void note_text_line(reading *in, slice text);
/* Keeps the note back, as the number may yet prove to be part of a table's declaration. */
void defer_note(reading *in, const char *place);
void settle_deferred_note(reading *in, bool is_wanted);
/* Says how many notes there was no room for. */
void finish_notes(const reading *in);

#endif
