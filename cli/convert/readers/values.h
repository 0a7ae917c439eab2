/* One number, in all the ways that it is spelled, and its unit. */
#ifndef READERS_VALUES_H
#define READERS_VALUES_H

#include "cli/convert/readers/shortcut.h"

/* By looks alone: true does not mean that it can be taken. */
bool is_number(const reading *in, slice text);
/* The same, with or without a unit. */
bool is_measure(const reading *in, slice text);
bool is_multiplier(slice unit, bool touches);
bool could_have_decimal_comma(slice text);
bool could_have_thousands(slice text);
bool refuse_comma(reading *in, slice text);

/* Each converts the text and hands it to the taker, or fails. */
bool take_value(reading *in, slice text);
/* A unit may follow the number, and must stay the same. A label lets it come and go. */
bool take_measure(reading *in, slice text, bool has_label);

#endif
