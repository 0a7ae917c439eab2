#include "cli/common/text_input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/encoding.h"
#include "cli/common/list.h"
#include "cli/common/numbers.h"
#include "cli/common/utf8.h"

enum {
    READ_SIZE = 64 * 1024
};

struct text_input {
    text_window window;
    const char *name;
    sink *results;
    uint64_t lines;
    int descriptor;
    bool is_stdin;
    bool is_live;
    bool keeps_bytes;
    bool after_return;
    encoding encoding; /* its unit is 0 until it is known */
    size_t waiting;    /* bytes that are read but not yet converted */
    char *text;        /* the window lies in this */
    size_t capacity;
    LIST_OF(char) workspace;
    char bytes[READ_SIZE];
};

static bool check_line_length(size_t length, problem *error) {
    return length <= LONGEST_LINE ||
           FAIL(error, STATUS_INPUT, "this line is longer than the limit of 1 MiB");
}

static text_input *new_input(size_t length, problem *error) {
    text_input *input = malloc(sizeof *input);
    char *text = calloc(length + WINDOW_PADDING, 1);
    if (input == NULL || text == NULL) {
        free(input);
        free(text);
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    memset(input, 0, offsetof(text_input, bytes));
    input->window.at = input->window.end = input->text = text;
    input->capacity = length;
    return input;
}

text_input *text_input_of(const char *text, size_t length, problem *error) {
    text_input *input = check_line_length(length, error) ? new_input(length, error) : NULL;
    if (input != NULL) {
        input->name = "<text>";
        input->descriptor = -1;
        input->window.end = mempcpy(input->text, text, length);
        input->window.is_last = true;
        text_input_treat_as_text(input);
    }
    return input;
}

text_input *text_input_open(const char *path, sink *results, problem *error) {
    text_input *input = new_input(0, error);
    if (input == NULL) {
        return NULL;
    }
    input->is_stdin = path == NULL || strcmp(path, "-") == 0;
    input->name = input->is_stdin ? "<stdin>" : path;
    input->descriptor = input->is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (input->descriptor < 0) {
        problem_set(error, STATUS_FAULT, "cannot read %s: %s", path, strerror(errno));
        text_input_close(input);
        return NULL;
    }
    struct stat facts;
    input->is_live = fstat(input->descriptor, &facts) != 0 || !S_ISREG(facts.st_mode);
    input->results = results;
    return input;
}

void text_input_close(text_input *input) {
    if (input == NULL) {
        return;
    }
    if (!input->is_stdin && input->descriptor >= 0) {
        close(input->descriptor);
    }
    free(input->workspace.items);
    free(input->text);
    free(input);
}

text_window *text_input_window(text_input *input) {
    return &input->window;
}

void text_input_keep_bytes(text_input *input) {
    input->keeps_bytes = true;
    input->encoding.unit = 1;
}

void text_input_treat_as_text(text_input *input) {
    text_window *window = &input->window;
    char *text = input->text + (window->at - input->text);
    const size_t size = unify_line_ends(text, (size_t)(window->end - text), &input->after_return);
    memset(text + size, 0, WINDOW_PADDING);
    window->end = text + size;
    input->keeps_bytes = false;
}

char *text_input_workspace(text_input *input, size_t size, problem *error) {
    return LIST_RESERVE(input->workspace, size, error) ? input->workspace.items : NULL;
}

const char *text_input_encoding(const text_input *input) {
    static const char *const wide[2][2] = {{"UTF-16LE", "UTF-16BE"}, {"UTF-32LE", "UTF-32BE"}};
    if (input->encoding.unit > 1) {
        return wide[input->encoding.unit == 4][input->encoding.big_endian];
    }
    const text_window *window = &input->window;
    const char *at = window->at;
    uint32_t code;
    for (size_t size;
         at < window->end && (size = utf8_decode(at, (size_t)(window->end - at), &code)) > 0;) {
        at += size;
    }
    /* The window may end inside a character. */
    return window->end - at < (window->is_last ? 1 : 4) ? "UTF-8" : "a Windows code page";
}

const char *text_input_name(const text_input *input) {
    return input->name;
}

bool text_input_is_ready(const text_input *input, int milliseconds) {
    struct pollfd wanted = {.fd = input->descriptor, .events = POLLIN};
    return !input->is_live || poll(&wanted, 1, milliseconds) > 0;
}

/* Adds to `size` what one read brings. */
static bool read_some(text_input *input, char *buffer, size_t *size, problem *error) {
    if (input->is_live && input->results != NULL && !sink_flush(input->results, error)) {
        return false;
    }
    /* No retry on EINTR: a program that catches Ctrl-C wants the wait to end. */
    const ssize_t count = read(input->descriptor, buffer + *size, READ_SIZE - *size);
    if (count < 0) {
        return FAIL(error, STATUS_FAULT, "cannot read %s: %s", input->name, strerror(errno));
    }
    input->window.is_last = count == 0;
    *size += (size_t)count;
    return true;
}

/* Moves what it can of the waiting bytes to `text`, and returns its size there. */
static size_t convert_waiting(text_input *input, char *text) {
    size_t start = 0;
    if (input->encoding.unit == 0) {
        encoding found;
        if (!detect_encoding(input->bytes, input->waiting, &found) && !input->window.is_last) {
            return 0;
        }
        input->encoding = found;
        start = found.mark_size;
    }
    size_t used = input->waiting - start;
    size_t size = used;
    if (input->encoding.unit == 1) {
        memcpy(text, input->bytes + start, size);
    } else {
        size = widen_to_utf8(input->encoding, input->bytes + start, used, input->window.is_last,
                             text, &used);
    }
    input->waiting -= start + used;
    memmove(input->bytes, input->bytes + start + used, input->waiting);
    return size;
}

static bool make_room(text_input *input, size_t size, problem *error) {
    if (size <= input->capacity) {
        return true;
    }
    char *text = realloc(input->text, size + size / 2 + WINDOW_PADDING);
    if (text == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    input->text = text;
    input->capacity = size + size / 2;
    return true;
}

/* Adds `size` bytes after those that are kept. */
static bool read_text(text_input *input, size_t kept, size_t *size, problem *error) {
    if (input->encoding.unit == 1) {
        if (!make_room(input, kept + READ_SIZE, error) ||
            !read_some(input, input->text + kept, size, error)) {
            return false;
        }
    } else if (read_some(input, input->bytes, &input->waiting, error) &&
               make_room(input, kept + 2 * input->waiting + 3, error)) {
        *size = convert_waiting(input, input->text + kept);
    } else {
        return false;
    }
    if (!input->keeps_bytes) {
        *size = unify_line_ends(input->text + kept, *size, &input->after_return);
    }
    return true;
}

bool text_input_extend(text_input *input, problem *error) {
    text_window *window = &input->window;
    const size_t kept = (size_t)(window->end - window->at);
    if (!check_line_length(kept, error)) {
        return false;
    }
    if (window->at != input->text) {
        memmove(input->text, window->at, kept);
    }
    size_t added = 0;
    bool ok = true;
    while (ok && added == 0 && !window->is_last) {
        ok = read_text(input, kept, &added, error);
    }
    window->at = input->text;
    window->end = input->text + kept + added;
    memset(input->text + kept + added, 0, WINDOW_PADDING);
    return ok;
}

bool text_input_line(text_input *input, source_line *line, problem *error) {
    text_window *window = &input->window;
    *line = (source_line){.file = input->name, .number = ++input->lines};
    size_t searched = 0;
    const char *end;
    while ((end = memchr(window->at + searched, '\n',
                         (size_t)(window->end - window->at) - searched)) == NULL) {
        searched = (size_t)(window->end - window->at);
        if (window->is_last) {
            end = window->end;
            break;
        }
        if (!text_input_extend(input, error)) {
            return false;
        }
    }
    if (window->at == window->end) {
        error->status = STATUS_OK;
        return false;
    }
    if (!check_line_length((size_t)(end - window->at), error)) {
        return false;
    }
    line->text = window->at;
    line->length = (size_t)(end - window->at);
    window->at = end + (end < window->end);
    return true;
}
