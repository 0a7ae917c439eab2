/* The arithmetic that the user has chosen: the settings that all three programs share. */
#ifndef COMMON_ARITHMETIC_H
#define COMMON_ARITHMETIC_H

#include "cli/common/problem.h"
#include "core/fixcore.h"

typedef enum {
    OVERFLOW_DEFAULT, /* operations wrap, and a number that does not fit is an error */
    OVERFLOW_WRAP,
    OVERFLOW_SATURATE,
    OVERFLOW_ERROR
} overflow_policy;

typedef struct {
    fx_mode mode;
    overflow_policy overflow; /* mode.saturate follows this */
    fx_angle_unit angle_unit; /* mode.radians is not used, as it has no room for turns */
} arithmetic;

/* In the order of fx_rounding and of overflow_policy; NULL ends each. */
extern const char *const rounding_names[];
extern const char *const overflow_names[];

/* 8.8, degrees, and what the C macros do. */
arithmetic default_arithmetic(void);

/* Each leaves the setting alone when it fails. A guessed format is noted in `program`'s name. */
bool set_format(fx_format *format, const char *text, const char *program, problem *error);
bool set_rounding(arithmetic *rules, const char *text, problem *error);
bool set_overflow(arithmetic *rules, const char *text, problem *error);

#endif
