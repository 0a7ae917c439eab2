/* Runs avr-gcc and its tools in a scratch folder, with no shell between. A tool that refuses its
 * input fails with STATUS_INPUT, and one that is missing or crashes with STATUS_FAULT. */
#ifndef LOAD_TOOLCHAIN_H
#define LOAD_TOOLCHAIN_H

#include "cli/load/scratch_folder.h"
#include "cli/sim/parts.h"

typedef struct {
    scratch_folder folder; /* starts with the AVR library in it */
    const sim_part *part;
    const char *cflags; /* the user's, split at spaces */
    bool quiet;         /* what the tools say is dropped, and does not go to stderr */
} toolchain;

typedef enum {
    LANGUAGE_ASSEMBLER,
    LANGUAGE_C,
    LANGUAGE_CPP
} language;

bool toolchain_open(toolchain *tools, const sim_part *part, const char *cflags, problem *error);
void toolchain_close(toolchain *tools);

/* Runs the command, and frees its list. `doing` ends the message "avr-gcc could not". */
bool toolchain_run(toolchain *tools, word_list *command, const char *doing, problem *error);
/* The start of a command that compiles, with debug information. */
word_list compiler_command(toolchain *tools, language written_in);
/* Links the objects and archives with the AVR library and no start-up code. The symbols named in
 * `roots` are linked in. `flag` is one more for avr-gcc, or NULL. */
bool link_program(toolchain *tools, const word_list *objects, const word_list *roots,
                  const char *flag, const char *program, problem *error);

#endif
