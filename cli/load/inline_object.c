#include "cli/load/inline_object.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/load/bisect.h"
#include "cli/load/inline_scan.h"
#include "cli/load/object_symbols.h"
#include "cli/load/symbol_names.h"

typedef struct {
    toolchain *tools;
    const source_file *source;
    const char *object;
    const char *suffix;
    const char *text; /* preprocessed */
    inline_functions functions;
    bool *is_used; /* for each of them */
    word_list objcopy;
} inline_build;

word_list command_for_source(toolchain *tools, const source_file *source) {
    word_list command = compiler_command(tools, source->written_in);
    if (source->is_header) {
        scratch_add(&tools->folder, &command, "-include", source->path, "-x",
                    source->written_in == LANGUAGE_CPP ? "c++" : "c", "/dev/null", NULL);
    } else {
        scratch_add(&tools->folder, &command, source->path, NULL);
    }
    return command;
}

/* A template gets an instance for each type that a word travels as. Each is used by having its
 * address taken, in a function that the linker will drop. */
static void write_instances(FILE *out, const char *text, const inline_function *function) {
    static const char *const types[] = {"signed char", "unsigned char", "int",
                                        "unsigned",    "long",          "unsigned long"};
    fprintf(out, " __attribute__((__used__)) static void __instances_%zu() {", function->position);
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        fprintf(out, "{ auto *volatile __instance = &%.*s", (int)function->name.length,
                text + function->name.start);
        for (unsigned k = 0; k < function->type_parameters; k++) {
            fprintf(out, "%c%s", k == 0 ? '<' : ',', types[i]);
        }
        fputs(">; }", out);
    }
    fputs("}", out);
}

static void write_use(FILE *out, const inline_build *build, const inline_function *function) {
    if (function->type_parameters > 0) {
        write_instances(out, build->text, function);
        return;
    }
    /* C's plain `inline` gives no code of its own, even when it is used. */
    const bool needs_static = build->source->written_in == LANGUAGE_C && !function->is_static;
    fprintf(out, "__attribute__((__used__)) %s", needs_static ? "static " : "");
}

static bool write_marked_text(const inline_build *build, const bool *is_used, const char *name,
                              problem *error) {
    char *marked = NULL;
    size_t size;
    FILE *out = open_memstream(&marked, &size);
    if (out == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    size_t copied = 0;
    for (size_t i = 0; i < build->functions.count; i++) {
        const inline_function *function = &build->functions.items[i];
        fwrite(build->text + copied, 1, function->position - copied, out);
        copied = function->position;
        if (is_used[i]) {
            write_use(out, build, function);
        }
    }
    fputs(build->text + copied, out);
    const bool written = fclose(out) == 0
                             ? scratch_write(&build->tools->folder, name, marked, size, error)
                             : FAIL_NO_MEMORY(error);
    free(marked);
    return written;
}

static bool compile_marked(void *context, const bool *is_used, problem *error) {
    const inline_build *build = context;
    scratch_folder *folder = &build->tools->folder;
    const char *name = build->source->written_in == LANGUAGE_CPP ? "marked.ii" : "marked.i";
    if (!write_marked_text(build, is_used, name, error)) {
        return false;
    }
    word_list command = compiler_command(build->tools, build->source->written_in);
    scratch_add(folder, &command, "-w", "-fno-lto", "-ffunction-sections", "-fdata-sections", "-c",
                "-o", build->object, scratch_path(folder, name), NULL);
    return toolchain_run(build->tools, &command,
                         scratch_printf(folder, "compile %s", build->source->path), error);
}

static const char *name_of(const inline_build *build, size_t index) {
    const span name = build->functions.items[index].name;
    return scratch_printf(&build->tools->folder, "%.*s", (int)name.length,
                          build->text + name.start);
}

static bool is_symbol_of(const inline_build *build, size_t index, const char *symbol) {
    const span name = build->functions.items[index].name;
    const span found = name_in_symbol(symbol);
    return found.length == name.length &&
           memcmp(symbol + found.start, build->text + name.start, name.length) == 0;
}

/* Other local functions stay local, as the compiler may have fitted them to their callers. It does
 * that to copies of ours too, whose names have a dot. */
static bool expose_if_marked(void *context, const elf_symbol *symbol, problem *error) {
    inline_build *build = context;
    scratch_folder *folder = &build->tools->folder;
    (void)error;
    if (symbol->binding != STB_LOCAL || strchr(symbol->name, '.') != NULL) {
        return true;
    }
    for (size_t i = 0; i < build->functions.count; i++) {
        if (build->is_used[i] && is_symbol_of(build, i, symbol->name)) {
            const char *renamed = scratch_printf(folder, "%s%s", symbol->name, build->suffix);
            scratch_add(folder, &build->objcopy, "--redefine-sym",
                        scratch_printf(folder, "%s=%s", symbol->name, renamed),
                        "--globalize-symbol", renamed, NULL);
            break;
        }
    }
    return true;
}

static bool expose_static_functions(inline_build *build, problem *error) {
    toolchain *tools = build->tools;
    scratch_add(&tools->folder, &build->objcopy, "avr-objcopy", build->object, NULL);
    if (!each_function_in(build->object, build->source->path, tools->part->family, expose_if_marked,
                          build, error)) {
        return false;
    }
    return toolchain_run(tools, &build->objcopy, "reach the static functions", error);
}

static bool build_marked(inline_build *build, word_list *left_out, problem *error) {
    scratch_folder *folder = &build->tools->folder;
    word_list command = command_for_source(build->tools, build->source);
    scratch_add(folder, &command, "-E", "-o", scratch_path(folder, "preprocessed"), NULL);
    if (!toolchain_run(build->tools, &command,
                       scratch_printf(folder, "preprocess %s", build->source->path), error)) {
        return false;
    }
    build->text = scratch_read(folder, "preprocessed", error);
    if (build->text == NULL ||
        !find_inline_functions(build->text, build->source->is_header, &build->functions, error)) {
        return false;
    }
    const size_t count = build->functions.count;
    if (count == 0) {
        return true;
    }
    build->is_used = calloc(count, sizeof *build->is_used);
    if (build->is_used == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    if (!build_all_that_can_be(compile_marked, build, build->is_used, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!build->is_used[i]) {
            scratch_add(folder, left_out, name_of(build, i), NULL);
        }
    }
    return expose_static_functions(build, error);
}

bool add_inline_functions(toolchain *tools, const source_file *source, const char *object,
                          const char *suffix, word_list *left_out, problem *error) {
    inline_build build = {.tools = tools, .source = source, .object = object, .suffix = suffix};
    tools->quiet = true;
    const bool built = build_marked(&build, left_out, error);
    tools->quiet = false;
    free(build.functions.items);
    free(build.is_used);
    free(build.objcopy.items);
    return built;
}
