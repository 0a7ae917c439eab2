#include "cli/common/arithmetic.h"

#include <string.h>

#include "cli/common/formats.h"
#include "cli/common/names.h"

const char *const rounding_names[] = {"default",   "floor",     "ceil",    "zero", "half-up",
                                      "half-away", "half-even", "nearest", NULL};
const char *const overflow_names[] = {"default", "wrap", "saturate", "error", NULL};

arithmetic default_arithmetic(void) {
    return (arithmetic){.mode.format = {.width = 16, .fraction_bits = 8, .is_signed = true}};
}

bool set_format(fx_format *format, const char *text, const char *program, problem *error) {
    format_guess guess;
    if (!parse_format(text, strlen(text), format, &guess, error)) {
        return false;
    }
    note_format_guess(program, text, strlen(text), *format, guess);
    return true;
}

bool set_rounding(arithmetic *rules, const char *text, problem *error) {
    int index;
    if (!choose_name("rounding mode", rounding_names, text, &index, error)) {
        return false;
    }
    const bool is_nearest = index > FX_ROUND_HALF_EVEN;
    rules->mode.rounding = (uint8_t)(is_nearest ? FX_ROUND_HALF_UP : index);
    return true;
}

bool set_overflow(arithmetic *rules, const char *text, problem *error) {
    int index;
    if (!choose_name("overflow mode", overflow_names, text, &index, error)) {
        return false;
    }
    rules->overflow = (overflow_policy)index;
    rules->mode.saturate = rules->overflow == OVERFLOW_SATURATE;
    return true;
}
