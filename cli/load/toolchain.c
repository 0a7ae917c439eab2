#include "cli/load/toolchain.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/load/avr_library.h"

bool toolchain_open(toolchain *tools, const sim_part *part, const char *cflags, problem *error) {
    *tools = (toolchain){.part = part, .cflags = cflags};
    if (!scratch_open(&tools->folder, error)) {
        return false;
    }
    if (!unpack_avr_library(&tools->folder, part->family, error)) {
        scratch_close(&tools->folder);
        return false;
    }
    return true;
}

void toolchain_close(toolchain *tools) {
    scratch_close(&tools->folder);
}

/* The user's environment, with the compiler's own temporary files sent to the folder. */
static word_list environment_for(scratch_folder *folder) {
    word_list environment = {0};
    for (char **entry = environ; *entry != NULL; entry++) {
        if (strncmp(*entry, "TMPDIR=", strlen("TMPDIR=")) != 0) {
            scratch_add(folder, &environment, *entry, NULL);
        }
    }
    scratch_add(folder, &environment, scratch_printf(folder, "TMPDIR=%s", folder->path), NULL);
    return environment;
}

/* Returns 0 or an errno value. */
static int spawn(const toolchain *tools, word_list *command, word_list *environment, pid_t *child) {
    problem unused;
    if (tools->folder.out_of_memory || !LIST_APPEND(*command, &unused, NULL) ||
        !LIST_APPEND(*environment, &unused, NULL)) {
        return ENOMEM;
    }
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, &tools->folder.usual_signals);
    /* stdin and stdout carry our samples and results. */
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (tools->quiet) {
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    }
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    const int failure =
        posix_spawnp(child, command->items[0], &actions, &attributes, (char *const *)command->items,
                     (char *const *)environment->items);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

bool toolchain_run(toolchain *tools, word_list *command, const char *doing, problem *error) {
    const char *tool = command->count > 0 ? command->items[0] : "avr-gcc";
    word_list environment = environment_for(&tools->folder);
    pid_t child;
    const int failure = spawn(tools, command, &environment, &child);
    free(environment.items);
    free(command->items);
    *command = (word_list){0};
    if (failure == ENOENT) {
        return FAIL(error, STATUS_FAULT,
                    "%s is needed to %s, and is not installed: "
                    "it comes with the Debian package gcc-avr, and needs avr-libc too",
                    tool, doing);
    }
    int status;
    if (failure != 0 || TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) < 0) {
        return FAIL(error, STATUS_FAULT, "cannot run %s: %s", tool,
                    strerror(failure != 0 ? failure : errno));
    }
    if (status != 0) {
        return FAIL(error, WIFEXITED(status) ? STATUS_INPUT : STATUS_FAULT, "%s could not %s", tool,
                    doing);
    }
    return true;
}

/* The user's flags come after ours, and so overrule them. */
static word_list avr_gcc_command(toolchain *tools, language written_in, const char *extra_flag) {
    scratch_folder *folder = &tools->folder;
    word_list command = {0};
    scratch_add(folder, &command, "avr-gcc", scratch_printf(folder, "-mmcu=%s", tools->part->name),
                extra_flag, NULL);
    if (written_in != LANGUAGE_ASSEMBLER && strstr(tools->cflags, "-gstabs") == NULL) {
        /* Folding identical functions into one would drop the prototypes of the others. */
        scratch_add(folder, &command, "-gdwarf-4", "-fno-ipa-icf", NULL);
    }
    if (written_in == LANGUAGE_CPP) {
        /* avr-libc has no locks for statics, and each avr-gcc has another default dialect. */
        scratch_add(folder, &command, "-std=gnu++14", "-fno-threadsafe-statics", NULL);
    }
    for (const char *flag = tools->cflags; *(flag += strspn(flag, " \t")) != '\0';) {
        const int length = (int)strcspn(flag, " \t");
        scratch_add(folder, &command, scratch_printf(folder, "%.*s", length, flag), NULL);
        flag += length;
    }
    return command;
}

word_list compiler_command(toolchain *tools, language written_in) {
    word_list command = avr_gcc_command(tools, written_in, NULL);
    scratch_add(&tools->folder, &command, "-isystem", tools->folder.path, NULL);
    return command;
}

bool link_program(toolchain *tools, const word_list *objects, const word_list *roots,
                  const char *flag, const char *program, problem *error) {
    scratch_folder *folder = &tools->folder;
    word_list command = avr_gcc_command(tools, LANGUAGE_C, flag); /* with -flto, it compiles */
    scratch_add(folder, &command, "-Wl,--start-group", NULL);
    for (size_t i = 0; i < objects->count; i++) {
        scratch_add(folder, &command, objects->items[i], NULL);
    }
    scratch_add(folder, &command, "-Wl,--end-group", scratch_path(folder, "libfixavr.a"), "-lm",
                "-nostartfiles", "-o", program, NULL);
    /* The linker is given room to spare, so that it is we who say that the code is too big. */
    scratch_add(folder, &command, "-Wl,--defsym=__TEXT_REGION_LENGTH__=0x7fffff",
                "-Wl,--defsym=__DATA_REGION_LENGTH__=0xfd00", NULL);
    /* The start-up code would define this for malloc: 0 lets the heap grow up to the stack. */
    if (strstr(tools->cflags, "__heap_end") == NULL) {
        scratch_add(folder, &command, "-Wl,--defsym=__heap_end=0", NULL);
    }
    for (size_t i = 0; i < roots->count; i++) {
        scratch_add(folder, &command, "-u", roots->items[i], NULL);
    }
    return toolchain_run(tools, &command, "link the loaded code", error);
}
