/* Output that takes a file's place all at once, or not at all. */
#ifndef COMMON_REPLACE_FILE_H
#define COMMON_REPLACE_FILE_H

#include "cli/common/sink.h"

typedef struct replacement replacement;

/* Nothing happens to the file until the commit, so it may be an input too. A symbolic link is
 * followed, and permissions are kept. A device, a pipe and "-" (stdout) are written to as they
 * are. `path` must outlive the replacement. NULL on failure, which is STATUS_FAULT. */
replacement *replacement_open(const char *path, problem *error);
sink *replacement_sink(replacement *file);

/* Each frees the replacement. When the commit fails, the old file is whole. */
bool replacement_commit(replacement *file, problem *error);
/* `file` may be NULL. */
void replacement_discard(replacement *file);

#endif
