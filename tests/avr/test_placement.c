/* Every routine gives the same words wherever it is linked. Other tests hold the routine as linked
 * alone to the definition. build.mk makes the images. */
#include <stdio.h>
#include <string.h>

#include "cli/sim/catalog.h"
#include "cli/sim/elf_image.h"
#include "tests/support/inputs.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

enum {
    OFFSET_STEP = 17, /* as in build.mk */
    CALLS = 256,
    FAR_ADDRESS = 128 * 1024
};

/* LPM Rd, Z and LPM Rd, Z+, or a table's bytes that look like them. */
static bool may_read_flash(const sim_image *image) {
    for (uint32_t at = 0; at + 1 < image->flash_size; at += 2) {
        const uint32_t word = sim_fetch(image->flash + at, 2);
        if ((word & 0xfe0e) == 0x9004 || word == 0x95c8) {
            return true;
        }
    }
    return false;
}

static void compare(const specification *spec, const sim_routine *placed, const sim_part *part,
                    uint64_t *seed) {
    rig *alone = rig_open(placed->name, part);
    rig *moved = rig_open_linked(placed, part);
    for (int i = 0; i < CALLS; i++) {
        const operand_pair input = random_input(spec, seed);
        const rig_answer wanted = rig_call(alone, input);
        const rig_answer got = rig_call(moved, input);
        if (memcmp(&got, &wanted, sizeof got) != 0) {
            fail_msg("%s(0x%04x, 0x%04x) differs at 0x%x", placed->name, input.a, input.b,
                     placed->address);
        }
    }
    rig_close(moved);
    rig_close(alone);
}

static void compare_image(const char *name, uint32_t least_address, uint64_t *seed) {
    char path[64];
    problem error;
    const sim_part *part;
    assert_true(sim_find_part("atmega2560", &part, &error));
    snprintf(path, sizeof path, "build/avr/placed/%s.elf", name);
    elf_image *program = elf_image_read(path, &error);
    if (program == NULL) {
        fail_msg("%s", error.message);
    }
    specification spec;
    for (size_t next = 0; next_specification(&next, &spec);) {
        const sim_routine *placed = elf_image_find(program, spec.row->name);
        assert_true(placed != NULL && placed->address >= least_address);
        if (least_address > 0 || may_read_flash(catalog_find(spec.row->name, part)->image)) {
            compare(&spec, placed, part, seed);
        }
    }
    elf_image_free(program);
}

TEST(tables_work_at_sixteen_alignments) {
    uint64_t seed = 1;
    for (int offset = 0; offset < 256; offset += OFFSET_STEP) {
        char name[16];
        snprintf(name, sizeof name, "%d", offset);
        compare_image(name, 0, &seed);
    }
}

TEST(code_works_beyond_128_kilobytes) {
    uint64_t seed = 2;
    compare_image("far", FAR_ADDRESS, &seed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_work_at_sixteen_alignments),
        cmocka_unit_test(code_works_beyond_128_kilobytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
