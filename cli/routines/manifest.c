#include "cli/routines/manifest.h"

#include <pthread.h>
#include <string.h>

#include "cli/routines/inline.h"
#include "cli/routines/rows.h"

enum {
    BUCKETS = 1024
};

/* The code of a routine sees only integers, so it serves all the formats that put their points the
 * same distance apart. `scales` are those distances: for a product, the bits that are dropped. */
typedef struct {
    int8_t scales[3];
    uint8_t widths[3];
} word_shape;

static bool is(const char *operation, const char *name) {
    return operation[0] == name[0] && strcmp(operation, name) == 0;
}

static bool is_linear(const char *operation) {
    return is(operation, "add") || is(operation, "sub") || is(operation, "neg") ||
           is(operation, "abs") || is(operation, "hypot");
}

static unsigned count_operands(const char *operation) {
    const bool has_two = is(operation, "mul") || is(operation, "div") || is(operation, "add") ||
                         is(operation, "sub") || is(operation, "hypot") || is(operation, "atan2");
    return has_two ? 2 : 1;
}

static word_shape shape_of(const char *operation, fx_format first, fx_format second,
                           fx_format result) {
    const int a = first.fraction_bits;
    const int b = second.fraction_bits;
    const int n = result.fraction_bits;
    word_shape shape = {{0}, {first.width, second.width, result.width}};
    if (is(operation, "mul")) {
        shape.scales[0] = (int8_t)(a + b - n);
    } else if (is(operation, "div")) {
        shape.scales[0] = (int8_t)(n + b - a);
    } else if (is(operation, "sqrt")) {
        shape.scales[0] = (int8_t)(2 * n - a);
    } else if (is_linear(operation)) {
        shape.scales[0] = (int8_t)(a - n);
        shape.scales[1] = (int8_t)(b - n);
    } else {
        shape.scales[0] = (int8_t)(is(operation, "atan2") ? 0 : a);
        shape.scales[1] = (int8_t)(b - a);
        shape.scales[2] = (int8_t)n;
    }
    return shape;
}

static word_shape shape_of_row(const routine_row *row) {
    return shape_of(row->operation, row->operands[0], row->operands[row->operand_count - 1],
                    row->result);
}

/* The index. A link is a row's number plus one, and 0 ends a chain. */
static uint16_t first_links[BUCKETS];

static uint16_t *bucket_of(const char *operation, const word_shape *shape) {
    unsigned hash = (unsigned char)operation[0] * 31U + (unsigned char)operation[1];
    hash = hash * 31 + shape->widths[0];
    hash = hash * 37 + (uint8_t)shape->scales[0];
    return &first_links[hash % BUCKETS];
}

static void build_index(void) {
    for (size_t i = routine_row_count; i > 0; i--) {
        const word_shape shape = shape_of_row(&routine_rows[i - 1]);
        uint16_t *first = bucket_of(routine_rows[i - 1].operation, &shape);
        routine_row_links[i - 1] = *first;
        *first = (uint16_t)i;
    }
}

static bool allows(uint8_t served, unsigned wanted) {
    return served == ANY_MODE || served == wanted;
}

static bool serves_rounding(const routine_row *row, uint8_t rounding) {
    if (row->rounding == ANY_MODE) {
        return true;
    }
    if (rounding == FX_ROUND_DEFAULT && is(row->operation, "div")) {
        rounding = FX_ROUND_ZERO;
    }
    const bool may_be_negative = row->operands[0].is_signed || row->operands[1].is_signed;
    return plain_rounding(row->rounding, may_be_negative) ==
           plain_rounding(rounding, may_be_negative);
}

static bool serves_modes(const routine_row *row, const routine_query *query) {
    const fx_signature *wanted = &query->signature;
    return row->set == query->set && allows(row->saturate, wanted->saturate) &&
           allows(row->angle_unit, wanted->angle_unit) && serves_rounding(row, wanted->rounding);
}

static bool serves_signs(const routine_row *row, const fx_signature *wanted, fx_format first,
                         fx_format second) {
    if (row->operands[0].is_signed != first.is_signed ||
        row->operands[row->operand_count - 1].is_signed != second.is_signed) {
        return false;
    }
    /* A product that wraps has the same bits, however they are read. */
    return row->result.is_signed == wanted->result.is_signed ||
           (is(row->operation, "mul") && !wanted->saturate);
}

/* Of the routines that serve, it prefers the one that is named after the result's format. */
static const routine_row *find_row(const routine_query *query, fx_format first, fx_format second) {
    const fx_format result = query->signature.result;
    const word_shape shape = shape_of(query->operation, first, second, result);
    const routine_row *found = NULL;
    for (unsigned link = *bucket_of(query->operation, &shape); link != 0;
         link = routine_row_links[link - 1]) {
        const routine_row *row = &routine_rows[link - 1];
        if (!serves_modes(row, query) || !serves_signs(row, &query->signature, first, second) ||
            !is(row->operation, query->operation)) {
            continue;
        }
        const bool is_named_after = row->result.fraction_bits == result.fraction_bits;
        if (found != NULL && !is_named_after) {
            continue;
        }
        const word_shape served = shape_of_row(row);
        if (memcmp(&served, &shape, sizeof shape) != 0) {
            continue;
        }
        if (is_named_after) {
            return row;
        }
        found = row;
    }
    return found;
}

bool choose_routine(const routine_query *query, routine_choice *choice) {
    if (choose_inline(query, choice)) {
        return true;
    }
    static pthread_once_t indexed = PTHREAD_ONCE_INIT;
    pthread_once(&indexed, build_index);

    const fx_format first = query->signature.operands[0];
    const fx_format second = query->signature.operands[count_operands(query->operation) - 1];
    const routine_row *row = find_row(query, first, second);
    const bool swaps = row == NULL && is(query->operation, "mul");
    if (swaps) {
        row = find_row(query, second, first);
    }
    if (row == NULL) {
        return false;
    }
    *choice = (routine_choice){
        .c_name = row->name, .swaps_operands = swaps, .is_faithful = row->is_faithful};
    memcpy(choice->symbol, row->name, sizeof row->name);
    return true;
}

const routine_row *find_routine_row(const char *name) {
    for (size_t i = 0; i < routine_row_count; i++) {
        if (strcmp(routine_rows[i].name, name) == 0) {
            return &routine_rows[i];
        }
    }
    return NULL;
}
