/* All that float2fix and fix2float do. */
#ifndef CONVERT_CONVERSION_H
#define CONVERT_CONVERSION_H

#include "cli/convert/command_line.h"

/* `words` are the arguments after the program's name. Errors are printed here. */
exit_status run_converter(const converter *program, int count, char **words);

#endif
