#include "cli/routines/manifest.h"

#include <pthread.h>
#include <string.h>

#include "cli/routines/inline.h"
#include "cli/routines/rows.h"

enum {
    BUCKETS = 1024
};

/* How an operation's result moves when the binary points of its operands do. */
typedef enum {
    PRODUCT,
    QUOTIENT,
    ROOT,
    LINEAR_IN_ONE,
    LINEAR_IN_TWO,
    OF_A_RATIO,
    OF_A_VALUE
} scaling;

static scaling scaling_of(const char *operation) {
    static const struct {
        char name[6];
        uint8_t kind;
    } known[] = {{"mul", PRODUCT},       {"div", QUOTIENT},      {"sqrt", ROOT},
                 {"add", LINEAR_IN_TWO}, {"sub", LINEAR_IN_TWO}, {"hypot", LINEAR_IN_TWO},
                 {"neg", LINEAR_IN_ONE}, {"abs", LINEAR_IN_ONE}, {"atan2", OF_A_RATIO}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (known[i].name[0] == operation[0] && strcmp(known[i].name, operation) == 0) {
            return (scaling)known[i].kind;
        }
    }
    return OF_A_VALUE;
}

/* The code of a routine sees only integers, so it serves all the formats that have the same widths
 * and put their points the same distances apart: for a product, that drop as many bits. The two
 * together are a shape, packed here into one number. */
static uint64_t shape_of(scaling kind, fx_format first, fx_format second, fx_format result) {
    const int a = first.fraction_bits;
    const int b = second.fraction_bits;
    const int n = result.fraction_bits;
    const int distances[][2] = {
        [PRODUCT] = {a + b - n, 0},   [QUOTIENT] = {n + b - a, 0},      [ROOT] = {2 * n - a, 0},
        [LINEAR_IN_ONE] = {a - n, 0}, [LINEAR_IN_TWO] = {a - n, b - n}, [OF_A_RATIO] = {a - b, n},
        [OF_A_VALUE] = {a, n}};
    return (uint64_t)kind << 40 | (uint64_t)(uint8_t)distances[kind][0] << 32 |
           (uint64_t)(uint8_t)distances[kind][1] << 24 | (uint64_t)first.width << 16 |
           (uint64_t)second.width << 8 | result.width;
}

static uint64_t shape_of_row(scaling kind, const routine_row *row) {
    return shape_of(kind, row->operands[0], row->operands[row->operand_count - 1], row->result);
}

/* The rows are hashed by shape. A link is a row's number plus one, and 0 ends a chain. */
static uint16_t *bucket_of(uint64_t shape) {
    static uint16_t first_links[BUCKETS];
    return &first_links[(shape * 0x9e3779b97f4a7c15 >> 48) % BUCKETS];
}

static void build_index(void) {
    for (size_t i = routine_row_count; i > 0; i--) {
        const routine_row *row = &routine_rows[i - 1];
        uint16_t *first = bucket_of(shape_of_row(scaling_of(row->operation), row));
        routine_row_links[i - 1] = *first;
        *first = (uint16_t)i;
    }
}

static bool allows(uint8_t served, unsigned wanted) {
    return served == ANY_MODE || served == wanted;
}

static bool serves_rounding(const routine_row *row, scaling kind, uint8_t rounding) {
    if (row->rounding == ANY_MODE) {
        return true;
    }
    if (rounding == FX_ROUND_DEFAULT && kind == QUOTIENT) {
        rounding = FX_ROUND_ZERO;
    }
    const bool may_be_negative = row->operands[0].is_signed || row->operands[1].is_signed;
    return plain_rounding(row->rounding, may_be_negative) ==
           plain_rounding(rounding, may_be_negative);
}

static bool serves_modes(const routine_row *row, scaling kind, const routine_query *query) {
    const fx_signature *wanted = &query->signature;
    return row->set == query->set && allows(row->saturate, wanted->saturate) &&
           allows(row->angle_unit, wanted->angle_unit) &&
           serves_rounding(row, kind, wanted->rounding);
}

/* Of the routines that serve, it prefers the one that is named after the result's format. */
static const routine_row *find_row(const routine_query *query, scaling kind, fx_format first,
                                   fx_format second) {
    const fx_format result = query->signature.result;
    const uint64_t shape = shape_of(kind, first, second, result);
    /* A product that wraps has the same bits, however they are read. */
    const bool takes_any_sign = kind == PRODUCT && !query->signature.saturate;
    const routine_row *found = NULL;
    for (unsigned link = *bucket_of(shape); link != 0; link = routine_row_links[link - 1]) {
        const routine_row *row = &routine_rows[link - 1];
        const bool is_named_after = row->result.fraction_bits == result.fraction_bits;
        const bool has_signs =
            row->operands[0].is_signed == first.is_signed &&
            row->operands[row->operand_count - 1].is_signed == second.is_signed &&
            (takes_any_sign || row->result.is_signed == result.is_signed);
        if (!has_signs || (found != NULL && !is_named_after) || !serves_modes(row, kind, query) ||
            shape_of_row(kind, row) != shape || strcmp(row->operation, query->operation) != 0) {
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

    const scaling kind = scaling_of(query->operation);
    const bool has_one_operand = kind == ROOT || kind == LINEAR_IN_ONE || kind == OF_A_VALUE;
    const fx_format first = query->signature.operands[0];
    const fx_format second = query->signature.operands[has_one_operand ? 0 : 1];
    const routine_row *row = find_row(query, kind, first, second);
    const bool swaps = row == NULL && kind == PRODUCT;
    if (swaps) {
        row = find_row(query, kind, second, first);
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

const char *first_name_of(const char *name) {
    const routine_row *row = find_routine_row(name);
    if (row == NULL) {
        return name;
    }
    while (row->is_alias) {
        row--;
    }
    return row->name;
}
