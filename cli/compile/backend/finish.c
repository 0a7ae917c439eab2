#include "cli/compile/backend/finish.h"

#include <stdlib.h>

#include "cli/compile/backend/allocation.h"
#include "cli/compile/backend/colouring.h"

enum {
    STACK_POINTER_LOW = 0x3d,
    STACK_POINTER_HIGH = 0x3e,
    STATUS_REGISTER = 0x3f,
    CALL_CYCLES = 4,
    LONGEST_RETURN_ADDRESS = 3,
    FARTHEST_BRANCH = 63,  /* in words */
    LONGEST_CALLER = 2800, /* in bytes, for RCALL to reach the routine after it */
    MOST_UNROLLED_PUSHES = 8
};

typedef struct {
    instruction_list *list;
    unsigned label_count;
    uint32_t saved;
    const allocation *body;
    bool failed;
} writer;

static void put(writer *out, opcode op, unsigned d, unsigned s, int32_t k) {
    out->failed |= !append_instruction(out->list, op, d, s, k);
}

/* Moving the stack pointer directly would need interrupts off, so the frame is pushed and popped.
 */
static void move_stack(writer *out, opcode op) {
    const unsigned size = out->body->frame_size;
    if (size <= MOST_UNROLLED_PUSHES) {
        for (unsigned i = 0; i < size; i++) {
            put(out, op, PRODUCT_LOW, 0, 0);
        }
        return;
    }
    const int label = (int)out->label_count++;
    put(out, I_LDI, Y_LOW, 0, (int32_t)size);
    put(out, I_LABEL, 0, 0, label);
    put(out, op, PRODUCT_LOW, 0, 0);
    put(out, I_DEC, Y_LOW, 0, 0);
    put(out, I_REPEAT, 0, size, label);
}

/* The last that is no note, or NULL. */
static instruction *last_instruction(const writer *out) {
    size_t before = out->list->count;
    while (before > 0 && out->list->items[before - 1].op == I_NOTE) {
        before--;
    }
    return before > 0 ? &out->list->items[before - 1] : NULL;
}

static void put_prologue(writer *out) {
    for (unsigned i = 0; i < FIRST_VIRTUAL; i++) {
        if ((out->saved >> i & 1) != 0) {
            put(out, I_PUSH, i, 0, 0);
        }
    }
    if (out->body->uses_frame) {
        move_stack(out, I_PUSH);
        put(out, I_IN, Y_LOW, 0, STACK_POINTER_LOW);
        put(out, I_IN, Y_HIGH, 0, STACK_POINTER_HIGH);
    }
}

static void put_epilogue(writer *out) {
    move_stack(out, I_POP);
    for (unsigned i = FIRST_VIRTUAL; i-- > 0;) {
        if ((out->saved >> i & 1) != 0) {
            put(out, I_POP, i, 0, 0);
        }
    }
    instruction *last = last_instruction(out);
    if (last != NULL && last->op == I_CALL) {
        *last = (instruction){I_TAIL_CALL, 0, 0, last->k - 1};
    } else {
        put(out, I_RET, 0, 0, 0);
    }
}

static void move_frame_pointer(writer *out, int distance) {
    const unsigned negated = 0U - (unsigned)distance;
    put(out, I_SUBI, Y_LOW, 0, (int32_t)(negated & 0xff));
    put(out, I_SBCI, Y_HIGH, 0, (int32_t)(negated >> 8 & 0xff));
}

/* Beyond LDD's reach, Y goes there and back, and the flags are kept. */
static void put_frame_access(writer *out, const instruction *at) {
    int offset = at->k + 1;
    if (at->op == I_LOAD_ARGUMENT) {
        offset += (int)out->body->frame_size + __builtin_popcount(out->saved);
    }
    if (offset + LONGEST_RETURN_ADDRESS <= MOST_DISPLACEMENT) {
        put(out, at->op, at->d, 0, offset);
        return;
    }
    const unsigned flags = at->d == PRODUCT_LOW ? PRODUCT_HIGH : PRODUCT_LOW;
    put(out, I_PUSH, flags, 0, 0);
    put(out, I_IN, flags, 0, STATUS_REGISTER);
    move_frame_pointer(out, offset);
    put(out, at->op, at->d, 0, 0);
    move_frame_pointer(out, -offset);
    put(out, I_OUT, flags, 0, STATUS_REGISTER);
    put(out, I_POP, flags, 0, 0);
}

static void put_move(writer *out, const instruction *at) {
    instruction *last = last_instruction(out);
    if (last != NULL && last->op == I_MOV && make_word_move(last->d, last->s, at->d, at->s)) {
        *last = (instruction){I_MOVW, at->d & 0x1e, at->s & 0x1e, 0};
    } else if (at->d != at->s) {
        put(out, I_MOV, at->d, at->s, 0);
    }
}

static void put_body(writer *out) {
    const instruction_list *body = &out->body->instructions;
    for (size_t i = 0; i < body->count; i++) {
        const instruction *at = &body->items[i];
        if (at->op == I_MOV) {
            put_move(out, at);
        } else if (at->op == I_LOAD_FRAME || at->op == I_STORE_FRAME || at->op == I_LOAD_ARGUMENT) {
            put_frame_access(out, at);
        } else if (at->op == I_IF_BIT_CLEAR || at->op == I_IF_BIT_SET) {
            put(out, at->op == I_IF_BIT_CLEAR ? I_SBRS : I_SBRC, at->d, 0, at->s);
            put(out, I_JUMP, 0, 0, at->k);
        } else if (at->op == I_RET) {
            put_epilogue(out);
        } else {
            put(out, at->op, at->d, at->s, at->k);
        }
    }
}

