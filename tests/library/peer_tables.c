/* The library beside what people use in its place: see firmware/peers.c. */
#include <stdio.h>
#include <unistd.h>

#include "cli/sim/elf_image.h"
#include "tests/library/survey.h"
#include "tests/library/tables.h"

typedef enum {
    PLAIN_C,
    AVR_GCC, /* its _Accum and _Fract types */
    FLOAT,
    LIBFIXMATH,
    PEER_KINDS
} peer_kind;

static const char *const kind_names[PEER_KINDS] = {"C", "avr-gcc", "float", "libfixmath"};

typedef struct {
    const char *routine;
    const char *peers[PEER_KINDS];
} comparison;

// clang-format off
static const comparison comparisons[] = {
    {"fix8_add_sat", {NULL, "short_accum_add_sat", "float_add"}},
    {"fix8_mul", {"c_fix8_mul", "short_accum_mul", "float_mul"}},
    {"fix8_mul_round_sat", {NULL, "short_accum_mul_sat", "float_mul"}},
    {"fix8_div", {"c_fix8_div", "short_accum_div", "float_div"}},
    {"fix8_div_sat", {NULL, "short_accum_div_sat", "float_div"}},
    {"fix8_div_small", {"c_fix8_div", "short_accum_div", "float_div"}},
    {"fix8_sqrt", {"c_fix8_sqrt", NULL, "float_sqrt"}},
    {"fix8_sqrt_small", {"c_fix8_sqrt", NULL, "float_sqrt"}},
    {"fix8_hypot", {NULL, NULL, "float_hypot"}},
    {"fix8_sind", {NULL, NULL, "float_sind"}},
    {"fix8_sin", {NULL, NULL, "float_sin"}},
    {"fix8_atan2", {NULL, NULL, "float_atan2"}},
    {"fix8_exp2", {NULL, NULL, "float_exp2"}},
    {"fix8_exp", {NULL, NULL, "float_exp"}},
    {"fix8_log2", {NULL, NULL, "float_log2"}},
    {"fix8_log", {NULL, NULL, "float_log"}},
    {"fix12_mul", {"c_fix12_mul", NULL, "float_mul"}},
    {"fix12_div", {"c_fix12_div", NULL, "float_div"}},
    {"fix12_sin", {NULL, NULL, "float_sin"}},
    {"fix15_mul", {"c_fix15_mul", "fract_mul", "float_mul"}},
    {"fix15_mul_round_sat", {NULL, "fract_mul_sat", "float_mul"}},
    {"fix15_div", {"c_fix15_div", "fract_div", "float_div"}},
    {"fix15_sqrt", {NULL, NULL, "float_sqrt"}},
    {"fix15_sint", {NULL, NULL, "float_sint"}},
    {"fix15_sin_phase", {NULL, NULL, "float_sint"}},
    {"uq8_8_mul", {"c_uq8_8_mul", "unsigned_short_accum_mul", "float_mul"}},
    {"uq8_8_div", {"c_uq8_8_div", "unsigned_short_accum_div", "float_div"}},
    {"uq8_8_sqrt", {NULL, NULL, "float_sqrt"}},
    {"uq0_16_mul", {"c_uq0_16_mul", "unsigned_fract_mul", "float_mul"}},
    {"q1_7_mul", {"c_q1_7_mul", "short_fract_mul", "float_mul"}},
    {"uq0_8_mul", {"c_uq0_8_mul", "unsigned_short_fract_mul", "float_mul"}},
    {"q16_16_mul", {"c_q16_16_mul", "accum_mul", "float_mul", "fix16_mul"}},
    {"q16_16_mul_round_sat", {NULL, "accum_mul_sat", "float_mul", "fix16_smul"}},
    {"q16_16_div", {"c_q16_16_div", "accum_div", "float_div", "fix16_div"}},
    {"q16_16_div_sat", {NULL, "accum_div_sat", "float_div", "fix16_sdiv"}},
    {"q16_16_sqrt", {NULL, NULL, "float_sqrt", "fix16_sqrt"}},
    {"q16_16_sin", {NULL, NULL, "float_sin", "fix16_sin"}},
    {"q16_16_cos", {NULL, NULL, "float_cos", "fix16_cos"}},
    {"q16_16_exp2", {NULL, NULL, "float_exp2"}},
    {"q16_16_exp", {NULL, NULL, "float_exp", "fix16_exp"}},
    {"q16_16_log2", {NULL, NULL, "float_log2", "fix16_log2"}},
    {"q16_16_log", {NULL, NULL, "float_log", "fix16_log"}},
    {"q8_24_mul", {"c_q8_24_mul", NULL, "float_mul"}},
    {"q1_31_mul", {"c_q1_31_mul", "long_fract_mul", "float_mul"}},
};
// clang-format on

