#include "cli/load/link.h"

#include <ar.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/load/kit.h"
#include "cli/sim/elf_file.h"

typedef struct {
    workshop shop;
    const sim_part *part;
    const char *cflags;
    word_list objects;
    word_list functions;
} build;

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcmp(dot, extension) == 0;
}

/* NULL stands for text that could not be made, and has set the error already. */
static bool add(word_list *list, const char *word, problem *error) {
    return word != NULL && LIST_APPEND(*list, error, word);
}

static bool start_command(build *job, word_list *command, problem *error) {
    char *flags = workshop_printf(&job->shop, error, "%s", job->cflags);
    bool added =
        flags != NULL && add(command, "avr-gcc", error) &&
        add(command, workshop_printf(&job->shop, error, "-mmcu=%s", job->part->name), error);
    for (char *flag; added && (flag = strsep(&flags, " \t")) != NULL;) {
        added = flag[0] == '\0' || add(command, flag, error);
    }
    return added;
}

static bool add_all(word_list *command, const char *const *words, size_t count, problem *error) {
    for (size_t i = 0; i < count; i++) {
        if (!add(command, words[i], error)) {
            return false;
        }
    }
    return true;
}

/* NULL on failure. */
static const char *compile(build *job, const char *source, problem *error) {
    const char *object =
        workshop_printf(&job->shop, error, "%s/%zu.o", job->shop.folder, job->objects.count);
    const char *doing = workshop_printf(&job->shop, error, "compile %s", source);
    const char *rest[] = {"-I", job->shop.folder, "-c", "-o", object, source};
    word_list command = {0};
    const bool compiled = doing != NULL && start_command(job, &command, error) &&
                          add_all(&command, rest, sizeof rest / sizeof *rest, error) &&
                          workshop_run(&job->shop, &command, doing, error);
    free(command.items);
    return compiled ? object : NULL;
}

static bool note_function(void *context, const char *name, uint32_t address, problem *error) {
    build *job = context;
    (void)address;
    return add(&job->functions, workshop_printf(&job->shop, error, "%s", name), error);
}

static bool read_object(build *job, Elf *elf, const char *path, problem *error) {
    return elf_check(elf, path, ET_REL, job->part->family, error) &&
           elf_each_function(elf, note_function, job, error);
}

static bool read_archive(build *job, const elf_file *file, problem *error) {
    bool read = true;
    size_t read_to = SARMAG;
    Elf *member;
    for (Elf_Cmd next = ELF_C_READ;
         read && (member = elf_begin(file->descriptor, next, file->elf)) != NULL;) {
        const Elf_Arhdr *header = elf_getarhdr(member);
        const bool is_index = header != NULL && header->ar_name[0] == '/';
        read = is_index || read_object(job, member, file->path, error);
        read_to = header != NULL ? (size_t)(elf_getbase(member) + header->ar_size) : 0;
        next = elf_next(member);
        elf_end(member);
    }
    /* libelf just stops at a member whose header is cut. The last may have a byte of padding. */
    return read && ((size_t)lseek(file->descriptor, 0, SEEK_END) - read_to <= 1 ||
                    FAIL(error, STATUS_INPUT, "%s is truncated or damaged", file->path));
}

static bool add_file(build *job, const char *path, problem *error) {
    if (access(path, R_OK) != 0) {
        return FAIL(error, STATUS_FAULT, "cannot read %s: %s", path, strerror(errno));
    }
    /* avr-gcc would take -x.c for an option, and @x.c for a file of them. */
    const char *object = workshop_printf(&job->shop, error, "%s%s",
                                         path[0] == '-' || path[0] == '@' ? "./" : "", path);
    if (object != NULL && !has_extension(path, ".o") && !has_extension(path, ".a")) {
        object = compile(job, object, error);
    }
    if (!add(&job->objects, object, error)) {
        return false;
    }
    elf_file file;
    const bool read = elf_file_open(&file, object, error) &&
                      (elf_kind(file.elf) == ELF_K_AR ? read_archive(job, &file, error)
                                                      : read_object(job, file.elf, path, error));
    elf_file_close(&file);
    return read;
}

/* The linker is given room to spare, so that it is we who say that the code is too big. */
static bool link_objects(build *job, const char *program, problem *error) {
    const char *library = workshop_printf(&job->shop, error, "%s/libfixavr.a", job->shop.folder);
    const char *rest[] = {
        library,
        "-lm",
        "-nostartfiles",
        "-o",
        program,
        "-Wl,--defsym=__TEXT_REGION_LENGTH__=0x7fffff,--defsym=__DATA_REGION_LENGTH__=0xfd00"};
    word_list command = {0};
    bool ready = start_command(job, &command, error) && add(&command, "-Wl,--start-group", error) &&
                 add_all(&command, job->objects.items, job->objects.count, error) &&
                 add(&command, "-Wl,--end-group", error) &&
                 add_all(&command, rest, sizeof rest / sizeof *rest, error);
    for (size_t i = 0; ready && i < job->functions.count; i++) {
        ready = add(&command, "-u", error) && add(&command, job->functions.items[i], error);
    }
    const bool linked = ready && workshop_run(&job->shop, &command, "link the loaded code", error);
    free(command.items);
    return linked;
}

static void keep_own_functions(elf_image *program, const word_list *functions) {
    size_t kept = 0;
    for (size_t i = 0; i < program->routine_count; i++) {
        size_t own = 0;
        while (own < functions->count &&
               strcmp(functions->items[own], program->routines[i].name) != 0) {
            own++;
        }
        if (own < functions->count) {
            program->routines[kept++] = program->routines[i];
        } else {
            free((void *)program->routines[i].name);
        }
    }
    program->routine_count = kept;
}

elf_image *link_files(const word_list *paths, const sim_part *part, const char *cflags,
                      problem *error) {
    build job = {.part = part, .cflags = cflags};
    if (!workshop_open(&job.shop, error)) {
        return NULL;
    }
    const char *linked = workshop_printf(&job.shop, error, "%s/loaded.elf", job.shop.folder);
    bool built = linked != NULL && unpack_kit(&job.shop, part->family, error);
    for (size_t i = 0; built && i < paths->count; i++) {
        built = add_file(&job, paths->items[i], error);
    }
    elf_image *program = built && link_objects(&job, linked, error)
                             ? elf_image_read_for(linked, part->family, error)
                             : NULL;
    if (program != NULL) {
        keep_own_functions(program, &job.functions);
    }
    free(job.objects.items);
    free(job.functions.items);
    workshop_close(&job.shop);
    return program;
}
