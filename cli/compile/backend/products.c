#include "cli/compile/backend/products.h"

#include <stdlib.h>

/* One term while its products are listed. */
typedef struct {
    product_list *list;
    const sum_layout *layout;
    const term_layout *choices;
    unsigned index;
    bool overflowed;
} term_listing;

typedef struct {
    int top; /* the power of 256 of the first */
    int digits[MOST_DIGITS];
    precise rest[MOST_DIGITS + 1]; /* of the constant, before each digit */
} digit_string;

static void add_error(product_list *list, interval range, double weight) {
    list->error.low += weight * (weight < 0 ? range.high : range.low);
    list->error.high += weight * (weight < 0 ? range.low : range.high);
}

static void keep(term_listing *term, byte_product product, int digit_number) {
    product_list *list = term->list;
    const int index = (int)term->index;
    const unsigned nudge = (unsigned)(index * 17 + product.byte * 5 + digit_number) % NUDGE_COUNT;
    const int ranks[ORDER_COUNT] = {[ORDER_COLUMNS_UP] = 4 * product.column,
                                    [ORDER_COLUMNS_DOWN] = -4 * product.column,
                                    [ORDER_BY_TERM] = 24 * index + 3 * product.column,
                                    [ORDER_BY_DIGIT] =
                                        24 * index - 8 * digit_number + product.byte};
    product.rank = ranks[term->layout->order] + term->layout->nudges[nudge];
    list->nudges_used |= UINT64_C(1) << nudge;
    if (product.column < 0) {
        add_error(list, (interval){0, 255.0 / 256}, product.subtracts ? 1 : -1);
    }
    if (list->count == MOST_PRODUCTS) {
        term->overflowed = true;
        return;
    }
    list->items[list->count++] = product;
}

/* Joins a byte whose digit is 1 to the run of the byte below it. */
static bool join_run(product_list *list, const byte_product *next) {
    for (int i = list->count - 1; i >= 0 && list->items[i].operand == next->operand; i--) {
        byte_product *run = &list->items[i];
        if (run->length > 0 && run->subtracts == next->subtracts &&
            run->byte + run->length == next->byte && run->column + run->length == next->column) {
            run->length++;
            return true;
        }
    }
    return false;
}

static void keep_digit(term_listing *term, int byte, int digit, int column, int digit_number) {
    const integer *operand = &term->list->operands[term->index][0];
    const bool is_one = abs(digit) == 1;
    const byte_product product = {.operand = operand,
                                  .byte = byte,
                                  .length = is_one,
                                  .digit = abs(digit),
                                  .subtracts = digit < 0,
                                  .column = column};
    const interval range = range_of_byte(operand, (unsigned)byte);
    if (column < 0 && (is_one || (range.low >= 0 && range.high * abs(digit) < 256))) {
        add_error(term->list, range, -digit / 256.0);
    } else if (digit != 0 && !(is_one && join_run(term->list, &product))) {
        keep(term, product, digit_number);
    }
}

static void write_digits(precise constant, unsigned overshoot, int lowest, digit_string *string) {
    string->top = (int)floor(ilogb(constant.head) / 8.0) + 1;
    string->rest[0] = constant;
    for (int i = 0; i < MOST_DIGITS && string->top - i >= lowest; i++) {
        const precise scaled = precise_scale(string->rest[i], -8 * (string->top - i));
        double size = precise_floor(precise_abs(scaled)).head;
        size += (overshoot >> i & 1) != 0 && scaled.head != 0 && size != fabs(scaled.head);
        size = copysign(size > 255 ? 255 : size, scaled.head);
        string->digits[i] = (int)size;
        string->rest[i + 1] =
            precise_sub(string->rest[i], precise_of(size * two_to(8 * (string->top - i))));
    }
}

/* A top byte that is 0 or 1, or 0 or -1, needs only a test. False for any other byte. */
static bool list_flag(term_listing *term, precise coefficient, int byte) {
    const integer *operand = &term->list->operands[term->index][0];
    const interval range = range_of_byte(operand, (unsigned)byte);
    const bool is_plain_addition = fabs(coefficient.head) == two_to(ilogb(coefficient.head) & ~7);
    if (range.high - range.low != 1 || range.low * range.high != 0 || is_plain_addition ||
        term->choices->multiplies_top) {
        return false;
    }
    const precise added =
        precise_scale(range.low < 0 ? precise_neg(coefficient) : coefficient, 8 * byte);
    const int bits = 8 * term->choices->trimmed[byte];
    const precise rounded = precise_scale(precise_round(precise_scale(added, -bits)), bits);
    add_error(term->list, (interval){0, 1}, precise_sub(rounded, added).head);
    if (rounded.head != 0) {
        const int column = ilogb(rounded.head) / 8 + 1;
        keep(term,
             (byte_product){.operand = operand, .byte = byte, .column = column, .if_odd = rounded},
             0);
    }
    return true;
}

static void list_byte(term_listing *term, const digit_string *string, int byte) {
    const integer *operand = &term->list->operands[term->index][0];
    int count = string->top + byte + 2 - term->choices->trimmed[byte];
    count = count < 0 ? 0 : count;
    count = count > MOST_DIGITS ? MOST_DIGITS : count;
    precise rest = string->rest[0];
    for (int i = 0; i < count; i++) {
        const int power = string->top - i;
        int digit = string->digits[i];
        if (i + 1 == count && (term->choices->unrounded >> byte & 1) == 0) {
            digit = (int)fmax(-255, fmin(255, rint(rest.head * two_to(-8 * power))));
            rest = precise_sub(rest, precise_of(digit * two_to(8 * power)));
        } else {
            rest = string->rest[i + 1];
        }
        keep_digit(term, byte, digit, power + byte, i);
    }
    add_error(term->list, range_of_byte(operand, (unsigned)byte), -rest.head * two_to(8 * byte));
}

