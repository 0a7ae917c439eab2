#include "cli/compile/backend/layout.h"

#include "cli/compile/backend/columns.h"
#include "cli/compile/backend/products.h"

enum {
    KEPT_DIGITS = 4 /* in registers, for the products to come */
};

typedef struct {
    accumulator sum;
    int digits[KEPT_DIGITS];
    reg digit_registers[KEPT_DIGITS];
    unsigned digits_loaded;
} multiplier;

static reg digit_register(multiplier *state, int digit) {
    for (unsigned i = 0; i < KEPT_DIGITS && i < state->digits_loaded; i++) {
        if (state->digits[i] == digit) {
            return state->digit_registers[i];
        }
    }
    const unsigned slot = state->digits_loaded++ % KEPT_DIGITS;
    state->digits[slot] = digit;
    state->digit_registers[slot] = constant_register(state->sum.out, (uint8_t)digit);
    return state->digit_registers[slot];
}

static reg spread_carry(code *out) {
    const reg sign = new_register(out);
    emit_unary(out, I_SPREAD_CARRY, sign);
    return sign;
}

static void add_run(accumulator *sum, const byte_product *run) {
    const integer *operand = run->operand;
    row added = {operand->bytes + run->byte,       run->length, run->column,
                 {0, two_to(8 * run->length) - 1}, NO_REGISTER, run->subtracts};
    if (run->byte + run->length == (int)operand->size) {
        const double weight = two_to(-8 * run->byte);
        added.range =
            (interval){floor(operand->range.low * weight), floor(operand->range.high * weight)};
    }
    if (added.range.low < 0 && run->column + run->length < sum->count) {
        emit_unary(sum->out, I_LSL, copy_register(sum->out, operand->bytes[operand->size - 1]));
        added.sign = spread_carry(sum->out);
    }
    accumulate_row(sum, &added);
}

/* Returns the range of r1:r0. */
static interval multiply(multiplier *state, const byte_product *product) {
    code *out = state->sum.out;
    const interval first = range_of_byte(product->operand, (unsigned)product->byte);
    const interval second = product->factor == NULL
                                ? (interval){product->digit, product->digit}
                                : range_of_byte(product->factor, (unsigned)product->digit);
    const reg a = product->operand->bytes[product->byte];
    const reg b = product->factor == NULL ? digit_register(state, product->digit)
                                          : product->factor->bytes[product->digit];
    if (second.low < 0) {
        emit(out, first.low < 0 ? I_MULS : I_MULSU, b, a);
    } else {
        emit(out, first.low < 0 ? I_MULSU : I_MUL, a, b);
    }
    return interval_product(first, second);
}

static bool is_same_product(const byte_product *a, const byte_product *b) {
    if (a->length > 0 || b->length > 0 || (a->factor == NULL) != (b->factor == NULL)) {
        return false;
    }
    const reg first = a->operand->bytes[a->byte];
    const reg second = b->operand->bytes[b->byte];
    if (a->factor == NULL) {
        return a->operand == b->operand && a->byte == b->byte && a->digit == b->digit;
    }
    /* The two halves of a square's cross term. */
    return a->operand == b->operand && a->operand->size == a->factor->size && a->byte == b->digit &&
           a->digit == b->byte && first == b->factor->bytes[b->digit] &&
           second == a->factor->bytes[a->digit] && is_signed(a->operand) == is_signed(a->factor);
}

static void add_product_row(accumulator *sum, const byte_product *use, interval range, reg sign) {
    static const reg product[] = {PRODUCT_LOW, PRODUCT_HIGH};
    row added = {product,     range.low >= 0 && range.high < 256 ? 1 : 2,
                 use->column, range,
                 sign,        use->subtracts};
    if (use->column < 0) {
        added = (row){product + 1,   1, 0, {floor(range.low / 256), floor(range.high / 256)}, sign,
                      use->subtracts};
    }
    accumulate_row(sum, &added);
}

/* Multiplies once for this product and all that equal it, and marks them done. */
static void add_shared(multiplier *state, byte_product **queue, int count, bool downward) {
    const byte_product *uses[MOST_DIGITS + 1];
    int use_count = 0;
    const byte_product *first = queue[0];
    for (int i = 0; i < count && use_count <= MOST_DIGITS; i++) {
        if (queue[i] != NULL && (i == 0 || is_same_product(first, queue[i]))) {
            int at = use_count++;
            for (; at > 0 && (uses[at - 1]->column < queue[i]->column) == downward; at--) {
                uses[at] = uses[at - 1];
            }
            uses[at] = queue[i];
            queue[i] = NULL;
        }
    }
    const interval range = multiply(state, first);
    const reg sign = range.low < 0 ? spread_carry(state->sum.out) : NO_REGISTER;
    for (int i = 0; i < use_count; i++) {
        add_product_row(&state->sum, uses[i], range, sign);
    }
}

/* Returns how many lie within the columns. */
static int sort_products(product_list *list, int column_count, byte_product **queue) {
    int count = 0;
    for (int i = 0; i < list->count; i++) {
        if (list->items[i].column < column_count || list->items[i].if_odd.head != 0) {
            int at = count++;
            for (; at > 0 && queue[at - 1]->rank > list->items[i].rank; at--) {
                queue[at] = queue[at - 1];
            }
            queue[at] = &list->items[i];
        }
    }
    return count;
}

