/* The manifest of avrcore/, with a row for each routine. */
#ifndef ROUTINES_ROWS_H
#define ROUTINES_ROWS_H

#include "cli/routines/manifest.h"

enum {
    ANY_MODE = 0xff /* the routine serves every mode of that kind */
};

/* It has no pointers, as a thousand of them would have to be relocated at every start. */
typedef struct {
    char name[28];
    char operation[8];
    uint8_t operand_count;
    fx_format operands[2];
    fx_format result;
    uint8_t rounding;   /* an fx_rounding, or ANY_MODE */
    uint8_t saturate;   /* a bool, or ANY_MODE */
    uint8_t angle_unit; /* an fx_angle_unit, or ANY_MODE */
    uint8_t set;        /* a routine_set */
    bool is_faithful;
    bool is_alias; /* another name for the code of the routine before it */
} routine_row;

/* Written by avrcore/tools/write_table.awk at build time. */
extern const routine_row routine_rows[];
extern const size_t routine_row_count;
extern uint16_t routine_row_links[]; /* one for each row, for manifest.c's index */

/* NULL if there is none. */
const routine_row *find_routine_row(const char *name);
/* Code that has several names, as fix8_add_sat and fix12_add_sat, is measured under its first. */
const char *first_name_of(const char *name);

#endif
