#include "cli/compile/file_text.h"

#include <inttypes.h>

#include "cli/common/formats.h"
#include "cli/common/word_text.h"

const char *c_type_of(fx_format format) {
    static const char *const names[] = {"uint8_t", "uint16_t", "uint32_t"};
    return names[bytes_in_word(format) / 2] + format.is_signed;
}

void write_prototype(listing *text, const compile_job *job) {
    listing_printf(text, "%s %s(%s", c_type_of(job->result), job->name,
                   job->inputs.axis_count == 0 ? "void" : "");
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        const axis *line = &job->inputs.axes[i];
        char parameter[128];
        snprintf(parameter, sizeof parameter, "%.*s", (int)line->variable.length,
                 line->variable.text);
        /* A name that C would not take is left out, as a prototype allows. */
        const bool is_named = is_usable_name(parameter);
        listing_printf(text, "%s%s%s%s", i > 0 ? ", " : "", c_type_of(line->format),
                       is_named ? " " : "", is_named ? parameter : "");
    }
    listing_printf(text, ");");
}

phrase input_phrase(const axis *line) {
    phrase said;
    snprintf(said.text, sizeof said.text, "%s=%s..%s", name_of_format(line->format).text,
             decimal_of(line->format, fx_from_raw(line->format, line->low)).text,
             decimal_of(line->format, fx_from_raw(line->format, line->high)).text);
    return said;
}

/* Rounded up to as few digits as keep it below the tolerance. */
static phrase bound_phrase(double bound, double tolerance) {
    phrase said;
    double scale = 1000;
    while (ceil(bound * scale) / scale >= tolerance && bound < tolerance && scale < 1e12) {
        scale *= 10;
    }
    snprintf(said.text, sizeof said.text, "%.15g", ceil(bound * scale) / scale);
    return said;
}

phrase error_phrase(const compilation *made) {
    const compile_job *job = &made->job;
    const phrase bound = bound_phrase(made->error_bound, job->tolerance);
    phrase said;
    if (job->inputs.exhaustive) {
        snprintf(said.text, sizeof said.text, "%s%.20s LSB, simulated on all %" PRIu64 " input%s",
                 made->error_bound > 0 ? "at most " : "", bound.text, job->inputs.points,
                 job->inputs.points == 1 ? "" : "s");
    } else {
        snprintf(said.text, sizeof said.text,
                 "at most %.20s LSB by construction; %.20s seen on the edges and a sample, %" PRIu64
                 " of %.3g inputs",
                 bound.text, bound_phrase(made->verified.worst_error, job->tolerance).text,
                 job->inputs.points, job->inputs.size);
    }
    return said;
}

void write_heading(listing *text, const compilation *made) {
    const compile_job *job = &made->job;
    const cycle_tally *cycles = &made->verified.cycles;
    listing_comment(text, "%s", made->prototype.items);
    listing_comment(text, "%s", "");
    listing_comment(text, "formula  %.*s", (int)job->code->length, job->code->text);
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        const axis *line = &job->inputs.axes[i];
        listing_comment(text, "input    %.*s:%s", (int)line->variable.length, line->variable.text,
                        input_phrase(line).text);
    }
    listing_comment(text, "result   %s%s", name_of_format(job->result).text,
                    job->saturates ? ", saturated" : "");
    listing_comment(text, "error    %s", error_phrase(made).text);
    listing_comment(text, "method   %s", made->chosen->method);
    listing_comment(text, "cycles   %" PRIu64 " at most, with CALL and RET, on the %s",
                    (uint64_t)cycles->most, job->part->name);
    listing_comment(text, "flash    %" PRIu32 " bytes", made->verified.flash_bytes);
    listing_comment(text, "%s", "");
    listing_comment(
        text,
        "Outside the ranges the result means nothing, but the call returns and does no harm.");
    listing_comment(
        text, "In C++, as in an Arduino sketch, put extern \"C\" before the prototype. Made by:");
    listing_command(text, made->command, made->command_length);
}
