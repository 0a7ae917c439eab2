#include "cli/compile/backend/code.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/compile/backend/opcodes.h"

enum {
    MOST_VIRTUAL = 30000, /* which leaves as many for loading what is kept on the stack */
    LONGEST_NOTE = 256
};

void code_free(code *out) {
    free(out->instructions.items);
    free(out->notes.items);
    free(out->data.items);
    free(out->tables.items);
    *out = (code){0};
}

void code_clear(code *out) {
    const code empty = {0};
    code_rewind(out, &empty);
}

void code_rewind(code *out, const code *earlier) {
    out->instructions.count = earlier->instructions.count;
    out->notes.count = earlier->notes.count;
    out->data.count = earlier->data.count;
    out->tables.count = earlier->tables.count;
    out->routine = earlier->routine;
    out->virtual_count = earlier->virtual_count;
    out->label_count = earlier->label_count;
    out->argument_registers = earlier->argument_registers;
    out->argument_stack = earlier->argument_stack;
    out->r1_is_dirty = earlier->r1_is_dirty;
    out->zero = earlier->zero;
    out->failed = earlier->failed;
}

reg new_register(code *out) {
    if (out->virtual_count == MOST_VIRTUAL) {
        out->failed = true;
        return FIRST_VIRTUAL;
    }
    return (reg)(FIRST_VIRTUAL + out->virtual_count++);
}

static void append(code *out, opcode op, reg d, reg s, int32_t k) {
    problem ignored;
    const instruction added = {(uint8_t)op, d, s, k};
    if (out->failed || !LIST_APPEND(out->instructions, &ignored, added)) {
        out->failed = true;
    }
    out->r1_is_dirty |= opcode_has(&added, WRITES_PRODUCT);
    out->work++;
}

void emit(code *out, opcode op, reg d, reg s) {
    append(out, op, d, s, 0);
}

void emit_constant(code *out, opcode op, reg d, int32_t k) {
    append(out, op, d, 0, k);
}

void emit_unary(code *out, opcode op, reg d) {
    append(out, op, d, 0, 0);
}

static uint32_t keep_note(code *out, const char *text) {
    problem ignored;
    const size_t start = out->notes.count;
    const size_t size = strlen(text) + 1;
    if (!LIST_RESERVE(out->notes, start + size, &ignored)) {
        out->failed = true;
        return 0;
    }
    memcpy(out->notes.items + start, text, size);
    out->notes.count += size;
    return (uint32_t)start;
}

void emit_note(code *out, const char *format, ...) {
    char text[LONGEST_NOTE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    append(out, I_NOTE, 0, 0, (int32_t)keep_note(out, text));
}

reg copy_register(code *out, reg source) {
    const reg copy = new_register(out);
    emit(out, I_MOV, copy, source);
    return copy;
}

reg constant_register(code *out, uint8_t value) {
    const reg loaded = new_register(out);
    emit_constant(out, value == 0 ? I_CLR : I_LDI, loaded, value);
    return loaded;
}

reg zero_register(code *out) {
    if (!out->r1_is_dirty) {
        return PRODUCT_HIGH;
    }
    if (out->zero == 0) {
        out->zero = constant_register(out, 0);
    }
    return out->zero;
}

int new_label(code *out) {
    return (int)out->label_count++;
}

void emit_branch(code *out, opcode op, int label) {
    append(out, op, 0, 0, label);
}

void emit_bit_branch(code *out, opcode op, reg tested, unsigned bit, int label) {
    append(out, op, tested, (reg)bit, label);
}

void place_label(code *out, int label) {
    append(out, I_LABEL, 0, 0, label);
    out->zero = 0;
}

counted_loop begin_loop(code *out, unsigned count) {
    const counted_loop loop = {new_label(out), constant_register(out, (uint8_t)count), count};
    place_label(out, loop.label);
    return loop;
}

void end_loop(code *out, counted_loop loop) {
    emit_unary(out, I_DEC, loop.counter);
    append(out, I_REPEAT, 0, (reg)loop.count, loop.label);
}

int add_table(code *out, const uint8_t *bytes, size_t size, unsigned row_size, const char *note) {
    for (size_t i = 0; i < out->tables.count; i++) {
        const flash_table *known = &out->tables.items[i];
        if (known->size == size && memcmp(out->data.items + known->start, bytes, size) == 0) {
            return (int)i;
        }
    }
    problem ignored;
    const flash_table table = {(uint32_t)out->data.count, (uint32_t)size, row_size,
                               keep_note(out, note)};
    if (!LIST_RESERVE(out->data, table.start + size, &ignored) ||
        !LIST_APPEND(out->tables, &ignored, table)) {
        out->failed = true;
        return 0;
    }
    memcpy(out->data.items + table.start, bytes, size);
    out->data.count += size;
    return (int)out->tables.count - 1;
}

static reg rename_register(code *out, reg number, reg *renamed) {
    if (is_virtual(number) && renamed[number - FIRST_VIRTUAL] == 0) {
        renamed[number - FIRST_VIRTUAL] = new_register(out);
    }
    return is_virtual(number) ? renamed[number - FIRST_VIRTUAL] : number;
}

void append_fragment(code *out, const code *fragment, size_t first, size_t end, reg *renamed) {
    const int32_t first_label = (int32_t)out->label_count;
    out->label_count += fragment->label_count;
    for (size_t i = first; i < end; i++) {
        instruction at = fragment->instructions.items[i];
        at.d = opcode_has(&at, READS_D | WRITES_D) ? rename_register(out, at.d, renamed) : at.d;
        at.s = opcode_has(&at, READS_S) ? rename_register(out, at.s, renamed) : at.s;
        if (at.op == I_LABEL || opcode_has(&at, BRANCHES)) {
            at.k += first_label;
        } else if (at.op == I_NOTE) {
            at.k = (int32_t)keep_note(out, fragment->notes.items + at.k);
        } else if (at.op == I_ADD_TABLE_LOW || at.op == I_ADD_TABLE_HIGH) {
            const flash_table *table = &fragment->tables.items[at.k];
            at.k = add_table(out, fragment->data.items + table->start, table->size, table->row_size,
                             fragment->notes.items + table->note);
        }
        append(out, at.op, at.d, at.s, at.k);
    }
}