static void add_products(multiplier *state, product_list *list, const sum_layout *layout,
                         precise bias) {
    byte_product *queue[MOST_PRODUCTS];
    const int count = sort_products(list, state->sum.count, queue);
    precise last_part = bias;
    for (int i = 0; i < count; i++) {
        if (i == layout->bias_place) {
            const int bits = 8 * layout->guard_bytes;
            last_part = layout->splits_bias
                            ? precise_scale(precise_floor(precise_scale(bias, -bits)), bits)
                            : precise_of(0);
            accumulate_constant(&state->sum, precise_sub(bias, last_part));
        }
        if (queue[i] != NULL && queue[i]->if_odd.head != 0) {
            accumulate_constant_if(&state->sum, queue[i]->if_odd,
                                   queue[i]->operand->bytes[queue[i]->byte]);
        } else if (queue[i] != NULL && queue[i]->length > 0) {
            add_run(&state->sum, queue[i]);
        } else if (queue[i] != NULL) {
            add_shared(state, queue + i, count - i, layout->shares_downward);
        }
    }
    accumulate_constant(&state->sum, last_part);
}

/* The whole number with the most zero bytes below it, between centre + low and centre + high. */
static bool roundest_between(precise centre, interval room, precise *found) {
    const precise low = precise_add(centre, precise_of(room.low));
    const precise high = precise_add(centre, precise_of(room.high));
    const precise middle = precise_scale(precise_add(low, high), -1);
    if (low.head <= 0 && high.head >= 0) {
        *found = precise_of(0);
        return true;
    }
    bool has_found = false;
    for (int bits = 0; bits < 8 * MOST_COLUMNS; bits += 8) {
        const precise nearest = precise_scale(precise_round(precise_scale(middle, -bits)), bits);
        if (precise_sub(nearest, low).head < 0 || precise_sub(nearest, high).head > 0) {
            break;
        }
        *found = nearest;
        has_found = true;
    }
    return has_found;
}

/* Chooses the bias, and finds the error with it. */
static bool choose_bias(const sum_request *sum, const product_list *list, int scale, precise *bias,
                        interval *error) {
    const double one = two_to(scale);
    /* Sums of a few byte products are exact in a double, and any other gets a margin. */
    const double width = list->error.high - list->error.low;
    const bool is_exact = list->error.low * 0x1p24 == rint(list->error.low * 0x1p24) &&
                          list->error.high * 0x1p24 == rint(list->error.high * 0x1p24);
    const double margin = (is_exact ? 0 : width * 0x1p-44) + (scale > 24 ? one * 0x1p-50 : 0);
    const interval made = {list->error.low - (one - 1) - margin, list->error.high + margin};
    interval room = {sum->window.low * one - made.low, sum->window.high * one - made.high};
    if (sum->keeps_zero) {
        room = (interval){fmax(room.low, 0), fmin(room.high, one - 1)};
    }
    if (sum->has_no_bias) {
        const double added = -list->constant.head;
        *bias = precise_of(0);
        *error = (interval){(made.low + added) / one, (made.high + added) / one};
        return room.low <= room.high;
    }
    if (room.low > room.high || !roundest_between(list->constant, room, bias)) {
        return false;
    }
    const double added = precise_sub(*bias, list->constant).head;
    *error = (interval){fmax((made.low + added) / one, sum->window.low),
                        fmin((made.high + added) / one, sum->window.high)};
    return true;
}

static interval range_of_result(const sum_request *sum, interval error) {
    interval range = {sum->constant.head, sum->constant.head};
    double size = fabs(range.low);
    for (unsigned i = 0; i < sum->term_count; i++) {
        const sum_term *term = &sum->terms[i];
        interval part = term->factor.size > 0
                            ? interval_product(term->value.range, term->factor.range)
                            : term->value.range;
        part = interval_product(part, (interval){term->coefficient.head, term->coefficient.head});
        range = (interval){range.low + part.low, range.high + part.high};
        size += fmax(-part.low, part.high);
    }
    range = (interval){range.low - size * 0x1p-48, range.high + size * 0x1p-48};
    if (sum->is_bounded) {
        range = (interval){fmax(range.low, sum->bounds.low), fmin(range.high, sum->bounds.high)};
    }
    const double low = ceil(range.low + error.low);
    return (interval){low, fmax(low, floor(range.high + error.high))};
}

bool emit_layout(code *out, const sum_request *sum, const sum_layout *layout, sum_result *result,
                 uint64_t *nudges_used) {
    product_list list;
    precise bias = {0, 0};
    const int shift = (int)layout->shift;
    out->work += 20;
    if (!list_products(out, sum, layout, &list) ||
        !choose_bias(sum, &list, 8 * layout->guard_bytes + shift, &bias, &result->error)) {
        return false;
    }
    *nudges_used = list.nudges_used;
    const interval range = range_of_result(sum, result->error);
    const interval unshifted = {range.low * two_to(shift),
                                range.high * two_to(shift) + (two_to(shift) - 1)};
    const unsigned size = bytes_for(unshifted);
    if (size > MOST_BYTES) {
        return false;
    }
    multiplier state;
    state.digits_loaded = 0;
    accumulator_start(&state.sum, out, layout->guard_bytes + (int)size);
    add_products(&state, &list, layout, bias);
    const integer columns = accumulated(&state.sum, layout->guard_bytes, unshifted);
    result->value = integer_shift_right(out, &columns, layout->shift);
    return !out->failed;
}
