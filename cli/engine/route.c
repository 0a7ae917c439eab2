#include "cli/engine/route.h"

#include <string.h>

#include "cli/common/formats.h"
#include "cli/sim/catalog.h"

enum {
    REMEMBERED_ROUTES = 64
};

const char *const routine_set_names[] = {"exact", "classic", "small", NULL};

static bool is_signed_16_bits(fx_format format) {
    return format.width == 16 && format.is_signed && format.fraction_bits < 16;
}

static bool is_8_8(fx_format format) {
    return is_signed_16_bits(format) && format.fraction_bits == 8;
}

bool check_routine_set(const engine_config *config, problem *error) {
    const fx_format format = config->rules.mode.format;
    if (config->routines == ROUTINES_CLASSIC && !is_8_8(format)) {
        return FAIL(error, STATUS_INPUT, "the classic routines are 8.8 only, and the format is %s",
                    name_of_format(format).text);
    }
    if (config->routines == ROUTINES_MACRO && !is_signed_16_bits(format)) {
        return FAIL(error, STATUS_INPUT, "the macros are for signed 16-bit formats only");
    }
    return true;
}

route_request one_format_request(const engine_config *config, const operation *op) {
    const fx_format format = config->rules.mode.format;
    return (route_request){
        op, {format, format, format}, format, .shift_count = has_trait(op, TRAIT_BY_COUNT)};
}

const char *route_name(const route *way) {
    switch (way->kind) {
    case ROUTE_CORE:
        return NULL;
    case ROUTE_INLINE:
        return "inline";
    case ROUTE_LOADED:
        return way->op->name;
    default:
        return way->code->name;
    }
}

static bool is_classic(const engine_config *config, const route *way) {
    return config->routines == ROUTINES_CLASSIC && way->op->classic_core.unary != NULL &&
           way->is_one_format && is_8_8(way->signature.result);
}

static bool choose_core(const engine_config *config, route *way, problem *error) {
    const operation *op = way->op;
    const bool has_angle = has_trait(op, TRAIT_TAKES_ANGLE | TRAIT_GIVES_ANGLE);
    if (!is_classic(config, way)) {
        if (way->is_one_format && (!has_angle || way->signature.angle_unit != FX_TURNS)) {
            way->core = op->core;
        }
        return true;
    }
    if (has_angle && way->signature.angle_unit != FX_DEGREES) {
        return FAIL(error, STATUS_INPUT, "the classic %s takes degrees only", op->name);
    }
    if (has_trait(op, TRAIT_OVERFLOWS) && way->signature.saturate) {
        return FAIL(error, STATUS_INPUT, "the classic %s wraps, and cannot saturate", op->name);
    }
    way->core = op->classic_core;
    return true;
}

/* What the library is asked for. A narrow operand travels in a whole C type, and a cast that cannot
 * lose bits or overflow needs no code for that. */
static routine_query query_for(const route *way, uint32_t shift_count) {
    routine_query query = {way->op->name, way->signature, shift_count, ROUTINES_EXACT};
    fx_signature *formats = &query.signature;
    if (way->op->id == OP_CAST) {
        const fx_format from = formats->operands[0];
        const fx_format to = formats->result;
        const int more_whole_bits = (to.width - to.fraction_bits - to.is_signed) -
                                    (from.width - from.fraction_bits - from.is_signed);
        if (to.fraction_bits >= from.fraction_bits) {
            formats->rounding = FX_ROUND_DEFAULT;
        }
        if (more_whole_bits >= 0 && to.is_signed >= from.is_signed &&
            formats->rounding <= FX_ROUND_FLOOR) {
            formats->saturate = false;
        }
    }
    for (unsigned i = 0; i < way->op->operand_count && !way->is_one_format; i++) {
        formats->operands[i].width = (uint8_t)(8 * bytes_in_word(formats->operands[i]));
    }
    return query;
}

static bool try_routine(const engine_config *config, const routine_query *query, route_kind kind,
                        route *way) {
    if (!choose_routine(query, &way->routine)) {
        return false;
    }
    way->kind = way->routine.is_inline ? ROUTE_INLINE : kind;
    way->code = catalog_find(way->routine.symbol, config->part);
    return way->code != NULL;
}