static bool is_skip(const instruction *at) {
    return at->op == I_SBRC || at->op == I_SBRS;
}

static bool takes_a_word(const instruction *at) {
    return at->op != I_LABEL && at->op != I_NOTE;
}

/* A skip over a jump over one instruction is the opposite skip over that instruction. */
static void shorten_skips(instruction_list *list) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        instruction *at = &list->items[i];
        const bool is_short = i + 3 < list->count && is_skip(at) && at[1].op == I_JUMP &&
                              takes_a_word(at + 2) && !opcode_has(at + 2, BRANCHES) &&
                              at[3].op == I_LABEL && at[3].k == at[1].k;
        if (is_short) {
            at->op = at->op == I_SBRC ? I_SBRS : I_SBRC;
        }
        list->items[kept++] = *at;
        i += is_short;
    }
    list->count = kept;
}

static opcode opposite_of(opcode branch) {
    static const uint8_t opposites[OPCODE_COUNT] = {
        [I_BRCC] = I_BRCS, [I_BRCS] = I_BRCC, [I_BREQ] = I_BRNE,  [I_BRNE] = I_BREQ,
        [I_BRLT] = I_BRGE, [I_BRGE] = I_BRLT, [I_REPEAT] = I_BREQ};
    return opposites[branch];
}

/* Whether the label is out of reach, should every branch on the way grow to two words. */
static bool is_far(const instruction_list *list, size_t index) {
    const instruction *branch = &list->items[index];
    const ptrdiff_t step = branch->op == I_REPEAT ? -1 : 1;
    int words = 0;
    for (const instruction *at = branch + step; at->op != I_LABEL || at->k != branch->k;
         at += step) {
        words += takes_a_word(at) + opcode_has(at, BRANCHES);
    }
    return words > FARTHEST_BRANCH;
}

static void lengthen_branches(writer *out, const instruction_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        const instruction *at = &list->items[i];
        if (opcode_has(at, BRANCHES) && at->op != I_JUMP && is_far(list, i)) {
            const int past = (int)out->label_count++;
            put(out, opposite_of(at->op), 0, 0, past);
            put(out, I_JUMP, 0, at->s, at->k);
            put(out, I_LABEL, 0, 0, past);
        } else {
            put(out, at->op, at->d, at->s, at->k);
        }
    }
}

/* A branch whose `s` is not 0 closes a loop of that many rounds. */
static bool count_cycles(finished_code *finished, unsigned label_count) {
    unsigned *arrivals = calloc(label_count + 1, sizeof *arrivals);
    if (arrivals == NULL) {
        return false;
    }
    unsigned now = CALL_CYCLES;
    for (size_t i = 0; i < finished->instructions.count; i++) {
        const instruction *at = &finished->instructions.items[i];
        if (at->op == I_LABEL) {
            now = arrivals[at->k] = now > arrivals[at->k] ? now : arrivals[at->k];
        } else if (opcode_has(at, BRANCHES) && at->s > 0) {
            now += (at->s - 1U) * (now + 2 - arrivals[at->k]);
        } else if (opcode_has(at, BRANCHES)) {
            arrivals[at->k] = now + 2 > arrivals[at->k] ? now + 2 : arrivals[at->k];
            now = at->op == I_JUMP && (i == 0 || !is_skip(at - 1)) ? 0 : now;
        }
        now += calls_routine(at) ? (unsigned)at->k : opcode_table[at->op].cycles;
        finished->flash_bytes += takes_a_word(at) ? 2 : 0;
    }
    finished->cycles = now;
    free(arrivals);
    return true;
}

static uint32_t registers_to_save(const allocation *body) {
    uint32_t written = body->uses_frame ? UINT32_C(3) << Y_LOW : 0;
    for (size_t i = 0; i < body->instructions.count; i++) {
        const instruction *at = &body->instructions.items[i];
        if (opcode_has(at, WRITES_D) && !(at->op == I_MOV && at->d == at->s)) {
            written |= UINT32_C(1) << at->d;
        }
    }
    return written & call_saved;
}

bool finish_code(const code *source, unsigned effort, finished_code *finished) {
    allocation body = {0};
    instruction_list framed = {0};
    writer out = {&framed, source->label_count, 0, &body, source->failed};
    out.failed = out.failed || !allocate_registers(source, effort, &body);
    finished->instructions.count = 0;
    if (!out.failed) {
        out.saved = registers_to_save(&body);
        put_prologue(&out);
        put_body(&out);
        shorten_skips(&framed);
    }
    if (!out.failed) {
        out.list = &finished->instructions;
        lengthen_branches(&out, &framed);
    }
    free(body.instructions.items);
    free(framed.items);
    finished->stack_bytes = body.frame_size + (unsigned)__builtin_popcount(out.saved) +
                            (body.uses_frame && body.frame_size > MOST_UNROLLED_PUSHES);
    finished->flash_bytes = 0;
    const bool is_finished =
        !out.failed && count_cycles(finished, out.label_count) &&
        (source->routine.row == NULL || finished->flash_bytes <= LONGEST_CALLER);
    finished->flash_bytes +=
        (unsigned)(source->data.count + source->data.count % 2) + source->routine.flash_bytes;
    return is_finished;
}

void finished_code_free(finished_code *finished) {
    free(finished->instructions.items);
    *finished = (finished_code){0};
}
