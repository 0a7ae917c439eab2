/* The report on a compiled function, for people and as JSON. */
#ifndef COMPILE_REPORT_H
#define COMPILE_REPORT_H

#include "cli/compile/compilation.h"

void report_compilation(sink *out, const compilation *made, double clock_hz);
void report_compilation_as_json(sink *out, const compilation *made);

#endif
