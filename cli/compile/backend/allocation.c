#include "cli/compile/backend/allocation.h"

#include <stdlib.h>
#include <string.h>

#include "cli/compile/backend/colouring.h"

enum {
    NO_SLOT = -1,
    MOST_SLOTS = 250
};

typedef struct {
    instruction_list plain; /* before any value is moved to the stack */
    unsigned register_count;
    unsigned label_count;
    lifetime *lives; /* in `plain` */
    int *slots;      /* in the frame, for each register */
    unsigned carrier_count;
} spilling;

static bool share_slot(const spilling *state, unsigned number, int slot) {
    const lifetime *life = &state->lives[number];
    for (unsigned i = FIRST_VIRTUAL; i < state->register_count; i++) {
        if (state->slots[i] == slot && state->lives[i].first <= life->last &&
            life->first <= state->lives[i].last) {
            return false;
        }
    }
    return true;
}

static void spill(spilling *state, unsigned number, allocation *result) {
    int slot = 0;
    while (!share_slot(state, number, slot)) {
        slot++;
    }
    state->slots[number] = slot;
    result->uses_frame = true;
    if ((unsigned)slot >= result->frame_size) {
        result->frame_size = (unsigned)slot + 1;
    }
}

/* One instruction, with short-lived registers that carry its operands from and to the stack. */
static bool append_spilled(spilling *state, instruction at, instruction_list *list) {
    const int d_slot = names_d(&at) ? state->slots[at.d] : NO_SLOT;
    const int s_slot = opcode_has(&at, READS_S) ? state->slots[at.s] : NO_SLOT;
    if (at.op == I_MOV && (d_slot == NO_SLOT) != (s_slot == NO_SLOT)) {
        return d_slot == NO_SLOT ? append_instruction(list, I_LOAD_FRAME, at.d, 0, s_slot)
                                 : append_instruction(list, I_STORE_FRAME, at.s, 0, d_slot);
    }
    bool fits = true;
    if (s_slot != NO_SLOT) {
        at.s = (reg)(state->register_count + state->carrier_count++);
        fits &= append_instruction(list, I_LOAD_FRAME, at.s, 0, s_slot);
    }
    if (d_slot != NO_SLOT) {
        at.d = (reg)(state->register_count + state->carrier_count++);
        if (opcode_has(&at, READS_D)) {
            fits &= append_instruction(list, I_LOAD_FRAME, at.d, 0, d_slot);
        }
    }
    fits &= append_instruction(list, at.op, at.d, at.s, at.k);
    if (d_slot != NO_SLOT && opcode_has(&at, WRITES_D)) {
        fits &= append_instruction(list, I_STORE_FRAME, at.d, 0, d_slot);
    }
    return fits && state->register_count + state->carrier_count < NO_REGISTER - 2;
}

static void rename_registers(instruction_list *list, const uint8_t *places) {
    for (size_t i = 0; i < list->count; i++) {
        instruction *at = &list->items[i];
        at->d = names_d(at) ? places[at->d] : at->d;
        at->s = opcode_has(at, READS_S) ? places[at->s] : at->s;
    }
}

/* Returns how many more registers it had to move to the stack, or -1 on failure. */
static int colour(spilling *state, colouring *colours, unsigned effort, allocation *result) {
    find_lifetimes(colours->list, colours->register_count, colours->lives);
    for (size_t i = 0; i < 2 * colours->list->count && result->uses_frame; i++) {
        colours->busy[i] |= UINT32_C(3) << Y_LOW;
    }
    if (place_registers(colours) == 0) {
        improve_places(colours, effort);
        rename_registers(&result->instructions, colours->places);
        return 0;
    }
    int spilled = 0;
    for (unsigned i = FIRST_VIRTUAL; i < state->register_count; i++) {
        if (colours->lives[i].first >= 0 && colours->places[i] == UNPLACED) {
            spill(state, i, result);
            spilled++;
        }
    }
    return spilled > 0 && result->frame_size <= MOST_SLOTS ? spilled : -1;
}

static int try_allocation(spilling *state, unsigned effort, allocation *result) {
    instruction_list *list = &result->instructions;
    list->count = 0;
    state->carrier_count = 0;
    for (size_t i = 0; i < state->plain.count; i++) {
        if (!append_spilled(state, state->plain.items[i], list)) {
            return -1;
        }
    }
    const unsigned count = state->register_count + state->carrier_count;
    colouring colours = {.list = list,
                         .register_count = (reg)count,
                         .first_unspillable = state->register_count,
                         .lives = malloc((count + 1) * sizeof(lifetime)),
                         .busy = malloc((2 * list->count + 1) * sizeof(uint32_t)),
                         .places = malloc(count + 1)};
    int spilled = -1;
    if (colours.lives != NULL && colours.busy != NULL && colours.places != NULL &&
        find_busy(list, state->label_count, colours.busy)) {
        spilled = colour(state, &colours, effort, result);
    }
    free(colours.lives);
    free(colours.busy);
    free(colours.places);
    return spilled;
}

static bool prepare(const code *source, spilling *state, allocation *result) {
    problem ignored;
    if (state->lives == NULL || state->slots == NULL ||
        !LIST_RESERVE(state->plain, source->instructions.count, &ignored)) {
        return false;
    }
    for (size_t i = 0; i < source->instructions.count; i++) {
        state->plain.items[state->plain.count++] = source->instructions.items[i];
    }
    if (!drop_dead_code(&state->plain, state->register_count, state->label_count) ||
        !coalesce_moves(&state->plain, state->register_count)) {
        return false;
    }
    find_lifetimes(&state->plain, state->register_count, state->lives);
    for (unsigned i = 0; i < state->register_count; i++) {
        state->slots[i] = NO_SLOT;
    }
    for (size_t i = 0; i < state->plain.count; i++) {
        result->uses_frame |= state->plain.items[i].op == I_LOAD_ARGUMENT;
    }
    return true;
}

bool allocate_registers(const code *source, unsigned effort, allocation *result) {
    const unsigned count = FIRST_VIRTUAL + source->virtual_count;
    spilling state = {.register_count = count,
                      .label_count = source->label_count,
                      .lives = malloc(count * sizeof(lifetime)),
                      .slots = malloc(count * sizeof(int))};
    *result = (allocation){0};
    int spilled = prepare(source, &state, result) ? 1 : -1;
    while (spilled > 0) {
        spilled = try_allocation(&state, effort, result);
    }
    free(state.plain.items);
    free(state.lives);
    free(state.slots);
    return spilled == 0;
}
