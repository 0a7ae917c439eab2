/* --explain: how the input was taken. The notes between the two name what was passed over. */
#ifndef READERS_EXPLAIN_H
#define READERS_EXPLAIN_H

#include "cli/convert/readers/diagnostics.h"

void explain_layout(const reading *in);
void explain_result(const reading *in);

#endif
