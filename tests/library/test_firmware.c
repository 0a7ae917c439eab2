/* Whole programs, from reset, on an ATmega328P with its peripherals. */
#include <simavr/avr_adc.h>
#include <simavr/sim_avr.h>
#include <stdlib.h>

#include "cli/sim/elf_image.h"
#include "tests/support/reference.h"
#include "tests/support/testing.h"

enum {
    PORT_B = 0x25,
    PORT_D = 0x2b,
    CLOCK_HZ = 16000000,
    SUPPLY_MILLIVOLTS = 4092, /* 4 for each step of the ADC */
    MOST_WRITES = 256
};

/* What a program wrote to one port, and when. */
typedef struct {
    avr_t *avr;
    uint8_t bytes[MOST_WRITES];
    avr_cycle_count_t times[MOST_WRITES];
    size_t count;
} board;

/* simavr 1.6 does not free all that its peripherals allocate. */
// NOLINTNEXTLINE(bugprone-reserved-identifier)
const char *__lsan_default_suppressions(void) {
    return "leak:libsimavr";
}

static void record(avr_t *avr, avr_io_addr_t port, uint8_t byte, void *context) {
    (void)port;
    board *b = context;
    assert_true(b->count < MOST_WRITES);
    b->times[b->count] = avr->cycle;
    b->bytes[b->count++] = byte;
}

/* simavr would sleep in real time. */
static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

static void power_on(board *b, const char *path, avr_io_addr_t port) {
    problem error;
    elf_image *program = elf_image_read(path, &error);
    assert_non_null(program);
    *b = (board){.avr = avr_make_mcu_by_name("atmega328p")};
    assert_int_equal(avr_init(b->avr), 0);
    b->avr->frequency = CLOCK_HZ;
    b->avr->avcc = SUPPLY_MILLIVOLTS;
    b->avr->sleep = skip_sleep;
    avr_loadcode(b->avr, (uint8_t *)program->image.flash, program->image.flash_size, 0);
    elf_image_free(program);
    b->avr->io[AVR_DATA_TO_IO(port)].w.c = record;
    b->avr->io[AVR_DATA_TO_IO(port)].w.param = b;
}

static void power_off(board *b) {
    avr_terminate(b->avr);
    free(b->avr);
}

static void run_until(board *b, size_t writes) {
    while (b->count < writes) {
        const int state = avr_run(b->avr);
        assert_true(state == cpu_Running || state == cpu_Sleeping);
        assert_true(b->avr->cycle < CLOCK_HZ);
    }
}

/* A step up, a step down, and then noise. */
static uint32_t signal_at(size_t tick, uint64_t *seed) {
    return tick < 80 ? 1023 : tick < 160 ? 100 : (uint32_t)(next_random(seed) % 1024);
}

TEST(the_example_filters_in_its_timer_interrupt) {
    const fx_mode mode = {.format = {16, 12, true}, .rounding = FX_ROUND_HALF_UP};
    const fx_word smoothing = (fx_word)(0.118 * 4096);
    board b;
    power_on(&b, "build/avr/firmware/filter.elf", PORT_D);
    uint64_t seed = 1;
    fx_word output = 0;
    for (size_t tick = 0; tick < MOST_WRITES; tick++) {
        const uint32_t steps = signal_at(tick, &seed);
        avr_raise_irq(avr_io_getirq(b.avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), 4 * steps);
        run_until(&b, tick + 1);
        const fx_word gap = reference(REF_SUB, &mode, 4 * steps, output).word;
        output =
            reference(REF_ADD, &mode, output, reference(REF_MUL, &mode, smoothing, gap).word).word;
        assert_int_equal(b.bytes[tick], output >> 4);
        assert_in_range(b.times[tick] - b.times[0] + 8, tick * CLOCK_HZ / 1000,
                        tick * CLOCK_HZ / 1000 + 16);
    }
    power_off(&b);
}

static const fx_mode mode_8_8 = {.format = {16, 8, true}};

static fx_word exact(reference_op op, int a, int b) {
    return reference(op, &mode_8_8, (uint16_t)a, (uint16_t)b).word;
}

static void expect_word(board *b, int64_t word) {
    run_until(b, b->count + 2);
    assert_int_equal(b->bytes[b->count - 1] << 8 | b->bytes[b->count - 2], (uint16_t)word);
}

static void expect_wave(board *b, bool classic, reference_op op, int degrees) {
    const fx_word angle = (uint16_t)(degrees * 256);
    expect_word(b, classic ? (op == REF_SIN ? fx_sin_cordic : fx_cos_cordic)(&mode_8_8, angle).word
                           : exact(op, degrees * 256, 0));
}

/* Follows firmware/page_style.c. */
static void check_page_style(const char *path, bool classic) {
    static const int speeds[] = {384, -576, 25, -25, -32768, 25600};
    static const int wholes[] = {1, -3, 0, -1, -128, 100};
    const int gravity = 2511;
    board b;
    power_on(&b, path, PORT_B);
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        const fx_word speed = (uint16_t)speeds[i];
        expect_word(&b, speed);
        expect_word(&b, wholes[i]);
        expect_word(&b, exact(REF_MUL, speeds[i], gravity));
        expect_word(&b, classic ? fx_div_newton(&mode_8_8, speed, gravity).word
                                : exact(REF_DIV, speeds[i], gravity));
        expect_word(&b, classic ? fx_sqrt_bitwise(&mode_8_8, speed).word
                                : exact(REF_SQRT, speeds[i], 0));
    }
    expect_wave(&b, classic, REF_SIN, -30);
    expect_wave(&b, classic, REF_COS, -30);
    expect_wave(&b, classic, REF_SIN, 45);
    expect_wave(&b, classic, REF_COS, 60);
    expect_word(&b, (gravity - 1) / 2 + 256);
    power_off(&b);
}

TEST(a_program_in_the_manner_of_the_page_runs) {
    check_page_style("build/avr/firmware/page_exact.elf", false);
}

TEST(it_runs_with_the_methods_of_the_page) {
    check_page_style("build/avr/firmware/page_classic.elf", true);
}

TEST(it_runs_as_c_plus_plus) {
    check_page_style("build/avr/firmware/page_cxx.elf", false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_filters_in_its_timer_interrupt),
        cmocka_unit_test(a_program_in_the_manner_of_the_page_runs),
        cmocka_unit_test(it_runs_with_the_methods_of_the_page),
        cmocka_unit_test(it_runs_as_c_plus_plus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
