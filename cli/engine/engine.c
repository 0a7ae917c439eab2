#include "cli/engine/engine.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/formats.h"
#include "cli/common/list.h"
#include "cli/common/word_text.h"
#include "cli/engine/avr_call.h"
#include "cli/sim/c_call.h"

/* How an operation was last served. */
typedef struct {
    bool known;
    uint32_t count;
    core_function twin;
    route way;
    sim *chip;
} service;

typedef struct {
    const sim_image *image;
    sim *chip;
} open_chip;

struct engine {
    engine_config config;
    service services[MOST_OPERATIONS];
    LIST_OF(open_chip) chips;
};

engine *engine_open(const engine_config *config, problem *error) {
    engine *machine = calloc(1, sizeof *machine);
    if (machine == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    machine->config = *config;
    return machine;
}

void engine_close(engine *machine) {
    if (machine != NULL) {
        engine_unload(machine);
        free(machine->chips.items);
        free(machine);
    }
}

void engine_configure(engine *machine, const engine_config *config) {
    if (config->part != machine->config.part) {
        engine_unload(machine);
    }
    memset(machine->services, 0, sizeof machine->services);
    machine->config = *config;
}

void engine_unload(engine *machine) {
    while (machine->chips.count > 0) {
        sim_close(machine->chips.items[--machine->chips.count].chip);
    }
    memset(machine->services, 0, sizeof machine->services);
}

void engine_reset_loaded(engine *machine) {
    for (size_t i = 0; i < machine->chips.count; i++) {
        const open_chip *open = &machine->chips.items[i];
        if (open->image->untrusted && open->image->data_size + open->image->bss_size > 0) {
            sim_reset_statics(open->chip);
        }
    }
}

sim *engine_chip_for(engine *machine, const sim_image *image, problem *error) {
    for (size_t i = 0; i < machine->chips.count; i++) {
        if (machine->chips.items[i].image == image) {
            return machine->chips.items[i].chip;
        }
    }
    sim *chip = sim_open(machine->config.part, image, error);
    if (chip != NULL && !LIST_APPEND(machine->chips, error, (open_chip){image, chip})) {
        sim_close(chip);
        return NULL;
    }
    return chip;
}

/* Puts the routine and its operands before what the message says went wrong. */
static bool fail_in_call(const engine *machine, const char *routine, const fx_word *operands,
                         unsigned count, problem *error) {
    const problem cause = *error;
    problem_set(error, cause.status, "%s(", routine);
    for (unsigned i = 0; i < count; i++) {
        problem_append(error, "%s%s", i > 0 ? ", " : "",
                       hex_of(machine->config.rules.mode.format, operands[i]).text);
    }
    problem_append(error, ") %s", cause.message);
    return false;
}

static bool apply_loaded(engine *machine, const operation *op, const fx_word *operands,
                         unsigned count, outcome *result, problem *error) {
    const fx_format format = machine->config.rules.mode.format;
    const fx_format formats[MOST_OPERANDS] = {format, format, format, format};
    c_call call;
    if (!c_call_plan(&call, op->loaded, formats, count, format, error)) {
        return false;
    }
    sim *chip = engine_chip_for(machine, call.function->code.image, error);
    c_result answer;
    if (chip == NULL || !c_call_run(chip, &call, operands, &answer, error)) {
        return false;
    }
    *result = (outcome){answer.word, 0, answer.cycles, answer.stack_bytes, op->name};
    return true;
}

static bool find_service(engine *machine, const operation *op, uint32_t count, service *found,
                         problem *error) {
    const engine_config *config = &machine->config;
    found->count = count;
    found->known =
        find_twin(config, op, &found->twin, error) &&
        (config->kind == ENGINE_CORE ||
         (find_route(config, op, count, &found->way, error) &&
          (found->chip = engine_chip_for(machine, found->way.code->image, error)) != NULL));
    return found->known;
}

static bool check_flags(const arithmetic *rules, const operation *op, unsigned flags,
                        problem *error) {
    if ((flags & FX_UNDEFINED) != 0) {
        return FAIL(error, STATUS_ARITHMETIC, "%s", op->undefined);
    }
    const fx_format format = rules->mode.format;
    return (flags & FX_OVERFLOW) == 0 || rules->overflow != OVERFLOW_ERROR ||
           (op->traits & OP_OVERFLOWS) == 0 ||
           FAIL(error, STATUS_ARITHMETIC, "overflow: the result does not fit %s, whose range is %s",
                name_of_format(format).text, range_of_format(format).text);
}

bool engine_apply(engine *machine, const operation *op, const fx_word *operands, unsigned count,
                  outcome *result, problem *error) {
    if (op->loaded != NULL) {
        return apply_loaded(machine, op, operands, count, result, error);
    }
    const engine_config *config = &machine->config;
    const fx_mode *mode = &config->rules.mode;
    const uint32_t shift = (op->traits & OP_BY_COUNT) != 0 ? operands[1] : 0;
    service *served = &machine->services[op - operations];
    if ((!served->known || served->count != shift) &&
        !find_service(machine, op, shift, served, error)) {
        return false;
    }

    /* The routines give only a word, so the flags are always the core's. */
    const fx_result twin = call_core(served->twin, mode, operands);
    *result = (outcome){.word = twin.word, .flags = twin.flags};
    if (twin.flags != 0 && !check_flags(&config->rules, op, twin.flags, error)) {
        return false;
    }
    if (config->kind == ENGINE_CORE) {
        return true;
    }

    sim_answer answer;
    if (!call_route(served->chip, &served->way, op, mode, operands, count, &answer, error)) {
        return fail_in_call(machine, served->way.code->name, operands, count, error);
    }
    if (answer.value != twin.word && config->kind == ENGINE_BOTH) {
        problem_set(error, STATUS_FAULT,
                    "gave %s on the AVR and %s in the core: the engines differ",
                    hex_of(mode->format, answer.value).text, hex_of(mode->format, twin.word).text);
        return fail_in_call(machine, served->way.code->name, operands, count, error);
    }
    result->word = answer.value;
    result->flags |= served->way.kind == ROUTE_GENERIC ? FLAG_GENERIC : 0;
    result->cycles = answer.cycles;
    result->routine = route_name(&served->way);
    return true;
}
