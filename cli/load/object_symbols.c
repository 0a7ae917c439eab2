#include "cli/load/object_symbols.h"

#include <ar.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *shown_as;
    const char *family;
    symbol_visitor *visit;
    void *context;
} search;

static bool visit_if_function(void *context, const elf_symbol *symbol, problem *error) {
    const search *wanted = context;
    return !symbol->is_function || wanted->visit(wanted->context, symbol, error);
}

/* This is the table that GCC writes for its linker plugin. An entry is a name, a group's name, and
 * 14 bytes of which the first is the kind. */
static bool read_lto_symbols(const search *wanted, const Elf_Data *table, problem *error) {
    enum {
        DEFINED,
        WEAKLY_DEFINED,
        TAIL_SIZE = 14
    };
    const char *bytes = table->d_buf;
    const size_t size = bytes != NULL ? table->d_size : 0;
    for (size_t at = 0; at < size; at += TAIL_SIZE) {
        const char *name = bytes + at;
        for (int strings = 0; strings < 2 && at < size; strings++) {
            at += strnlen(bytes + at, size - at) + 1;
        }
        if (at + TAIL_SIZE > size) {
            return FAIL(error, STATUS_INPUT, "%s is truncated or damaged", wanted->shown_as);
        }
        const elf_symbol symbol = {name, 0, bytes[at] == DEFINED ? STB_GLOBAL : STB_WEAK, true};
        if ((uint8_t)bytes[at] <= WEAKLY_DEFINED &&
            !wanted->visit(wanted->context, &symbol, error)) {
            return false;
        }
    }
    return true;
}

static bool read_object(search *wanted, Elf *elf, problem *error) {
    if (!elf_check(elf, wanted->shown_as, ET_REL, wanted->family, error)) {
        return false;
    }
    const Elf_Data *lto_table = elf_getdata(elf_find_section(elf, ".gnu.lto_.symtab"), NULL);
    return lto_table != NULL ? read_lto_symbols(wanted, lto_table, error)
                             : elf_each_symbol(elf, visit_if_function, wanted, error);
}

static bool read_archive(search *wanted, const elf_file *file, problem *error) {
    size_t read_to = SARMAG;
    Elf *member;
    for (Elf_Cmd next = ELF_C_READ;
         (member = elf_begin(file->descriptor, next, file->elf)) != NULL;) {
        const Elf_Arhdr *header = elf_getarhdr(member);
        const bool is_index = header != NULL && header->ar_name[0] == '/';
        const bool read = is_index || read_object(wanted, member, error);
        read_to = header != NULL ? (size_t)(elf_getbase(member) + header->ar_size) : 0;
        next = elf_next(member);
        elf_end(member);
        if (!read) {
            return false;
        }
    }
    /* libelf just stops at a member whose header is cut. The last may have a byte of padding. */
    if ((size_t)lseek(file->descriptor, 0, SEEK_END) - read_to > 1) {
        return FAIL(error, STATUS_INPUT, "%s is truncated or damaged", wanted->shown_as);
    }
    return true;
}

bool each_function_in(const char *path, const char *shown_as, const char *family,
                      symbol_visitor *visit, void *context, problem *error) {
    search wanted = {shown_as, family, visit, context};
    elf_file file;
    bool read = elf_file_open(&file, path, error);
    if (read) {
        read = elf_kind(file.elf) == ELF_K_AR ? read_archive(&wanted, &file, error)
                                              : read_object(&wanted, file.elf, error);
    }
    elf_file_close(&file);
    return read;
}
