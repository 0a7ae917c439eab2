/* The tables of fixavr(3). */
#include <stdio.h>
#include <string.h>

#include "cli/sim/catalog.h"
#include "cli/sim/elf_image.h"
#include "tests/library/survey.h"
#include "tests/library/tables.h"
#include "tests/support/budgets.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define HEADING "%-22s %5s %6s %5s %8s %5s %8s\n"

static void print_heading(void) {
    printf(HEADING, "", "least", "mean", "worst", "overflow", "flash", "error");
}

static bool print_row(const char *label, const subject *what, problem *error) {
    findings found;
    if (!survey(what, &found, error)) {
        return false;
    }
    char overflow[16] = "-";
    if (found.overflow > 0 && !what->is_float) {
        snprintf(overflow, sizeof overflow, "%u", found.overflow);
    }
    printf("%-22s %5u %6.1f %5u %8s %5u %8.2f\n", label, found.least, found.mean, found.worst,
           overflow, what->code->image->flash_size, found.error_lsb);
    return true;
}

static bool is_same_code(const sim_routine *a, const sim_routine *b) {
    return a != NULL && b != NULL && a->image == b->image && a->address == b->address;
}

/* fix3_add_sat is only another name for fix8_add_sat. */
static bool is_alias(const subject *what) {
    char name[64];
    snprintf(name, sizeof name, "fix8_%s", what->operation);
    return what->fraction_bits != 8 && is_same_code(what->code, catalog_find(name, survey_part()));
}

/* The catalog's next name in alphabetical order, or NULL. */
static const char *name_after(const char *name) {
    const char *next = NULL;
    for (const catalog_entry *entry = catalog; entry < catalog + catalog_size; entry++) {
        if (strcmp(entry->name, name) > 0 && (next == NULL || strcmp(entry->name, next) < 0)) {
            next = entry->name;
        }
    }
    return next;
}

static bool print_format(int fraction_bits, problem *error) {
    char prefix[16];
    snprintf(prefix, sizeof prefix, "fix%d_", fraction_bits);
    bool done = true;
    for (const char *name = name_after(prefix);
         done && name != NULL && strncmp(name, prefix, strlen(prefix)) == 0;
         name = name_after(name)) {
        budget allowed;
        subject what;
        if (budget_find(name, &allowed, error)) {
            done = library_subject(name, &what, error) &&
                   (is_alias(&what) || print_row(name, &what, error));
        }
    }
    return done;
}

bool print_routines(problem *error) {
    static const int tuned_first[] = {8, 12, 15, 0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 13, 14};
    budget allowed;
    bool done = budget_find("fix8_mul", &allowed, error); /* the budgets can be read */
    print_heading();
    for (size_t i = 0; done && i < COUNT_OF(tuned_first); i++) {
        fputs(i > 0 ? "\n" : "", stdout);
        done = print_format(tuned_first[i], error);
    }
    return done;
}

typedef struct {
    const char *label;
    const char *prefix; /* of its functions in firmware/peers.c */
    int fraction_bits;  /* if not the routine's */
    bool is_float;
} peer_kind;

/* Prints nothing if there is no such peer. */
static bool print_peer(const peer_kind *kind, const subject *ours, problem *error) {
    char name[64];
    char path[128];
    const int length = kind->is_float ? (int)strcspn(ours->operation, "_") : (int)sizeof name;
    snprintf(name, sizeof name, "%s_%.*s", kind->prefix, length,
             kind->is_float ? ours->operation : ours->code->name);
    snprintf(path, sizeof path, "build/avr/peers/%s.elf", name);
    elf_image *all = elf_image_read("build/avr/peers/all.elf", error);
    if (all == NULL) {
        return false;
    }
    const bool exists = elf_image_find(all, name) != NULL;
    elf_image_free(all);
    elf_image *alone = exists ? elf_image_read(path, error) : NULL;
    if (alone == NULL) {
        return !exists;
    }
    const subject peer = {elf_image_find(alone, name), ours->operation,
                          kind->fraction_bits != 0 ? kind->fraction_bits : ours->fraction_bits,
                          kind->is_float, true};
    const bool done = print_row(kind->label, &peer, error);
    elf_image_free(alone);
    return done;
}

