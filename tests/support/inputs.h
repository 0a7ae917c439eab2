/* Seeded inputs for a routine of the manifest. */
#ifndef SUPPORT_INPUTS_H
#define SUPPORT_INPUTS_H

#include "tests/support/specification.h"

/* Half the time any word, and else one of any magnitude. */
fx_word random_word(fx_format format, uint64_t *seed);
operand_pair random_input(const specification *spec, uint64_t *seed);

/* The edges are the powers of two and their neighbours, of either sign. */
unsigned edge_count(fx_format format);
fx_word edge_word(fx_format format, unsigned index);

/* An input that is likely to show a fault. For products, quotients and roots, half of them lie
 * beside a step of the rounded result or a limit of the format. The rest are edges, words whose
 * bytes carry far, and random words. */
operand_pair hard_input(const specification *spec, uint64_t *seed);

/* The inputs of a quick test: all of them if there are at most 2^16, and else edges and then hard
 * inputs. Take them in order, with the seed starting at 0. */
uint32_t trial_count(const specification *spec);
operand_pair trial_input(const specification *spec, uint32_t index, uint64_t *seed);

#endif
