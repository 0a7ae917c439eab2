#include "cli/compile/methods/pieces.h"

#include "cli/compile/formula/enclosure.h"
#include "cli/compile/methods/bits.h"

enum {
    MOST_OCTAVE_PIECES = 256, /* so that a row's number is one byte */
    MOST_RATE = 255
};

void set_density(partition *cuts, interval words, double density) {
    if (cuts->kind != SPACING_EVEN) {
        cuts->rate = (unsigned)smaller(ceil(density), MOST_RATE);
        return;
    }
    double rate = smaller(density / (width_of(words) + 1), 1);
    for (cuts->fraction_bytes = 0; ceil(rate * 256) <= MOST_RATE; rate *= 256) {
        cuts->fraction_bytes++;
    }
    cuts->rate = (unsigned)ceil(rate);
}

/* The whole numbers from `start` on that come before start + length. Beyond a double's reach, the
 * ends are only bounds. */
static piece piece_from(precise start, precise length, interval words) {
    const precise margin = precise_of(copysign(0x1p-20, length.head));
    const precise near = precise_sub(start, margin);
    const precise far = precise_sub(precise_add(start, length), margin);
    const precise low = precise_neg(precise_floor(precise_neg(length.head > 0 ? near : far)));
    const precise high = precise_floor(length.head > 0 ? far : near);
    return (piece){start,
                   length,
                   {larger(enclose_precise(low).low, words.low),
                    smaller(enclose_precise(high).high, words.high)}};
}

static precise even_row(const partition *cuts, double word) {
    return precise_floor(precise_scale(precise_mul(precise_of(word), precise_of(cuts->rate)),
                                       -8 * cuts->fraction_bytes));
}

static unsigned list_even(const partition *cuts, interval words, piece *pieces) {
    const precise first = even_row(cuts, words.low);
    const double count = precise_sub(even_row(cuts, words.high), first).head + 1;
    const precise length =
        precise_div(precise_of(two_to(8 * cuts->fraction_bytes)), precise_of(cuts->rate));
    for (unsigned i = 0; i < count && count <= MOST_PIECES; i++) {
        pieces[i] =
            piece_from(precise_mul(precise_add(first, precise_of(i)), length), length, words);
    }
    return count <= MOST_PIECES ? (unsigned)count : 0;
}

/* A folded argument is first made the distance from `middle`, less one on the side below it. Then
 * distance = direction * argument + shift. */
typedef struct {
    bool is_folded;
    double middle;
    double direction;
    double shift;
    interval distances;
} octaves;

static octaves plan_octaves(const partition *cuts, interval words) {
    octaves plan = {.is_folded = cuts->kind >= SPACING_FROM_MIDDLE};
    if (plan.is_folded) {
        const bool is_about_zero =
            cuts->kind == SPACING_FROM_MIDDLE && words.low < 0 && words.high > 0;
        plan.middle = is_about_zero ? 0 : ceil((words.low + words.high) / 2);
        words = (interval){0, larger(words.high - plan.middle, plan.middle - 1 - words.low)};
    }
    const bool rises = cuts->kind == SPACING_FROM_LOW || cuts->kind == SPACING_FROM_MIDDLE;
    plan.direction = rises ? 1 : -1;
    plan.shift = cuts->offset + (rises ? -words.low : words.high);
    plan.distances = (interval){cuts->offset, cuts->offset + width_of(words)};
    return plan;
}

static piece octave_piece(const octaves *plan, precise distance, precise length, bool is_below,
                          interval words) {
    precise start =
        precise_mul(precise_sub(distance, precise_of(plan->shift)), precise_of(plan->direction));
    if (plan->is_folded && is_below) {
        start = precise_sub(precise_of(plan->middle - 1), start);
        words.high = plan->middle - 1;
    } else if (plan->is_folded) {
        start = precise_add(precise_of(plan->middle), start);
        words.low = plan->middle;
    }
    return piece_from(start, (plan->direction < 0) != is_below ? precise_neg(length) : length,
                      words);
}

