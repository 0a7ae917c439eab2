/* Words as text on the chip, against the host's printf, which is exact for these. */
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
    size_t length = (size_t)snprintf(text, size, "%.16f", value);
    while (text[length - 1] == '0') {
        length--;
    }
    length -= text[length - 1] == '.';
    text[length] = '\0';
    return length;
}

typedef struct {
    const char *name;
    unsigned word_size;
    int fraction_bits;
    size_t text_size;
    int32_t (*word_at)(uint16_t i);
} text_routine;

static void check_word(sim *chip, uint32_t address, const text_routine *toa, int32_t word) {
    char wanted[32];
    const size_t length =
        print_exactly(wanted, sizeof wanted, word / (double)(1 << toa->fraction_bits));
    uint8_t *memory = sim_memory(chip);
    uint8_t *text = memory + TEXT_ADDRESS;
    memset(text - 1, UNTOUCHED, toa->text_size + 2);
    sim_store(memory + 26 - toa->word_size, toa->word_size, (uint32_t)word);
    sim_store(memory + 24 - toa->word_size, 2, TEXT_ADDRESS);
    uint32_t cycles;
    problem error;
    assert_true(sim_call(chip, address, &cycles, &error));
    assert_int_equal(sim_fetch(memory + 24, 2), TEXT_ADDRESS);
    assert_true(length < toa->text_size);
    assert_memory_equal(text, wanted, length + 1);
    assert_true(text[-1] == UNTOUCHED && text[length + 1] == UNTOUCHED);
}

static void check_words(text_routine toa) {
    const sim_routine *routine = catalog_find(toa.name, sim_parts);
    assert_non_null(routine);
    assert_int_equal(routine->image->data_size + routine->image->bss_size, 0);
    problem error;
    sim *chip = sim_open(sim_parts, routine->image, &error);
    for (uint32_t i = 0; i <= UINT16_MAX; i++) {
        check_word(chip, routine->address, &toa, toa.word_at((uint16_t)i));
    }
    sim_close(chip);
}

static int32_t each_word(uint16_t i) {
    return (int16_t)i;
}

static int32_t each_whole_number(uint16_t i) {
    return (int16_t)i * 65536;
}

/* An odd factor shuffles the fractions, so each comes once, with a whole part of its own. */
static int32_t each_fraction(uint16_t i) {
    return each_whole_number(i) + (uint16_t)(i * 0x9e37U);
}

TEST(every_word_prints_exactly) {
    check_words((text_routine){"fix8_toa", 2, 8, FIX_TOA_SIZE, each_word});
    check_words((text_routine){"fix12_toa", 2, 12, FIX_TOA_SIZE, each_word});
    check_words((text_routine){"fix15_toa", 2, 15, FIX_TOA_SIZE, each_word});
}

TEST(every_whole_part_and_every_fraction_of_16_16_prints_exactly) {
    check_words((text_routine){"q16_16_toa", 4, 16, Q16_16_TOA_SIZE, each_whole_number});
    check_words((text_routine){"q16_16_toa", 4, 16, Q16_16_TOA_SIZE, each_fraction});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_word_prints_exactly),
        cmocka_unit_test(every_whole_part_and_every_fraction_of_16_16_prints_exactly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
