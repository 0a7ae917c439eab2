/* The 8.8 arctangents on their hardest inputs, which a random sample would never meet: the nearest
 * point on each side of every angle at which the result changes. */
#include <math.h>

#include "cli/sim/catalog.h"
#include "cli/sim/sim.h"
#include "tests/support/reference.h"
#include "tests/support/testing.h"

typedef struct {
    long y, x;
} point;

static bool fits(point p) {
    return p.y == (int16_t)p.y && p.x == (int16_t)p.x;
}

/* Closes in on the angle from the axes around it. The sum of two neighbours is the smallest point
 * between them, so once that does not fit, none does. */
static void find_neighbours(long double angle, point *neighbours) {
    const long double sine = sinl(angle);
    const long double cosine = cosl(angle);
    neighbours[0] = (point){0, cosine < 0 ? -1 : 1};
    neighbours[1] = (point){sine < 0 ? -1 : 1, 0};
    const long double turn = (sine < 0) == (cosine < 0) ? 1 : -1;
    for (;;) {
        const point sum = {neighbours[0].y + neighbours[1].y, neighbours[0].x + neighbours[1].x};
        if (!fits(sum)) {
            return;
        }
        neighbours[turn * (sum.y * cosine - sum.x * sine) > 0] = sum;
    }
}

static int16_t check_point(sim *chip, uint32_t address, fx_angle_unit unit, point p) {
    const fx_format format = {.width = 16, .fraction_bits = 8, .is_signed = true};
    const fx_signature signature = {
        .result = format, .operands = {format, format}, .angle_unit = (uint8_t)unit};
    const fx_word words[FX_MAX_OPERANDS] = {(uint16_t)p.y, (uint16_t)p.x};
    sim_answer answer;
    problem error;
    assert_true(sim_call_words(chip, address, 2, words, 2, &answer, &error));
    const fx_word wanted = reference_mixed(REF_ATAN2, &signature, words).word;
    if (answer.value != wanted) {
        fail_msg("atan2(%ld, %ld) is 0x%04x, not 0x%04x", p.y, p.x, answer.value, wanted);
    }
    return (int16_t)answer.value;
}

static void check_thresholds(const char *name, fx_angle_unit unit, long double lsb, long lowest,
                             long highest) {
    const sim_routine *routine = catalog_find(name, sim_parts);
    assert_non_null(routine);
    problem error;
    sim *chip = sim_open(sim_parts, routine->image, &error);
    for (long word = lowest; word < highest; word++) {
        point neighbours[2];
        find_neighbours((word + 0.5L) * lsb, neighbours);
        const long first = check_point(chip, routine->address, unit, neighbours[0]);
        const long second = check_point(chip, routine->address, unit, neighbours[1]);
        /* The two points do lie on each side of this threshold. */
        assert_int_equal(first + second, 2 * word + 1);
    }
    sim_close(chip);
}

TEST(radians_round_correctly_beside_every_threshold) {
    check_thresholds("fix8_atan2", FX_RADIANS, 1.0L / 256, -804, 804);
}

TEST(degrees_round_correctly_beside_every_threshold) {
    check_thresholds("fix8_atan2d", FX_DEGREES, acosl(-1) / (180 * 256), INT16_MIN, INT16_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(radians_round_correctly_beside_every_threshold),
        cmocka_unit_test(degrees_round_correctly_beside_every_threshold)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
