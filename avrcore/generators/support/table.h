/* Writes tables for the assembler routines. Each C file in avrcore/generators/ is a program that
 * defines generate(), and is run as `PROGRAM FOLDER`. The same source must give the same text. */
#ifndef GENERATORS_TABLE_H
#define GENERATORS_TABLE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct table_writer table_writer;

/* Writes the generator's tables, one after another. */
void generate(table_writer *out);

/* Starts FOLDER/NAME.S, which defines the symbol fixavr_NAME. `about` may have several lines. */
void table_begin(table_writer *out, const char *name, const char *about);
/* Starts a part of the table, at the symbol fixavr_NAME_PART. */
void table_part(table_writer *out, const char *part, const char *about);
/* Values may be signed or unsigned. One that does not fit fails the generator. */
void table_byte(table_writer *out, long value);
void table_word(table_writer *out, long value);
/* A field of a record, as `size` bytes with the lowest first, on the line of the other fields. */
void table_field(table_writer *out, unsigned size, long value);
/* Ends a record's line. */
void table_end_record(table_writer *out);
/* Fails the generator unless `holds`, which it returns. A failed generator replaces no more files.
 */
bool table_require(table_writer *out, bool holds, const char *what);

#endif
