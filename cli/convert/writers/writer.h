/* Writes words in any form, as they come: writer_start, writer_put for each, writer_finish. */
#ifndef WRITERS_WRITER_H
#define WRITERS_WRITER_H

#include "cli/common/forms.h"
#include "cli/common/list.h"
#include "cli/common/sink.h"

/* The strings must outlive the writer. */
typedef struct {
    word_form form;
    fx_format format;
    const char *name;    /* of the array or label; NULL for "table" */
    const char *comment; /* any text, or NULL: it is made safe, in the forms that have comments */
    bool progmem;
    uint64_t count; /* 0 if it is not known: mif then holds the words until the end */
} writer_settings;

typedef struct word_output word_output;

struct word_output {
    writer_settings settings;
    sink *out;
    void (*put)(word_output *writer, fx_word word);
    uint64_t count; /* of the words before this one */
    LIST_OF(fx_word) held;
    bool lacks_memory;
};

/* Fails with STATUS_INPUT on a name or a --progmem that the form cannot take. */
bool writer_check(const writer_settings *settings, problem *error);

/* The settings have passed writer_check. Nothing is written before the first word. */
void writer_start(word_output *writer, sink *out, const writer_settings *settings);

static inline void writer_put(word_output *writer, fx_word word) {
    writer->put(writer, word);
    writer->count++;
}

/* Ends the form, and leaves the sink to be flushed. Fails if the form cannot be empty and is. */
bool writer_finish(word_output *writer, problem *error);
/* In place of writer_finish, after a failure. */
void writer_abandon(word_output *writer);

/* For any other C that we write. */

/* Fails with STATUS_INPUT unless it is an identifier that the form's language leaves free. */
bool check_symbol(const char *name, word_form form, problem *error);
/* Any text, changed so that it cannot end the comment that it stands in. */
void put_comment_text(sink *out, const char *text);

#endif