static bool try_set(const engine_config *config, const route_request *request, routine_set set,
                    route *way) {
    const operation_id id = way->op->id;
    routine_query query = query_for(way, request->shift_count);
    query.set = set;
    if (request->is_half_of_pair || (set == ROUTINES_CLASSIC && (id == OP_SIN || id == OP_COS))) {
        routine_query both = query;
        both.operation = "sincos";
        if (try_routine(config, &both, ROUTE_PAIR, way)) {
            way->is_paid_for = request->is_half_of_pair && id == OP_COS;
            return true;
        }
    }
    if (try_routine(config, &query, ROUTE_CALL, way)) {
        return true;
    }
    const fx_format divisor = query.signature.operands[0];
    query.operation = operations[OP_DIV].name;
    query.signature.operands[1] = divisor;
    const bool holds_one = divisor.width - divisor.fraction_bits > divisor.is_signed;
    return id == OP_RECIP && holds_one && try_routine(config, &query, ROUTE_RECIPROCAL, way);
}

static bool choose_chip_code(const engine_config *config, const route_request *request, route *way,
                             problem *error) {
    const bool has_own_set = config->routines == ROUTINES_CLASSIC
                                 ? is_classic(config, way)
                                 : config->routines != ROUTINES_EXACT;
    if (has_own_set && try_set(config, request, config->routines, way)) {
        return true;
    }
    const bool has_exact = try_set(config, request, ROUTINES_EXACT, way);
    if (config->routines == ROUTINES_MACRO && (!has_exact || way->kind != ROUTE_INLINE)) {
        return FAIL(error, STATUS_INPUT, "the Cornell page has no macro for %s%s", way->op->name,
                    way->is_one_format ? "" : " of these formats");
    }
    if (has_exact) {
        return true;
    }
    char symbol[32];
    snprintf(symbol, sizeof symbol, "fx_%s%s", way->core.unary != NULL ? "" : "mixed_",
             way->op->name);
    way->kind = ROUTE_GENERIC;
    way->routine = (routine_choice){0};
    way->code = catalog_find(symbol, config->part);
    if (way->code == NULL) {
        return FAIL(error, STATUS_FAULT, "this build lacks %s", symbol);
    }
    return true;
}

static bool work_out_route(const engine_config *config, const route_request *request, route *way,
                           problem *error) {
    const arithmetic *rules = &config->rules;
    const operation *op = request->op;
    *way = (route){.op = op,
                   .signature = {.result = request->result,
                                 .rounding = rules->mode.rounding,
                                 .saturate = rules->mode.saturate,
                                 .angle_unit = (uint8_t)rules->angle_unit},
                   .mode = {request->result, rules->mode.rounding, rules->mode.saturate,
                            rules->angle_unit == FX_RADIANS},
                   .is_one_format = true,
                   .stops_on_overflow =
                       rules->overflow == OVERFLOW_ERROR && has_trait(op, TRAIT_OVERFLOWS),
                   .compares_engines = config->kind == ENGINE_BOTH};
    for (unsigned i = 0; i < op->operand_count; i++) {
        way->signature.operands[i] = request->operands[i];
        way->is_one_format =
            way->is_one_format && same_format(request->operands[i], request->result);
    }
    if (!choose_core(config, way, error)) {
        return false;
    }
    return config->kind == ENGINE_CORE || choose_chip_code(config, request, way, error);
}

/* All that a route depends on, with no padding, so that memcmp can compare. */
typedef struct {
    const sim_part *part;
    uint32_t shift_count;
    fx_format formats[FX_MAX_OPERANDS + 1];
    uint8_t choices[8];
} route_key;

static route_key key_of(const engine_config *config, const route_request *request) {
    const arithmetic *rules = &config->rules;
    return (route_key){
        config->part,
        request->shift_count,
        {request->result, request->operands[0], request->operands[1], request->operands[2]},
        {(uint8_t)(request->op->id + 1), request->is_half_of_pair, rules->mode.rounding,
         rules->mode.saturate, (uint8_t)rules->overflow, (uint8_t)rules->angle_unit,
         (uint8_t)config->kind, (uint8_t)config->routines}};
}

/* A long script asks for the same few routes again and again, so they are remembered. */
bool find_route(const engine_config *config, const route_request *request, route *found,
                problem *error) {
    static _Thread_local struct {
        route_key key;
        route way;
    } remembered[REMEMBERED_ROUTES];
    const route_key key = key_of(config, request);
    const unsigned slot =
        (request->op->id + 7 * request->shift_count + 11U * request->operands[0].fraction_bits +
         17U * request->result.fraction_bits) %
        REMEMBERED_ROUTES;
    if (memcmp(&remembered[slot].key, &key, sizeof key) == 0) {
        *found = remembered[slot].way;
        return true;
    }
    if (!work_out_route(config, request, found, error)) {
        return false;
    }
    remembered[slot].key = key;
    remembered[slot].way = *found;
    return true;
}
