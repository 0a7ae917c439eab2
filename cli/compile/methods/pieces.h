/* How a curve's argument is cut into pieces, on the host and on the chip. Within a piece, t goes
 * from 0 to just under 1. */
#ifndef METHODS_PIECES_H
#define METHODS_PIECES_H

#include "cli/compile/backend/sum.h"

enum {
    MOST_PIECES = 4096
};

/* All but the first give each octave of the distance from some point as many pieces, which suits a
 * curve that bends ever more sharply toward that point. */
typedef enum {
    SPACING_EVEN,
    SPACING_FROM_LOW,
    SPACING_FROM_HIGH,
    SPACING_FROM_MIDDLE, /* from 0, if that is in range */
    SPACING_FROM_ENDS,
    SPACING_COUNT
} spacing;

typedef struct {
    spacing kind;
    double offset;      /* the distance starts at this: the larger, the fewer octaves */
    unsigned rate;      /* pieces an octave, or pieces in 256^fraction_bytes words */
    int fraction_bytes; /* of t, if the spacing is even */
} partition;

typedef struct {
    precise start;  /* the argument at t = 0 */
    precise length; /* negative if t rises as the argument falls */
    interval words; /* low is above high if it has none */
} piece;

/* Sets the rate, for at least `density` pieces an octave, or in all if the spacing is even. */
void set_density(partition *cuts, interval words, double density);
/* In the order of the table's rows. 0 if there would be too many. */
unsigned list_pieces(const partition *cuts, interval words, piece *pieces);

typedef struct {
    integer row;
    integer t; /* in units of 256^-t.size */
} location;

/* `blank` has the effort for the sums. False if the numbers are too wide. */
bool emit_location(code *out, const partition *cuts, const integer *argument,
                   const sum_request *blank, location *found);

/* coefficient * value + constant, which is whole, exactly. */
bool emit_line(code *out, const sum_request *blank, double coefficient, const integer *value,
               precise constant, integer *result);

#endif
