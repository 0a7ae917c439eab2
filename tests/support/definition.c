#include "tests/support/definition.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *suffix;
    definition rule;
} operations[] = {
    {"_add_sat", {.op = REF_ADD, .saturate = true}},
    {"_sub_sat", {.op = REF_SUB, .saturate = true}},
    {"_neg_sat", {.op = REF_NEG, .saturate = true}},
    {"_abs_sat", {.op = REF_ABS, .saturate = true}},
    {"_mul", {.op = REF_MUL}},
    {"_mul_sat", {.op = REF_MUL, .saturate = true}},
    {"_mul_round", {.op = REF_MUL, .round = true}},
    {"_mul_round_sat", {.op = REF_MUL, .round = true, .saturate = true}},
    {"_div", {.op = REF_DIV}},
    {"_div_sat", {.op = REF_DIV, .saturate = true}},
    {"_hypot", {.op = REF_HYPOT, .round = true, .saturate = true}},
};

bool definition_of(const char *routine, definition *rule) {
    if (strncmp(routine, "fix", 3) != 0) {
        return false;
    }
    char *suffix;
    const long bits = strtol(routine + 3, &suffix, 10);
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        if (strcmp(suffix, operations[i].suffix) == 0) {
            *rule = operations[i].rule;
            rule->fraction_bits = (int)bits;
            return bits >= 0 && bits <= 15;
        }
    }
    return false;
}

/* sqrt(n) >= root + 1/2 just if n > root^2 + root. */
static int64_t nearest_root(int64_t n) {
    int64_t root = (int64_t)sqrt((double)n) - 1;
    while (root < 0 || n > root * root + root) {
        root++;
    }
    return root;
}

static int64_t rounded_value(const definition *rule, int64_t a, int64_t b) {
    const int64_t one = INT64_C(1) << rule->fraction_bits;
    switch (rule->op) {
    case REF_ADD:
        return a + b;
    case REF_SUB:
        return a - b;
    case REF_NEG:
        return -a;
    case REF_ABS:
        return a < 0 ? -a : a;
    case REF_MUL:
        return (a * b + (rule->round ? one / 2 : 0)) >> rule->fraction_bits;
    case REF_DIV:
        return a * one / b;
    default:
        return nearest_root(a * a + b * b);
    }
}

static int16_t limit_toward(int64_t value) {
    return value < 0 ? INT16_MIN : INT16_MAX;
}

defined_result definition_apply(const definition *rule, int16_t a, int16_t b) {
    if (rule->op == REF_DIV && b == 0) {
        return (defined_result){(int16_t)(a == 0 ? 0 : limit_toward(a)), false};
    }
    const int64_t value = rounded_value(rule, a, b);
    const bool fits = value >= INT16_MIN && value <= INT16_MAX;
    return (defined_result){(int16_t)(fits || !rule->saturate ? value : limit_toward(value)), fits};
}
