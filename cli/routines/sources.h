/* The assembler of the library's divides and roots, for `compile` to copy. */
#ifndef ROUTINES_SOURCES_H
#define ROUTINES_SOURCES_H

/* Written by avrcore/tools/write_sources at build time. Each entry is a form feed, a line with the
 * name of a routine or of a file without its folder, and then that one's text. */
extern const char routine_sources[];

#endif
