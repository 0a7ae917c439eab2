/* The tables of fixavr(3) on the Cornell page's methods. */
#include <stdio.h>

#include "tests/library/survey.h"
#include "tests/library/tables.h"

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
        printf("%-26s %8s %8u %8u\n", inputs->label, rows[i].published, classic.worst.fitting,
               exact.worst.fitting);
    }
    return true;
}
