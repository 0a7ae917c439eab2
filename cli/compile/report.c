#include "cli/compile/report.h"

#include <inttypes.h>

#include "cli/common/formats.h"
#include "cli/compile/file_text.h"

enum {
    MOST_SHOWN = 3 /* other functions, on each side of the chosen one */
};

/* Going outward from the chosen one, those that gain a tenth on the last that was shown. */
static unsigned choose_others(const compilation *made, int direction, const candidate **shown) {
    const search_result *plans = &made->plans;
    const candidate *last = made->chosen;
    ptrdiff_t at = 0;
    unsigned count = 0;
    while (plans->front.items[at] != made->chosen) {
        at++;
    }
    for (at += direction; at >= 0 && at < (ptrdiff_t)plans->front.count; at += direction) {
        const candidate *other = plans->front.items[at];
        const bool gains = direction < 0
                               ? other->finished.cycles < 0.9 * last->finished.cycles
                               : other->finished.flash_bytes < 0.85 * last->finished.flash_bytes;
        if (gains) {
            count -= count == MOST_SHOWN;
            shown[count++] = last = other;
        }
    }
    return count;
}

static void report_other(sink *out, const candidate *other, const char **label) {
    report_label(out, *label);
    sink_printf(out, "--flash %u would give about %u cycles, by %s\n", other->finished.flash_bytes,
                other->finished.cycles, other->method);
    *label = "";
}

void report_compilation(sink *out, const compilation *made, double clock_hz) {
    const verification *verified = &made->verified;
    sink_printf(out, "%s\n", made->prototype.items);
    report_label(out, "method");
    sink_printf(out, "%s\n", made->chosen->method);
    report_label(out, "error");
    sink_printf(out, "%s\n", error_phrase(made).text);
    report_label(out, "cycles");
    report_cycles(out, &verified->cycles, clock_hz);
    sink_char(out, '\n');
    report_label(out, "flash");
    sink_printf(out, "%" PRIu32 " bytes%s\n", verified->flash_bytes,
                verified->flash_bytes > made->job.flash_limit ? ", the fewest that were found"
                                                              : "");
    report_label(out, "float");
    if (made->in_float.cycles == 0) {
        sink_printf(out, "does not fit the %s\n", made->job.part->name);
    } else {
        sink_printf(out, "%" PRIu32 " cycles (%.1f times as many), %" PRIu32 " bytes of flash\n",
                    made->in_float.cycles, made->in_float.cycles / (double)verified->cycles.most,
                    made->in_float.flash_bytes);
    }
    const candidate *shown[MOST_SHOWN];
    const char *label = "faster";
    for (unsigned i = 0, count = choose_others(made, -1, shown); i < count; i++) {
        report_other(out, shown[i], &label);
    }
    label = "smaller";
    for (unsigned i = 0, count = choose_others(made, 1, shown); i < count; i++) {
        report_other(out, shown[i], &label);
    }
}

void report_compilation_as_json(sink *out, const compilation *made) {
    const compile_job *job = &made->job;
    json_writer json = json_start(out);
    json_string(&json, "name", job->name);
    json_string(&json, "prototype", made->prototype.items);
    json_string(&json, "format", name_of_format(job->result).text);
    json_string(&json, "method", made->chosen->method);
    json_count(&json, "points", job->inputs.points);
    json_bool(&json, "exhaustive", job->inputs.exhaustive);
    json_number(&json, "max_error_lsb", made->verified.worst_error);
    json_number(&json, "error_bound_lsb", made->error_bound);
    json_cycles(&json, "cycles", &made->verified.cycles);
    json_count(&json, "flash_bytes", made->verified.flash_bytes);
    if (made->in_float.cycles > 0) {
        json_open_object(&json, "float");
        json_count(&json, "cycles", made->in_float.cycles);
        json_count(&json, "flash_bytes", made->in_float.flash_bytes);
        json_close(&json);
    } else {
        json_null(&json, "float");
    }
    json_open_array(&json, "alternatives");
    for (size_t i = 0; i < made->plans.front.count; i++) {
        const candidate *other = made->plans.front.items[i];
        if (other != made->chosen) {
            json_open_object(&json, NULL);
            json_string(&json, "method", other->method);
            json_count(&json, "cycles", other->finished.cycles);
            json_count(&json, "flash_bytes", other->finished.flash_bytes);
            json_close(&json);
        }
    }
    json_close(&json);
    json_close(&json);
}
