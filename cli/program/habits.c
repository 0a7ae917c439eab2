#include "cli/program/habits.h"

#include <math.h>

/* Half of pi, pi or twice pi, to two decimals or more. */
static bool looks_like_pi(const fx_decimal *decimal) {
    const fx_mode wide = {.format = {32, 16, true}, .saturate = true};
    const double value =
        fabs(ldexp((double)fx_raw(wide.format, fx_from_decimal(&wide, decimal).word),
                   -wide.format.fraction_bits));
    for (int halves = 1; halves <= 4; halves *= 2) {
        if (fabs(value - halves * M_PI_2) < 0.004) {
            return true;
        }
    }
    return false;
}

unsigned find_habits(const tree *parsed, const statement_node *read, unsigned fraction_bits,
                     fx_angle_unit unit) {
    unsigned habits = parsed->has_caret_on_raw ? HABIT_XOR : 0;
    for (node_id id = read->first; id < read->end; id++) {
        const node *source = &parsed->nodes.items[id];
        if (!source->in_angle && source->kind != NODE_COUNT) {
            continue;
        }
        if (source->in_angle && unit != FX_RADIANS &&
            (source->kind == NODE_PI ||
             (source->kind == NODE_DECIMAL && looks_like_pi(&source->decimal)))) {
            habits |= HABIT_RADIANS;
        }
        const unsigned bits = source->cast.width > 0 ? source->cast.fraction_bits : fraction_bits;
        if (source->kind == NODE_COUNT && source->count > 0 && (unsigned)source->count == bits) {
            habits |= HABIT_SCALING;
        }
    }
    return habits;
}
