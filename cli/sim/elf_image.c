#include "cli/sim/elf_image.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/list.h"
#include "cli/sim/elf_file.h"

enum {
    RAM_OFFSET = 0x800000, /* the linker tells the AVR's memories apart by such offsets */
    RAM_SPACE = 64 * 1024,
    LARGEST_FLASH = 256 * 1024
};

/* The memories while the sections are read. */
typedef struct {
    uint8_t flash[LARGEST_FLASH + RAM_SPACE];
    uint8_t ram[RAM_SPACE];
    uint64_t code_end;
    uint64_t ram_start;
    uint64_t data_end;
    uint64_t ram_end;
} layout;

static uint64_t most(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

/* False if it lies beyond any AVR's memory. EEPROM, fuses and debugging data are passed over. */
static bool place_section(Elf_Scn *section, layout *memory) {
    GElf_Shdr header;
    if (gelf_getshdr(section, &header) == NULL || (header.sh_flags & SHF_ALLOC) == 0 ||
        header.sh_size == 0 || header.sh_addr >= RAM_OFFSET + RAM_SPACE) {
        return true;
    }
    const bool in_ram = header.sh_addr >= RAM_OFFSET;
    const uint64_t start = header.sh_addr - (in_ram ? RAM_OFFSET : 0);
    const uint64_t end = start + header.sh_size;
    if (end > (in_ram ? RAM_SPACE - 1 : LARGEST_FLASH)) {
        return false;
    }
    const Elf_Data *content = elf_getdata(section, NULL);
    if (content != NULL && content->d_buf != NULL && content->d_size == header.sh_size) {
        memcpy((in_ram ? memory->ram : memory->flash) + start, content->d_buf, content->d_size);
        uint64_t *filled = in_ram ? &memory->data_end : &memory->code_end;
        *filled = most(*filled, end);
    }
    if (in_ram) {
        memory->ram_start =
            memory->ram_end == 0 || start < memory->ram_start ? start : memory->ram_start;
        memory->ram_end = most(memory->ram_end, end);
    }
    return true;
}

static bool read_image(const elf_file *file, sim_image *image, problem *error) {
    layout *memory = calloc(1, sizeof *memory);
    if (memory == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    image->flash = memory->flash; /* the first member, so freeing it frees all */
    memset(memory->flash, 0xff, sizeof memory->flash);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(file->elf, section)) != NULL;) {
        if (!place_section(section, memory)) {
            return FAIL(error, STATUS_INPUT, "%s is too big for any AVR", file->path);
        }
    }
    memory->data_end = most(memory->data_end, memory->ram_start);
    image->data_address = (uint16_t)memory->ram_start;
    image->data_size = (uint16_t)(memory->data_end - memory->ram_start);
    image->bss_size = (uint16_t)(memory->ram_end - memory->data_end);
    image->flash_size = (uint32_t)memory->code_end + image->data_size;
    memcpy(memory->flash + memory->code_end, memory->ram + memory->ram_start, image->data_size);
    return true;
}

static bool add_routine(void *context, const elf_symbol *symbol, problem *error) {
    elf_image *program = context;
    if (!symbol->is_function || symbol->binding == STB_LOCAL) {
        return true;
    }
    if (program->routine_count == program->routine_capacity &&
        !list_grow(&program->routines, &program->routine_capacity, program->routine_count + 1,
                   sizeof *program->routines, error)) {
        return false;
    }
    char *copy = strdup(symbol->name);
    if (copy == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    program->routines[program->routine_count++] =
        (sim_routine){copy, &program->image, symbol->address & ~1U};
    return true;
}

typedef struct {
    uint32_t start;
    uint32_t end;
} flash_range;

static bool note_constructors(void *context, const elf_symbol *symbol, problem *error) {
    flash_range *list = context;
    (void)error;
    if (strcmp(symbol->name, "__ctors_start") == 0) {
        list->start = symbol->address;
    } else if (strcmp(symbol->name, "__ctors_end") == 0) {
        list->end = symbol->address;
    }
    return true;
}

static bool read_program(const elf_file *file, elf_image *program, problem *error) {
    flash_range list = {0};
    if (!read_image(file, &program->image, error) ||
        !elf_each_symbol(file->elf, note_constructors, &list, error)) {
        return false;
    }
    if (list.start < list.end && list.end <= program->image.flash_size) {
        program->image.constructors = list.start;
        program->image.constructor_count = (uint16_t)((list.end - list.start) / 2);
    }
    return elf_each_symbol(file->elf, add_routine, program, error);
}

elf_image *elf_image_read_for(const char *path, const char *family, problem *error) {
    elf_image *program = calloc(1, sizeof *program);
    if (program == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    elf_file file;
    const bool read = elf_file_open(&file, path, error) &&
                      elf_check(file.elf, path, ET_EXEC, family, error) &&
                      read_program(&file, program, error);
    elf_file_close(&file);
    if (!read) {
        elf_image_free(program);
        return NULL;
    }
    return program;
}

elf_image *elf_image_read(const char *path, problem *error) {
    return elf_image_read_for(path, NULL, error);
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
