#include "cli/repl/repl.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include <readline/readline.h>

#include "cli/common/formats.h"
#include "cli/common/version.h"
#include "cli/repl/complete.h"
#include "cli/repl/history.h"
#include "cli/shell/script.h"
#include "cli/walk/interrupt.h"

/* Signals are let in only while waiting, so that none slips in between the test and the wait. */
static bool wait_for_key(void) {
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    const bool ready = rl_pending_signal() == 0 && !interrupted &&
                       (ppoll(&input, 1, NULL, &usual) >= 0 || errno != EINTR);
    sigprocmask(SIG_SETMASK, &usual, NULL);
    rl_check_signals();
    return ready && !interrupted;
}

/* readline would carry on with the line after Ctrl-C. So every read then fails, which backs it out
 * of a search or a key sequence, until it wants a new command and the line can be ended. */
static int read_key(FILE *stream) {
    while (!interrupted) {
        if (wait_for_key()) {
            return rl_getc(stream);
        }
    }
    if (!RL_ISSTATE(RL_STATE_READCMD) || rl_done) {
        return READERR;
    }
    rl_done = 1;
    return '\n';
}

/* Ctrl-C gives an empty line, and the end of input NULL. */
static char *read_line(const char *prompt) {
    interrupted = false;
    char *line = readline(prompt);
    if (!interrupted) {
        return line;
    }
    free(line);
    return strdup("");
}

void run_repl(session *calculator) {
    const struct sigaction before = catch_interrupts();
    char *history = history_open();
    rl_readline_name = PROGRAM;
    rl_getc_function = read_key;
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr; /* no prompts in a file of results */
    start_completion(calculator);
    calculator->interactive = true;
    fprintf(rl_outstream,
            PROGRAM " " FIXCALC_VERSION ". Try 1.5*-2.25, or :help. Ctrl-D leaves.\n");

    while (!calculator->finished && calculator->out.error_number == 0) {
        char prompt[32];
        snprintf(prompt, sizeof prompt, "%s> ",
                 name_of_format(calculator->chosen.engine.rules.mode.format).text);
        char *line = read_line(prompt);
        if (line == NULL) {
            break;
        }
        history_record(&history, line);
        run_text(calculator, line);
        sink_drain(&calculator->out);
        free(line);
    }
    interrupted = false;
    free(history);
    release_interrupts(&before);
}
