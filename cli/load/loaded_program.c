#include "cli/load/loaded_program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cli/load/symbol_names.h"

static bool add_function(loaded_program *program, const sim_routine *routine, const char *name,
                         size_t length, const prototype *declared, problem *error) {
    char *copy = strndup(name, length);
    const loaded_function function = {{copy, routine->image, routine->address}, declared, NULL};
    if (copy == NULL || !LIST_APPEND(program->functions, error, function)) {
        free(copy);
        return FAIL_NO_MEMORY(error);
    }
    return true;
}

/* outer::inner::f can also be called as outer_inner_f, which tells it from an f in another scope.
 */
static bool add_scoped_name(loaded_program *program, const sim_routine *routine,
                            const described_function *described, problem *error) {
    char name[2 * sizeof described->scope];
    size_t length = 0;
    for (const char *at = described->scope; *at != '\0'; at += *at == ':' ? 2 : 1) {
        name[length++] = (char)(*at == ':' ? '_' : *at);
    }
    const size_t rest = strnlen(described->name, sizeof name - length);
    memcpy(name + length, described->name, rest);
    return add_function(program, routine, name, length + rest, &described->declared, error);
}

static bool has_namesake(const debug_info *all, const described_function *described) {
    for (size_t i = 0; i < all->functions.count; i++) {
        const described_function *other = &all->functions.items[i];
        if (strcmp(other->name, described->name) == 0 &&
            strcmp(other->scope, described->scope) != 0) {
            return true;
        }
    }
    return false;
}

static bool is_operator(const char *name) {
    const size_t length = strlen("operator");
    return strncmp(name, "operator", length) == 0 && name[length] != '_' &&
           !isalnum((unsigned char)name[length]);
}

static bool add_routine(loaded_program *program, const sim_routine *routine, problem *error) {
    const char *symbol = routine->name;
    const described_function *described =
        debug_info_find(&program->described, symbol, routine->address);
    const span name = name_in_symbol(symbol);
    if (described == NULL) {
        /* A nested name may be a method's, which needs an object. */
        if (is_mangled(symbol) && symbol[2] != 'N' && name.length > 0 &&
            !add_function(program, routine, symbol + name.start, name.length, NULL, error)) {
            return false;
        }
        return add_function(program, routine, symbol,
                            is_mangled(symbol) ? strcspn(symbol, ".") : name.length, NULL, error);
    }
    if (!described->is_callable || is_operator(described->name)) {
        return is_mangled(symbol) ||
               add_function(program, routine, symbol, name.length, NULL, error);
    }
    if (!is_mangled(symbol)) {
        return add_function(program, routine, symbol, name.length, &described->declared, error);
    }
    if (described->scope[0] != '\0' && has_namesake(&program->described, described) &&
        !add_scoped_name(program, routine, described, error)) {
        return false;
    }
    return add_function(program, routine, described->name, strlen(described->name),
                        &described->declared, error);
}

/* In a whole program, the C names that start with '_' are the compiler's and the start-up code's.
 */
static bool is_wanted(const program_file *file, const char *symbol) {
    if (file->symbols == NULL) {
        return (symbol[0] != '_' || is_mangled(symbol)) && strcmp(symbol, "exit") != 0;
    }
    for (size_t i = 0; i < file->symbols->count; i++) {
        if (strcmp(file->symbols->items[i], symbol) == 0) {
            return true;
        }
    }
    return false;
}

/* avr-gcc 5 describes only one of two functions with the same code. */
static bool warn_if_undescribed(const loaded_program *program, const sim_routine *routine,
                                remark_queue *remarks, problem *error) {
    if (!debug_info_covers(&program->described, routine->address) ||
        debug_info_find(&program->described, routine->name, routine->address) != NULL) {
        return true;
    }
    return add_remark(remarks, error, "warning",
                      "the debug information leaves out %s, so its prototype is not checked; if "
                      "it is written in C, build it with -fno-ipa-icf",
                      routine->name);
}

