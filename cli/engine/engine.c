#include "cli/engine/engine.h"

#include <stdlib.h>

#include "cli/common/formats.h"
#include "cli/common/list.h"
#include "cli/common/word_text.h"
#include "cli/engine/avr_call.h"

typedef struct {
    const sim_image *image;
    sim *chip;
} open_chip;

struct engine {
    const sim_part *part;
    LIST_OF(open_chip) chips;
};

engine *engine_open(const sim_part *part, problem *error) {
    engine *machine = calloc(1, sizeof *machine);
    if (machine == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    machine->part = part;
    return machine;
}

void engine_close(engine *machine) {
    if (machine != NULL) {
        engine_unload(machine);
        free(machine->chips.items);
        free(machine);
    }
}

const sim_part *engine_part(const engine *machine) {
    return machine->part;
}

void engine_set_part(engine *machine, const sim_part *part) {
    if (part != machine->part) {
        engine_unload(machine);
    }
    machine->part = part;
}

void engine_unload(engine *machine) {
    while (machine->chips.count > 0) {
        sim_close(machine->chips.items[--machine->chips.count].chip);
    }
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
    sim *chip = sim_open(machine->part, image, error);
    if (chip != NULL && !LIST_APPEND(machine->chips, error, (open_chip){image, chip})) {
        sim_close(chip);
        return NULL;
    }
    return chip;
}

/* Puts the routine and its operands before what the message says went wrong. */
static bool fail_in_call(const route *way, const fx_word *operands, problem *error) {
    const problem cause = *error;
    problem_set(error, cause.status, "%s(", way->code->name);
    for (unsigned i = 0; i < way->op->operand_count; i++) {
        problem_append(error, "%s%s", i > 0 ? ", " : "",
                       hex_of(way->signature.operands[i], operands[i]).text);
    }
    problem_append(error, ") %s", cause.message);
    return false;
}

static bool apply_loaded(engine *machine, const c_call *call, const fx_word *operands,
                         word_result *result, problem *error) {
    sim *chip = engine_chip_for(machine, call->function->code.image, error);
    c_result returned = {0};
    if (chip == NULL || !c_call_run(chip, call, operands, &returned, error)) {
        *result = (word_result){.flags = returned.overflowed ? FX_OVERFLOW : 0};
        return false;
    }
    *result = (word_result){returned.word, 0, (uint16_t)returned.stack_bytes, returned.cycles};
    return true;
}

static bool check_flags(const route *way, unsigned flags, problem *error) {
    const fx_format format = way->signature.result;
    if ((flags & FX_UNDEFINED) != 0) {
        return FAIL(error, STATUS_ARITHMETIC, "%s", way->op->undefined);
    }
    if ((flags & FX_OVERFLOW) != 0 && way->stops_on_overflow) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "overflow: the result does not fit %s, whose range is %s",
                    name_of_format(format).text, range_of_format(format).text);
    }
    return true;
}

/* Two words that are each less than 1 LSB from the true value may be neighbours. */
static bool engines_agree(const route *way, fx_word on_chip, fx_word in_core) {
    const fx_format format = way->signature.result;
    return on_chip == in_core || (way->routine.is_faithful &&
                                  llabs(fx_raw(format, on_chip) - fx_raw(format, in_core)) == 1);
}

bool engine_apply(engine *machine, const route *way, const fx_word *operands, word_result *result,
                  problem *error) {
    if (way->kind == ROUTE_LOADED) {
        return apply_loaded(machine, way->loaded_call, operands, result, error);
    }
    /* The routines give only a word, so the flags are always the core's. */
    const fx_result in_core = call_core(way, operands);
    *result = (word_result){.word = in_core.word, .flags = in_core.flags};
    if (in_core.flags != 0 && !check_flags(way, in_core.flags, error)) {
        return false;
    }
    if (way->kind == ROUTE_CORE) {
        return true;
    }

    sim *chip = engine_chip_for(machine, way->code->image, error);
    sim_answer answer;
    if (chip == NULL) {
        return false;
    }
    if (!call_on_chip(chip, way, operands, &answer, error)) {
        return fail_in_call(way, operands, error);
    }
    if (way->compares_engines && !engines_agree(way, answer.value, in_core.word)) {
        const fx_format format = way->signature.result;
        problem_set(error, STATUS_FAULT,
                    "gave %s on the AVR and %s in the core: the engines differ",
                    hex_of(format, answer.value).text, hex_of(format, in_core.word).text);
        return fail_in_call(way, operands, error);
    }
    result->word = answer.value;
    result->flags |= way->kind == ROUTE_GENERIC ? FLAG_GENERIC : 0;
    result->cycles = answer.cycles;
    return true;
}
