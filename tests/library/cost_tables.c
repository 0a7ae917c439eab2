/* The cycles and bytes of every routine in the manifest. */
#include <stdio.h>
#include <string.h>

#include "cli/common/formats.h"
#include "tests/library/survey.h"
#include "tests/library/tables.h"
#include "tests/support/proofs.h"

bool print_budgets(problem *error) {
    puts("# What each routine costs on an ATmega328P, which it may not exceed. `make budgets` "
         "measures it.\n"
         "# cycles: the most for a result that fits, CALL and RET included. overflow: the most for "
         "any\n"
         "# other input. flash: bytes when linked alone, tables included.\n"
         "# routine\tcycles\toverflow\tflash");
    specification spec;
    for (size_t next = 0; next_specification(&next, &spec);) {
        subject what;
        worst_cycles worst;
        worst_cycles proved;
        if (!library_subject(spec.row->name, &what, error) ||
            !survey_trials(&what, &worst, error)) {
            return false;
        }
        if (find_proof(&spec, what.code, &proved)) {
            take_worse(&worst, proved);
        }
        printf("%s\t%u\t%u\t%u\n", spec.row->name, worst.fitting, worst.overflowing,
               what.code->image->flash_size);
    }
    return true;
}

/* A column has a routine for each of many formats. */
typedef struct {
    const char *heading;
    const char *operation;
    uint8_t rounding;
    uint8_t saturate;
    uint8_t set;
    bool mixes_signs;
} column;

static const column products[] = {
    {"mul", "mul", FX_ROUND_FLOOR, false, ROUTINES_EXACT, false},
    {"_sat", "mul", FX_ROUND_FLOOR, true, ROUTINES_EXACT, false},
    {"_round", "mul", FX_ROUND_HALF_UP, false, ROUTINES_EXACT, false},
    {"both", "mul", FX_ROUND_HALF_UP, true, ROUTINES_EXACT, false},
    {"mulsu", "mul", FX_ROUND_FLOOR, false, ROUTINES_EXACT, true},
    {"_sat", "mul", FX_ROUND_FLOOR, true, ROUTINES_EXACT, true},
    {"_round", "mul", FX_ROUND_HALF_UP, false, ROUTINES_EXACT, true},
    {"both", "mul", FX_ROUND_HALF_UP, true, ROUTINES_EXACT, true},
    {0},
};

static const column quotients[] = {
    {"div", "div", FX_ROUND_ZERO, false, ROUTINES_EXACT, false},
    {"_sat", "div", FX_ROUND_ZERO, true, ROUTINES_EXACT, false},
    {"_small", "div", FX_ROUND_ZERO, false, ROUTINES_SMALL, false},
    {"both", "div", FX_ROUND_ZERO, true, ROUTINES_SMALL, false},
    {"sqrt", "sqrt", ANY_MODE, ANY_MODE, ROUTINES_EXACT, false},
    {"_small", "sqrt", ANY_MODE, ANY_MODE, ROUTINES_SMALL, false},
    {0},
};

static bool belongs_in(const column *kind, const routine_row *row) {
    const bool mixes_signs =
        row->operands[0].is_signed != row->operands[row->operand_count - 1].is_signed;
    return strcmp(row->operation, kind->operation) == 0 && row->rounding == kind->rounding &&
           row->saturate == kind->saturate && row->set == kind->set &&
           mixes_signs == kind->mixes_signs;
}

static bool belongs_in_any(const column *columns, const routine_row *row) {
    while (columns->heading != NULL && !belongs_in(columns, row)) {
        columns++;
    }
    return columns->heading != NULL;
}

static const routine_row *find_in_column(const column *kind, fx_format format) {
    for (const routine_row *row = routine_rows; row < routine_rows + routine_row_count; row++) {
        if (same_format(row->result, format) && belongs_in(kind, row)) {
            return row;
        }
    }
    return NULL;
}

/* Prints CYCLES/BYTES, flush right in that many characters. */
static bool print_cost(const routine_row *row, int width, problem *error) {
    budget cost;
    if (!budget_find(row->name, &cost, error)) {
        return false;
    }
    char text[32];
    snprintf(text, sizeof text, "%u/%u", cost.cycles.fitting, cost.flash);
    printf("%*s", width, text);
    return true;
}

static bool print_format(const column *columns, int width, fx_format format, problem *error) {
    printf("%-7s", name_of_format(format).text);
    int blank = 0;
    for (const column *kind = columns; kind->heading != NULL; kind++) {
        const routine_row *row = find_in_column(kind, format);
        blank += width;
        if (row == NULL) {
            continue;
        }
        if (!print_cost(row, blank, error)) {
            return false;
        }
        blank = 0;
    }
    putchar('\n');
    return true;
}

/* It has a line for each format that has a plain product. */
static bool print_grid(const column *columns, int width, problem *error) {
    printf("%7s", "");
    for (const column *kind = columns; kind->heading != NULL; kind++) {
        printf("%*s", width, kind->heading);
    }
    putchar('\n');
    for (const routine_row *row = routine_rows; row < routine_rows + routine_row_count; row++) {
        if (belongs_in(products, row) && !print_format(columns, width, row->result, error)) {
            return false;
        }
    }
    return true;
}

bool print_products(problem *error) {
    return print_grid(products, 8, error);
}

bool print_quotients(problem *error) {
    return print_grid(quotients, 10, error);
}

bool print_other_routines(problem *error) {
    specification spec;
    unsigned count = 0;
    for (size_t next = 0; next_specification(&next, &spec);) {
        if (belongs_in_any(products, spec.row) || belongs_in_any(quotients, spec.row)) {
            continue;
        }
        fputs(count == 0 ? "" : count % 2 == 0 ? "\n" : "      ", stdout);
        count++;
        printf("%-20s", spec.row->name);
        if (!print_cost(spec.row, 9, error)) {
            return false;
        }
    }
    putchar('\n');
    return true;
}
