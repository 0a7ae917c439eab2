#include "cli/report/figures.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "cli/engine/engine.h"

PRINTF_LIKE(1) static figure figure_of(const char *format, ...) {
    figure written;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(written.text, sizeof written.text, format, arguments);
    va_end(arguments);
    return written;
}

figure size_figure(double lsb) {
    if (isnan(lsb)) {
        return figure_of("unknown");
    }
    if (fabs(lsb) >= 0.995 && fabs(lsb) < 1) {
        return figure_of("%.4f", trunc(lsb * 1e4) / 1e4); /* "under 1 LSB" should look it */
    }
    return fabs(lsb) >= 0.01 && fabs(lsb) < 1e12 ? figure_of("%.2f", lsb)
                                                 : figure_of("%.2g", lsb == 0 ? 0 : lsb);
}

figure error_figure(double lsb) {
    return figure_of("%s%s", lsb > 0 ? "+" : "", size_figure(lsb).text);
}

static figure scaled(double value, const char *const units[3]) {
    int unit = 0;
    for (; unit < 2 && value >= 1000; unit++) {
        value /= 1000;
    }
    return figure_of("%.5g %s", value, units[unit]);
}

figure time_figure(double cycles, double clock_hz) {
    return scaled(cycles * 1e6 / clock_hz, (const char *[]){"us", "ms", "s"});
}

figure rate_figure(double hertz) {
    return scaled(hertz, (const char *[]){"Hz", "kHz", "MHz"});
}

figure number_figure(double value) {
    return figure_of("%.15g", value == 0 ? 0 : value);
}

static const struct {
    unsigned flag;
    const char *name;
} flag_names[] = {{FX_OVERFLOW, "overflow"},
                  {FX_UNDERFLOW, "underflow"},
                  {FX_DOMAIN, "domain"},
                  {FLAG_GENERIC, "generic"}};

figure flags_figure(unsigned flags, const char *separator) {
    figure list = {""};
    for (size_t i = 0; i < sizeof flag_names / sizeof *flag_names; i++) {
        if ((flags & flag_names[i].flag) != 0) {
            list = figure_of("%s%s%s", list.text, list.text[0] != '\0' ? separator : "",
                             flag_names[i].name);
        }
    }
    return list;
}

void json_flags(json_writer *json, unsigned flags) {
    json_open_array(json, "flags");
    for (size_t i = 0; i < sizeof flag_names / sizeof *flag_names; i++) {
        if ((flags & flag_names[i].flag) != 0) {
            json_string(json, NULL, flag_names[i].name);
        }
    }
    json_close(json);
}
