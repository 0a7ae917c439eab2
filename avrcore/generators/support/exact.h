/* True values for the generators, by MPFR. */
#ifndef GENERATORS_EXACT_H
#define GENERATORS_EXACT_H

#include <mpfr.h>

/* mpfr_sqrt, mpfr_log2 and their like. */
typedef int exact_function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

exact_function exact_sine_of_turns;

/* floor(f(word / 2^in_bits) * 2^out_bits) */
long exact_floor(exact_function *f, long word, int in_bits, int out_bits);
/* The word that a routine must give: f in a format of `bits` fraction bits, to nearest, ties up. */
long exact_word(exact_function *f, long word, int bits);

#endif
