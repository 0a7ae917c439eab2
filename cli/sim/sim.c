#include "cli/sim/sim.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "cli/sim/guard.h"
#include "cli/sim/step.h"

enum {
    DATA_SPACE = 64 * 1024,
    MAPPED_SIZE = DATA_SPACE + 256 * 1024 + 4, /* the largest flash, and a fetch at its end */
    SLEEP_OPCODE = 0x9588,
    SLEEP_CYCLES = 1,
    REGISTER_COUNT = 32,
    FIRST_ARGUMENT_END = 26 /* arguments fill the registers below this, downward */
};

struct sim {
    avr_t *avr;
    const sim_part *part;
    const sim_image *image;
    guard *guard;     /* for untrusted code only */
    bool runs_freely; /* simavr needs no mending in this code, so it need not go step by step */
    uint32_t stop_address; /* where a call returns to: the last word of flash, outside the image */
    uint8_t *constructed;  /* RAM from the start of .data, as the constructors left it; or NULL */
    size_t constructed_size;
};

/* Values that no routine is likely to leave by chance, so that a clobbered register shows. */
static const uint8_t seed_registers[REGISTER_COUNT] = {
    0x5b, 0x00, 0xa5, 0xca, 0xef, 0x14, 0x39, 0x5e, 0x83, 0xa8, 0xcd, 0xf2, 0x17, 0x3c, 0x61, 0x86,
    0xab, 0xd0, 0xf5, 0x1a, 0x3f, 0x64, 0x89, 0xae, 0xd3, 0xf8, 0x1d, 0x42, 0x67, 0x8c, 0xb1, 0xd6};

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

/* simavr touches its buffers before it checks an address, so ours span every address. They are
 * mapped rather than allocated, as clearing pages that are never used would slow every start. */
