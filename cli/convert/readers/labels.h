/* Numbers under different names are different things: the user must choose, or ask for all. */
#ifndef READERS_LABELS_H
#define READERS_LABELS_H

#include "cli/convert/readers/diagnostics.h"

/* Case, and the text's encoding, do not matter. */
bool is_named(const char *wanted, slice text);
bool same_label(const label *a, const label *b);
/* --column names it, or else numbers have been taken under it. */
bool is_chosen(const reading *in, const label *name);
/* False if --column names another, or the pass only lists names. */
bool may_want(reading *in, const label *name);
/* Adds to the labels that a message lists. */
void list_label(reading *in, const label *name);

/* Each is true if the numbers are to be taken. A second label is refused without --all; a dry run
 * sets `has_several` instead, and goes on to list the rest. */
bool is_only_label(reading *in, const label *name, slice place);
/* The same, but --column may choose. */
bool wants_label(reading *in, const label *name, slice place);
/* The same for a source file's table, whose name must not come twice either. */
bool wants_table(reading *in, const label *name, slice place);

bool refuse_several_labels(reading *in, slice place);

#endif
