/* Ctrl-C as a flag, so that a long run can stop in good order. */
#ifndef WALK_INTERRUPT_H
#define WALK_INTERRUPT_H

#include <signal.h>
#include <stdatomic.h>

/* Set by SIGINT while it is caught, and cleared by whoever deals with it. */
extern atomic_bool interrupted;

/* Returns what to hand to release_interrupts. A signal that was being ignored stays ignored. */
struct sigaction catch_interrupts(void);
void release_interrupts(const struct sigaction *before);

#endif
