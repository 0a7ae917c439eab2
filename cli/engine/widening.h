/* The library has routines for few mixtures of formats, but casts can bring it many more. 8.8 plus
 * 1.15, say, is a sum of two 32-bit words and one cast, with the same word and flags. */
#ifndef ENGINE_WIDENING_H
#define ENGINE_WIDENING_H

#include "cli/engine/route.h"

/* The words that an operand can have: one, or all of its format. */
typedef struct {
    fx_format format;
    bool is_constant;
    fx_word word;
} operand_values;

bool holds_exactly(fx_format format, const operand_values *operand);

/* Finds formats in which assembler or inline code serves the operation. They hold each operand
 * exactly, and a cast of their result to `result` gives the right word. False if there are none. */
bool find_widening(const engine_config *config, const operation *op, const operand_values *operands,
                   fx_format result, route_request *found);

#endif
