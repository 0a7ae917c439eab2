#include "cli/load/generated.h"

#include <string.h>

#include "cli/load/file_kinds.h"

static elf_image *build(toolchain *tools, const generated_source *source, problem *error) {
    scratch_folder *folder = &tools->folder;
    if (!scratch_write(folder, source->file_name, source->text, strlen(source->text), error)) {
        return NULL;
    }
    const char *object = scratch_path(folder, "generated.o");
    const char *program = scratch_path(folder, "generated.elf");
    const char *root = source->function;
    word_list command = compiler_command(tools, language_of(kind_of_file(source->file_name)));
    scratch_add(folder, &command, "-c", "-o", object, scratch_path(folder, source->file_name),
                NULL);
    if (!toolchain_run(tools, &command, "build the generated code", error) ||
        !link_program(tools, &(word_list){&object, 1, 1}, &(word_list){&root, 1, 1},
                      "-Wl,--gc-sections", program, error)) {
        return NULL;
    }
    return elf_image_read_for(program, tools->part->family, error);
}

elf_image *build_generated(const generated_source *source, const sim_part *part,
                           const sim_routine **function, problem *error) {
    toolchain tools;
    if (!toolchain_open(&tools, part, source->cflags, error)) {
        return NULL;
    }
    elf_image *program = build(&tools, source, error);
    toolchain_close(&tools);
    if (program == NULL) {
        return NULL;
    }
    program->image.untrusted = true;
    *function = elf_image_find(program, source->function);
    if (*function == NULL) {
        problem_set(error, STATUS_FAULT, "%s does not define %s", source->file_name,
                    source->function);
        elf_image_free(program);
        return NULL;
    }
    return program;
}
