#include "cli/load/workshop.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

bool workshop_open(workshop *shop, problem *error) {
    const char *base = getenv("TMPDIR");
    base = base != NULL && base[0] == '/' ? base : "/tmp";
    *shop = (workshop){0};
    snprintf(shop->folder, sizeof shop->folder, "%s/fixcalc-XXXXXX", base);

    const int deadly[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXFSZ};
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < sizeof deadly / sizeof *deadly; i++) {
        sigaddset(&held, deadly[i]);
    }
    sigprocmask(SIG_BLOCK, &held, &shop->usual_signals);
    if (mkdtemp(shop->folder) != NULL) {
        return true;
    }
    problem_set(error, STATUS_FAULT, "cannot make a temporary folder in %s: %s", base,
                strerror(errno));
    sigprocmask(SIG_SETMASK, &shop->usual_signals, NULL);
    return false;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void workshop_close(workshop *shop) {
    nftw(shop->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    while (shop->strings.count > 0) {
        free(shop->strings.items[--shop->strings.count]);
    }
    free(shop->strings.items);
    sigprocmask(SIG_SETMASK, &shop->usual_signals, NULL);
}

char *workshop_printf(workshop *shop, problem *error, const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    if (!LIST_APPEND(shop->strings, error, text)) {
        free(text);
        return NULL;
    }
    return text;
}

bool workshop_write(workshop *shop, const char *name, const void *bytes, size_t size,
                    problem *error) {
    const char *path = workshop_printf(shop, error, "%s/%s", shop->folder, name);
    if (path == NULL) {
        return false;
    }
    FILE *file = fopen(path, "wbe");
    const bool written = file != NULL && fwrite(bytes, 1, size, file) == size;
    return (file != NULL && fclose(file) == 0 && written) ||
           FAIL(error, STATUS_FAULT, "cannot write %s: %s", path, strerror(errno));
}

/* The user's environment, with the compiler's own temporary files sent to the workshop. */
static bool build_environment(workshop *shop, word_list *environment, problem *error) {
    const char *own_folder = workshop_printf(shop, error, "TMPDIR=%s", shop->folder);
    for (char **entry = environ; *entry != NULL; entry++) {
        if (strncmp(*entry, "TMPDIR=", strlen("TMPDIR=")) != 0 &&
            !LIST_APPEND(*environment, error, *entry)) {
            return false;
        }
    }
    return own_folder != NULL && LIST_APPEND(*environment, error, own_folder) &&
           LIST_APPEND(*environment, error, NULL);
}

/* Returns 0 or an errno value. */
static int spawn(const workshop *shop, const word_list *command, const word_list *environment,
                 pid_t *child) {
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, &shop->usual_signals);
    /* stdin and stdout carry our samples and results. */
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    const int failure =
        posix_spawnp(child, command->items[0], &actions, &attributes, (char *const *)command->items,
                     (char *const *)environment->items);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

bool workshop_run(workshop *shop, word_list *command, const char *doing, problem *error) {
    word_list environment = {0};
    pid_t child;
    const bool ready =
        LIST_APPEND(*command, error, NULL) && build_environment(shop, &environment, error);
    const int failure = ready ? spawn(shop, command, &environment, &child) : 0;
    free(environment.items);
    if (!ready) {
        return false;
    }
    if (failure == ENOENT) {
        return FAIL(error, STATUS_FAULT,
                    "avr-gcc is needed to %s, and is not installed: "
                    "it is in the Debian package gcc-avr, and needs avr-libc too",
                    doing);
    }
    int status;
    if (failure != 0 || TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) < 0) {
        return FAIL(error, STATUS_FAULT, "cannot run avr-gcc: %s",
                    strerror(failure != 0 ? failure : errno));
    }
    return status == 0 || FAIL(error, WIFEXITED(status) ? STATUS_INPUT : STATUS_FAULT,
                               "avr-gcc could not %s", doing);
}
