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

/* The 16.16 sines count the rise within a segment in units of SINE32_RISE_UNIT/256 LSB. In this
 * unit a segment's bend is 253 times its sine, so the sine's own high byte can stand in for it. */
#define SINE32_RISE_UNIT 20

/* The fraction bits, below the result's LSB, of the knots of q16_16_log2 and q16_16_log: as many as
 * leave the difference of two knots within 16 bits. */
#define LOG2_KNOT_BITS 6
#define LOG_KNOT_BITS 7
/* q16_16_log's knots carry what 17 ln 2 lacks of this whole number. */
#define LOG_WHOLE_BIAS 12

#endif