typedef struct {
    findings found;
    uint32_t flash; /* 0 if there is no such peer */
} measurement;

/* Its worst cycles are those of its budget, as a sample may miss them. */
static bool measure_routine(const char *name, subject *ours, measurement *result, problem *error) {
    budget cost;
    if (!library_subject(name, ours, error) || !budget_find(first_name_of(name), &cost, error) ||
        !survey(ours, &result->found, error)) {
        return false;
    }
    result->found.worst = cost.cycles;
    result->flash = ours->code->image->flash_size;
    return true;
}

/* avr-gcc's signed _Accum types have one fraction bit fewer than 8.8 and 16.16. */
static void take_accum_format(routine_row *row) {
    if (row->result.is_signed && row->result.fraction_bits == row->result.width / 2) {
        row->result.fraction_bits--;
        row->operands[0] = row->operands[1] = row->result;
    }
}

static bool measure_peer(const char *name, peer_kind kind, const subject *ours, measurement *result,
                         problem *error) {
    *result = (measurement){0};
    if (name == NULL) {
        return true;
    }
    char path[128];
    snprintf(path, sizeof path, "build/avr/%s/%s.elf", kind == LIBFIXMATH ? "libfixmath" : "peers",
             name);
    if (kind == LIBFIXMATH && access(path, F_OK) != 0) {
        return true;
    }
    elf_image *alone = elf_image_read(path, error);
    if (alone == NULL) {
        return false;
    }
    routine_row row = *ours->spec.row;
    if (kind == AVR_GCC) {
        take_accum_format(&row);
    }
    subject peer = {.code = elf_image_find(alone, name), .is_float = kind == FLOAT};
    specify(&row, &peer.spec);
    result->flash = alone->image.flash_size;
    const bool done = peer.code != NULL ? survey(&peer, &result->found, error)
                                        : FAIL(error, STATUS_INPUT, "%s lacks %s", path, name);
    elf_image_free(alone);
    return done;
}

static void print_cell(const measurement *result) {
    char text[32] = "-";
    if (result->flash != 0) {
        snprintf(text, sizeof text, "%u/%u", result->found.worst.fitting, result->flash);
    }
    printf("%11s", text);
}

bool print_peers(problem *error) {
    printf("%-22s%11s%11s%11s%11s\n", "", "libfixavr", kind_names[PLAIN_C], kind_names[AVR_GCC],
           kind_names[FLOAT]);
    for (const comparison *line = comparisons; line < comparisons + COUNT_OF(comparisons); line++) {
        subject ours;
        measurement result;
        if (!measure_routine(line->routine, &ours, &result, error)) {
            return false;
        }
        printf("%-22s", line->routine);
        print_cell(&result);
        for (peer_kind kind = PLAIN_C; kind <= FLOAT; kind++) {
            if (!measure_peer(line->peers[kind], kind, &ours, &result, error)) {
                return false;
            }
            print_cell(&result);
        }
        putchar('\n');
    }
    return true;
}

static void print_line(const char *indent, const char *label, const measurement *result) {
    const findings *found = &result->found;
    if (result->flash != 0) {
        const int length = printf("%s%s", indent, label);
        printf("%*u %8.1f %6u %6u %14.2f\n", 28 - length, found->least, found->mean,
               found->worst.fitting, result->flash, found->error_lsb);
    }
}

bool print_benchmark(problem *error) {
    printf("%28s %8s %6s %6s %14s\n", "least", "mean", "worst", "bytes", "error in LSB");
    for (const comparison *line = comparisons; line < comparisons + COUNT_OF(comparisons); line++) {
        subject ours;
        measurement result;
        if (!measure_routine(line->routine, &ours, &result, error)) {
            return false;
        }
        print_line("", line->routine, &result);
        for (peer_kind kind = PLAIN_C; kind < PEER_KINDS; kind++) {
            if (!measure_peer(line->peers[kind], kind, &ours, &result, error)) {
                return false;
            }
            print_line("  ", kind_names[kind], &result);
        }
    }
    return true;
}
