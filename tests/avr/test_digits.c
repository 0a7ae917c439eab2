/* The table of inverses in arithmetic/div_digits.S. A wrong entry spoils only a few digits of a few
 * divisors, which random pairs miss. So these pairs are aimed at the ends of each entry and of each
 * digit, and planted faults show that they hit. */
#include <string.h>

#include "cli/sim/catalog.h"
#include "cli/sim/sim.h"
#include "tests/support/testing.h"

enum {
    ENTRIES = 256, /* of two bytes: a limit and an inverse. The image starts with them. */
    ENTRY_SPAN = 128
};

static const sim_routine *divide(void) {
    const sim_routine *routine = catalog_find("q16_16_div", sim_parts);
    assert_non_null(routine);
    return routine;
}

static bool is_right(sim *chip, uint32_t a, uint32_t b) {
    const uint32_t operands[] = {a, b};
    sim_answer answer;
    problem error;
    assert_true(sim_call_words(chip, divide()->address, 4, operands, 2, &answer, &error));
    return answer.value == ((uint64_t)a << 16) / b;
}

/* With a < b, the top digit of the fraction is 256 a / b. An estimate is lowest for the least
 * divisor that has these top bytes, and highest for the greatest. */
static bool has_every_digit_right(sim *chip, uint32_t top_of_divisor) {
    const uint32_t least = top_of_divisor << 8;
    const uint32_t greatest = least + 255;
    for (uint32_t digit = 0; digit < 256; digit++) {
        if (!is_right(chip, (digit * least + 255) / 256, least) ||
            !is_right(chip, ((digit + 1) * greatest - 1) / 256, greatest)) {
            return false;
        }
    }
    return true;
}

/* Tries the first and the last divisor that each of the entry's two inverses serves. */
static bool has_entry_right(const sim_image *image, size_t entry) {
    const uint32_t top_byte = 128 + entry % 128;
    const uint32_t first = 256 * top_byte + (entry < 128 ? 0 : ENTRY_SPAN);
    const uint32_t limit = 256 * top_byte + image->flash[2 * entry];
    const uint32_t last = first + ENTRY_SPAN - 1;
    const uint32_t tops[] = {first, limit, limit < last ? limit + 1 : last, last};
    problem error;
    sim *chip = sim_open(sim_parts, image, &error);
    assert_non_null(chip);
    bool right = true;
    for (size_t i = 0; right && i < COUNT_OF(tops); i++) {
        right = has_every_digit_right(chip, tops[i]);
    }
    sim_close(chip);
    return right;
}

/* How many entries give a wrong word once their inverse has this added. */
static unsigned faults_found(int change) {
    sim_image image = *divide()->image;
    uint8_t *flash = test_malloc(image.flash_size);
    image.flash = flash;
    unsigned found = 0;
    for (size_t entry = 0; entry < ENTRIES; entry++) {
        memcpy(flash, divide()->image->flash, image.flash_size);
        flash[2 * entry + 1] = (uint8_t)(flash[2 * entry + 1] + change);
        found += !has_entry_right(&image, entry);
    }
    test_free(flash);
    return found;
}

TEST(every_entry_is_right_at_its_ends) {
    assert_int_equal(faults_found(0), 0);
}

TEST(any_inverse_that_is_one_off_is_found) {
    assert_int_equal(faults_found(1), ENTRIES);
    assert_int_equal(faults_found(-1), ENTRIES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_entry_is_right_at_its_ends),
        cmocka_unit_test(any_inverse_that_is_one_off_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
