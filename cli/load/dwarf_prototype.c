#include "cli/load/dwarf_prototype.h"

#include <stdio.h>
#include <string.h>

static void append(prototype *declared, const char *text) {
    const size_t used = strlen(declared->text);
    snprintf(declared->text + used, sizeof declared->text - used, "%s", text);
}

static bool is_reference(int tag) {
    return tag == DW_TAG_reference_type || tag == DW_TAG_rvalue_reference_type;
}

static const char *keyword_of(int tag) {
    if (tag == DW_TAG_enumeration_type) {
        return "enum";
    }
    return tag == DW_TAG_union_type ? "union" : "struct";
}

/* The type of `owner` as the source names it, without qualifiers, and then `name`. */
static void append_declaration(prototype *declared, Dwarf_Die *owner, const char *name) {
    char marks[LONGEST_CHAIN + 1] = "";
    size_t mark_count = 0;
    const char *base = NULL;
    Dwarf_Die type = *owner;
    for (int i = 0; i < LONGEST_CHAIN && base == NULL && follow(&type, DW_AT_type, &type); i++) {
        const int tag = libdw.tag(&type);
        if (tag == DW_TAG_pointer_type || is_reference(tag)) {
            marks[mark_count++] = is_reference(tag) ? '&' : '*';
        } else if (tag == DW_TAG_subroutine_type) {
            base = "function";
        } else if (libdw.diename(&type) != NULL) {
            base = libdw.diename(&type);
        } else if (libdw.bytesize(&type) >= 0) {
            base = keyword_of(tag);
        }
    }
    append(declared, base != NULL ? base : "void");
    append(declared, mark_count > 0 || name != NULL ? " " : "");
    while (mark_count > 0) {
        append(declared, marks[--mark_count] == '&' ? "&" : "*");
    }
    append(declared, name != NULL ? name : "");
}

static void read_encoding(Dwarf_Die *die, c_type *type) {
    Dwarf_Attribute attribute;
    Dwarf_Word encoding = DW_ATE_signed;
    libdw.formudata(libdw.attr(die, DW_AT_encoding, &attribute), &encoding);
    type->is_signed = encoding == DW_ATE_signed || encoding == DW_ATE_signed_char ||
                      encoding == DW_ATE_signed_fixed;
    if (encoding == DW_ATE_float || encoding == DW_ATE_complex_float) {
        type->kind = C_FLOAT;
    } else {
        type->kind = encoding == DW_ATE_boolean ? C_BOOL : C_INTEGER;
    }
}

/* Passes through typedefs, qualifiers and enumerations to the type beneath. */
static bool read_type(Dwarf_Die *owner, c_type *type) {
    *type = (c_type){.kind = C_VOID};
    Dwarf_Die die = *owner;
    for (int i = 0; i < LONGEST_CHAIN; i++) {
        if (!follow(&die, DW_AT_type, &die)) {
            return true;
        }
        const int tag = libdw.tag(&die);
        const int size = libdw.bytesize(&die);
        if (is_reference(tag)) {
            type->by_reference = true;
        } else if (size >= 0 && type->size == 0) {
            type->size = (uint16_t)size;
        }
        switch (tag) {
        case DW_TAG_enumeration_type:
        case DW_TAG_base_type:
            read_encoding(&die, type);
            break;
        case DW_TAG_pointer_type:
            type->kind = C_POINTER;
            return type->size > 0;
        case DW_TAG_structure_type:
        case DW_TAG_class_type:
        case DW_TAG_union_type:
        case DW_TAG_array_type:
        case DW_TAG_ptr_to_member_type:
            type->kind = C_STRUCT;
            return true;
        default:
            break;
        }
    }
    return false;
}

static bool add_parameter(Dwarf_Die *parameter, prototype *declared) {
    c_type type;
    if (libdw.hasattr_integrate(parameter, DW_AT_artificial) || !read_type(parameter, &type) ||
        (type.size == 0 && type.kind != C_STRUCT)) {
        return false;
    }
    append(declared, declared->parameter_count > 0 ? ", " : "");
    append_declaration(declared, parameter, libdw.diename(parameter));
    if (declared->parameter_count < MOST_ARGUMENTS) {
        declared->parameters[declared->parameter_count] = type;
    }
    declared->parameter_count++;
    return true;
}

/* The parameters of a variadic template are grouped in a pack. */
static bool add_parameters(Dwarf_Die *parent, prototype *declared, bool is_pack) {
    Dwarf_Die child;
    for (int end = libdw.child(parent, &child); end == 0; end = libdw.siblingof(&child, &child)) {
        const int tag = libdw.tag(&child);
        if (tag == DW_TAG_formal_parameter && !add_parameter(&child, declared)) {
            return false;
        }
        if (tag == DW_TAG_GNU_formal_parameter_pack && !is_pack &&
            !add_parameters(&child, declared, true)) {
            return false;
        }
        declared->is_variadic |= tag == DW_TAG_unspecified_parameters;
    }
    return true;
}

bool read_prototype(Dwarf_Die *function, const char *scope, prototype *declared) {
    *declared = (prototype){0};
    append_declaration(declared, function, scope);
    append(declared, libdw.diename(function));
    append(declared, "(");
    if (!read_type(function, &declared->result) || !add_parameters(function, declared, false)) {
        return false;
    }
    append(declared, declared->is_variadic ? ", ..." : "");
    append(declared, declared->parameter_count > 0 ? ")" : "void)");
    return true;
}