static bool start_processor(sim *chip) {
    avr_t *avr = chip->avr;
    avr->init = NULL; /* these two would attach the peripherals */
    avr->reset = NULL;
    avr->flashend = 1; /* so that it has next to nothing to erase */
    const bool started = avr_init(avr) == 0;
    avr->flashend = chip->part->flash_size - 1;
    free(avr->data);
    free(avr->flash);
    void *memory =
        mmap(NULL, MAPPED_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    avr->data = memory != MAP_FAILED ? memory : NULL;
    avr->flash = memory != MAP_FAILED ? avr->data + DATA_SPACE : NULL;
    return started && memory != MAP_FAILED;
}

static bool has_mistaken_skip(const sim_image *image) {
    for (uint32_t address = 0; address + 4 <= image->flash_size; address += 2) {
        if (skipped_too_far(image->flash + address)) {
            return true;
        }
    }
    return false;
}

static bool load_image(sim *chip) {
    const sim_image *image = chip->image;
    avr_t *avr = chip->avr;
    if (image->untrusted) {
        memset(avr->flash, 0xff, chip->part->flash_size);
    }
    memcpy(avr->flash, image->flash, image->flash_size);
    memcpy(avr->data, seed_registers, REGISTER_COUNT);
    sim_reset_statics(chip);
    chip->stop_address = chip->part->flash_size - 2;
    if (image->untrusted) {
        chip->guard = guard_open(chip->part, image, sim_spare_ram(chip));
        return chip->guard != NULL;
    }
    sim_store(avr->flash + chip->stop_address, 2, SLEEP_OPCODE);
    chip->runs_freely = !has_mistaken_skip(image);
    return true;
}

/* Without a heap, only the statics need to be put back for each point of a sweep. */
static size_t constructed_size(const sim *chip, uint32_t deepest_stack) {
    const uint32_t stack_start = chip->part->ram_end + 1 - deepest_stack;
    for (uint32_t address = sim_spare_ram(chip); address < stack_start; address++) {
        if (chip->avr->data[address] != 0) {
            return chip->part->ram_end + 1U - chip->image->data_address;
        }
    }
    return (size_t)chip->image->data_size + chip->image->bss_size;
}

/* The start-up code runs them from the end of the list. */
static bool run_constructors(sim *chip, problem *error) {
    const sim_image *image = chip->image;
    uint32_t deepest_stack = 0;
    for (uint32_t i = image->constructor_count; i > 0; i--) {
        const uint32_t address = 2 * sim_fetch(image->flash + image->constructors + 2 * (i - 1), 2);
        uint32_t cycles;
        if (!sim_call(chip, address, &cycles, error)) {
            const problem cause = *error;
            return FAIL(error, cause.status, "a static constructor %s", cause.message);
        }
        deepest_stack = sim_stack_used(chip) > deepest_stack ? sim_stack_used(chip) : deepest_stack;
    }
    chip->constructed_size = constructed_size(chip, deepest_stack);
    chip->constructed = malloc(chip->constructed_size + 1);
    if (chip->constructed == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    memcpy(chip->constructed, chip->avr->data + image->data_address, chip->constructed_size);
    return true;
}

bool sim_check_fit(const sim_part *part, const sim_image *image, problem *error) {
    const unsigned statics = (unsigned)image->data_size + image->bss_size;
    if (image->flash_size > part->flash_size - 2) {
        return FAIL(error, STATUS_INPUT,
                    "too big for the %s: it takes %u bytes of flash, and the part has %u",
                    part->name, image->flash_size, part->flash_size);
    }
    if (statics > 0 &&
        (image->data_address < part->ram_start || image->data_address + statics > part->ram_end)) {
        return FAIL(error, STATUS_INPUT,
                    "too big for the %s, or linked for another part: its data takes 0x%04x to "
                    "0x%04x, and RAM is 0x%04x to 0x%04x",
                    part->name, image->data_address, image->data_address + statics - 1,
                    part->ram_start, part->ram_end);
    }
    return true;
}

sim *sim_open(const sim_part *part, const sim_image *image, problem *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_logger);

    if (!sim_check_fit(part, image, error)) {
        return NULL;
    }
    sim *chip = calloc(1, sizeof *chip);
    if (chip == NULL) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    *chip = (sim){.avr = avr_make_mcu_by_name(part->name), .part = part, .image = image};
    if (chip->avr == NULL || !start_processor(chip) || !load_image(chip)) {
        problem_set(error, STATUS_FAULT, "cannot start the simulator for the %s", part->name);
    } else if (image->constructor_count == 0 || run_constructors(chip, error)) {
        return chip;
    }
    sim_close(chip);
    return NULL;
}

void sim_close(sim *chip) {
    if (chip != NULL && chip->avr != NULL) {
        if (chip->avr->data != NULL) {
            munmap(chip->avr->data, MAPPED_SIZE);
        }
        chip->avr->data = chip->avr->flash = NULL;
        avr_terminate(chip->avr);
        /* avr_terminate forgets the interrupt table's signals. */
        avr_free_irq(chip->avr->interrupts.irq, AVR_INT_IRQ_COUNT);
        free(chip->avr->irq_pool.irq);
        free(chip->avr);
        free(chip->guard);
        free(chip->constructed);
    }
    free(chip);
}

void sim_reset_statics(sim *chip) {
    const sim_image *image = chip->image;
    uint8_t *statics = chip->avr->data + image->data_address;
    if (chip->constructed != NULL) {
        memcpy(statics, chip->constructed, chip->constructed_size);
        return;
    }
    memcpy(statics, image->flash + image->flash_size - image->data_size, image->data_size);
    memset(statics + image->data_size, 0, image->bss_size);
}

const sim_part *sim_part_of(const sim *chip) {
    return chip->part;
}

uint16_t sim_spare_ram(const sim *chip) {
    const sim_image *image = chip->image;
    const int statics = image->data_size + image->bss_size;
    return statics > 0 ? (uint16_t)(image->data_address + statics) : chip->part->ram_start;
}

uint32_t sim_stack_used(const sim *chip) {
    return chip->guard != NULL ? guard_stack_used(chip->guard) : 0;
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

/* Trusted code returns to a SLEEP, which ends simavr's own loop. That loop also ends when
 * run_cycle_count is used up. */
static bool run(const sim *chip, unsigned stacked, problem *error) {
    avr_t *avr = chip->avr;
    avr_flashaddr_t pc = avr->pc;
    while (avr->state == cpu_Running && avr->cycle < SIM_CYCLE_LIMIT) {
        if (chip->runs_freely) {
            avr->run_cycle_count = SIM_CYCLE_LIMIT - avr->cycle;
            avr->pc = pc = avr_run_one(avr);
        } else {
            pc = step(avr, pc);
        }
    }
    if (avr->state == cpu_Sleeping && pc == chip->stop_address + 2 &&
        sim_fetch(avr->data + R_SPL, 2) == avr->ramend - stacked) {
        avr->cycle -= SLEEP_CYCLES;
        return true;
    }
    return avr->cycle >= SIM_CYCLE_LIMIT
               ? fail_at_cycle_limit(pc, error)
               : FAIL(error, STATUS_FAULT, "crashed at address 0x%04x", pc);
}

/* r1, and the call-saved r2 to r17, r28 and r29. */
static bool check_registers(const sim *chip, const uint8_t *before, problem *error) {
    const uint8_t *after = chip->avr->data;
    if (memcmp(before + 1, after + 1, 17) == 0 && memcmp(before + 28, after + 28, 2) == 0) {
        return true;
    }
    int changed = 1;
    while (before[changed] == after[changed] || (changed > 17 && changed < 28)) {
        changed++;
    }
    if (changed == 1) {
        problem_set(error, STATUS_FAULT, "left r1 nonzero (0x%02x), where compiled code needs 0",
                    after[1]);
    } else {
        problem_set(error, STATUS_FAULT,
                    "clobbered the call-saved register r%d (0x%02x became 0x%02x)", changed,
                    before[changed], after[changed]);
    }
    if (chip->guard != NULL) {
        problem_append(error, ", and returned at address 0x%04x", guard_last_address(chip->guard));
    }
    return false;
}

bool sim_call_stacked(sim *chip, uint32_t address, unsigned stacked, uint32_t *cycles,
                      problem *error) {
    avr_t *avr = chip->avr;
    uint8_t *data = avr->data;
    uint8_t before[REGISTER_COUNT];
    data[1] = 0;
    memcpy(before, data, sizeof before);

    /* What CALL does: push a word address, low byte first. */
    uint32_t stack = avr->ramend - stacked;
    for (unsigned i = 0; i < avr->address_size; i++) {
        data[stack--] = (uint8_t)(chip->stop_address >> (8 * i + 1));
    }
    sim_store(data + R_SPL, 2, stack);
    avr->pc = address;
    avr->cycle = sim_call_cycles(chip);
    avr->state = cpu_Running;
    avr->run_cycle_count = 1;

    const bool returned = chip->guard != NULL
                              ? guard_run(chip->guard, avr, chip->stop_address, error)
                              : run(chip, stacked, error);
    *cycles = (uint32_t)avr->cycle;
    return returned && check_registers(chip, before, error);
}

bool sim_call(sim *chip, uint32_t address, uint32_t *cycles, problem *error) {
    return sim_call_stacked(chip, address, 0, cycles, error);
}

void sim_seed_registers(sim *chip) {
    memcpy(chip->avr->data, seed_registers, REGISTER_COUNT);
    memset(chip->avr->sreg, 0, S_I);
}

bool sim_call_words(sim *chip, uint32_t address, unsigned size, const uint32_t *operands,
                    unsigned count, sim_answer *answer, problem *error) {
    const unsigned stride = size > 2 ? 4 : 2;
    if (chip->guard != NULL) {
        sim_seed_registers(chip);
    }
    uint8_t *first = chip->avr->data + FIRST_ARGUMENT_END - stride;
    for (unsigned i = 0; i < count; i++) {
        sim_store(first - i * stride, stride, operands[i]);
    }
    const bool returned = sim_call(chip, address, &answer->cycles, error);
    answer->value = sim_fetch(first, size);
    return returned;
}
