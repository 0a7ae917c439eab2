/* Every routine of the manifest, against the definition and within its budget. `make exhaustive`
 * tries the inputs that these tests leave out, and test_classic.c has the classic routines. */
#include <string.h>

#include "cli/sim/catalog.h"
#include "tests/support/inputs.h"
#include "tests/support/proofs.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

enum {
    TRIALS_ON_EACH_PART = 100
};

static void try_inputs(const specification *spec, const sim_part *part, uint32_t most) {
    if (spec->row->set == ROUTINES_CLASSIC) {
        return;
    }
    rig *bench = rig_open(spec->row->name, part);
    const uint32_t count = trial_count(spec);
    const uint32_t stride = count > most ? count / most : 1;
    uint64_t seed = 0;
    for (uint32_t i = 0; i < count; i += stride) {
        rig_check(bench, trial_input(spec, i, &seed));
    }
    rig_close(bench);
}

TEST(every_input_of_16_bits_and_hard_ones_of_more) {
    specification spec;
    for (size_t next = 0; next_specification(&next, &spec);) {
        try_inputs(&spec, measured_part(), UINT32_MAX);
    }
}

TEST(a_few_inputs_on_every_part) {
    specification spec;
    for (const sim_part *part = sim_parts; part->name != NULL; part++) {
        for (size_t next = 0; next_specification(&next, &spec);) {
            try_inputs(&spec, part, TRIALS_ON_EACH_PART);
        }
    }
}

TEST(an_alias_is_the_code_that_was_tried) {
    for (size_t i = 1; i < routine_row_count; i++) {
        if (routine_rows[i].is_alias) {
            const sim_routine *alias = catalog_find(routine_rows[i].name, measured_part());
            const sim_routine *before = catalog_find(routine_rows[i - 1].name, measured_part());
            assert_true(alias != NULL && before != NULL && alias->image == before->image &&
                        alias->address == before->address);
        }
    }
}

static bool has_proof_within_budget(const specification *spec) {
    const char *name = spec->row->name;
    worst_cycles proved;
    if (!find_proof(spec, catalog_find(name, measured_part()), &proved)) {
        print_error("%s has no proof of its present code: make exhaustive\n", name);
        return false;
    }
    budget allowed;
    problem error;
    if (!budget_find(name, &allowed, &error) || !is_within(proved, allowed.cycles)) {
        print_error("%s took %u and %u cycles in its proof, over its budget\n", name,
                    proved.fitting, proved.overflowing);
        return false;
    }
    return true;
}

TEST(the_proofs_are_of_this_code) {
    specification spec;
    unsigned lacking = 0;
    for (size_t next = 0; next_specification(&next, &spec);) {
        lacking += needs_proof(&spec) && !has_proof_within_budget(&spec);
    }
    assert_int_equal(lacking, 0);
}

TEST(a_changed_table_loses_its_proof) {
    specification spec;
    problem error;
    assert_true(specify_named("fix8_div", &spec, &error));
    sim_routine changed = *catalog_find("fix8_div", measured_part());
    sim_image image = *changed.image;
    uint8_t *flash = test_malloc(image.flash_size);
    memcpy(flash, image.flash, image.flash_size);
    image.flash = flash;
    changed.image = &image;
    worst_cycles proved;
    assert_true(find_proof(&spec, &changed, &proved));
    flash[0]++;
    assert_false(find_proof(&spec, &changed, &proved));
    test_free(flash);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_input_of_16_bits_and_hard_ones_of_more),
        cmocka_unit_test(a_few_inputs_on_every_part),
        cmocka_unit_test(an_alias_is_the_code_that_was_tried),
        cmocka_unit_test(the_proofs_are_of_this_code),
        cmocka_unit_test(a_changed_table_loses_its_proof),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
