#include "cli/compile/backend/liveness.h"

#include <stdlib.h>

/* A set of the processor's registers, and two flags. */
typedef uint64_t machine_set;

static const machine_set carry_flag = UINT64_C(1) << 32;
static const machine_set zero_flag = UINT64_C(1) << 33;
static const machine_set pointer = UINT64_C(3) << Z_LOW;
/* r0, r18 to r27 and Z */
static const machine_set call_used = 0xcffc0001;

static machine_set set_of(reg number) {
    return is_virtual(number) ? 0 : UINT64_C(1) << number;
}

static machine_set read_by(const instruction *at) {
    if (at->op == I_RET) {
        return ((UINT64_C(1) << at->s) - 1) << at->d | set_of(PRODUCT_HIGH);
    }
    if (at->op == I_CALL) {
        return (set_of(AFTER_ARGUMENTS) - set_of(at->d)) | set_of(PRODUCT_HIGH);
    }
    return (opcode_has(at, READS_D) ? set_of(at->d) : 0) |
           (opcode_has(at, READS_S) ? set_of(at->s) : 0) |
           (opcode_has(at, READS_POINTER) ? pointer : 0) |
           (opcode_has(at, READS_CARRY) ? carry_flag : 0) |
           (opcode_has(at, READS_ZERO) ? zero_flag : 0);
}

static machine_set written_by(const instruction *at) {
    return (opcode_has(at, WRITES_D) ? set_of(at->d) : 0) | (at->op == I_CALL ? call_used : 0) |
           (opcode_has(at, WRITES_PRODUCT) ? 3 : 0) |
           (opcode_has(at, WRITES_CARRY) ? carry_flag : 0) |
           (opcode_has(at, WRITES_ZERO) ? zero_flag : 0);
}

/* What is live before an instruction, from what is live after it. */
static machine_set live_before(const instruction *at, machine_set live, machine_set *at_labels) {
    if (at->op == I_LABEL) {
        at_labels[at->k] = live;
    } else if (opcode_has(at, BRANCHES)) {
        live |= at_labels[at->k];
    }
    return (live & ~written_by(at)) | read_by(at);
}

bool drop_dead_code(instruction_list *list, unsigned register_count, unsigned label_count) {
    bool *needed = calloc(register_count, sizeof *needed);
    machine_set *at_labels = calloc(label_count + 1, sizeof *at_labels);
    const bool has_memory = needed != NULL && at_labels != NULL;
    size_t kept = list->count;
    machine_set live = 0;
    int loop = -1; /* All of a loop is kept. */
    for (size_t i = list->count; has_memory && i-- > 0;) {
        const instruction at = list->items[i];
        if (at.op == I_REPEAT && loop < 0) {
            loop = at.k;
        } else if (at.op == I_LABEL && at.k == loop) {
            loop = -1;
        }
        if (loop >= 0 || opcode_has(&at, ALWAYS_KEPT) || (written_by(&at) & live) != 0 ||
            (opcode_has(&at, WRITES_D) && is_virtual(at.d) && needed[at.d])) {
            live = live_before(&at, live, at_labels);
            needed[opcode_has(&at, READS_D) ? at.d : 0] = true;
            needed[opcode_has(&at, READS_S) ? at.s : 0] = true;
            list->items[--kept] = at;
        }
    }
    list->count -= kept;
    for (size_t i = 0; i < list->count; i++) {
        list->items[i] = list->items[kept + i];
    }
    free(needed);
    free(at_labels);
    return has_memory;
}

bool find_busy(const instruction_list *list, unsigned label_count, uint32_t *busy) {
    machine_set *at_labels = calloc(label_count + 1, sizeof *at_labels);
    if (at_labels == NULL) {
        return false;
    }
    /* The second pass knows what is live at the start of each loop. */
    for (int pass = 0; pass < 2; pass++) {
        machine_set live = 0;
        for (size_t i = list->count; i-- > 0;) {
            const instruction *at = &list->items[i];
            const machine_set after = live | written_by(at) | (at->op == I_LPM ? pointer : 0);
            live = live_before(at, live, at_labels);
            busy[2 * i + 1] = (uint32_t)(opcode_has(at, BRANCHES) ? after | live : after);
            busy[2 * i] = (uint32_t)live;
        }
    }
    free(at_labels);
    return true;
}

static void note_use(lifetime *life, int from, int to, const instruction *at) {
    life->first = life->first < 0 ? from : life->first;
    life->last = to > life->last ? to : life->last;
    life->uses++;
    if (opcode_has(at, NEEDS_UPPER | NEEDS_MIDDLE)) {
        life->allowed &= opcode_has(at, NEEDS_UPPER) ? 0xffff0000 : 0x00ff0000;
    }
}

/* What is set before a loop and used in it must last through every round. */
static void extend_through_loop(const instruction_list *list, int end, unsigned register_count,
                                lifetime *lives) {
    int start = end;
    while (list->items[start].op != I_LABEL || list->items[start].k != list->items[end].k) {
        start--;
    }
    for (unsigned i = FIRST_VIRTUAL; i < register_count; i++) {
        if (lives[i].first < 2 * start && lives[i].last > 2 * start) {
            lives[i].last = 2 * end + 1;
            lives[i].uses += 8;
        }
    }
}

void find_lifetimes(const instruction_list *list, unsigned register_count, lifetime *lives) {
    for (unsigned i = 0; i < register_count; i++) {
        lives[i] = (lifetime){-1, -1, 0, ~UINT32_C(3)};
    }
    for (int i = 0; i < (int)list->count; i++) {
        const instruction *at = &list->items[i];
        if (opcode_has(at, READS_S)) {
            note_use(&lives[at->s], 2 * i, 2 * i, at);
        }
        if (names_d(at)) {
            note_use(&lives[at->d], 2 * i + !opcode_has(at, READS_D),
                     2 * i + opcode_has(at, WRITES_D), at);
        }
        if (at->op == I_REPEAT) {
            extend_through_loop(list, i, register_count, lives);
        }
    }
}

bool coalesce_moves(instruction_list *list, unsigned register_count) {
    lifetime *lives = malloc(register_count * sizeof *lives);
    reg *renamed = malloc(register_count * sizeof *renamed);
    const bool has_memory = lives != NULL && renamed != NULL;
    if (has_memory) {
        find_lifetimes(list, register_count, lives);
        for (unsigned i = 0; i < register_count; i++) {
            renamed[i] = (reg)i;
        }
        size_t kept = 0;
        for (int i = 0; i < (int)list->count; i++) {
            instruction at = list->items[i];
            if (at.op == I_MOV && is_virtual(at.d) && is_virtual(at.s) &&
                lives[at.s].last == 2 * i && lives[at.d].first == 2 * i + 1) {
                renamed[at.d] = renamed[at.s];
                continue;
            }
            at.d = names_d(&at) ? renamed[at.d] : at.d;
            at.s = opcode_has(&at, READS_S) ? renamed[at.s] : at.s;
            list->items[kept++] = at;
        }
        list->count = kept;
    }
    free(lives);
    free(renamed);
    return has_memory;
}
