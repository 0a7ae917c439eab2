#include "cli/repl/history.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include <readline/history.h>

#include "cli/common/messages.h"
#include "cli/session/settings.h"

/* The XDG specification has a relative path ignored. */
static char *history_path(void) {
    const char *state = getenv("XDG_STATE_HOME");
    const bool has_state = state != NULL && state[0] == '/';
    const char *base = has_state ? state : getenv("HOME");
    char *path;
    if (base == NULL || base[0] == '\0' ||
        asprintf(&path, "%s%s/fixcalc/history", base, has_state ? "" : "/.local/state") < 0) {
        return NULL;
    }
    return path;
}

/* read_history would take a comment such as "#1" for a time stamp, and drop it. */
char *history_open(void) {
    char *path = history_path();
    FILE *file = path != NULL ? fopen(path, "re") : NULL;
    if (file != NULL) {
        char *line = NULL;
        for (size_t size = 0; getline(&line, &size, file) > 0;) {
            line[strcspn(line, "\n")] = '\0';
            add_history(line);
        }
        free(line);
        fclose(file);
    }
    return path;
}

static void make_folders_for(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static bool lacks_line_end(int descriptor) {
    char last;
    const off_t size = lseek(descriptor, 0, SEEK_END);
    return size > 0 && pread(descriptor, &last, 1, size - 1) == 1 && last != '\n';
}

/* In one write, which no other REPL's can split. */
static bool append_line(char *path, const char *line) {
    make_folders_for(path);
    const int descriptor = open(path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (descriptor < 0) {
        return false;
    }
    char line_end = '\n';
    const struct iovec parts[] = {
        {&line_end, lacks_line_end(descriptor)}, {(void *)line, strlen(line)}, {&line_end, 1}};
    errno = ENOSPC; /* the cause of a short write */
    const bool written =
        writev(descriptor, parts, 3) == (ssize_t)(parts[0].iov_len + parts[1].iov_len + 1);
    return close(descriptor) == 0 && written;
}

void history_record(char **path, const char *line) {
    const HIST_ENTRY *previous = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t\n")] == '\0' ||
        (previous != NULL && strcmp(previous->line, line) == 0)) {
        return;
    }
    add_history(line);
    if (*path != NULL && !append_line(*path, line)) {
        print_remark(PROGRAM, NULL, "warning", "cannot keep the history in %s: %s", *path,
                     strerror(errno));
        free(*path);
        *path = NULL;
    }
}
