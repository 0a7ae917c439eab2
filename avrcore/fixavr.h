/* libfixavr: fixed point for AVRs that have MUL, in assembler. See fixavr(3).
 *
 * fixN_ is signed 16-bit with N fraction bits: fix8_ is 8.8 and fix15_ is 1.15. Any other format
 * with M whole bits is qM_N_, or uqM_N_ if it is unsigned: q16_16_, uq0_8_.
 * Every routine is re-entrant, uses no RAM but the stack and leaves the I flag alone. */
#ifndef FIXAVR_H
#define FIXAVR_H

#include <stdint.h>

#include "fixword.h"

#if defined(__AVR__) && !defined(__AVR_HAVE_MUL__)
#error "libfixavr needs an AVR with the MUL instruction: this part has none"
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The bytes that a word's text may take, with its NUL. */
#define FIX_TOA_SIZE 19    /* "-0.999969482421875" */
#define Q16_16_TOA_SIZE 24 /* "-32767.9999847412109375" */

/* The result depends on the operands alone, so the compiler may share or drop a call. */
#define FIXAVR_CONST __attribute__((__const__))

/* `make header` writes the declarations from the manifest. */
#undef FIXAVR_CONST

#ifdef __cplusplus
}
#endif

#endif
