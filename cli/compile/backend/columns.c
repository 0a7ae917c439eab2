#include "cli/compile/backend/columns.h"

#include "cli/compile/backend/opcodes.h"

void accumulator_start(accumulator *sum, code *out, int count) {
    sum->out = out;
    sum->count = count;
    sum->total = (interval){0, 0};
    for (int i = 0; i < count; i++) {
        sum->column[i] = NO_REGISTER;
        sum->highest[i] = 0;
        sum->is_shared[i] = false;
    }
}

static int highest_filled(const accumulator *sum) {
    int at = sum->count - 1;
    while (at >= 0 && sum->column[at] == NO_REGISTER) {
        at--;
    }
    return at;
}

/* The last column that the total, already updated, can need. */
static int last_needed(const accumulator *sum) {
    if (sum->total.low < 0) {
        return sum->count - 1;
    }
    int last = highest_filled(sum);
    last = last < 0 ? 0 : last;
    while (last + 1 < sum->count && sum->total.high * (1 + 0x1p-45) >= two_to(8 * last + 8)) {
        last++;
    }
    return last;
}

static void limit_by_total(accumulator *sum, int last) {
    const double most = sum->total.high * (1 + 0x1p-45) * two_to(-8 * last);
    if (sum->total.low >= 0 && most < sum->highest[last]) {
        sum->highest[last] = (uint8_t)most;
    }
}

/* The column as a register that may be changed. It keeps the carry. */
static reg writable(accumulator *sum, int at) {
    if (sum->column[at] == NO_REGISTER) {
        sum->column[at] = constant_register(sum->out, 0);
    } else if (sum->is_shared[at]) {
        sum->column[at] = copy_register(sum->out, sum->column[at]);
    }
    sum->is_shared[at] = false;
    return sum->column[at];
}

/* Each of these takes a carry or none, and says whether it may leave one. */
static bool add_byte(accumulator *sum, int at, reg source, unsigned most, bool carries) {
    const bool is_empty = sum->column[at] == NO_REGISTER;
    if (is_empty && !carries) {
        sum->is_shared[at] = is_virtual(source);
        sum->column[at] = is_virtual(source) ? source : copy_register(sum->out, source);
    } else {
        const reg target = writable(sum, at);
        if (source == NO_REGISTER) {
            source = is_empty ? target : zero_register(sum->out);
        }
        emit(sum->out, carries ? I_ADC : I_ADD, target, source);
    }
    const unsigned reached = sum->highest[at] + most + carries;
    sum->highest[at] = reached > 255 ? 255 : (uint8_t)reached;
    return reached > 255;
}

static bool subtract_byte(accumulator *sum, int at, reg source, bool borrows) {
    code *out = sum->out;
    if (source != NO_REGISTER) {
        emit(out, borrows ? I_SBC : I_SUB, writable(sum, at), source);
    } else if (sum->column[at] == NO_REGISTER) {
        sum->column[at] = new_register(out);
        emit_unary(out, I_SPREAD_CARRY, sum->column[at]);
    } else {
        emit_constant(out, I_SBCI, writable(sum, at), 0);
    }
    sum->highest[at] = 255;
    return true;
}

static unsigned highest_in_row(const row *added, int index) {
    const double most = added->range.high * two_to(-8 * index);
    return added->range.low < 0 || most >= 255 ? 255 : (unsigned)most;
}

void accumulate_row(accumulator *sum, const row *added) {
    const double weight = two_to(8 * added->column);
    sum->total.low += weight * (added->subtracts ? -added->range.high : added->range.low);
    sum->total.high += weight * (added->subtracts ? -added->range.low : added->range.high);
    const int last = last_needed(sum);
    bool carries = false;
    for (int at = added->column; at <= last; at++) {
        const int index = at - added->column;
        const reg source = index < added->size ? added->bytes[index] : added->sign;
        if (source == NO_REGISTER && !carries) {
            break;
        }
        if (added->subtracts) {
            carries = subtract_byte(sum, at, source, carries);
        } else {
            const unsigned most = source == NO_REGISTER ? 0 : highest_in_row(added, index);
            carries = add_byte(sum, at, source, most, carries);
        }
    }
    limit_by_total(sum, last);
}

/* The AVR has no addition of a constant, so its negative is subtracted. */
static void subtract_negated(accumulator *sum, precise whole, int first, int last) {
    const precise negated = precise_neg(precise_floor(precise_scale(whole, -8 * first)));
    bool carries = false;
    for (int at = first; at <= last; at++) {
        emit_constant(sum->out, at == first ? I_SUBI : I_SBCI, writable(sum, at),
                      precise_byte(negated, at - first));
        const unsigned reached = sum->highest[at] + (unsigned)precise_byte(whole, at) + carries;
        carries = reached > 255;
        sum->highest[at] = carries ? 255 : (uint8_t)reached;
        if (!carries && whole.head > 0 && whole.head < two_to(8 * at + 8)) {
            return;
        }
    }
}

void accumulate_constant(accumulator *sum, precise whole) {
    if (whole.head == 0) {
        return;
    }
    sum->total.low += whole.head - 2 * fabs(whole.tail);
    sum->total.high += whole.head + 2 * fabs(whole.tail);
    const int last = last_needed(sum);
    for (int at = 0; at <= last; at++) {
        const uint8_t byte = precise_byte(whole, at);
        if (byte != 0 && sum->column[at] != NO_REGISTER) {
            subtract_negated(sum, whole, at, last);
            break;
        }
        if (byte != 0) {
            sum->column[at] = constant_register(sum->out, byte);
            sum->highest[at] = byte;
        }
    }
    limit_by_total(sum, last);
}

void accumulate_constant_if(accumulator *sum, precise whole, reg flag) {
    sum->total.low += fmin(0, whole.head - 2 * fabs(whole.tail));
    sum->total.high += fmax(0, whole.head + 2 * fabs(whole.tail));
    const int last = last_needed(sum);
    int first = 0;
    while (first <= last && precise_byte(whole, first) == 0) {
        first++;
    }
    if (first > last) {
        return;
    }
    for (int at = first; at <= last; at++) {
        writable(sum, at);
    }
    const reg zero = sum->out->zero;
    const int done = new_label(sum->out);
    emit_bit_branch(sum->out, I_IF_BIT_CLEAR, flag, 0, done);
    subtract_negated(sum, whole, first, last);
    place_label(sum->out, done);
    sum->out->zero = zero; /* It was set before the branch, so it holds on both paths. */
    limit_by_total(sum, last);
}

integer accumulated(const accumulator *sum, int first, interval range) {
    integer value = {.size = bytes_for(range), .range = range};
    for (unsigned i = 0; i < value.size; i++) {
        const reg column = sum->column[first + (int)i];
        value.bytes[i] = column == NO_REGISTER ? constant_register(sum->out, 0) : column;
    }
    return value;
}
