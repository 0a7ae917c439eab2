/* The tables of fix8_atan2 and fix8_atan2d, whose sources in functions/ have their form. */
#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/fit.h"
#include "avrcore/generators/support/table.h"

enum {
    LEVELS = 201,
    OCTANTS = 4, /* each is j + 1 */
    LARGEST_OPERAND = 32768,
    TANGENT_BITS = 31,
    STORED_BITS = 24,
    PRECISION = 128,
    ATTEMPTS = 33
};

/* A tangent from `least` to `most` parts all ratios of two operands as the true one does. */
typedef struct {
    long least, nearest, most;
} gap;

typedef struct {
    long base, stride, bend;
} parabola;

typedef struct {
    long top, bottom;
} fraction;

static long scaled_up(fraction f) {
    return ((f.top << TANGENT_BITS) + f.bottom - 1) / f.bottom;
}

/* The Stern-Brocot tree leads to the two ratios that are the tangent's neighbours. */
static gap gap_around(mpfr_srcptr tangent) {
    MPFR_DECL_INIT(scaled, PRECISION);
    fraction below = {0, 1};
    fraction above = {1, 1};
    while (below.bottom + above.bottom <= LARGEST_OPERAND) {
        const fraction mediant = {below.top + above.top, below.bottom + above.bottom};
        mpfr_mul_si(scaled, tangent, mediant.bottom, MPFR_RNDN);
        if (mpfr_cmp_si(scaled, mediant.top) > 0) {
            below = mediant;
        } else {
            above = mediant;
        }
    }
    mpfr_mul_2si(scaled, tangent, TANGENT_BITS, MPFR_RNDN);
    return (gap){scaled_up(below), mpfr_get_si(scaled, MPFR_RNDN), scaled_up(above) - 1};
}

/* The threshold's angle is (level + 1/2 - 402 j) / 256 + j pi/2. */
static gap threshold(long level, long j) {
    MPFR_DECL_INIT(angle, PRECISION);
    mpfr_const_pi(angle, MPFR_RNDN);
    mpfr_mul_si(angle, angle, 256 * j, MPFR_RNDN);
    mpfr_add_si(angle, angle, 2 * (level - 402 * j) + 1, MPFR_RNDN);
    mpfr_div_2si(angle, angle, 9, MPFR_RNDN);
    mpfr_tan(angle, angle, MPFR_RNDN);
    return gap_around(angle);
}

static bool holds(gap g, long tangent) {
    return tangent >= g.least && tangent <= g.most;
}

/* Sets the bend, if any takes the parabola through all four gaps. */
static bool fits(const gap *gaps, parabola *p) {
    const long first = p->base + ~p->stride;
    const long last = p->base + 2 * p->stride;
    p->bend = 1;
    p->bend = gaps[0].least - first > p->bend ? gaps[0].least - first : p->bend;
    p->bend = gaps[3].least - last > p->bend ? gaps[3].least - last : p->bend;
    return holds(gaps[0], first + p->bend) && holds(gaps[1], p->base) &&
           holds(gaps[2], p->base + p->stride) && holds(gaps[3], last + p->bend);
}

static bool search(const gap *gaps, parabola *found) {
    for (long i = 0; i < ATTEMPTS; i++) {
        for (long j = 0; j < ATTEMPTS; j++) {
            found->base = gaps[1].nearest + outward(i);
            found->stride = gaps[2].nearest + outward(j) - found->base;
            if (fits(gaps, found)) {
                return true;
            }
        }
    }
    return false;
}

/* Each pair of cells holds one or two thresholds. The even cell takes the first, the odd one the
 * last. Returns how far that level is behind the cell. */
static long lag_of(table_writer *out, gap gaps[LEVELS][OCTANTS], long octant, long cell) {
    long first = 0;
    long count = 0;
    for (long level = 0; level < LEVELS; level++) {
        const long pair = gaps[level][octant].least >> STORED_BITS;
        first += pair < cell / 2;
        count += pair == cell / 2;
    }
    table_require(out, count == 1 || count == 2, "a pair of cells has no threshold, or too many");
    return cell - (cell % 2 == 0 ? first : first + count - 1);
}

/* The four lags differ by at most one, and rise with the octant, so their sum gives each back. */
static void write_lag(table_writer *out, gap gaps[LEVELS][OCTANTS], long cell) {
    long lags[OCTANTS];
    long sum = 0;
    for (long octant = 0; octant < OCTANTS; octant++) {
        lags[octant] = lag_of(out, gaps, octant, cell);
        sum += lags[octant];
    }
    for (long octant = 0; octant < OCTANTS; octant++) {
        table_require(out, ((sum + octant) & 0xff) >> 2 == lags[octant], "a lag is lost");
    }
    table_byte(out, sum);
}

static void write_radians(table_writer *out) {
    gap gaps[LEVELS][OCTANTS];
    table_begin(out, "atan2", "For each level: stride (3 bytes), base (3) and -bend (2).");
    for (long level = 0; level < LEVELS; level++) {
        parabola p = {0};
        for (long octant = 0; octant < OCTANTS; octant++) {
            gaps[level][octant] = threshold(level, octant - 1);
        }
        if (!table_require(out, search(gaps[level], &p), "no parabola fits")) {
            return;
        }
        table_field(out, 3, p.stride);
        table_field(out, 3, p.base % (1L << STORED_BITS));
        table_field(out, 2, -p.bend);
        table_end_record(out);
    }
    table_part(out, "lags", "For each cell, the sum over the octants of cell - level.");
    for (long cell = 0; cell < 256; cell++) {
        write_lag(out, gaps, cell);
    }
}

static int arctangent_in_degrees(mpfr_ptr angle, mpfr_srcptr tangent, mpfr_rnd_t rounding) {
    return mpfr_atanu(angle, tangent, 360, rounding);
}

static void write_degrees(table_writer *out) {
    table_begin(out, "atan2d", "atan(q/128) in 8.8 degrees, plus half an LSB, in 16.32 LSB.");
    for (long q = 0; q < 128; q++) {
        const long angle = (exact_floor(arctangent_in_degrees, q, 7, 8 + 32 + 1) + 1) >> 1;
        table_field(out, 6, angle + (1L << 31));
        table_end_record(out);
    }
}

void generate(table_writer *out) {
    write_radians(out);
    write_degrees(out);
}
