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
    language likely_header_language;
    bool may_have_inlines; /* the file in hand */
    word_list objects;
    word_list functions; /* their symbols: first those that have to link, then the inline ones */
    size_t required_count;
    word_list inlines;
    word_list left_out; /* names */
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
    job->may_have_inlines = source.is_header || source.written_in == LANGUAGE_CPP;
    if (!job->may_have_inlines) {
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
    const bool is_inline = job->may_have_inlines && (symbol->binding == STB_WEAK ||
                                                     strstr(symbol->name, STATIC_SUFFIX) != NULL);
    scratch_add(folder, is_inline ? &job->inlines : &job->functions,
                scratch_printf(folder, "%s", symbol->name), NULL);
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
    job->may_have_inlines = false;
    if (kind_of_file(path) != FILE_OBJECT) {
        object = scratch_printf(folder, "%s/%zu.o", folder->path, job->objects.count);
        if (!compile(job, safe_path, object, error)) {
            return false;
        }
    }
    scratch_add(folder, &job->objects, object, NULL);
    return each_function_in(object, path, job->tools->part->family, note_function, job, error);
}

static bool link_with_inlines(void *context, const bool *chosen, problem *error) {
    build *job = context;
    job->functions.count = job->required_count;
    for (size_t i = 0; i < job->inlines.count; i++) {
        if (chosen[i]) {
            scratch_add(&job->tools->folder, &job->functions, job->inlines.items[i], NULL);
        }
    }
    return link_program(job->tools, &job->objects, &job->functions, true, job->program, error);
}

/* A header often has functions that call what only the whole firmware defines, such as millis. */
static bool link_all_that_can_be(build *job, problem *error) {
    scratch_folder *folder = &job->tools->folder;
    bool *chosen = calloc(job->inlines.count, sizeof *chosen);
    if (chosen == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    job->required_count = job->functions.count;
    job->tools->quiet = true;
    bool linked = build_all_that_can_be(link_with_inlines, job, chosen, job->inlines.count, error);
    job->tools->quiet = false;
    linked =
        linked || link_with_inlines(job, chosen, error); /* again, to show the linker's words */
    for (size_t i = 0; i < job->inlines.count; i++) {
        const char *symbol = job->inlines.items[i];
        const span name = name_in_symbol(symbol);
        if (!chosen[i] && name.length > 0) {
            scratch_add(folder, &job->left_out,
                        scratch_printf(folder, "%.*s", (int)name.length, symbol + name.start),
                        NULL);
        }
    }
    free(chosen);
    return linked;
}

static bool note_left_out(const build *job, remark_queue *remarks, problem *error) {
    if (job->left_out.count == 0) {
        return true;
    }
    const char *names = job->left_out.items[0];
    for (size_t i = 1; i < job->left_out.count; i++) {
        names = scratch_printf(&job->tools->folder, "%s, %s", names, job->left_out.items[i]);
    }
    return add_remark(remarks, error, "note",
                      "left out, as they do not build on their own (they may need constant "
                      "arguments, or code that is not loaded): %s",
                      names);
}

static bool build_program(build *job, const word_list *paths, problem *error) {
    for (size_t i = 0; i < paths->count; i++) {
        if (!add_file(job, paths->items[i], error)) {
            return false;
        }
    }
    if (job->inlines.count > 0) {
        return link_all_that_can_be(job, error);
    }
    return link_program(job->tools, &job->objects, &job->functions, false, job->program, error);
}

bool link_files(toolchain *tools, const word_list *paths, loaded_program *program,
                remark_queue *remarks, problem *error) {
    build job = {.tools = tools,
                 .program = scratch_path(&tools->folder, "loaded.elf"),
                 .likely_header_language = likely_header_language(paths)};
    const program_file file = {job.program, name_of_files(paths), tools->part, &job.functions};
    const bool linked = build_program(&job, paths, error) && note_left_out(&job, remarks, error) &&
                        loaded_program_read(program, &file, remarks, error);
    free(job.objects.items);
    free(job.functions.items);
    free(job.inlines.items);
    free(job.left_out.items);
    return linked;
}
