/* Finds the habits of C programmers that are valid here, but mean something else. */
#ifndef PROGRAM_HABITS_H
#define PROGRAM_HABITS_H

#include "cli/program/program.h"

/* The HABIT_ bits of one statement, whose format outside all casts has that many fraction bits. */
unsigned find_habits(const tree *parsed, const statement_node *read, unsigned fraction_bits,
                     fx_angle_unit unit);

#endif
