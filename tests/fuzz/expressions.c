/* Any text, through the parser, both engines, the true value and every report. */
#include <fcntl.h>
#include <stdlib.h>

#include "cli/common/messages.h"
#include "cli/session/calculate.h"

static const char *const formats[] = {"8.8",   "4.12", "Q15",   "16.0",
                                      "UQ4.4", "1.1",  "16.16", "UQ0.32"};

/* The first two bytes choose the format and the modes. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int nowhere;
    nowhere = nowhere > 0 ? nowhere : open("/dev/null", O_WRONLY);
    if (size < 2) {
        return 0;
    }
    problem error;
    settings chosen = default_settings();
    change_setting(&chosen, OPTION_FORMAT, formats[data[0] % 8], &error);
    change_setting(&chosen, OPTION_OVERFLOW, overflow_names[data[0] / 8 % 4], &error);
    change_setting(&chosen, OPTION_ROUND, rounding_names[data[1] % 8], &error);
    chosen.engine.rules.angle_unit = data[1] & 8    ? FX_RADIANS
                                     : data[1] & 64 ? FX_TURNS
                                                    : FX_DEGREES;
    chosen.engine.routines = data[0] & 32 ? ROUTINES_SMALL : ROUTINES_EXACT;
    chosen.style.json = data[1] & 16;
    chosen.style.trace = chosen.style.bits = data[1] & 32;

    session *calculator = session_open(&chosen, &error);
    sink_open(&calculator->out, nowhere, "nowhere");
    const source_line line = {.text = (const char *)data + 2, .length = size - 2};
    if (!calculate(calculator, &line, &error)) {
        print_problem(PROGRAM, &line, &error);
        if (error.status == STATUS_FAULT) {
            abort(); /* the engines differ, or a routine broke the calling convention */
        }
    }
    session_close(calculator);
    return 0;
}
