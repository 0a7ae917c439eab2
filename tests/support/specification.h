/* What a routine of the manifest must compute, and how it is called. */
#ifndef SUPPORT_SPECIFICATION_H
#define SUPPORT_SPECIFICATION_H

#include "cli/routines/rows.h"
#include "cli/sim/sim.h"
#include "tests/support/reference.h"

enum {
    /* Where a sincos stores. Each straddles a 256-byte boundary, so that a pointer must carry. */
    SINE_ADDRESS = 0x03ff,
    COSINE_ADDRESS = 0x02ff
};

typedef struct {
    const routine_row *row;
    reference_op op; /* REF_SIN for a sincos */
    fx_signature signature;
    bool is_sincos;
} specification;

typedef struct {
    fx_word a;
    fx_word b; /* 0 if there is one operand */
} operand_pair;

typedef struct {
    fx_word word; /* the nearest, if the routine is only faithful */
    bool fits;    /* false outside the function's domain too */
} defined_result;

/* False for what is no numeric routine of the library: a text routine or a macro. */
bool specify(const routine_row *row, specification *spec);
bool specify_named(const char *name, specification *spec, problem *error);
/* Visits each piece of code once, under its first name. Start `*next` at 0. */
bool next_specification(size_t *next, specification *spec);

/* The bits of all its operands: there are 2 to this power inputs. */
unsigned input_bits(const specification *spec);
/* The input with that number, for up to 32 bits of input. The first operand counts fastest. */
operand_pair numbered_input(const specification *spec, uint32_t number);

defined_result define(const specification *spec, operand_pair input);
/* Whether the routine may give that word: the defined one, or for a faithful routine any that is
 * less than 1 LSB from the true value. */
bool is_right(const specification *spec, operand_pair input, defined_result wanted, fx_word word);

/* Sets only the operands' registers. The value of a sincos is its sine. */
bool call_specified(sim *chip, uint32_t address, const specification *spec, operand_pair input,
                    sim_answer *answer, problem *error);
/* The part on which cycles are stated: the ATmega328P. */
const sim_part *measured_part(void);

#endif
