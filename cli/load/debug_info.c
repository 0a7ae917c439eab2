#include "cli/load/debug_info.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/load/dwarf_prototype.h"

static const uint32_t no_address = UINT32_MAX;

static bool is_scope(int tag) {
    return tag == DW_TAG_namespace || tag == DW_TAG_class_type || tag == DW_TAG_structure_type;
}

/* Follows references of one kind to their end. */
static Dwarf_Die last_of_chain(Dwarf_Die die, unsigned name) {
    for (int i = 0; i < LONGEST_CHAIN && libdw.hasattr(&die, name); i++) {
        follow(&die, name, &die);
    }
    return die;
}

static void read_scope(Dwarf_Die *source, char *scope, size_t size) {
    Dwarf_Die declaration = last_of_chain(*source, DW_AT_specification);
    Dwarf_Die *outward = NULL;
    for (int i = libdw.getscopes_die(&declaration, &outward) - 1; i > 0; i--) {
        if (is_scope(libdw.tag(&outward[i])) && libdw.diename(&outward[i]) != NULL) {
            const size_t used = strlen(scope);
            snprintf(scope + used, size - used, "%s::", libdw.diename(&outward[i]));
        }
    }
    free(outward);
}

/* NULL for a static function. */
static const char *symbol_of(Dwarf_Die *function) {
    Dwarf_Attribute attribute;
    if (!libdw.hasattr_integrate(function, DW_AT_external)) {
        return NULL;
    }
    if (libdw.attr_integrate(function, DW_AT_linkage_name, &attribute) != NULL ||
        libdw.attr_integrate(function, DW_AT_MIPS_linkage_name, &attribute) != NULL) {
        return libdw.formstring(&attribute);
    }
    return libdw.diename(function);
}

static bool add_function(debug_info *info, Dwarf_Die *code, problem *error) {
    /* The code of a function that is also inlined has a second entry, which may lack parameters. */
    Dwarf_Die source = last_of_chain(*code, DW_AT_abstract_origin);
    const char *name = libdw.diename(&source);
    const char *symbol = symbol_of(code);
    Dwarf_Addr address;
    if (libdw.lowpc(code, &address) != 0) {
        address = no_address;
    }
    if (name == NULL || (symbol == NULL && address == no_address)) {
        return true;
    }
    if (!LIST_APPEND(info->functions, error, (described_function){.address = (uint32_t)address})) {
        return false;
    }
    described_function *added = &info->functions.items[info->functions.count - 1];
    read_scope(&source, added->scope, sizeof added->scope);
    added->is_callable = read_prototype(&source, added->scope, &added->declared);
    added->name = strndup(name, strcspn(name, "<"));
    added->symbol = symbol != NULL ? strdup(symbol) : NULL;
    if (added->name == NULL || (symbol != NULL && added->symbol == NULL)) {
        return FAIL_NO_MEMORY(error);
    }
    return true;
}

static bool add_children(debug_info *info, Dwarf_Die *parent, int depth, problem *error) {
    Dwarf_Die child;
    for (int end = libdw.child(parent, &child); end == 0; end = libdw.siblingof(&child, &child)) {
        const int tag = libdw.tag(&child);
        if (tag == DW_TAG_subprogram && !libdw.hasattr(&child, DW_AT_declaration) &&
            !add_function(info, &child, error)) {
            return false;
        }
        if (is_scope(tag) && depth < LONGEST_CHAIN &&
            !add_children(info, &child, depth + 1, error)) {
            return false;
        }
    }
    return true;
}

static bool add_unit(debug_info *info, Dwarf_Die *unit, problem *error) {
    /* An assembler describes its functions too, but knows nothing of their parameters. */
    if (unit->addr == NULL || libdw.srclang(unit) == DW_LANG_Mips_Assembler) {
        return true;
    }
    code_range code;
    if (libdw.lowpc(unit, &code.start) == 0 && libdw.highpc(unit, &code.end) == 0 &&
        !LIST_APPEND(info->compiled, error, code)) {
        return false;
    }
    return add_children(info, unit, 0, error);
}

bool debug_info_read(debug_info *info, const elf_file *file, problem *error) {
    if (elf_find_section(file->elf, ".debug_info") == NULL) {
        return true;
    }
    if (!open_libdw(error)) {
        return false;
    }
    Dwarf *dwarf = libdw.begin_elf(file->elf, DWARF_C_READ, NULL);
    Dwarf_CU *unit = NULL;
    Dwarf_Die top;
    int end = -1;
    bool added = true;
    while (dwarf != NULL && added &&
           (end = libdw.get_units(dwarf, unit, &unit, NULL, NULL, &top, NULL)) == 0) {
        added = add_unit(info, &top, error);
    }
    libdw.end(dwarf);
    if (end < 0) {
        return FAIL(error, STATUS_INPUT,
                    "the debug information is damaged: build the code again, or strip it with "
                    "avr-strip -g");
    }
    return added;
}

void debug_info_free(debug_info *info) {
    for (size_t i = 0; i < info->functions.count; i++) {
        free(info->functions.items[i].symbol);
        free(info->functions.items[i].name);
    }
    free(info->functions.items);
    free(info->compiled.items);
}

/* 0 if it is another function. An address alone is the weakest sign: aliases share one, and code
 * that the linker dropped has 0. */
static int likeness(const described_function *function, const char *symbol, uint32_t address) {
    const bool has_symbol = function->symbol != NULL && strcmp(function->symbol, symbol) == 0;
    if (function->address != address) {
        return has_symbol && function->address == no_address ? 2 : 0;
    }
    if (has_symbol) {
        return 4;
    }
    if (function->symbol == NULL && strstr(symbol, function->name) != NULL) {
        return 3;
    }
    return address != 0 ? 1 : 0;
}

const described_function *debug_info_find(const debug_info *info, const char *symbol,
                                          uint32_t address) {
    const described_function *best = NULL;
    int best_likeness = 0;
    for (size_t i = 0; i < info->functions.count; i++) {
        const int next = likeness(&info->functions.items[i], symbol, address);
        if (next > best_likeness) {
            best = &info->functions.items[i];
            best_likeness = next;
        }
    }
    return best;
}

bool debug_info_covers(const debug_info *info, uint32_t address) {
    for (size_t i = 0; i < info->compiled.count; i++) {
        if (address >= info->compiled.items[i].start && address < info->compiled.items[i].end) {
            return true;
        }
    }
    return false;
}
