#include "cli/load/libdw.h"

#include <dlfcn.h>
#include <string.h>

struct libdw_functions libdw;

static bool find(void *library, const char *name, void *pointer) {
    void *address = dlsym(library, name);
    memcpy(pointer, &address, sizeof address);
    return address != NULL;
}

bool open_libdw(problem *error) {
    void *library = dlopen("libdw.so.1", RTLD_LAZY);
    bool found = library != NULL;
#define FIND(name) found = found && find(library, "dwarf_" #name, &libdw.name);
    LIBDW_FUNCTIONS(FIND)
    if (!found) {
        return FAIL(error, STATUS_FAULT,
                    "reading prototypes needs libdw, from the Debian package libdw1: %s",
                    dlerror());
    }
    return true;
}
