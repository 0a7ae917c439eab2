/* Looks at the start of the input, and describes it. */
#ifndef READERS_SNIFF_H
#define READERS_SNIFF_H

#include "cli/convert/readers/scanner.h"

/* Uses up nothing of the input. Fails if the start leaves doubt, and `found` then holds what was
 * decided before that. */
bool sniff(reading *in, layout *found);

#endif
