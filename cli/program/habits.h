/* Finds the habits of C programmers that are valid here, but mean something else. */
#ifndef PROGRAM_HABITS_H
#define PROGRAM_HABITS_H

#include "cli/program/program.h"

/* The HABIT_ bits of one statement, whose format outside all casts is `working`. */
unsigned find_habits(const tree *parsed, const statement_node *read, fx_format working,
                     fx_angle_unit unit);

#endif