/* Subtracts a multiple of its highest changing byte's weight, and returns that multiple. */
static double offset_operand(code *out, integer *operand) {
    for (unsigned size = 1; size <= operand->size; size++) {
        const double weight = two_to(8 * (int)size - 8);
        const double base = floor(operand->range.low / weight) * weight;
        const double margin = weight > 0x1p40 ? weight * 0x1p-30 : 0;
        const interval range = {0, operand->range.high - base + margin};
        if (range.high < 256 * weight && (size == 1 || range.high >= weight)) {
            const uint8_t byte = precise_byte(precise_of(base), (int)size - 1);
            if (byte != 0) {
                operand->bytes[size - 1] = copy_register(out, operand->bytes[size - 1]);
                emit_constant(out, I_SUBI, operand->bytes[size - 1], byte);
            }
            operand->size = size;
            operand->range = range;
            return base;
        }
    }
    return 0;
}

/* Subtracts each byte from the most that it can be, and returns those as one number. */
static precise reverse_operand(code *out, integer *operand) {
    const unsigned top = operand->size - 1;
    const double most = range_of_byte(operand, top).high;
    for (unsigned i = 0; i <= top; i++) {
        const reg byte = operand->bytes[i];
        if (i < top || most == 255) {
            operand->bytes[i] = copy_register(out, byte);
            emit_unary(out, I_COM, operand->bytes[i]);
        } else {
            operand->bytes[i] = constant_register(out, (uint8_t)most);
            emit(out, I_SUB, operand->bytes[i], byte);
        }
    }
    const double past = (most + 1) * two_to(8 * (int)top);
    operand->range = (interval){0, past > 0x1p53 ? nextafter(past, 0) : past - 1};
    return precise_sub(precise_of(past), precise_of(1));
}

static void list_scaled(code *out, term_listing *term, const integer *value, precise coefficient) {
    product_list *list = term->list;
    integer *operand = &list->operands[term->index][0];
    *operand = *value;
    if (term->choices->is_offset) {
        const precise base = precise_of(offset_operand(out, operand));
        list->constant = precise_add(list->constant, precise_mul(coefficient, base));
    }
    if (term->choices->is_reversed && !is_signed(operand)) {
        const precise most = reverse_operand(out, operand);
        list->constant = precise_add(list->constant, precise_mul(coefficient, most));
        coefficient = precise_neg(coefficient);
    }
    *operand = integer_shift_left(out, operand, term->choices->shift);
    digit_string string = {0};
    write_digits(precise_scale(coefficient, -term->choices->shift), term->choices->overshoot,
                 -(int)operand->size, &string);
    for (unsigned byte = 0; byte < operand->size; byte++) {
        if (!list_flag(term, string.rest[0], (int)byte)) {
            list_byte(term, &string, (int)byte);
        }
    }
}

static void list_pair(code *out, term_listing *term, const sum_term *given, precise coefficient) {
    integer *pair = term->list->operands[term->index];
    const int exponent = ilogb(coefficient.head);
    const unsigned bits = (unsigned)exponent & 7;
    const int shifted = term->choices->is_reversed;
    pair[0] = given->value;
    pair[1] = given->factor;
    pair[shifted] = integer_shift_left(out, &pair[shifted], bits);
    for (unsigned i = 0; i < pair[0].size; i++) {
        for (unsigned j = 0; j < pair[1].size; j++) {
            const int column = (exponent - (int)bits) / 8 + (int)(i + j);
            if (column >= term->choices->trimmed[i] - 1) {
                keep(term,
                     (byte_product){.operand = pair,
                                    .byte = (int)i,
                                    .factor = pair + 1,
                                    .digit = (int)j,
                                    .subtracts = coefficient.head < 0,
                                    .column = column},
                     (int)(pair[1].size - j));
            } else {
                add_error(term->list,
                          interval_product(range_of_byte(pair, i), range_of_byte(pair + 1, j)),
                          copysign(two_to(column < -120 ? -960 : 8 * column), -coefficient.head));
            }
        }
    }
}

bool list_products(code *out, const sum_request *sum, const sum_layout *layout,
                   product_list *list) {
    const int scale = 8 * layout->guard_bytes + (int)layout->shift;
    list->count = 0;
    list->constant = precise_scale(sum->constant, scale);
    list->error = (interval){0, 0};
    list->nudges_used = 0;
    for (unsigned i = 0; i < sum->term_count; i++) {
        const sum_term *given = &sum->terms[i];
        const precise coefficient = precise_scale(given->coefficient, scale);
        term_listing term = {list, layout, &layout->terms[i], i, false};
        if (coefficient.head == 0) {
            continue;
        }
        if (given->factor.size > 0) {
            list_pair(out, &term, given, coefficient);
        } else if (given->value.range.low == given->value.range.high) {
            const precise fixed = precise_mul(coefficient, precise_of(given->value.range.low));
            list->constant = precise_add(list->constant, fixed);
        } else {
            list_scaled(out, &term, &given->value, coefficient);
        }
        if (term.overflowed) {
            return false;
        }
    }
    return !out->failed;
}