static bool uses_eeprom(const elf_image *linked) {
    for (size_t i = 0; i < linked->routine_count; i++) {
        if (strncmp(linked->routines[i].name, "eeprom_", strlen("eeprom_")) == 0) {
            return true;
        }
    }
    return false;
}

/* What avr-gcc 5 writes for a plain -g. avr-libc's assembler has stabs too, without this mark. */
static bool has_c_stabs(Elf *elf) {
    static const char mark[] = "gcc2_compiled.";
    const Elf_Data *strings = elf_getdata(elf_find_section(elf, ".stabstr"), NULL);
    return strings != NULL && strings->d_buf != NULL &&
           memmem(strings->d_buf, strings->d_size, mark, sizeof mark) != NULL;
}

static bool read_debug_info(loaded_program *program, const program_file *file,
                            remark_queue *remarks, problem *error) {
    elf_file elf;
    bool read = elf_file_open(&elf, file->path, error);
    read = read && debug_info_read(&program->described, &elf, error);
    if (read && program->described.functions.count == 0 && has_c_stabs(elf.elf)) {
        read = add_remark(remarks, error, "note",
                          "the debug information of %s is stabs, so its prototypes are not "
                          "checked: build it with -gdwarf-4",
                          file->shown_as);
    }
    elf_file_close(&elf);
    return read;
}

/* A whole program's constructors may wait for hardware that its other functions do not need. */
static bool try_constructors(sim_image *image, const program_file *file, remark_queue *remarks,
                             problem *error) {
    sim *chip = sim_open(file->part, image, error);
    const bool ran = chip != NULL;
    sim_close(chip);
    if (ran || file->symbols != NULL) {
        return ran;
    }
    const problem cause = *error;
    image->constructor_count = 0;
    return add_remark(remarks, error, "warning", "%s runs without its constructors, as %s",
                      file->shown_as, cause.message);
}

static bool read_program(loaded_program *program, const program_file *file, remark_queue *remarks,
                         problem *error) {
    elf_image *linked = elf_image_read_for(file->path, file->part->family, error);
    program->linked = linked;
    if (linked == NULL) {
        return false;
    }
    linked->image.untrusted = true;
    if (!sim_check_fit(file->part, &linked->image, error)) {
        const problem cause = *error;
        return FAIL(error, cause.status, "%s is %s", file->shown_as, cause.message);
    }
    if (!read_debug_info(program, file, remarks, error)) {
        return false;
    }
    for (size_t i = 0; i < linked->routine_count; i++) {
        const sim_routine *routine = &linked->routines[i];
        if (!is_wanted(file, routine->name)) {
            continue;
        }
        if (!add_routine(program, routine, error) ||
            !warn_if_undescribed(program, routine, remarks, error)) {
            return false;
        }
    }
    if (uses_eeprom(linked) &&
        !add_remark(remarks, error, "warning",
                    "%s uses the EEPROM, which is not simulated: its registers are plain memory",
                    file->shown_as)) {
        return false;
    }
    return linked->image.constructor_count == 0 ||
           try_constructors(&linked->image, file, remarks, error);
}

static void free_program(loaded_program *program) {
    for (size_t i = 0; i < program->functions.count; i++) {
        free((void *)program->functions.items[i].code.name);
    }
    free(program->functions.items);
    debug_info_free(&program->described);
    elf_image_free(program->linked);
}

bool add_program(program_list *programs, const program_file *file, remark_queue *remarks,
                 problem *error) {
    loaded_program program = {0};
    if (!read_program(&program, file, remarks, error) || !LIST_APPEND(*programs, error, program)) {
        free_program(&program);
        return false;
    }
    return true;
}

void program_list_free(program_list *programs) {
    for (size_t i = 0; i < programs->count; i++) {
        free_program(&programs->items[i]);
    }
    free(programs->items);
}
