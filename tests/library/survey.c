#include "tests/library/survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/sim/catalog.h"
#include "core/fixcore.h"
#include "tests/support/definition.h"
#include "tests/support/random.h"

enum {
    SAMPLE = 8192,
    PEER_STRIDE = 13,
    CLIMBS = 24000,
    SINE_ADDRESS = 0x100,
    COSINE_ADDRESS = 0x102
};

typedef struct {
    const char *prefix; /* of the operation */
    double (*unary)(double x);
    double (*binary)(double x, double y);
} meaning;

typedef struct {
    int16_t a;
    int16_t b;
} pair;

typedef struct {
    const subject *what;
    const meaning *means;
    definition rule;
    bool has_rule;
    sim *chip;
    problem *error;
    bool failed;
    findings found;
    double cycles_so_far;
    double fitting_so_far;
    pair slowest[2]; /* by whether the result fits */
} study;

static double sum(double x, double y) {
    return x + y;
}
static double difference(double x, double y) {
    return x - y;
}
static double product(double x, double y) {
    return x * y;
}
static double quotient(double x, double y) {
    return x / y;
}
static double negation(double x) {
    return -x;
}
static double reciprocal(double x) {
    return 1 / x;
}
static double sine_of_degrees(double x) {
    return sin(x * M_PI / 180);
}
static double cosine_of_degrees(double x) {
    return cos(x * M_PI / 180);
}
static double sine_of_two_quadrants(double x) {
    return fabs(x) <= 90 ? sine_of_degrees(x) : NAN;
}

/* The first that matches counts. */
static const meaning meanings[] = {{"add", NULL, sum},
                                   {"sub", NULL, difference},
                                   {"mul", NULL, product},
                                   {"div", NULL, quotient},
                                   {"hypot", NULL, hypot},
                                   {"neg", negation, NULL},
                                   {"abs", fabs, NULL},
                                   {"recip", reciprocal, NULL},
                                   {"sqrt", sqrt, NULL},
                                   {"sincos_cordic", sine_of_two_quadrants, NULL},
                                   {"sincosd", sine_of_degrees, NULL},
                                   {"sind", sine_of_degrees, NULL},
                                   {"cosd", cosine_of_degrees, NULL},
                                   {"sin", sin, NULL},
                                   {"cos", cos, NULL},
                                   {"exp2", exp2, NULL},
                                   {"exp", exp, NULL},
                                   {"log2", log2, NULL},
                                   {"log", log, NULL},
                                   {NULL, NULL, NULL}};

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

const sim_part *survey_part(void) {
    const sim_part *part = sim_parts;
    problem unused;
    sim_find_part("atmega328p", &part, &unused);
    return part;
}

bool library_subject(const char *name, subject *found, problem *error) {
    const sim_routine *code = catalog_find(name, survey_part());
    if (code == NULL) {
        return FAIL(error, STATUS_INPUT, "%s is not in the library", name);
    }
    char *rest;
    const int fraction_bits = (int)strtol(code->name + strlen("fix"), &rest, 10);
    *found = (subject){.code = code, .operation = rest + 1, .fraction_bits = fraction_bits};
    return true;
}

static bool open_study(study *s, const subject *what, problem *error) {
    *s = (study){.what = what, .means = meanings, .error = error, .found.least = UINT32_MAX};
    while (s->means->prefix != NULL && !starts_with(what->operation, s->means->prefix)) {
        s->means++;
    }
    if (s->means->prefix == NULL) {
        return FAIL(error, STATUS_INPUT, "the survey does not know what %s computes",
                    what->code->name);
    }
    s->has_rule = definition_of(what->code->name, &s->rule);
    s->chip = sim_open(survey_part(), what->code->image, error);
    return s->chip != NULL;
}

static bool close_study(study *s, findings *found) {
    sim_close(s->chip);
    *found = s->found;
    return !s->failed;
}

typedef union {
    float value;
    uint32_t bits;
} float_bits;

/* Returns the result in LSB. Of a sine and a cosine, it is the sine. */
static double call(study *s, pair words, uint32_t *cycles) {
    const subject *what = s->what;
    uint32_t operands[] = {(uint16_t)words.a, (uint16_t)words.b, COSINE_ADDRESS};
    const bool is_sincos = starts_with(what->operation, "sincos");
    if (what->is_float) {
        operands[0] = (float_bits){ldexpf(words.a, -what->fraction_bits)}.bits;
        operands[1] = (float_bits){ldexpf(words.b, -what->fraction_bits)}.bits;
    } else if (is_sincos) {
        operands[1] = SINE_ADDRESS;
    }
    sim_answer answer = {0};
    s->failed = s->failed || !sim_call_words(s->chip, what->code->address, what->is_float ? 4 : 2,
                                             operands, is_sincos ? 3 : 2, &answer, s->error);
    *cycles = answer.cycles;
    if (what->is_float) {
        return ldexp((float_bits){.bits = answer.value}.value, what->fraction_bits);
    }
    return (int16_t)(is_sincos ? sim_fetch(sim_memory(s->chip) + SINE_ADDRESS, 2) : answer.value);
}

