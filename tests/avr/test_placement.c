/* Every routine that has a budget gives the same words wherever it is linked. Other tests hold the
 * routine as linked alone to the definition. build.mk makes the images. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/sim/catalog.h"
#include "cli/sim/elf_image.h"
#include "tests/support/budgets.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

enum {
    ALIGNMENTS = 256,
    CALLS_PER_ALIGNMENT = 256,
    FAR_CALLS = 8192,
    FAR_ADDRESS = 128 * 1024
};

static const sim_part *part_named(const char *name) {
    const sim_part *part;
    problem error;
    assert_true(sim_find_part(name, &part, &error));
    return part;
}

static elf_image *read_placed(const char *name) {
    char path[64];
    problem error;
    snprintf(path, sizeof path, "build/avr/placed/%s.elf", name);
    elf_image *program = elf_image_read(path, &error);
    if (program == NULL) {
        fail_msg("%s", error.message);
    }
    return program;
}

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

static void compare(const sim_routine *placed, const sim_part *part, int calls, uint64_t *seed) {
    rig *alone = rig_open(placed->name, part);
    rig *moved = rig_open_linked(placed, part);
    const bool is_sincos = strstr(placed->name, "sincos") != NULL;
    for (int i = 0; i < calls; i++) {
        const int16_t a = random_operand(seed);
        const int16_t b = random_operand(seed);
        if (is_sincos) {
            const rig_pair wanted = rig_call_sincos(alone, a);
            const rig_pair got = rig_call_sincos(moved, a);
            assert_memory_equal(&got, &wanted, sizeof got);
        } else {
            rig_expect(moved, a, b, rig_call(alone, a, b, false), false);
        }
        assert_int_equal(rig_last_cycles(moved), rig_last_cycles(alone));
    }
    rig_close(moved);
    rig_close(alone);
}

static bool has_budget(const sim_routine *routine) {
    budget allowed;
    problem error;
    return budget_find(routine->name, &allowed, &error);
}

TEST(tables_work_at_every_alignment) {
    const sim_part *part = part_named("atmega1284p");
    uint64_t seed = 1;
    /* The sanitizers watch only the host's code, which is the same at every offset. */
    const int stride = getenv("SANITIZED") != NULL ? 17 : 1;
    for (int offset = 0; offset < ALIGNMENTS; offset += stride) {
        char name[16];
        snprintf(name, sizeof name, "%d", offset);
        elf_image *program = read_placed(name);
        for (size_t i = 0; i < program->routine_count; i++) {
            const sim_routine *placed = &program->routines[i];
            const sim_routine *alone = catalog_find(placed->name, part);
            if (alone != NULL && may_read_flash(alone->image) && has_budget(placed)) {
                compare(placed, part, CALLS_PER_ALIGNMENT, &seed);
            }
        }
        elf_image_free(program);
    }
}

TEST(code_works_beyond_128_kilobytes) {
    elf_image *program = read_placed("far");
    uint64_t seed = 2;
    assert_non_null(elf_image_find(program, "fix8_mul"));
    for (size_t i = 0; i < program->routine_count; i++) {
        const sim_routine *placed = &program->routines[i];
        if (has_budget(placed)) {
            assert_true(placed->address > FAR_ADDRESS);
            compare(placed, part_named("atmega2560"), FAR_CALLS, &seed);
        }
    }
    elf_image_free(program);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_work_at_every_alignment),
        cmocka_unit_test(code_works_beyond_128_kilobytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
