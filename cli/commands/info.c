/* info: the format's range, step and spellings, and the code that serves each operation in it. */
#include "cli/commands/invocation.h"
#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/engine/route.h"
#include "cli/report/points.h"

enum {
    MOST_SPELLINGS = 8,
    LABEL_WIDTH = 12,
    LINE_WIDTH = 72
};

typedef char spelling[24];

static size_t spell(fx_format format, spelling spellings[MOST_SPELLINGS]) {
    const int width = format.width;
    const int fraction = format.fraction_bits;
    const int whole = width - fraction;
    const bool is_signed = format.is_signed;
    const bool is_usual_width = width == 8 || width == 16 || width == 32;
    size_t count = 0;
    if (is_signed) {
        snprintf(spellings[count++], sizeof(spelling), "%d:%d", whole, fraction);
    }
    if (is_signed && width != 7 && width != 15 && width != 31) { /* those would read as TI's */
        snprintf(spellings[count++], sizeof(spelling), "Q%d.%d", whole, fraction);
    }
    if (is_usual_width && whole == is_signed) {
        snprintf(spellings[count++], sizeof(spelling), "%sQ%d", is_signed ? "" : "U", fraction);
    }
    if (whole >= is_signed) {
        snprintf(spellings[count++], sizeof(spelling), "%c%d.%d", is_signed ? 's' : 'u',
                 whole - is_signed, fraction);
    }
    snprintf(spellings[count++], sizeof(spelling), "fixdt(%d,%d,%d)", is_signed, width, fraction);
    snprintf(spellings[count++], sizeof(spelling), "%cfix%d_En%d", is_signed ? 's' : 'u', width,
             fraction);
    snprintf(spellings[count++], sizeof(spelling), "ap_%sfixed<%d,%d>", is_signed ? "" : "u", width,
             whole);
    return count;
}

/* One LSB, as a word of a format that can hold it. */
static word_text step_of(fx_format format) {
    return decimal_of((fx_format){FX_MAX_WIDTH, format.fraction_bits, false}, 1);
}

/* "assembler", "inline" or "generic"; NULL if the routine set cannot follow the modes. A clamp is
 * lowered to a max and a min. */
static const char *kind_of(const engine_config *config, const operation *op, route *way) {
    const route_request request =
        one_format_request(config, op->id == OP_CLAMP ? &operations[OP_MAX] : op);
    problem ignored;
    if (!find_route(config, &request, way, &ignored)) {
        return NULL;
    }
    if (way->kind == ROUTE_GENERIC) {
        return "generic";
    }
    return way->kind == ROUTE_INLINE ? "inline" : "assembler";
}

static void report_as_json(sink *out, const engine_config *config) {
    const fx_format format = config->rules.mode.format;
    json_writer json = json_start(out);
    json_string(&json, "format", name_of_format(format).text);
    json_digits(&json, "min", decimal_of(format, fx_lowest(format)).text);
    json_digits(&json, "max", decimal_of(format, fx_highest(format)).text);
    json_digits(&json, "step", step_of(format).text);
    json_count(&json, "width", format.width);
    json_count(&json, "fraction_bits", format.fraction_bits);
    json_bool(&json, "signed", format.is_signed);
    json_open_array(&json, "spellings");
    spelling spellings[MOST_SPELLINGS];
    for (size_t i = 0, count = spell(format, spellings); i < count; i++) {
        json_string(&json, NULL, spellings[i]);
    }
    json_close(&json);
    json_open_object(&json, "routines");
    for (const operation *op = operations; op->id < OP_CAST; op++) {
        route way;
        const char *kind = kind_of(config, op, &way);
        if (kind != NULL) {
            json_string(&json, op->name, way.kind == ROUTE_GENERIC ? kind : route_name(&way));
        }
    }
    json_close(&json);
    json_close(&json);
}

/* Adds to a list under a label, which starts the first line. Returns the new column. */
static int list_item(sink *out, const char *label, int column, const char *item) {
    const int length = (int)strlen(item);
    if (column > 0 && column + 2 + length <= LINE_WIDTH) {
        sink_printf(out, "  %s", item);
        return column + 2 + length;
    }
    sink_text(out, column > 0 ? "\n" : "");
    report_label(out, column > 0 ? "" : label);
    sink_text(out, item);
    return LABEL_WIDTH + length;
}

static void list_operations(sink *out, const engine_config *config, const char *wanted) {
    int column = 0;
    for (const operation *op = operations; op->id < OP_CAST; op++) {
        route way;
        const char *kind = kind_of(config, op, &way);
        if (kind == NULL || strcmp(kind, wanted) != 0) {
            continue;
        }
        char item[64];
        const bool is_named = way.kind != ROUTE_INLINE && way.kind != ROUTE_GENERIC;
        snprintf(item, sizeof item, "%s%s%s", op->name, is_named ? "=" : "",
                 is_named ? way.code->name : "");
        column = list_item(out, wanted, column, item);
    }
    sink_text(out, column > 0 ? "\n" : "");
}

static void report_as_text(sink *out, const engine_config *config) {
    const fx_format format = config->rules.mode.format;
    report_label(out, "format");
    sink_printf(out, "%s: %s, %d bits, %d of them fraction\n", name_of_format(format).text,
                format.is_signed ? "signed" : "unsigned", format.width, format.fraction_bits);
    report_label(out, "range");
    sink_printf(out, "%s\n", range_of_format(format).text);
    report_label(out, "step");
    sink_printf(out, "%s\n", step_of(format).text);
    spelling spellings[MOST_SPELLINGS];
    int column = 0;
    for (size_t i = 0, count = spell(format, spellings); i < count; i++) {
        column = list_item(out, "spellings", column, spellings[i]);
    }
    sink_char(out, '\n');
    list_operations(out, config, "assembler");
    list_operations(out, config, "inline");
    list_operations(out, config, "generic");
}

bool run_info(invocation *call, problem *error) {
    if (call->expressions.count > 0) {
        fail_with_usage(call, error);
        problem_append(error, "; to describe another format, add -q FORMAT");
        return false;
    }
    engine_config config = *config_of(call);
    config.kind = ENGINE_BOTH; /* the core alone has no routines to list */
    (settings_of(call)->style.json ? report_as_json : report_as_text)(&call->calculator->out,
                                                                      &config);
    return true;
}
