#include "cli/sim/elf_image.h"

#include <errno.h>
#include <fcntl.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The linker tells the AVR's memories apart by these offsets. */
enum {
    RAM_OFFSET = 0x800000,
    LARGEST_FLASH = 256 * 1024
};

static bool read_section(const char *name, const GElf_Shdr *header, Elf_Scn *section,
                         uint8_t *flash, sim_image *image) {
    const bool is_data = strcmp(name, ".data") == 0;
    if (strcmp(name, ".bss") == 0) {
        image->bss_size = (uint16_t)header->sh_size;
    }
    if (is_data) {
        image->data_address = (uint16_t)(header->sh_addr - RAM_OFFSET);
        image->data_size = (uint16_t)header->sh_size;
    }
    if ((!is_data && strcmp(name, ".text") != 0) || header->sh_size == 0) {
        return true;
    }
    const Elf_Data *content = elf_getdata(section, NULL);
    const uint64_t start = is_data ? 0 : header->sh_addr;
    if (content == NULL || content->d_buf == NULL || start + content->d_size > LARGEST_FLASH) {
        return false;
    }
    /* .data waits in the upper half, until the end of .text is known. */
    memcpy(flash + (is_data ? LARGEST_FLASH : start), content->d_buf, content->d_size);
    image->flash_size = is_data ? image->flash_size : (uint32_t)(start + content->d_size);
    return true;
}

static bool read_symbols(Elf *elf, const GElf_Shdr *header, Elf_Scn *section, elf_image *program) {
    Elf_Data *table = elf_getdata(section, NULL);
    if (table == NULL || program->routines != NULL) {
        return false;
    }
    program->routines = calloc(table->d_size / sizeof(Elf32_Sym) + 1, sizeof(sim_routine));
    GElf_Sym symbol;
    for (int i = 0; program->routines != NULL && gelf_getsym(table, i, &symbol) != NULL; i++) {
        const char *name = elf_strptr(elf, header->sh_link, symbol.st_name);
        if (name != NULL && GELF_ST_BIND(symbol.st_info) != STB_LOCAL &&
            GELF_ST_TYPE(symbol.st_info) == STT_FUNC && symbol.st_shndx != SHN_UNDEF) {
            char *copy = strdup(name);
            if (copy == NULL) {
                return false;
            }
            program->routines[program->routine_count++] =
                (sim_routine){copy, &program->image, (uint32_t)symbol.st_value};
        }
    }
    return program->routines != NULL;
}

static bool read_program(Elf *elf, elf_image *program) {
    GElf_Ehdr file;
    size_t names;
    uint8_t *flash = malloc(2 * LARGEST_FLASH);
    program->image.flash = flash;
    if (flash == NULL || gelf_getehdr(elf, &file) == NULL || file.e_machine != EM_AVR ||
        file.e_type != ET_EXEC || elf_getshdrstrndx(elf, &names) != 0) {
        return false;
    }
    memset(flash, 0xff, LARGEST_FLASH);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        if (name == NULL || !read_section(name, &header, section, flash, &program->image) ||
            (header.sh_type == SHT_SYMTAB && !read_symbols(elf, &header, section, program))) {
            return false;
        }
    }
    memmove(flash + program->image.flash_size, flash + LARGEST_FLASH, program->image.data_size);
    program->image.flash_size += program->image.data_size;
    return true;
}

elf_image *elf_image_read(const char *path, problem *error) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        problem_set(error, STATUS_FAULT, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(descriptor, ELF_C_READ, NULL);
    elf_image *program = calloc(1, sizeof *program);
    if (elf == NULL || program == NULL || !read_program(elf, program)) {
        problem_set(error, STATUS_INPUT, "%s is not a linked AVR program", path);
        elf_image_free(program);
        program = NULL;
    }
    elf_end(elf);
    close(descriptor);
    return program;
}

void elf_image_free(elf_image *program) {
    if (program == NULL) {
        return;
    }
    for (size_t i = 0; i < program->routine_count; i++) {
        free((void *)program->routines[i].name);
    }
    free(program->routines);
    free((void *)program->image.flash);
    free(program);
}

const sim_routine *elf_image_find(const elf_image *program, const char *name) {
    for (size_t i = 0; i < program->routine_count; i++) {
        if (strcmp(program->routines[i].name, name) == 0) {
            return &program->routines[i];
        }
    }
    return NULL;
}
