/* A routine of the AVR library, which a function calls and its file carries a copy of. */
#ifndef BACKEND_ROUTINE_H
#define BACKEND_ROUTINE_H

#include "cli/compile/backend/integer.h"
#include "cli/routines/rows.h"

/* Whether it is a divide or a root that can be copied beside a function of that name. */
bool can_copy_routine(const routine_row *row, const char *function);
/* False if the simulator failed. */
bool measure_routine(const routine_row *row, called_routine *measured);

/* The core's word, which is the routine's. */
fx_result routine_result(const routine_row *row, const fx_word *operands);
/* Where avr-gcc passes the lowest byte of an operand. The result comes back in operand 0's place.
 */
reg operand_register(const routine_row *row, unsigned operand);

/* The operands must fit the routine's format. A function can call only one routine. */
integer call_routine(code *out, const called_routine *routine, const integer *operands);

#endif
