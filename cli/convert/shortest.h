#ifndef CONVERT_SHORTEST_H
#define CONVERT_SHORTEST_H

#include "core/fixcore.h"

/* The decimal with the fewest digits that converts back to the word under the mode's rounding, and
 * of those the nearest; of two as near, the even one. Writes a NUL, and returns the length. */
size_t write_shortest(const fx_mode *mode, fx_word word, char text[FX_DECIMAL_SIZE]);

#endif
