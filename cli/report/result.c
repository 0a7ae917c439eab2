#include "cli/report/result.h"

#include <inttypes.h>
#include <math.h>

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/report/figures.h"

static void report_field(sink *out, print_field field, const statement_result *shown) {
    static word_writer *const writers[] = {[PRINT_HEX] = write_hex,
                                           [PRINT_DEC] = fx_to_decimal,
                                           [PRINT_RAW] = write_raw,
                                           [PRINT_BIN] = write_bin};
    if (field == PRINT_CYCLES) {
        sink_printf(out, "%" PRIu64 "\n", shown->value.cycles);
        return;
    }
    char *text = sink_room(out, FX_DECIMAL_SIZE);
    const size_t length = writers[field](shown->format, shown->value.word, text);
    text[length] = '\n';
    out->used += length + 1;
}

static void report_line(sink *out, const display *style, const statement_result *shown) {
    const char *bold = style->colour ? "\033[1m" : "";
    const char *yellow = style->colour ? "\033[33m" : "";
    const char *plain = style->colour ? "\033[0m" : "";
    const word_result *value = &shown->value;

    sink_printf(out, "%s  %s%s%s", hex_of(shown->format, value->word).text, bold,
                decimal_of(shown->format, value->word).text, plain);
    if (shown->has_cycles) {
        sink_printf(out, "  %" PRIu64 " cycle%s", value->cycles, plural(value->cycles));
    }
    if (shown->has_cycles && style->clock_hz > 0) {
        sink_printf(out, "  %s", time_figure((double)value->cycles, style->clock_hz).text);
    }
    if (shown->error_lsb != 0) {
        sink_printf(out, "  error %s%s", error_figure(shown->error_lsb).text,
                    isnan(shown->error_lsb) ? "" : " LSB");
    }
    if (value->flags != 0) {
        sink_printf(out, "  %s%s%s", yellow, flags_figure(value->flags, " ").text, plain);
    }
    if (shown->has_own_format) {
        sink_printf(out, "  in %s", name_of_format(shown->format).text);
    }
    sink_char(out, '\n');
}

void report_result(sink *out, const display *style, const statement_result *shown) {
    if (style->json) {
        report_json(out, style, shown);
        return;
    }
    if (style->trace) {
        report_trace(out, shown);
    }
    if (style->field == PRINT_ALL) {
        report_line(out, style, shown);
    } else {
        report_field(out, style->field, shown);
    }
    if (style->bits) {
        report_bits(out, shown->format, shown->value.word);
    }
}
