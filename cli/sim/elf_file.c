#include "cli/sim/elf_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    FAMILY_BITS = 0x7f /* of e_flags: 5 is avr5 */
};

bool elf_file_open(elf_file *file, const char *path, problem *error) {
    *file = (elf_file){path, open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK), NULL};
    struct stat status;
    if (file->descriptor < 0 || fstat(file->descriptor, &status) != 0) {
        return FAIL(error, STATUS_FAULT, "cannot read %s: %s", path, strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return FAIL(error, STATUS_FAULT, "cannot read %s: it is not an ordinary file", path);
    }
    elf_version(EV_CURRENT);
    file->elf = elf_begin(file->descriptor, ELF_C_READ, NULL);
    return file->elf != NULL ||
           FAIL(error, STATUS_INPUT, "%s is truncated or damaged: %s", path, elf_errmsg(-1));
}

void elf_file_close(elf_file *file) {
    elf_end(file->elf);
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
}

static bool is_whole(Elf *elf, const GElf_Ehdr *header) {
    size_t sections;
    if (elf_getshdrnum(elf, &sections) != 0 || sections == 0 || sections != header->e_shnum) {
        return false;
    }
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        GElf_Shdr described;
        if (gelf_getshdr(section, &described) == NULL ||
            elf_strptr(elf, header->e_shstrndx, described.sh_name) == NULL ||
            (described.sh_size > 0 && elf_getdata(section, NULL) == NULL)) {
            return false;
        }
    }
    return true;
}

bool elf_check(Elf *elf, const char *path, int type, const char *family, problem *error) {
    GElf_Ehdr header;
    if (elf_kind(elf) != ELF_K_ELF || gelf_getehdr(elf, &header) == NULL) {
        return FAIL(error, STATUS_INPUT, "%s is not an ELF file, or is truncated", path);
    }
    if (header.e_machine != EM_AVR || gelf_getclass(elf) != ELFCLASS32) {
        return FAIL(error, STATUS_INPUT, "%s is for another processor, not the AVR", path);
    }
    if (!is_whole(elf, &header)) {
        return FAIL(error, STATUS_INPUT, "%s is truncated or damaged", path);
    }
    if (header.e_type != type) {
        return FAIL(error, STATUS_INPUT, "%s is not %s", path,
                    type == ET_EXEC ? "a linked program: name an object file .o"
                                    : "an object file: name a linked program .elf");
    }
    const long number = header.e_flags & FAMILY_BITS;
    if (family != NULL && number != strtol(family + strlen("avr"), NULL, 10)) {
        return FAIL(error, STATUS_INPUT,
                    "%s is for the AVR family avr%ld, and the part is %s: "
                    "choose another --mcu, or build it with this part's -mmcu",
                    path, number, family);
    }
    return true;
}

Elf_Scn *elf_find_section(Elf *elf, const char *prefix) {
    size_t names;
    if (elf_getshdrstrndx(elf, &names) != 0) {
        return NULL;
    }
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) != NULL ? elf_strptr(elf, names, header.sh_name) : NULL;
        if (name != NULL && strncmp(name, prefix, strlen(prefix)) == 0) {
            return section;
        }
    }
    return NULL;
}

static bool is_function(Elf *elf, const GElf_Sym *symbol, const char *name) {
    static const char *const linker_marks[] = {"__ctors_", "__dtors_", "__trampolines_", "_etext"};
    for (size_t i = 0; i < sizeof linker_marks / sizeof *linker_marks; i++) {
        if (strncmp(name, linker_marks[i], strlen(linker_marks[i])) == 0) {
            return false;
        }
    }
    const int type = GELF_ST_TYPE(symbol->st_info);
    GElf_Shdr home;
    return (type == STT_FUNC || type == STT_NOTYPE) &&
           gelf_getshdr(elf_getscn(elf, symbol->st_shndx), &home) != NULL &&
           (home.sh_flags & SHF_EXECINSTR) != 0;
}

bool elf_each_symbol(Elf *elf, symbol_visitor *visit, void *context, problem *error) {
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        GElf_Shdr header;
        if (gelf_getshdr(section, &header) == NULL || header.sh_type != SHT_SYMTAB) {
            continue;
        }
        GElf_Sym symbol;
        for (int i = 0; gelf_getsym(elf_getdata(section, NULL), i, &symbol) != NULL; i++) {
            const char *name = elf_strptr(elf, header.sh_link, symbol.st_name);
            if (name == NULL || symbol.st_shndx == SHN_UNDEF) {
                continue;
            }
            const elf_symbol found = {name, (uint32_t)symbol.st_value, GELF_ST_BIND(symbol.st_info),
                                      is_function(elf, &symbol, name)};
            if (!visit(context, &found, error)) {
                return false;
            }
        }
    }
    return true;
}
