#include "cli/filter/runner.h"

#include <string.h>

enum {
    MARGIN = 64, /* bytes on either side of the state */
    MARGIN_FILL = 0xa5,
    STACK_ROOM = 128,
    PAGE = 256
};

static bool place_state(filter_runner *runner, problem *error) {
    const sim_part *part = runner->job->part;
    const unsigned first = sim_spare_ram(runner->chip) + MARGIN;
    const unsigned after = runner->state_bytes + MARGIN + STACK_ROOM;
    if (first + after > part->ram_end) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "the filter's state of %u bytes leaves too little of the RAM of the %s; choose "
                    "a larger part with --mcu",
                    runner->state_bytes, part->name);
    }
    const unsigned page_end = first | (PAGE - 1);
    runner->state_address = (uint16_t)(page_end + after <= part->ram_end ? page_end : first);
    uint8_t *state = sim_memory(runner->chip) + runner->state_address;
    memset(state - MARGIN, MARGIN_FILL, runner->state_bytes + 2 * MARGIN);
    memset(state, 0, runner->state_bytes);
    return true;
}

bool runner_open(filter_runner *runner, const filter_job *job, const generated_source *source,
                 unsigned state_bytes, problem *error) {
    *runner = (filter_runner){.job = job, .state_bytes = state_bytes};
    const sim_routine *routine;
    runner->program = build_generated(source, job->part, &routine, error);
    if (runner->program == NULL) {
        return false;
    }
    /* The guards on users' code would make a trial several times as long. */
    runner->program->image.untrusted = false;
    runner->chip = sim_open(job->part, &runner->program->image, error);
    if (runner->chip == NULL) {
        return false;
    }
    runner->function = (loaded_function){.code = *routine};
    const fx_format parameters[] = {{.width = 16}, job->input_format};
    return place_state(runner, error) &&
           c_call_plan(&runner->call, &runner->function, parameters, 2, job->output_format, error);
}

void runner_close(filter_runner *runner) {
    if (runner->chip != NULL) {
        sim_close(runner->chip);
    }
    if (runner->program != NULL) {
        elf_image_free(runner->program);
    }
    *runner = (filter_runner){0};
}

bool runner_step(filter_runner *runner, long input, long *output, uint32_t *cycles,
                 problem *error) {
    const fx_word operands[] = {runner->state_address,
                                fx_from_raw(runner->job->input_format, input)};
    c_result result;
    if (!c_call_run(runner->chip, &runner->call, operands, &result, error)) {
        error->status = STATUS_FAULT;
        return false;
    }
    *output = (long)fx_raw(runner->job->output_format, result.word);
    *cycles = result.cycles;
    return true;
}

bool runner_kept_to_state(const filter_runner *runner) {
    const uint8_t *state = sim_memory(runner->chip) + runner->state_address;
    for (int i = 0; i < MARGIN; i++) {
        if (state[-1 - i] != MARGIN_FILL || (state + runner->state_bytes)[i] != MARGIN_FILL) {
            return false;
        }
    }
    return true;
}