bool print_peers(problem *error) {
    static const peer_kind kinds[] = {{"  C macro", "macro", 0, false},
                                      {"  short _Accum", "accum", 7, false},
                                      {"  _Fract", "fract", 0, false},
                                      {"  float", "float", 0, true}};
    static const char *const compared[] = {
        "fix8_add_sat", "fix8_mul",  "fix8_mul_round",      "fix8_mul_round_sat", "fix8_div",
        "fix8_div_sat", "fix8_sqrt", "fix8_hypot",          "fix8_sind",          "fix8_cosd",
        "fix8_sin",     "fix8_cos",  "fix8_exp2",           "fix8_exp",           "fix8_log2",
        "fix8_log",     "fix12_mul", "fix12_div",           "fix12_sqrt",         "fix12_sin",
        "fix12_cos",    "fix15_mul", "fix15_mul_round_sat", "fix15_div",          "fix15_div_sat",
        "fix15_sqrt"};
    bool done = true;
    print_heading();
    for (size_t i = 0; done && i < COUNT_OF(compared); i++) {
        subject ours;
        done = library_subject(compared[i], &ours, error) && print_row(compared[i], &ours, error);
        for (size_t kind = 0; done && kind < COUNT_OF(kinds); kind++) {
            done = print_peer(&kinds[kind], &ours, error);
        }
    }
    return done;
}

typedef struct {
    const char *label;
    const char *routine;
    int16_t numerator;
    int first;
    int last;
} stretch;

static bool survey_stretch(const stretch *inputs, const char *routine, findings *found,
                           problem *error) {
    subject what;
    return library_subject(routine, &what, error) &&
           survey_range(&what, inputs->numerator, inputs->first, inputs->last, found, error);
}

bool print_classic_errors(problem *error) {
    static const stretch rows[] = {
        {"1/d, |d| <= 1", "fix8_recip_newton", 0, -256, 256},
        {"1/d, d > 1", "fix8_recip_newton", 0, 257, INT16_MAX},
        {"0.5/d", "fix8_div_newton", 128, INT16_MIN, INT16_MAX},
        {"10/d", "fix8_div_newton", 10 * 256, INT16_MIN, INT16_MAX},
        {"127/d", "fix8_div_newton", 127 * 256, INT16_MIN, INT16_MAX},
        {"any root", "fix8_sqrt_bitwise", 0, 0, INT16_MAX},
        {"-90 to 90 degrees", "fix8_sincos_cordic", 0, -90 * 256, 90 * 256},
    };
    printf("%-20s %-18s %8s %8s\n", "", "", "LSB", "percent");
    for (const stretch *row = rows; row < rows + COUNT_OF(rows); row++) {
        findings found;
        if (!survey_stretch(row, row->routine, &found, error)) {
            return false;
        }
        printf("%-20s %-18s %8.2f ", row->routine, row->label, found.error_lsb);
        printf(found.relative_error > 0 ? "%8.2f\n" : "       -\n", 100 * found.relative_error);
    }
    return true;
}

bool print_page_cycles(problem *error) {
    static const struct {
        stretch inputs;
        const char *exact;
        const char *published;
    } rows[] = {
        {{"multiply", "fix8_mul", 384, INT16_MIN, INT16_MAX}, "fix8_mul", "48"},
        {{"divide by 0.5 to 1", "fix8_div_newton", 64, 128, 256}, "fix8_div", "166"},
        {{"divide by 4", "fix8_div_newton", 64, 1024, 1024}, "fix8_div", "190"},
        {{"divide by 0.25", "fix8_div_newton", 64, 64, 64}, "fix8_div", "190"},
        {{"divide by 10", "fix8_div_newton", 64, 2560, 2560}, "fix8_div", "224"},
        {{"divide by 0.1", "fix8_div_newton", 64, 25, 25}, "fix8_div", "224"},
        {{"divide by 100", "fix8_div_newton", 64, 25600, 25600}, "fix8_div", "260"},
        {{"divide by 0.01", "fix8_div_newton", 64, 2, 2}, "fix8_div", "260"},
        {{"root of 0 to 120.99", "fix8_sqrt_bitwise", 0, 0, 30975}, "fix8_sqrt", "< 290"},
        {{"root of 121 to 126.56", "fix8_sqrt_bitwise", 0, 30976, 32400}, "fix8_sqrt", "260"},
        {{"root of 126.57 to 127.99", "fix8_sqrt_bitwise", 0, 32401, INT16_MAX},
         "fix8_sqrt",
         "210"},
        {{"sine and cosine", "fix8_sincos_cordic", 0, -90 * 256, 90 * 256}, "fix8_sincosd", "2600"},
    };
    printf("%-26s %8s %8s %8s\n", "", "the page", "classic", "exact");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const stretch *inputs = &rows[i].inputs;
        findings classic;
        findings exact;
        if (!survey_stretch(inputs, inputs->routine, &classic, error) ||
            !survey_stretch(inputs, rows[i].exact, &exact, error)) {
            return false;
        }
        printf("%-26s %8s %8u %8u\n", inputs->label, rows[i].published, classic.worst, exact.worst);
    }
    return true;
}
