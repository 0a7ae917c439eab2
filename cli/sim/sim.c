#include "cli/sim/sim.h"

#include <pthread.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_core.h>
#include <stdlib.h>
#include <string.h>

enum {
    ADDRESS_SPACE = 64 * 1024,
    REGISTER_COUNT = 32,
    FIRST_ARGUMENT_END = 26 /* arguments fill the registers below this, downward */
};

struct sim {
    avr_t *avr;
    uint32_t code_end;
    uint32_t stop_address; /* where a call returns to: the last word of flash, outside the image */
};

/* simavr's own logger writes to stdout. */
static void keep_quiet(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr;
    (void)level;
    (void)format;
    (void)arguments;
}

static void install_logger(void) {
    avr_global_logger_set(keep_quiet);
}

/* simavr touches its buffers before it checks an address, so they must span every address. */
static bool grow_memories(avr_t *avr) {
    const size_t flash_size = avr->flashend + 1;
    uint8_t *data = calloc(ADDRESS_SPACE, 1);
    uint8_t *flash = calloc((flash_size > ADDRESS_SPACE ? flash_size : ADDRESS_SPACE) + 4, 1);
    free(avr->data);
    free(avr->flash);
    avr->data = data;
    avr->flash = flash;
    return data != NULL && flash != NULL;
}

static void load_image(avr_t *avr, const sim_image *image) {
    memcpy(avr->flash, image->flash, image->flash_size);
    memcpy(avr->data + image->data_address, image->flash + image->flash_size - image->data_size,
           image->data_size);
    /* Values that no routine is likely to leave by chance, so that a clobbered register shows. */
    for (int i = 2; i < REGISTER_COUNT; i++) {
        avr->data[i] = (uint8_t)(0x5b + 0x25 * i);
    }
}

sim *sim_open(const sim_part *part, const sim_image *image, problem *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_logger);

    const uint32_t statics_end = (uint32_t)image->data_address + image->data_size + image->bss_size;
    if (image->flash_size > part->flash_size - 2 || statics_end > part->ram_end) {
        problem_set(error, STATUS_INPUT, "the code is too big for the %s", part->name);
        return NULL;
    }
    sim *chip = calloc(1, sizeof *chip);
    if (chip != NULL && (chip->avr = avr_make_mcu_by_name(part->name)) != NULL) {
        chip->avr->init = NULL; /* these two would attach the peripherals */
        chip->avr->reset = NULL;
        if (avr_init(chip->avr) == 0 && grow_memories(chip->avr)) {
            load_image(chip->avr, image);
            chip->code_end = image->flash_size - image->data_size;
            chip->stop_address = part->flash_size - 2;
            return chip;
        }
    }
    sim_close(chip);
    problem_set(error, STATUS_FAULT, "cannot start the simulator for the %s", part->name);
    return NULL;
}

void sim_close(sim *chip) {
    if (chip != NULL && chip->avr != NULL) {
        avr_terminate(chip->avr);
        /* avr_terminate forgets the interrupt table's signals. */
        avr_free_irq(chip->avr->interrupts.irq, AVR_INT_IRQ_COUNT);
        free(chip->avr->irq_pool.irq);
        free(chip->avr);
    }
    free(chip);
}

uint8_t *sim_memory(sim *chip) {
    return chip->avr->data;
}

bool sim_interrupts_enabled(const sim *chip) {
    return chip->avr->sreg[S_I] != 0;
}

void sim_enable_interrupts(sim *chip, bool enabled) {
    chip->avr->sreg[S_I] = enabled;
}

uint32_t sim_call_cycles(const sim *chip) {
    return 2U + chip->avr->address_size;
}

/* simavr 1.6 takes an ADIW or SBIW whose constant ends in 12 to 15 for a two-word instruction, and
 * so skips a word too many. A mended library never moves the PC by 6 over one. */
static bool skipped_too_far(const uint8_t *code) {
    const uint32_t skip = sim_fetch(code, 2);
    const bool is_skip =
        (skip & 0xfc00) == 0x1000 || (skip & 0xfc00) == 0xfc00 || (skip & 0xfd00) == 0x9900;
    return is_skip && (sim_fetch(code + 2, 2) & 0xfe0c) == 0x960c;
}

static void run(avr_t *avr, uint32_t code_end) {
    avr_flashaddr_t pc = avr->pc;
    while (pc < code_end && avr->cycle < SIM_CYCLE_LIMIT && avr->state == cpu_Running) {
        avr_flashaddr_t next = avr_run_one(avr);
        if (next == pc + 6 && skipped_too_far(avr->flash + pc)) {
            next -= 2;
            avr->cycle--;
        }
        avr->pc = pc = next;
    }
}

static bool check_return(const sim *chip, const uint8_t *before, problem *error) {
    const avr_t *avr = chip->avr;
    const uint8_t *after = avr->data;
    if (avr->pc != chip->stop_address) {
        return avr->cycle >= SIM_CYCLE_LIMIT
                   ? FAIL(error, STATUS_FAULT, "did not return within the limit of %d cycles",
                          SIM_CYCLE_LIMIT)
                   : FAIL(error, STATUS_FAULT, "crashed at address 0x%04x", avr->pc);
    }
    if (sim_fetch(after + R_SPL, 2) != avr->ramend) {
        return FAIL(error, STATUS_FAULT, "returned with the stack unbalanced");
    }
    if (memcmp(before + 1, after + 1, 17) == 0 && memcmp(before + 28, after + 28, 2) == 0) {
        return true;
    }
    int changed = 1;
    while (before[changed] == after[changed] || (changed > 17 && changed < 28)) {
        changed++;
    }
    return FAIL(error, STATUS_FAULT, "changed r%d, which it must keep, from 0x%02x to 0x%02x",
                changed, before[changed], after[changed]);
}

bool sim_call(sim *chip, uint32_t address, uint32_t *cycles, problem *error) {
    avr_t *avr = chip->avr;
    uint8_t *data = avr->data;
    uint8_t before[REGISTER_COUNT];
    data[1] = 0;
    memcpy(before, data, sizeof before);

    /* What CALL does: push a word address, low byte first. */
    uint32_t stack = avr->ramend;
    for (unsigned i = 0; i < avr->address_size; i++) {
        data[stack--] = (uint8_t)(chip->stop_address >> (8 * i + 1));
    }
    sim_store(data + R_SPL, 2, stack);
    avr->pc = address;
    avr->cycle = sim_call_cycles(chip);
    avr->state = cpu_Running;
    avr->run_cycle_count = 1;

    run(avr, chip->code_end);
    *cycles = (uint32_t)avr->cycle;
    return check_return(chip, before, error);
}

bool sim_call_words(sim *chip, uint32_t address, unsigned size, const uint32_t *operands,
                    unsigned count, sim_answer *answer, problem *error) {
    const unsigned stride = size > 2 ? 4 : 2;
    uint8_t *first = chip->avr->data + FIRST_ARGUMENT_END - stride;
    for (unsigned i = 0; i < count; i++) {
        sim_store(first - i * stride, stride, operands[i]);
    }
    const bool returned = sim_call(chip, address, &answer->cycles, error);
    answer->value = sim_fetch(first, size);
    return returned;
}
