/* How errors, times and flags are written, the same in every report. */
#ifndef REPORT_FIGURES_H
#define REPORT_FIGURES_H

#include "cli/common/json.h"

typedef struct {
    char text[48];
} figure;

/* Two decimals, or two digits if that would hide it: "0.33", "0.0012". NaN is "unknown". */
figure size_figure(double lsb);
/* The same with a sign: "+0.33". */
figure error_figure(double lsb);
/* "1.5 us" */
figure time_figure(double cycles, double clock_hz);
/* "16 MHz" */
figure rate_figure(double hertz);
/* With up to 15 digits. */
figure number_figure(double value);
/* "overflow generic" */
figure flags_figure(unsigned flags, const char *separator);
/* The same names, as the member "flags". */
void json_flags(json_writer *json, unsigned flags);

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
