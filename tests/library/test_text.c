/* Every word as text on the chip, against the host's printf, which is exact for these. */
#include <stdio.h>
#include <string.h>

#include "avrcore/fixavr.h"
#include "cli/sim/catalog.h"
#include "cli/sim/sim.h"
#include "tests/support/testing.h"

enum {
    TEXT_ADDRESS = 0x2f8, /* so that the pointer must carry */
    UNTOUCHED = 0xa5
};

static size_t print_exactly(char *text, size_t size, double value) {
    size_t length = (size_t)snprintf(text, size, "%.15f", value);
    while (text[length - 1] == '0') {
        length--;
    }
    length -= text[length - 1] == '.';
    text[length] = '\0';
    return length;
}

static void check_every_word(const char *name, int fraction_bits) {
    const sim_routine *routine = catalog_find(name, sim_parts);
    assert_non_null(routine);
    assert_int_equal(routine->image->data_size + routine->image->bss_size, 0);
    problem error;
    sim *chip = sim_open(sim_parts, routine->image, &error);
    uint8_t *text = sim_memory(chip) + TEXT_ADDRESS;
    for (int32_t word = INT16_MIN; word <= INT16_MAX; word++) {
        char wanted[32];
        const size_t length =
            print_exactly(wanted, sizeof wanted, word / (double)(1 << fraction_bits));
        const uint32_t operands[] = {(uint16_t)word, TEXT_ADDRESS};
        sim_answer answer;
        memset(text - 1, UNTOUCHED, FIX_TOA_SIZE + 2);
        assert_true(sim_call_words(chip, routine->address, 2, operands, 2, &answer, &error));
        assert_int_equal(answer.value, TEXT_ADDRESS);
        assert_true(length < FIX_TOA_SIZE);
        assert_memory_equal(text, wanted, length + 1);
        assert_true(text[-1] == UNTOUCHED && text[length + 1] == UNTOUCHED);
    }
    sim_close(chip);
}

TEST(every_word_prints_exactly) {
    check_every_word("fix8_toa", 8);
    check_every_word("fix12_toa", 12);
    check_every_word("fix15_toa", 15);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_word_prints_exactly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
