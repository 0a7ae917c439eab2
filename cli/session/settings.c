#include "cli/session/settings.h"

#include <stdlib.h>
#include <strings.h>

#include "cli/common/formats.h"
#include "cli/common/names.h"
#include "cli/engine/route.h"

/* Each is in the order of the values that it names. */
static const char *const angle_names[] = {"deg", "rad", "turn", NULL};
static const char *const engine_names[] = {"both", "core", "avr", NULL};
static const char *const field_names[] = {"all", "hex", "dec", "raw", "bin", "cycles", NULL};
static const char *const switch_names[] = {"off", "on", NULL};

settings default_settings(void) {
    return (settings){.engine = {.rules = default_arithmetic(), .part = sim_parts},
                      .cflags = "-Os"};
}

const char *const *setting_choices(option_id id) {
    static const char *const *const choices[SETTING_COUNT] = {
        [OPTION_ROUND] = rounding_names,       [OPTION_OVERFLOW] = overflow_names,
        [OPTION_ANGLE] = angle_names,          [OPTION_ENGINE] = engine_names,
        [OPTION_ROUTINES] = routine_set_names, [OPTION_PRINT] = field_names,
        [OPTION_JSON] = switch_names,          [OPTION_TRACE] = switch_names,
        [OPTION_BITS] = switch_names};
    return choices[id];
}

/* 16M, 16MHz, 16e6, 32.768k, and F_CPU's 16000000UL. */
static bool parse_clock(const char *text, double *hertz, problem *error) {
    static const struct {
        const char *suffix;
        double factor;
    } units[] = {{"", 1}, {"Hz", 1}, {"UL", 1}, {"k", 1e3}, {"kHz", 1e3}, {"M", 1e6}, {"MHz", 1e6}};
    fx_decimal decimal;
    const size_t length = fx_scan_decimal(text, strlen(text), &decimal);
    const char *suffix = text + length + strspn(text + length, " ");
    for (size_t i = 0; i < sizeof units / sizeof *units && length > 0; i++) {
        *hertz = strtod(text, NULL) * units[i].factor;
        if (strcasecmp(suffix, units[i].suffix) == 0 && *hertz >= 1 && *hertz <= 1e10) {
            return true;
        }
    }
    *hertz = 0;
    if (strcmp(text, "off") != 0) {
        return FAIL(error, STATUS_INPUT,
                    "'%s' is not a clock: expected hertz, as in 16M, 32.768k or 8000000",
                    excerpt_of(text, strlen(text)).text);
    }
    return true;
}

static bool change_choice(settings *chosen, option_id id, const char *text, problem *error) {
    char what[32];
    snprintf(what, sizeof what, "--%s", fixcalc_options[id].name);
    int index = 1;
    if (text != NULL && !choose_name(what, setting_choices(id), text, &index, error)) {
        return false;
    }
    switch (id) {
    case OPTION_ANGLE:
        chosen->engine.rules.angle_unit = (fx_angle_unit)index;
        break;
    case OPTION_ENGINE:
        chosen->engine.kind = (engine_kind)index;
        break;
    case OPTION_ROUTINES:
        chosen->engine.routines = (routine_set)index;
        break;
    case OPTION_PRINT:
        chosen->style.field = (print_field)index;
        break;
    case OPTION_JSON:
        chosen->style.json = index;
        break;
    case OPTION_TRACE:
        chosen->style.trace = index;
        break;
    default:
        chosen->style.bits = index;
    }
    return true;
}

bool change_setting(settings *chosen, option_id id, const char *text, problem *error) {
    arithmetic *rules = &chosen->engine.rules;
    switch (id) {
    case OPTION_FORMAT:
        return set_format(&rules->mode.format, text, PROGRAM, error);
    case OPTION_ROUND:
        return set_rounding(rules, text, error);
    case OPTION_OVERFLOW:
        return set_overflow(rules, text, error);
    case OPTION_TO_FORMAT:
        chosen->converts = strcmp(text, "off") != 0;
        return !chosen->converts || set_format(&chosen->to_format, text, PROGRAM, error);
    case OPTION_MCU:
        return sim_find_part(text, &chosen->engine.part, error);
    case OPTION_CLOCK:
        return parse_clock(text, &chosen->style.clock_hz, error);
    case OPTION_CFLAGS:
        if (strlen(text) >= sizeof chosen->cflags) {
            return FAIL(error, STATUS_INPUT, "--cflags is longer than the limit of %zu characters",
                        sizeof chosen->cflags - 1);
        }
        snprintf(chosen->cflags, sizeof chosen->cflags, "%s", text);
        return true;
    default:
        return change_choice(chosen, id, text, error);
    }
}

bool check_settings(const settings *chosen, problem *error) {
    if (chosen->style.field == PRINT_CYCLES && chosen->engine.kind == ENGINE_CORE) {
        return FAIL(error, STATUS_INPUT,
                    "the core engine counts no cycles: printing them needs the engine avr or both");
    }
    return check_routine_set(&chosen->engine, error);
}

const char *setting_text(const settings *chosen, option_id id, figure *room) {
    const arithmetic *rules = &chosen->engine.rules;
    const display *style = &chosen->style;
    const unsigned indexes[SETTING_COUNT] = {[OPTION_ROUND] = rules->mode.rounding,
                                             [OPTION_OVERFLOW] = rules->overflow,
                                             [OPTION_ANGLE] = rules->angle_unit,
                                             [OPTION_ENGINE] = chosen->engine.kind,
                                             [OPTION_ROUTINES] = chosen->engine.routines,
                                             [OPTION_PRINT] = style->field,
                                             [OPTION_JSON] = style->json,
                                             [OPTION_TRACE] = style->trace,
                                             [OPTION_BITS] = style->bits};
    switch (id) {
    case OPTION_FORMAT:
    case OPTION_TO_FORMAT:
        snprintf(room->text, sizeof room->text, "%s",
                 name_of_format(id == OPTION_FORMAT ? rules->mode.format : chosen->to_format).text);
        return id == OPTION_FORMAT || chosen->converts ? room->text : "off";
    case OPTION_CLOCK:
        *room = rate_figure(style->clock_hz);
        return style->clock_hz > 0 ? room->text : "off";
    case OPTION_MCU:
        return chosen->engine.part->name;
    case OPTION_CFLAGS:
        return chosen->cflags;
    default:
        return setting_choices(id)[indexes[id]];
    }
}