static unsigned list_octaves(const partition *cuts, interval words, piece *pieces) {
    const octaves plan = plan_octaves(cuts, words);
    const unsigned sides = 1 + plan.is_folded;
    const unsigned count =
        (unsigned)(most_count_of(plan.distances, cuts->offset, 1) + 1) * sides * cuts->rate;
    if (count > MOST_OCTAVE_PIECES || 2 * cuts->rate > MOST_RATE || magnitude(words) > 0x1p48) {
        return 0;
    }
    for (unsigned i = 0; i < count; i++) {
        const precise octave = precise_of(
            two_to(bit_length(plan.distances.high) - 1 - (int)(i / (sides * cuts->rate))));
        const precise length = precise_div(octave, precise_of(cuts->rate));
        const precise distance =
            precise_add(octave, precise_mul(length, precise_of(i % cuts->rate)));
        pieces[i] = octave_piece(&plan, distance, length, i / cuts->rate % sides == 1, words);
    }
    return count;
}

unsigned list_pieces(const partition *cuts, interval words, piece *pieces) {
    return cuts->kind == SPACING_EVEN ? list_even(cuts, words, pieces)
                                      : list_octaves(cuts, words, pieces);
}

bool emit_line(code *out, const sum_request *blank, double coefficient, const integer *value,
               precise constant, integer *result) {
    sum_request sum = *blank;
    sum_result summed;
    sum.constant = constant;
    add_term(&sum, precise_of(coefficient), value);
    if (!emit_sum(out, &sum, &summed)) {
        return false;
    }
    *result = summed.value;
    return true;
}

/* Cuts rate * value - first * 256^size into a row and `size` bytes of t. */
static bool cut(code *out, const sum_request *blank, unsigned rate, const integer *value,
                precise first, int size, location *found) {
    integer scaled;
    if (!emit_line(out, blank, rate, value, precise_neg(precise_scale(first, 8 * size)), &scaled)) {
        return false;
    }
    /* The margins on a very wide range must not make it look signed. */
    scaled = integer_within(&scaled, (interval){0, INFINITY});
    found->row = integer_shift_right(out, &scaled, 8 * (unsigned)size);
    found->t = size > 0 ? low_bytes(out, &scaled, (unsigned)size) : (integer){.size = 0};
    return true;
}

static bool locate_in_octave(code *out, const partition *cuts, const integer *argument,
                             const sum_request *blank, location *found) {
    const octaves plan = plan_octaves(cuts, argument->range);
    integer distance = *argument;
    integer side = {.size = 0};
    emit_note(out, "the distance that is cut into octaves");
    if (plan.is_folded) {
        if (!emit_line(out, blank, 1, argument, precise_of(-plan.middle), &distance)) {
            return false;
        }
        side = sign_of(out, &distance);
        distance = complement_if(out, &distance, &side, (interval){0, width_of(plan.distances)});
    }
    if (!emit_line(out, blank, plan.direction, &distance, precise_of(plan.shift), &distance)) {
        return false;
    }
    distance = integer_within(&distance, plan.distances);
    emit_note(out, "its octave, by shifting it up until its top bit is set");
    const normalised normal = normalise(out, &distance, cuts->offset, 1);
    emit_note(out, "the row, and t within its piece");
    if (!cut(out, blank, 2 * cuts->rate, &normal.mantissa, precise_of(cuts->rate),
             (int)normal.mantissa.size, found)) {
        return false;
    }
    sum_request sum = *blank;
    sum_result row;
    found->row = integer_within(&found->row, (interval){0, cuts->rate - 1});
    add_term(&sum, precise_of(1), &found->row);
    add_term(&sum, precise_of(cuts->rate * (1U + plan.is_folded)), &normal.count);
    if (plan.is_folded) {
        add_term(&sum, precise_of(-(double)cuts->rate), &side);
    }
    if (!emit_sum(out, &sum, &row)) {
        return false;
    }
    found->row = row.value;
    return true;
}

bool emit_location(code *out, const partition *cuts, const integer *argument,
                   const sum_request *blank, location *found) {
    if (cuts->kind != SPACING_EVEN) {
        return locate_in_octave(out, cuts, argument, blank, found);
    }
    emit_note(out, cuts->fraction_bytes > 0 ? "the row, and t within its piece" : "the row");
    const precise first = even_row(cuts, argument->range.low);
    if (!cut(out, blank, cuts->rate, argument, first, cuts->fraction_bytes, found)) {
        return false;
    }
    found->row = integer_within(
        &found->row, (interval){0, precise_sub(even_row(cuts, argument->range.high), first).head});
    /* An argument out of range must not lead far from the table. */
    const int high_bits = (int)bit_length(found->row.range.high) - 8;
    if (high_bits > 0) {
        found->row.bytes[1] = copy_register(out, found->row.bytes[1]);
        emit_constant(out, I_ANDI, found->row.bytes[1], (1 << high_bits) - 1);
    }
    return true;
}
