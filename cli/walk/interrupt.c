#include "cli/walk/interrupt.h"

#include <stdbool.h>
#include <stddef.h>

atomic_bool interrupted;

static void note_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = true;
}

struct sigaction catch_interrupts(void) {
    const struct sigaction catching = {.sa_handler = note_interrupt};
    struct sigaction before;
    sigaction(SIGINT, NULL, &before);
    if (before.sa_handler != SIG_IGN) {
        sigaction(SIGINT, &catching, NULL);
    }
    return before;
}

void release_interrupts(const struct sigaction *before) {
    sigaction(SIGINT, before, NULL);
}
