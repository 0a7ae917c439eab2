/* The functions of libdw that are used, found when they are first needed. Linking it, and the three
 * decompressors that it needs, would slow every start of the program. */
#ifndef LOAD_LIBDW_H
#define LOAD_LIBDW_H

#include <dwarf.h>
#include <elfutils/libdw.h>

#include "cli/common/problem.h"

/* clang-format off */
#define LIBDW_FUNCTIONS(EACH) \
    EACH(attr) EACH(attr_integrate) EACH(begin_elf) EACH(bytesize) EACH(child) EACH(diename) \
    EACH(end) EACH(formref_die) EACH(formudata) EACH(formstring) EACH(get_units) \
    EACH(getscopes_die) EACH(hasattr) EACH(hasattr_integrate) EACH(highpc) EACH(lowpc) \
    EACH(siblingof) EACH(srclang) EACH(tag)
/* clang-format on */

/* libdw.NAME is dwarf_NAME. */
#define LIBDW_POINTER(name) __typeof__(dwarf_##name) *(name);
extern struct libdw_functions { LIBDW_FUNCTIONS(LIBDW_POINTER) } libdw;

bool open_libdw(problem *error);

/* The entry that an attribute refers to. `target` may be `die` itself. False if there is none. */
static inline bool follow(Dwarf_Die *die, unsigned name, Dwarf_Die *target) {
    Dwarf_Attribute attribute;
    return libdw.formref_die(libdw.attr_integrate(die, name, &attribute), target) != NULL;
}

/* Longer chains of references are loops in a damaged file. */
enum {
    LONGEST_CHAIN = 64
};

#endif