static bool result_fits(const study *s, pair words, double truth) {
    if (s->has_rule) {
        return definition_apply(&s->rule, words.a, words.b).fits;
    }
    const fx_mode mode = {.format = {16, 8, true}};
    if (strcmp(s->what->operation, "div_newton") == 0 &&
        fx_div_newton(&mode, (uint16_t)words.a, (uint16_t)words.b).flags & FX_OVERFLOW) {
        return false;
    }
    return truth >= INT16_MIN && truth < INT16_MAX + 0.5;
}

static void note_error(findings *found, double result, double truth, double one) {
    found->error_lsb = fmax(found->error_lsb, fabs(result - truth));
    if (fabs(truth) >= one) {
        found->relative_error = fmax(found->relative_error, fabs(result / truth - 1));
    }
}

static void try_pair(study *s, pair words) {
    const double one = 1 << s->what->fraction_bits;
    const double x = words.a / one;
    const double truth =
        one * (s->means->unary != NULL ? s->means->unary(x) : s->means->binary(x, words.b / one));
    const bool fits = result_fits(s, words, truth);
    uint32_t cycles;
    const double result = call(s, words, &cycles);

    uint32_t *worst = fits ? &s->found.worst : &s->found.overflow;
    if (cycles >= *worst) {
        *worst = cycles;
        s->slowest[fits] = words;
    }
    if (fits) {
        s->found.least = cycles < s->found.least ? cycles : s->found.least;
        s->cycles_so_far += cycles;
        s->fitting_so_far++;
        note_error(&s->found, result, truth, one);
        if (starts_with(s->what->operation, "sincos")) {
            const int16_t cosine = (int16_t)sim_fetch(sim_memory(s->chip) + COSINE_ADDRESS, 2);
            note_error(&s->found, cosine, one * cosine_of_degrees(x), one);
        }
    }
}

static void take_mean(study *s) {
    s->found.mean = s->cycles_so_far / s->fitting_so_far;
}

/* Each power of two of either sign, and the word below it. */
static int16_t edge(unsigned number) {
    const int power = 1 << number / 4;
    return (int16_t)((number & 2 ? -power : power) - (int)(number & 1));
}

static int16_t mutated(int16_t word, uint64_t *seed) {
    const uint64_t noise = next_random(seed);
    const int place = (int)(noise >> 16 & 15);
    const int kinds[] = {word,
                         word,
                         -word,
                         word ^ 1 << place,
                         word >> 1,
                         word * 2,
                         word ^ ((int)(uint16_t)noise >> place),
                         random_operand(seed)};
    return (int16_t)kinds[noise >> 61];
}

/* The edges, and then a walk among the slowest pairs so far. `make exhaustive` shows whether that
 * finds the slowest of all. */
static void search(study *s, uint64_t *seed) {
    for (unsigned i = 0; i < 64 * 64; i++) {
        try_pair(s, (pair){edge(i / 64), edge(i % 64)});
    }
    for (int i = 0; i < CLIMBS; i++) {
        const pair from = s->slowest[i % 3 != 0];
        const int16_t a = mutated(from.a, seed);
        try_pair(s, (pair){a, mutated(from.b, seed)});
    }
}

static void sweep(study *s, int16_t before, int first, int last) {
    for (int word = first; word <= last; word += s->what->is_peer ? PEER_STRIDE : 1) {
        try_pair(s, s->means->unary != NULL ? (pair){(int16_t)word, 0}
                                            : (pair){before, (int16_t)word});
    }
    take_mean(s);
}

bool survey(const subject *what, findings *found, problem *error) {
    study s;
    if (!open_study(&s, what, error)) {
        return false;
    }
    if (s.means->unary != NULL) {
        sweep(&s, 0, INT16_MIN, INT16_MAX);
        return close_study(&s, found);
    }
    uint64_t seed = 1;
    for (int i = 0; i < SAMPLE; i++) {
        const int16_t a = random_operand(&seed);
        try_pair(&s, (pair){a, random_operand(&seed)});
    }
    take_mean(&s);
    if (!what->is_peer) {
        search(&s, &seed);
    }
    return close_study(&s, found);
}

bool survey_range(const subject *what, int16_t before, int first, int last, findings *found,
                  problem *error) {
    study s;
    if (!open_study(&s, what, error)) {
        return false;
    }
    sweep(&s, before, first, last);
    return close_study(&s, found);
}
