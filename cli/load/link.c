#include "cli/load/link.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/load/bisect.h"
#include "cli/load/file_kinds.h"
#include "cli/load/inline_object.h"
#include "cli/load/object_symbols.h"
#include "cli/load/symbol_names.h"

typedef struct {
    toolchain *tools;
    const char *program;
    const char *shown_as;
    program_list *programs;
    remark_queue *remarks;
    language likely_header_language;
    file_kind kind_in_hand;
    word_list objects;

    /* The functions' symbols. */
    word_list required; /* the global ones of sources and objects */
    word_list inlines;
    word_list separable; /* those of archives, and the inline ones that link */
    word_list roots;     /* of the link in hand */

    word_list left_out; /* the names of inline functions */
} build;

/* A header is more likely C++, as Arduino's are, unless it comes with code that has C's linkage. */
static language likely_header_language(const word_list *paths) {
    language likely = LANGUAGE_CPP;
    for (size_t i = 0; i < paths->count; i++) {
        const file_kind kind = kind_of_file(paths->items[i]);
        if (language_of(kind) == LANGUAGE_CPP) {
            return LANGUAGE_CPP;
        }
        likely = kind == FILE_HEADER ? likely : LANGUAGE_C;
    }
    return likely;
}

static bool parses_as(toolchain *tools, const char *header, language written_in) {
    problem unused;
    word_list command = command_for_source(tools, &(source_file){header, written_in, true});
    scratch_add(&tools->folder, &command, "-fsyntax-only", NULL);
    tools->quiet = true;
    const bool parsed = toolchain_run(tools, &command, "parse", &unused);
    tools->quiet = false;
    return parsed;
}

static language language_of_header(const build *job, const char *header) {
    const language likely = job->likely_header_language;
    const language other = likely == LANGUAGE_C ? LANGUAGE_CPP : LANGUAGE_C;
    if (parses_as(job->tools, header, likely) || !parses_as(job->tools, header, other)) {
        return likely;
    }
    return other;
}

static bool may_have_inlines(file_kind kind) {
    return kind == FILE_HEADER || language_of(kind) == LANGUAGE_CPP;
}

static bool compile(build *job, const char *path, const char *object, problem *error) {
    scratch_folder *folder = &job->tools->folder;
    const file_kind kind = kind_of_file(path);
    const source_file source = {
        path, kind == FILE_HEADER ? language_of_header(job, path) : language_of(kind),
        kind == FILE_HEADER || kind == FILE_CPP_HEADER};
    word_list command = command_for_source(job->tools, &source);
    scratch_add(folder, &command, "-c", "-o", object, NULL);
    if (!toolchain_run(job->tools, &command, scratch_printf(folder, "compile %s", path), error)) {
        return false;
    }
    if (!may_have_inlines(kind)) {
        return true;
    }
    const char *suffix = scratch_printf(folder, STATIC_SUFFIX "%zu", job->objects.count);
    return add_inline_functions(job->tools, &source, object, suffix, &job->left_out, error);
}

static bool note_function(void *context, const elf_symbol *symbol, problem *error) {
    build *job = context;
    scratch_folder *folder = &job->tools->folder;
    (void)error;
    if (symbol->binding == STB_LOCAL) {
        return true;
    }
    word_list *kind = job->kind_in_hand == FILE_ARCHIVE ? &job->separable : &job->required;
    if (may_have_inlines(job->kind_in_hand) &&
        (symbol->binding == STB_WEAK || strstr(symbol->name, STATIC_SUFFIX) != NULL)) {
        kind = &job->inlines;
    }
    scratch_add(folder, kind, scratch_printf(folder, "%s", symbol->name), NULL);
    return true;
}

static bool add_file(build *job, const char *path, problem *error) {
    scratch_folder *folder = &job->tools->folder;
    if (access(path, R_OK) != 0) {
        return FAIL(error, STATUS_FAULT, "cannot read %s: %s", path, strerror(errno));
    }
    /* avr-gcc would take -x.c for an option, and @x.c for a file of them. */
    const char *safe_path =
        scratch_printf(folder, "%s%s", path[0] == '-' || path[0] == '@' ? "./" : "", path);
    const char *object = safe_path;
    job->kind_in_hand = kind_of_file(path);
    if (job->kind_in_hand != FILE_OBJECT && job->kind_in_hand != FILE_ARCHIVE) {
        object = scratch_printf(folder, "%s/%zu.o", folder->path, job->objects.count);
        if (!compile(job, safe_path, object, error)) {
            return false;
        }
    }
    scratch_add(folder, &job->objects, object, NULL);
    return each_function_in(object, path, job->tools->part->family, note_function, job, error);
}

/* If the first input is an archive built with -flto, newer linkers never search libgcc for it. */
static bool add_empty_object(build *job, problem *error) {
    scratch_folder *folder = &job->tools->folder;
    const char *object = scratch_path(folder, "empty.o");
    word_list command = compiler_command(job->tools, LANGUAGE_ASSEMBLER);
    scratch_add(folder, &command, "-c", "-o", object, "-x", "assembler", "/dev/null", NULL);
    scratch_add(folder, &job->objects, object, NULL);
    return toolchain_run(job->tools, &command, "link the loaded code", error);
}

