#include "cli/common/replace_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    MOST_NAMES_TRIED = 1000,
    NEW_FILE_MODE = 0666
};

/* The helpers here fail as system calls do, with errno. */
struct replacement {
    bool is_direct;
    char target[PATH_MAX];
    char folder[PATH_MAX];         /* with its last slash */
    char temporary[PATH_MAX + 48]; /* empty while the new file has no name */
    sink out;
};

static bool fail_with(int error_number) {
    errno = error_number;
    return false;
}

static bool set_target(replacement *file, const char *folder, const char *name) {
    if (snprintf(file->target, PATH_MAX, "%s%s", name[0] == '/' ? "" : folder, name) >= PATH_MAX) {
        return fail_with(ENAMETOOLONG);
    }
    const size_t length = (size_t)(strrchr(file->target, '/') + 1 - file->target);
    memcpy(file->folder, file->target, length);
    file->folder[length] = '\0';
    return true;
}

/* Such as /dev/stdout's target: a name for a file that is open already. */
static bool is_in_proc(const replacement *file) {
    struct statfs facts;
    return statfs(file->folder, &facts) == 0 && facts.f_type == PROC_SUPER_MAGIC;
}

/* Unlike realpath, this also finds where a link to a missing file leads. */
static bool follow_links(replacement *file) {
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(file->target, link, sizeof link - 1);
        if (length < 0 || is_in_proc(file)) {
            return true;
        }
        link[length] = '\0';
        if (!set_target(file, file->folder, link)) {
            return false;
        }
    }
    return fail_with(ELOOP);
}

/* One of our own descriptors is shared, not opened again, so that its writers take turns. */
static int open_directly(const replacement *file, const struct stat *wanted) {
    const int own = (int)strtol(file->target + strlen(file->folder), NULL, 10);
    struct stat facts;
    if (is_in_proc(file) && fstat(own, &facts) == 0 && facts.st_dev == wanted->st_dev &&
        facts.st_ino == wanted->st_ino) {
        return fcntl(own, F_DUPFD_CLOEXEC, 0);
    }
    return open(file->target, O_WRONLY | O_APPEND | O_CLOEXEC);
}

static bool create_named(replacement *file) {
    file->out.descriptor =
        open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    return file->out.descriptor >= 0;
}

static bool link_unnamed(replacement *file) {
    char own[32];
    snprintf(own, sizeof own, "/proc/self/fd/%d", file->out.descriptor);
    return linkat(AT_FDCWD, own, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW) == 0;
}

static bool claim_a_name(replacement *file, bool (*claim)(replacement *)) {
    errno = EEXIST;
    for (int i = 0; i < MOST_NAMES_TRIED && errno == EEXIST; i++) {
        snprintf(file->temporary, sizeof file->temporary, "%s.fixcalc-%d-%d", file->folder,
                 (int)getpid(), i);
        if (claim(file)) {
            return true;
        }
    }
    file->temporary[0] = '\0';
    return false;
}

static bool create_beside(replacement *file) {
    if (access("/proc/self/fd", X_OK) == 0) {
        file->out.descriptor = open(file->folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    }
    return file->out.descriptor >= 0 || claim_a_name(file, create_named);
}

/* Only root may give a file away, and some file systems have no permissions: do what can be. */
static void take_permissions(int descriptor, const struct stat *old) {
    const bool keeps_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                             fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    fchmod(descriptor, old->st_mode & (keeps_group ? ACCESSPERMS : S_IRWXU | S_IRWXO));
}

static bool open_output(replacement *file, const char *path) {
    if (strcmp(path, "-") == 0) {
        file->is_direct = true;
        file->out.descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
        return file->out.descriptor >= 0;
    }
    if (path[0] == '\0') {
        return fail_with(ENOENT);
    }
    struct stat old;
    if (!set_target(file, "./", path) || !follow_links(file)) {
        return false;
    }
    if (stat(file->target, &old) != 0) {
        return errno == ENOENT && create_beside(file);
    }
    if (!S_ISREG(old.st_mode) || is_in_proc(file)) {
        file->is_direct = true;
        file->out.descriptor = open_directly(file, &old);
        return file->out.descriptor >= 0;
    }
    if (access(file->target, W_OK) != 0 || !create_beside(file)) {
        return false;
    }
    take_permissions(file->out.descriptor, &old);
    return true;
}

static bool fail_to_write(const replacement *file, problem *error) {
    return FAIL(error, STATUS_FAULT, "cannot write %s: %s", file->out.name, strerror(errno));
}

replacement *replacement_open(const char *path, problem *error) {
    replacement *file = calloc(1, sizeof *file);
    if (file == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    sink_open(&file->out, -1, path);
    if (!open_output(file, path)) {
        fail_to_write(file, error);
        replacement_discard(file);
        return NULL;
    }
    return file;
}

sink *replacement_sink(replacement *file) {
    return &file->out;
}

/* Signals wait, so that none falls between naming the new file and renaming it. */
static bool swap_in(replacement *file) {
    if (fsync(file->out.descriptor) != 0 && errno != EINVAL) {
        return false;
    }
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const bool done = (file->temporary[0] != '\0' || claim_a_name(file, link_unnamed)) &&
                      rename(file->temporary, file->target) == 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (done) {
        file->temporary[0] = '\0';
    }
    return done;
}

bool replacement_commit(replacement *file, problem *error) {
    const bool done = sink_flush(&file->out, error) &&
                      (file->is_direct || swap_in(file) || fail_to_write(file, error));
    replacement_discard(file);
    return done;
}

void replacement_discard(replacement *file) {
    if (file == NULL) {
        return;
    }
    if (file->out.descriptor >= 0) {
        close(file->out.descriptor);
    }
    if (file->temporary[0] != '\0') {
        unlink(file->temporary);
    }
    free(file);
}
