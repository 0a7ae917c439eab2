/* measure RUNS INPUT COMMAND... [:: COMMAND...]...
 *
 * Runs the commands by turns, so that all meet the same load, with INPUT as stdin and no output.
 * Prints a line for each: its least time in seconds, and its peak memory in KB. */
#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_COMMANDS = 64
};

typedef struct {
    char **words;
    double seconds;
    long kilobytes;
} subject;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static bool run_once(subject *measured, const char *input) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input, O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    pid_t child;
    int status;
    struct rusage usage;
    const double start = now();
    const bool ran =
        measured->words[0] != NULL &&
        posix_spawnp(&child, measured->words[0], &actions, NULL, measured->words, environ) == 0 &&
        wait4(child, &status, 0, &usage) == child && status == 0;
    const double seconds = now() - start;
    posix_spawn_file_actions_destroy(&actions);
    if (ran) {
        measured->seconds =
            measured->seconds == 0 || seconds < measured->seconds ? seconds : measured->seconds;
        measured->kilobytes =
            usage.ru_maxrss > measured->kilobytes ? usage.ru_maxrss : measured->kilobytes;
    }
    return ran;
}

int main(int argc, char **argv) {
    subject subjects[MOST_COMMANDS] = {{.words = argv + 3}};
    int count = 1;
    for (int i = 3; i < argc && count < MOST_COMMANDS; i++) {
        if (strcmp(argv[i], "::") == 0) {
            argv[i] = NULL;
            subjects[count++].words = argv + i + 1;
        }
    }
    for (long runs = argc > 3 ? strtol(argv[1], NULL, 10) : 0; runs > 0; runs--) {
        for (int i = 0; i < count; i++) {
            if (!run_once(&subjects[i], argv[2])) {
                fprintf(stderr, "measure: command %d failed\n", i + 1);
                return EXIT_FAILURE;
            }
        }
    }
    for (int i = 0; i < count; i++) {
        printf("%.6f %ld\n", subjects[i].seconds, subjects[i].kilobytes);
    }
    return EXIT_SUCCESS;
}
