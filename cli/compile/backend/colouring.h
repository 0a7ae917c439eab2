/* Inside the back end: gives each virtual register one of the processor's, for all its life. */
#ifndef BACKEND_COLOURING_H
#define BACKEND_COLOURING_H

#include "cli/compile/backend/liveness.h"

enum {
    UNPLACED = 0xff
};

/* r2 to r17, r28 and r29 */
static const uint32_t call_saved = 0x3003fffc;

typedef struct {
    const instruction_list *list;
    reg register_count;
    unsigned first_unspillable; /* those from here on only carry a value to or from the stack */
    lifetime *lives;
    uint32_t *busy;  /* for each moment */
    uint8_t *places; /* for each register */
    uint32_t saved;  /* the call-saved registers that are already paid for */
    uint64_t seed;
} colouring;

/* Returns how many stay UNPLACED, and so must live on the stack. */
unsigned place_registers(colouring *state);
/* Once all are placed, tries that many other places, for fewer moves and saved registers. */
void improve_places(colouring *state, unsigned tries);

/* True if two moves, one after the other, are one MOVW. */
static inline bool make_word_move(unsigned d1, unsigned s1, unsigned d2, unsigned s2) {
    return (d1 ^ d2) == 1 && (s1 ^ s2) == 1 && ((d1 ^ s1) & 1) == 0;
}

#endif
