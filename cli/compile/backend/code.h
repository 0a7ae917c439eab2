/* An AVR function while it is being written: instructions on as many registers as it likes.
 *
 * Nothing here fails at once. Running out of memory, or a value that is too wide, sets `failed`,
 * and whatever is emitted after that is ignored. */
#ifndef BACKEND_CODE_H
#define BACKEND_CODE_H

#include "cli/common/list.h"
#include "cli/routines/rows.h"

/* 0 to 31 are the processor's own, and the rest are virtual. */
typedef uint16_t reg;

enum {
    PRODUCT_LOW = 0,
    PRODUCT_HIGH = 1,     /* zero between calls */
    AFTER_ARGUMENTS = 26, /* they are passed from r25 down */
    Y_LOW = 28,
    Y_HIGH = 29,
    Z_LOW = 30,
    Z_HIGH = 31,
    FIRST_VIRTUAL = 32,
    NO_REGISTER = 0xffff,
    MOST_DISPLACEMENT = 63
};

typedef enum {
    /* d, s */
    I_MOV,
    I_ADD,
    I_ADC,
    I_SUB,
    I_SBC,
    I_AND,
    I_OR,
    I_EOR,
    I_CP,
    I_CPC,
    I_MUL,
    I_MULS,
    I_MULSU,
    /* d, k */
    I_LDI,
    I_SUBI,
    I_SBCI,
    I_ANDI,
    I_ORI,
    I_CPI,
    /* d */
    I_CLR,
    I_COM,
    I_NEG,
    I_INC,
    I_DEC,
    I_TST,
    I_LSL,
    I_ROL,
    I_LSR,
    I_ASR,
    I_ROR,
    I_SWAP,
    I_SPREAD_CARRY, /* sbc d, d: 0xff if the carry is set, else 0 */
    /* Memory */
    I_LOAD,          /* ldd d, Z+k */
    I_STORE,         /* std Z+k, d */
    I_LPM,           /* lpm d, Z+ */
    I_ADD_TABLE_LOW, /* adds the address of table k to Z: this, and then the next */
    I_ADD_TABLE_HIGH,
    I_LOAD_ARGUMENT, /* byte k of the arguments on the stack */
    I_CALL,          /* the code's routine, with its operands from d up. It takes k cycles. */
    /* To label k */
    I_JUMP,
    I_BRCC,
    I_BRCS,
    I_BREQ,
    I_BRNE,
    I_BRLT,
    I_BRGE,
    I_IF_BIT_CLEAR, /* bit s of d */
    I_IF_BIT_SET,
    I_REPEAT, /* brne, back to the start of a loop that runs s times */
    /* No instruction */
    I_LABEL,
    I_NOTE,
    /* Only in a finished function */
    I_MOVW,
    I_PUSH,
    I_POP,
    I_IN,
    I_OUT,
    I_SBRC,
    I_SBRS,
    I_LOAD_FRAME,
    I_STORE_FRAME,
    I_TAIL_CALL, /* a jump to the routine, which returns for the function */
    I_RET,
    OPCODE_COUNT
} opcode;

typedef struct {
    uint8_t op;
    reg d;
    reg s;
    int32_t k;
} instruction;

typedef LIST_OF(instruction) instruction_list;

/* Constants in flash. */
typedef struct {
    uint32_t start; /* in the code's `data` */
    uint32_t size;
    uint32_t row_size;
    uint32_t note;
} flash_table;

/* A routine of the library. */
typedef struct {
    const routine_row *row;
    unsigned cycles; /* the most seen, with CALL and RET */
    unsigned flash_bytes;
} called_routine;

/* All zero is an empty one. */
typedef struct {
    instruction_list instructions;
    LIST_OF(char) notes;
    LIST_OF(uint8_t) data;
    LIST_OF(flash_table) tables;
    called_routine routine; /* its row is NULL if there is no call */
    unsigned virtual_count;
    unsigned label_count;
    unsigned argument_registers; /* how many the parameters so far take up */
    unsigned argument_stack;     /* and how many bytes of stack */
    bool r1_is_dirty;
    reg zero; /* a virtual register that holds 0, or 0 if there is none */
    bool failed;
    uint64_t work; /* grows with all that was emitted, to limit a search the same way every time */
} code;

void code_free(code *out);
/* Empties it, and keeps its memory and `work`. */
void code_clear(code *out);
/* Takes back all that was emitted since `earlier` was copied from it. */
void code_rewind(code *out, const code *earlier);

reg new_register(code *out);
/* An instruction on two registers, on a register and a constant, and on one register. */
void emit(code *out, opcode op, reg d, reg s);
void emit_constant(code *out, opcode op, reg d, int32_t k);
void emit_unary(code *out, opcode op, reg d);
/* A comment on the instructions that follow. Any text is safe. */
void emit_note(code *out, const char *format, ...) PRINTF_LIKE(2);

/* Each of these three keeps the carry. */
reg copy_register(code *out, reg source);
reg constant_register(code *out, uint8_t value);
/* To be read only, and before the next multiplication or label. */
reg zero_register(code *out);

/* Branches go forward, and any distance. A register that is read after a label must have been
 * given a value before the branch, and r0 and r1 do not last across one. */
int new_label(code *out);
void emit_branch(code *out, opcode op, int label);
void emit_bit_branch(code *out, opcode op, reg tested, unsigned bit, int label);
void place_label(code *out, int label);

typedef struct {
    int label;
    reg counter;
    unsigned count;
} counted_loop;

/* Runs 1 to 256 times, and must not multiply. The carry passes from one round to the next. */
counted_loop begin_loop(code *out, unsigned count);
void end_loop(code *out, counted_loop loop);

/* Appends a fragment's instructions from `first` to before `end`, with its tables. `renamed` has an
 * entry for each of its virtual registers: one of `out`, or 0 to be given a new one. */
void append_fragment(code *out, const code *fragment, size_t first, size_t end, reg *renamed);

/* Returns its number. It is written `row_size` bytes a line, under the note. */
int add_table(code *out, const uint8_t *bytes, size_t size, unsigned row_size, const char *note);

#endif
