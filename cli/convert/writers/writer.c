#include "cli/convert/writers/writer.h"

#include <stdlib.h>

#include "cli/convert/writers/writers.h"

static const form_writer *const writers[FORM_COUNT] = {
    [FORM_HEX] = &hex_writer, [FORM_RAW] = &raw_writer, [FORM_BIN] = &bin_writer,
    [FORM_C] = &c_writer,     [FORM_ASM] = &asm_writer, [FORM_MEMH] = &memh_writer,
    [FORM_COE] = &coe_writer, [FORM_MIF] = &mif_writer, [FORM_JSON] = &json_writer,
    [FORM_LE] = &le_writer,   [FORM_BE] = &be_writer,
};

bool writer_check(const writer_settings *settings, problem *error) {
    if (settings->progmem && settings->form != FORM_C && settings->form != FORM_ASM) {
        return FAIL(error, STATUS_INPUT, "--progmem needs --to c or --to asm");
    }
    return settings->name == NULL || check_symbol(settings->name, settings->form, error);
}

static void put_first(word_output *writer, fx_word word) {
    const form_writer *form = writers[writer->settings.form];
    if (form->begin != NULL) {
        form->begin(writer);
    }
    writer->put = form->put;
    writer->put(writer, word);
}

static void hold(word_output *writer, fx_word word) {
    problem ignored; /* writer_finish reports it */
    if (!writer->lacks_memory && !LIST_APPEND(writer->held, &ignored, word)) {
        writer->lacks_memory = true;
    }
}

void writer_start(word_output *writer, sink *out, const writer_settings *settings) {
    const bool must_hold = writers[settings->form]->needs_count && settings->count == 0;
    *writer = (word_output){.settings = *settings, .out = out, .put = must_hold ? hold : put_first};
    if (settings->name == NULL) {
        writer->settings.name = "table";
    }
}

static void put_held(word_output *writer) {
    writer->settings.count = writer->count;
    writer->put = put_first;
    for (writer->count = 0; writer->count < writer->settings.count;) {
        writer_put(writer, writer->held.items[writer->count]);
    }
}

bool writer_finish(word_output *writer, problem *error) {
    const form_writer *form = writers[writer->settings.form];
    if (writer->held.items != NULL && !writer->lacks_memory) {
        put_held(writer);
    }
    writer_abandon(writer);
    if (writer->lacks_memory) {
        return FAIL_NO_MEMORY(error);
    }
    if (writer->count == 0 && form->needs_a_word) {
        return FAIL(error, STATUS_INPUT, "there are no numbers, and --to %s needs at least one",
                    form_names[writer->settings.form]);
    }
    if (form->end != NULL) {
        form->end(writer);
    }
    return true;
}

void writer_abandon(word_output *writer) {
    free(writer->held.items);
    writer->held.items = NULL;
}
