#include "cli/common/messages.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/common/utf8.h"

/* A long line is shown only around the place. */
enum {
    BYTES_BEFORE = 48,
    BYTES_SHOWN = 70
};

enum {
    NARROWEST_WRAPPED = 40
};

bool wants_colour(int descriptor) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return (refusal == NULL || refusal[0] == '\0') && terminal != NULL &&
           strcmp(terminal, "dumb") != 0 && isatty(descriptor);
}

/* Returns the columns that it took. */
static int print_heading(const char *program, const source_line *where, const char *kind,
                         const char *colour) {
    int columns = fprintf(stderr, "%s: ", program);
    if (where != NULL && where->file != NULL) {
        columns += fprintf(stderr, "%s:", where->file);
        columns += where->number > 0 ? fprintf(stderr, "%" PRIu64 ": ", where->number)
                                     : fprintf(stderr, " ");
    }
    if (wants_colour(STDERR_FILENO)) {
        fprintf(stderr, "\033[%sm%s:\033[0m ", colour, kind);
    } else {
        fprintf(stderr, "%s: ", kind);
    }
    return columns + (int)strlen(kind) + 2;
}

/* A terminal would break a long message inside a word. In a file or a pipe it stays one line. */
static void print_message(const char *text, int column) {
    struct winsize terminal;
    const bool wraps =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col >= NARROWEST_WRAPPED;
    while (wraps && (int)strlen(text) > terminal.ws_col - column) {
        const char *space = column < terminal.ws_col
                                ? memrchr(text, ' ', (size_t)(terminal.ws_col - column))
                                : NULL;
        if (space == NULL && (space = strchr(text, ' ')) == NULL) {
            break;
        }
        fprintf(stderr, "%.*s\n", (int)(space - text), text);
        text = space + 1;
        column = 0;
    }
    fprintf(stderr, "%s\n", text);
}

static void print_place(const source_line *where, span place) {
    const char *text = where->text;
    const bool cut = where->length > BYTES_SHOWN && place.start > BYTES_BEFORE;
    size_t at = cut ? place.start - BYTES_BEFORE : 0;
    while (cut && at < place.start && ((uint8_t)text[at] & 0xc0) == 0x80) {
        at++;
    }
    const size_t end = where->length - at > BYTES_SHOWN ? at + BYTES_SHOWN : where->length;
    int indent = cut ? 5 : 2;
    int marked = 0;

    fputs(cut ? "  ..." : "  ", stderr);
    while (at < end) {
        const size_t size = utf8_printable_size(text + at, where->length - at);
        if (size > 0) {
            fwrite(text + at, 1, size, stderr);
        } else {
            fputc(text[at] == '\t' ? ' ' : '?', stderr);
        }
        indent += at < place.start;
        marked += at >= place.start && at < place.start + place.length;
        at += size > 0 ? size : 1;
    }
    fprintf(stderr, "%s\n%*s^", at < where->length ? "..." : "", indent, "");
    for (; marked > 1; marked--) {
        fputc('~', stderr);
    }
    fputc('\n', stderr);
}

void print_problem(const char *program, const source_line *where, const problem *error) {
    print_message(error->message, print_heading(program, where, "error", "1;31"));
    if (error->has_place && where != NULL && where->text != NULL &&
        error->place.start <= where->length) {
        print_place(where, error->place);
    }
}

void print_remark(const char *program, const source_line *where, const char *kind,
                  const char *format, ...) {
    problem remark;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark.message, sizeof remark.message, format, arguments);
    va_end(arguments);
    print_message(remark.message, print_heading(program, where, kind, "1;33"));
}