static void add_roots(build *job, const word_list *symbols, size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++) {
        scratch_add(&job->tools->folder, &job->roots, symbols->items[i], NULL);
    }
}

static bool link_roots(build *job, problem *error) {
    /* The debug information of dropped code has address 0, so no other code may. */
    const char *pruning = "-Wl,--gc-sections,--section-start=.text=2";
    const bool prunes = job->inlines.count > 0 || job->separable.count > 0;
    return link_program(job->tools, &job->objects, &job->roots, prunes ? pruning : NULL,
                        job->program, error);
}

static bool link_with_inlines(void *context, const bool *chosen, problem *error) {
    build *job = context;
    job->roots.count = job->required.count;
    for (size_t i = 0; i < job->inlines.count; i++) {
        if (chosen[i]) {
            add_roots(job, &job->inlines, i, 1);
        }
    }
    return link_roots(job, error);
}

/* A header often has functions that call what only the whole firmware defines, such as millis. */
static bool choose_inlines(build *job, problem *error) {
    scratch_folder *folder = &job->tools->folder;
    bool *chosen = calloc(job->inlines.count, sizeof *chosen);
    if (chosen == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    job->tools->quiet = true;
    const bool linked =
        build_all_that_can_be(link_with_inlines, job, chosen, job->inlines.count, error);
    job->tools->quiet = false;
    for (size_t i = 0; linked && i < job->inlines.count; i++) {
        const char *symbol = job->inlines.items[i];
        const span name = name_in_symbol(symbol);
        if (chosen[i]) {
            scratch_add(folder, &job->separable, symbol, NULL);
        } else if (name.length > 0) {
            scratch_add(folder, &job->left_out,
                        scratch_printf(folder, "%.*s", (int)name.length, symbol + name.start),
                        NULL);
        }
    }
    free(chosen);
    job->roots.count = job->required.count;
    /* If it fails with none of them, the link that follows will show why. */
    return linked || error->status == STATUS_INPUT;
}

static bool note_left_out(const build *job, problem *error) {
    if (job->left_out.count == 0) {
        return true;
    }
    const char *names = job->left_out.items[0];
    for (size_t i = 1; i < job->left_out.count; i++) {
        names = scratch_printf(&job->tools->folder, "%s, %s", names, job->left_out.items[i]);
    }
    return add_remark(job->remarks, error, "note",
                      "left out, as they do not build on their own (they may need constant "
                      "arguments, or code that is not loaded): %s",
                      names);
}

/* Links the roots with these separable functions. Firmware takes only what it uses from an archive
 * or a header, so one may be too big for any part: it is then halved, until each program fits. */
static bool link_programs(build *job, size_t first, size_t count, problem *error) {
    const size_t own_roots = job->roots.count;
    const program_file file = {job->program, job->shown_as, job->tools->part, &job->roots};
    add_roots(job, &job->separable, first, count);
    job->tools->quiet = count > 1;
    const bool added =
        link_roots(job, error) && add_program(job->programs, &file, job->remarks, error);
    job->tools->quiet = false;
    if (added || count <= 1 || error->status != STATUS_INPUT) {
        return added;
    }
    job->roots.count = own_roots;
    if (!link_programs(job, first, count / 2, error)) {
        return false;
    }
    job->roots.count = 0;
    return link_programs(job, first + count / 2, count - count / 2, error);
}

static bool warn_of_split_statics(const build *job, size_t first_program, problem *error) {
    unsigned with_statics = 0;
    for (size_t i = first_program; i < job->programs->count; i++) {
        const sim_image *image = &job->programs->items[i].linked->image;
        with_statics += image->data_size + image->bss_size > 0;
    }
    if (with_statics < 2) {
        return true;
    }
    return add_remark(job->remarks, error, "warning",
                      "%s does not fit the %s as a whole, so it is linked as %zu programs, "
                      "which do not share their static data",
                      job->shown_as, job->tools->part->name, job->programs->count - first_program);
}

static bool build_programs(build *job, const word_list *paths, problem *error) {
    if (kind_of_file(paths->items[0]) == FILE_ARCHIVE && !add_empty_object(job, error)) {
        return false;
    }
    for (size_t i = 0; i < paths->count; i++) {
        if (!add_file(job, paths->items[i], error)) {
            return false;
        }
    }
    add_roots(job, &job->required, 0, job->required.count);
    if (job->inlines.count > 0 && !choose_inlines(job, error)) {
        return false;
    }
    const size_t first_program = job->programs->count;
    return note_left_out(job, error) && link_programs(job, 0, job->separable.count, error) &&
           warn_of_split_statics(job, first_program, error);
}

bool link_files(toolchain *tools, const word_list *paths, program_list *programs,
                remark_queue *remarks, problem *error) {
    build job = {.tools = tools,
                 .program = scratch_path(&tools->folder, "loaded.elf"),
                 .shown_as = name_of_files(paths),
                 .programs = programs,
                 .remarks = remarks,
                 .likely_header_language = likely_header_language(paths)};
    const bool linked = build_programs(&job, paths, error);
    free(job.objects.items);
    free(job.required.items);
    free(job.inlines.items);
    free(job.separable.items);
    free(job.roots.items);
    free(job.left_out.items);
    return linked;
}
