/* Finds a table's separator and its column, under whatever titles there are. */
#ifndef READERS_SNIFF_TABLE_H
#define READERS_SNIFF_TABLE_H

#include "cli/convert/readers/sample.h"

/* Looks for the header that has the name of --column. Returns how many of its cells do. */
int find_header(const reading *in, layout *found);
/* For a --column that is a number. Fails if a comma may be the separator or the decimal mark. */
void find_separator(reading *in, layout *found);
void refuse_column_name(reading *in);

#endif
