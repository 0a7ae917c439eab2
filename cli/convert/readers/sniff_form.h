/* Which form the sample has. A table is a list until sniff_table says otherwise. */
#ifndef READERS_SNIFF_FORM_H
#define READERS_SNIFF_FORM_H

#include "cli/convert/readers/sample.h"

/* `is_sure` is false if --column may yet name a table's column or a log's label. */
const input_form *sniff_form(const reading *in, bool *is_sure);
/* Nothing but pairs of hex digits, with or without 0x, and enough to be no accident. */
bool is_list_of_bytes(const char *text);
/* True if the input of --from le or be is bytes written out as text, and not the bytes. */
bool is_written_bytes(const reading *in);

#endif
