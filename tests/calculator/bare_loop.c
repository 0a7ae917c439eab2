/* bare_loop PROGRAM.elf: the yardstick for `check`. It calls mymul and fix8_mul on the pairs of
 * x = 0..63.99 and y = 0..0.996 straight through libsimavr, with no checks but the comparison. */
#include <simavr/sim_avr.h>
#include <simavr/sim_core.h>
#include <stdio.h>

#include "cli/sim/elf_image.h"
#include "cli/sim/sim.h"

enum {
    STOP = 0x7ffe
};

static uint32_t call(avr_t *avr, uint32_t address, uint32_t a, uint32_t b) {
    sim_store(avr->data + 24, 2, a);
    sim_store(avr->data + 22, 2, b);
    avr->data[avr->ramend] = STOP / 2 & 0xff;
    avr->data[avr->ramend - 1] = STOP / 2 >> 8;
    sim_store(avr->data + R_SPL, 2, avr->ramend - 2U);
    avr->state = cpu_Running;
    avr->run_cycle_count = 1;
    for (avr->pc = address; avr->pc != STOP;) {
        avr->pc = avr_run_one(avr);
    }
    return sim_fetch(avr->data + 24, 2);
}

int main(int argc, char **argv) {
    problem error;
    elf_image *program = argc == 2 ? elf_image_read(argv[1], &error) : NULL;
    avr_t *avr = avr_make_mcu_by_name("atmega32");
    if (program == NULL || avr_init(avr) != 0) {
        return STATUS_INPUT;
    }
    avr_loadcode(avr, (uint8_t *)program->image.flash, program->image.flash_size, 0);
    const uint32_t mine = elf_image_find(program, "mymul")->address;
    const uint32_t ours = elf_image_find(program, "fix8_mul")->address;
    uint32_t mismatches = 0;
    for (uint32_t a = 0; a < 0x4000; a++) {
        for (uint32_t b = 0; b < 0x100; b++) {
            mismatches += call(avr, mine, a, b) != call(avr, ours, a, b);
        }
    }
    return mismatches != 0;
}
