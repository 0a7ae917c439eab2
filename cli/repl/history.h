/* The REPL's history: plain text, a line an entry, in $XDG_STATE_HOME/fixcalc/history.
 * Each entry is appended as it is made and the file is never rewritten, so REPLs that run at the
 * same time, or are killed, lose nothing. */
#ifndef REPL_HISTORY_H
#define REPL_HISTORY_H

/* Gives readline what is stored. Returns the file's path, to be freed, or NULL if it has none. */
char *history_open(void);
/* If the file cannot be written, it says so, frees `*path` and sets it to NULL. */
void history_record(char **path, const char *line);

#endif
