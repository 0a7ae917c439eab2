#include "tests/exhaustive/row_library.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/exhaustive/translate.h"

static bool write_source(const sim_routine *routine, const routine_row *formats, const char *path,
                         problem *error) {
    FILE *out = fopen(path, "w");
    if (out != NULL) {
        const bool translated = translate(routine, formats, out, error);
        if (fclose(out) == 0) {
            return translated;
        }
    }
    return FAIL(error, STATUS_FAULT, "cannot write %s: %s", path, strerror(errno));
}

static bool compile(char *source, char *object, problem *error) {
    char shell[] = "sh";
    char dash_c[] = "-c";
    char command[] = "exec ${ROW_CC:-cc -O2 -march=native} -shared -fPIC -I. "
                     "-o \"$2\" \"$1\"";
    char *const words[] = {shell, dash_c, command, shell, source, object, NULL};
    pid_t child;
    int status;
    if (posix_spawnp(&child, shell, NULL, NULL, words, environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0) {
        return FAIL(error, STATUS_FAULT, "cannot compile %s", source);
    }
    return true;
}

static bool load(row_library *library, const char *object, problem *error) {
    library->handle = dlopen(object, RTLD_NOW | RTLD_LOCAL);
    if (library->handle == NULL) {
        return FAIL(error, STATUS_FAULT, "%s", dlerror());
    }
    library->run = (row_runner *)dlsym(library->handle, "run_row");
    return true;
}

bool row_library_open(row_library *library, const sim_routine *routine, const routine_row *formats,
                      const char *folder, problem *error) {
    /* Shards may share the folder, so the names hold the process. */
    char source[PATH_MAX];
    char object[PATH_MAX];
    snprintf(source, sizeof source, "%s/%s.%d.c", folder, routine->name, getpid());
    snprintf(object, sizeof object, "%s/%s.%d.so", folder, routine->name, getpid());
    const bool written = write_source(routine, formats, source, error);
    if (written && !compile(source, object, error)) {
        return false;
    }
    const bool loaded = written && load(library, object, error);
    remove(source);
    remove(object);
    return loaded;
}

void row_library_close(row_library *library) {
    if (library->handle != NULL) {
        dlclose(library->handle);
    }
}
