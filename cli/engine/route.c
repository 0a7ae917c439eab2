#include "cli/engine/route.h"

#include <stdarg.h>
#include <string.h>

#include "cli/common/formats.h"
#include "cli/sim/catalog.h"

PRINTF_LIKE(2)
static const sim_routine *routine_named(const engine_config *config, const char *format, ...) {
    char name[64];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return catalog_find(name, config->part);
}

static bool has(const operation *op, unsigned traits) {
    return (op->traits & traits) != 0;
}

static const sim_routine *inline_code(const engine_config *config, const operation *op,
                                      uint32_t count) {
    const fx_mode *mode = &config->rules.mode;
    const fx_format format = mode->format;
    if (!has(op, OP_INLINE) || (has(op, OP_OVERFLOWS) && mode->saturate)) {
        return NULL;
    }
    const char sign = has(op, OP_READS_SIGN) && !format.is_signed ? 'u' : 's';
    if (has(op, OP_BY_COUNT | OP_TO_WHOLE)) {
        return routine_named(config, "inline_%c%d_%s_%u", sign, format.width, op->name,
                             has(op, OP_BY_COUNT) ? count : format.fraction_bits);
    }
    return routine_named(config, "inline_%c%d_%s", sign, format.width, op->name);
}

/* NULL if no routine of the library could round so. */
static const char *rounding_suffix(const operation *op, uint8_t rounding) {
    const uint8_t plain = has(op, OP_ROUNDS_DOWN) ? FX_ROUND_FLOOR : FX_ROUND_ZERO;
    if (!has(op, OP_ROUNDS_DOWN | OP_ROUNDS_IN) || rounding == FX_ROUND_DEFAULT ||
        rounding == plain) {
        return "";
    }
    return rounding == FX_ROUND_HALF_UP ? "_round" : NULL;
}

static const sim_routine *library_code(const engine_config *config, const operation *op) {
    const fx_mode *mode = &config->rules.mode;
    if (!is_library_format(mode->format)) {
        return NULL;
    }
    if (config->routines == ROUTINES_MACRO) {
        return routine_named(config, "macro%d_%s", mode->format.fraction_bits, op->name);
    }
    const char *rounding = rounding_suffix(op, mode->rounding);
    return rounding == NULL
               ? NULL
               : routine_named(config, "fix%d_%s%s%s%s", mode->format.fraction_bits, op->name,
                               has(op, OP_TAKES_ANGLE | OP_GIVES_ANGLE) && !mode->radians ? "d"
                                                                                          : "",
                               rounding, has(op, OP_OVERFLOWS) && mode->saturate ? "_sat" : "");
}

static const sim_routine *pair_code(const engine_config *config, const operation *op) {
    const operation both = {.name = "sincos", .traits = op->traits};
    return has(op, OP_PAIRED) ? library_code(config, &both) : NULL;
}

static bool is_classic(const engine_config *config, const operation *op) {
    return config->routines == ROUTINES_CLASSIC && op->classic_routine != NULL;
}

bool check_routine_set(const engine_config *config, problem *error) {
    const fx_format format = config->rules.mode.format;
    if (config->routines == ROUTINES_CLASSIC &&
        !same_format(format, default_arithmetic().mode.format)) {
        return FAIL(error, STATUS_INPUT, "the classic routines are 8.8 only, and the format is %s",
                    name_of_format(format).text);
    }
    return config->routines != ROUTINES_MACRO || is_library_format(format) ||
           FAIL(error, STATUS_INPUT, "the macros are for signed 16-bit formats only");
}

bool find_twin(const engine_config *config, const operation *op, core_function *twin,
               problem *error) {
    *twin = is_classic(config, op) ? op->classic_core : op->core;
    if (is_classic(config, op) && has(op, OP_TAKES_ANGLE) && config->rules.mode.radians) {
        return FAIL(error, STATUS_INPUT, "the classic %s takes degrees only", op->name);
    }
    return !is_classic(config, op) || !has(op, OP_OVERFLOWS) || !config->rules.mode.saturate ||
           FAIL(error, STATUS_INPUT, "the classic %s wraps, and cannot saturate", op->name);
}

static bool try_route(route *found, route_kind kind, const sim_routine *code) {
    *found = (route){kind, code};
    return code != NULL;
}

bool find_route(const engine_config *config, const operation *op, uint32_t count, route *found,
                problem *error) {
    const bool holds_one = config->rules.mode.format.fraction_bits < 15;
    if (is_classic(config, op)) {
        return try_route(found, has(op, OP_TAKES_ANGLE) ? ROUTE_PAIR : ROUTE_CALL,
                         catalog_find(op->classic_routine, config->part)) ||
               FAIL(error, STATUS_FAULT, "this build lacks %s", op->classic_routine);
    }
    if (try_route(found, ROUTE_PAIR, pair_code(config, op)) ||
        try_route(found, ROUTE_INLINE, inline_code(config, op, count)) ||
        try_route(found, ROUTE_CALL, library_code(config, op)) ||
        (op->core.unary == fx_recip && holds_one &&
         try_route(found, ROUTE_RECIPROCAL, library_code(config, find_operation("div"))))) {
        return true;
    }
    if (config->routines == ROUTINES_MACRO) {
        return FAIL(error, STATUS_INPUT, "the Cornell page has no macro for %s", op->name);
    }
    return try_route(found, ROUTE_GENERIC, routine_named(config, "fx_%s", op->name)) ||
           FAIL(error, STATUS_FAULT, "this build lacks fx_%s", op->name);
}
