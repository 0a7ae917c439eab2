/* What `make exhaustive` has shown, from tests/exhaustive/proofs.tsv. Run from the top of the tree.
 */
#ifndef SUPPORT_PROOFS_H
#define SUPPORT_PROOFS_H

#include "tests/support/budgets.h"
#include "tests/support/specification.h"

/* Whether the routine is exact, or faithful, and has too many inputs for `make test`. */
bool needs_proof(const specification *spec);
/* Of the routine's code and tables as linked alone, its entry point, and what it is to compute. */
uint64_t proof_hash(const specification *spec, const sim_routine *routine);
/* The worst cycles that its proof found. False if that very code has no proof on record. */
bool find_proof(const specification *spec, const sim_routine *routine, worst_cycles *worst);

#endif
