#include "avrcore/generators/support/table.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

enum {
    BYTES_PER_LINE = 16
};

struct table_writer {
    const char *program;
    const char *folder;
    char name[64];
    char draft[PATH_MAX];
    FILE *file;          /* NULL outside a table */
    unsigned line_bytes; /* on the open line */
    unsigned value_size; /* on the open line */
    bool failed;
};

bool table_require(table_writer *out, bool holds, const char *what) {
    if (!holds && !out->failed) {
        fprintf(stderr, "%s: %s/%s.S: %s\n", out->program, out->folder, out->name, what);
        out->failed = true;
    }
    return holds;
}

static void end_line(table_writer *out) {
    if (out->line_bytes > 0) {
        fputc('\n', out->file);
    }
    out->line_bytes = 0;
}

static void write_comment(table_writer *out, const char *text) {
    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");
        fprintf(out->file, "; %.*s\n", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static void end_table(table_writer *out) {
    if (out->file == NULL) {
        return;
    }
    end_line(out);
    fprintf(out->file, "END fixavr_%s\n", out->name);
    const bool written = !ferror(out->file);
    const bool closed = fclose(out->file) == 0;
    out->file = NULL;
    table_require(out, written && closed, strerror(errno));

    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s.S", out->folder, out->name);
    if (out->failed || rename(out->draft, path) != 0) {
        table_require(out, false, strerror(errno));
        remove(out->draft);
    }
}

void table_begin(table_writer *out, const char *name, const char *about) {
    end_table(out);
    snprintf(out->name, sizeof out->name, "%s", name);
    snprintf(out->draft, sizeof out->draft, "%s/%s.draft", out->folder, name);
    out->file = fopen(out->draft, "w");
    if (out->file == NULL) {
        table_require(out, false, strerror(errno));
        return;
    }
    fprintf(out->file,
            "; Written by avrcore/generators/%s.c: change that, and run `make tables`.\n",
            out->program);
    write_comment(out, about);
    fprintf(out->file, "#include \"routine.inc\"\n\nTABLE fixavr_%s\n", name);
}

void table_part(table_writer *out, const char *part, const char *about) {
    if (out->file == NULL) {
        return;
    }
    end_line(out);
    write_comment(out, about);
    fprintf(out->file, "    .global fixavr_%s_%s\n", out->name, part);
    fprintf(out->file, "fixavr_%s_%s:\n", out->name, part);
}

static void write_value(table_writer *out, unsigned size, long value) {
    const long limit = 1L << (8 * size);
    if (!table_require(out, value >= -limit / 2 && value < limit, "a value does not fit") ||
        out->file == NULL) {
        return;
    }
    if (out->line_bytes == BYTES_PER_LINE || out->value_size != size) {
        end_line(out);
    }
    const char *directive = size == 1 ? "    .byte " : "    .word ";
    fprintf(out->file, "%s0x%0*lx", out->line_bytes == 0 ? directive : ",", 2 * (int)size,
            (unsigned long)(value & (limit - 1)));
    out->line_bytes += size;
    out->value_size = size;
}

void table_byte(table_writer *out, long value) {
    write_value(out, 1, value);
}

void table_word(table_writer *out, long value) {
    write_value(out, 2, value);
}

void table_field(table_writer *out, unsigned size, long value) {
    for (unsigned i = 0; i + 1 < size; i++) {
        table_byte(out, (value >> (8 * i)) & 0xff);
    }
    table_byte(out, value >> (8 * (size - 1)));
}

void table_end_record(table_writer *out) {
    end_line(out);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FOLDER\n", argv[0]);
        return 2;
    }
    table_writer out = {.program = basename(argv[0]), .folder = argv[1]};
    generate(&out);
    end_table(&out);
    return out.failed;
}
