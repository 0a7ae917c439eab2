/* The numbers that a routine and the generator of its table must agree on. */
#ifndef FUNCTIONS_LAYOUT_H
#define FUNCTIONS_LAYOUT_H

/* Each brings the trough, at 3 pi/2 or pi, to within 2 words of the start of a segment. */
#define SIN12_OFFSET 154
#define COS12_OFFSET 186

/* fix8_exp has a staircase from EXP_LOWEST, lines from EXP_LINES, and saturates from EXP_END.
 * The staircase bends so much that it works only with its nodes in some places, such as these. */
#define EXP_END 1243
#define EXP_LINES (EXP_END - 5 * 256)
#define EXP_SEGMENTS 49
#define EXP_LOWEST (EXP_LINES + 1 - 32 * EXP_SEGMENTS)

/* ln 2^(octave - 8), in 256ths of an 8.8 LSB, rounded. For octaves from 8. */
#define LOG_OF_OCTAVE(octave) ((4542609 * ((octave)-8) + 50) / 100)

#endif
