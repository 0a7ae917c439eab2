#include "cli/language/operations.h"

#include <string.h>

// clang-format off
const operation operations[] = {
    {"mul", "*", 5, OP_OVERFLOWS | OP_ROUNDS_DOWN, {.binary = fx_mul}, real_mul,
     .float_routine = "__mulsf3", .usage = "a * b", .help = "product"},
    {"add", "+", 4, OP_INLINE | OP_OVERFLOWS, {.binary = fx_add}, real_add,
     .float_routine = "__addsf3", .usage = "a + b", .help = "sum"},
    {"sub", "-", 4, OP_INLINE | OP_OVERFLOWS, {.binary = fx_sub}, real_sub,
     .float_routine = "__subsf3", .usage = "a - b", .help = "difference"},
    {"div", "/", 5, OP_OVERFLOWS | OP_ROUNDS_IN, {.binary = fx_div}, real_div,
     .classic_core.binary = fx_div_newton, .classic_routine = "fix8_div_newton",
     .undefined = "division by zero",
     .float_routine = "__divsf3", .usage = "a / b", .help = "quotient"},
    {"neg", "-", 0, OP_INLINE | OP_OVERFLOWS, {.unary = fx_neg}, real_neg,
     .float_routine = "float_neg", .usage = "-a", .help = "negation"},
    {"shl", "<<", 3, OP_INLINE | OP_OVERFLOWS | OP_BY_COUNT, {.binary = fx_shl}, real_shl,
     .float_routine = "float_shl", .usage = "a << n", .help = "shift left by a plain count"},
    {"shr", ">>", 3, OP_INLINE | OP_READS_SIGN | OP_BY_COUNT, {.binary = fx_shr}, real_shr,
     .float_routine = "float_shr", .usage = "a >> n",
     .help = "shift right, keeping the sign and rounding down"},
    {"and", "&", 2, OP_INLINE, {.binary = fx_and}, .usage = "a & b", .help = "and of the words"},
    {"or", "|", 1, OP_INLINE, {.binary = fx_or}, .usage = "a | b", .help = "or of the words"},
    {"not", "~", 0, OP_INLINE, {.unary = fx_not}, .usage = "~a", .help = "the word's bits inverted"},

    {"sqrt", .core.unary = fx_sqrt, .mpfr = mpfr_sqrt,
     .classic_core.unary = fx_sqrt_bitwise, .classic_routine = "fix8_sqrt_bitwise",
     .float_routine = "sqrt", .usage = "sqrt(x)", .help = "square root; 0 for a negative"},
    {"sin", .traits = OP_TAKES_ANGLE, {.unary = fx_sin}, real_sin,
     .classic_core.unary = fx_sin_cordic, .classic_routine = "fix8_sincos_cordic",
     .float_routine = "sin", .usage = "sin(x)", .help = "sine, of degrees unless the angle is rad"},
    {"cos", .traits = OP_TAKES_ANGLE | OP_SECOND_OF_PAIR, {.unary = fx_cos}, real_cos,
     .classic_core.unary = fx_cos_cordic, .classic_routine = "fix8_sincos_cordic",
     .float_routine = "cos", .usage = "cos(x)", .help = "cosine"},
    {"atan2", .traits = OP_GIVES_ANGLE, {.binary = fx_atan2}, real_atan2,
     .float_routine = "atan2", .usage = "atan2(y, x)", .help = "the angle of the point (x, y)"},
    {"hypot", .core.binary = fx_hypot, real_hypot,
     .float_routine = "hypot", .usage = "hypot(x, y)", .help = "the length of (x, y)"},
    {"exp", .core.unary = fx_exp, .mpfr = mpfr_exp,
     .float_routine = "exp", .usage = "exp(x)", .help = "e to the power x"},
    {"exp2", .core.unary = fx_exp2, .mpfr = mpfr_exp2,
     .float_routine = "float_exp2", .usage = "exp2(x)", .help = "2 to the power x"},
    {"log", .core.unary = fx_log, .mpfr = mpfr_log, .undefined = "log needs a value above zero",
     .float_routine = "log", .usage = "log(x)", .help = "natural logarithm"},
    {"log2", .core.unary = fx_log2, .mpfr = mpfr_log2, .undefined = "log2 needs a value above zero",
     .float_routine = "float_log2", .usage = "log2(x)", .help = "logarithm to base 2"},
    {"recip", .traits = OP_OVERFLOWS | OP_ROUNDS_IN, {.unary = fx_recip}, real_recip,
     .classic_core.unary = fx_recip_newton, .classic_routine = "fix8_recip_newton",
     .undefined = "division by zero",
     .float_routine = "float_recip", .usage = "recip(x)", .help = "1/x"},
    {"abs", .traits = OP_INLINE | OP_OVERFLOWS | OP_READS_SIGN, {.unary = fx_abs}, real_abs,
     .float_routine = "float_abs", .usage = "abs(x)", .help = "magnitude"},
    {"min", .traits = OP_INLINE | OP_READS_SIGN, {.binary = fx_min}, real_min,
     .float_routine = "fmin", .usage = "min(a, b)", .help = "the lesser"},
    {"max", .traits = OP_INLINE | OP_READS_SIGN, {.binary = fx_max}, real_max,
     .float_routine = "fmax", .usage = "max(a, b)", .help = "the greater"},
    {"floor", .traits = OP_INLINE | OP_TO_WHOLE, {.unary = fx_floor}, real_floor,
     .float_routine = "floor", .usage = "floor(x)", .help = "down to a whole number"},
    {"ceil", .traits = OP_INLINE | OP_TO_WHOLE | OP_OVERFLOWS, {.unary = fx_ceil}, real_ceil,
     .float_routine = "ceil", .usage = "ceil(x)", .help = "up to a whole number"},
    {"round", .traits = OP_INLINE | OP_TO_WHOLE | OP_OVERFLOWS | OP_READS_SIGN,
     {.unary = fx_round}, real_round, .float_routine = "round", .usage = "round(x)",
     .help = "to the nearest whole number, ties away from zero"},
    {"trunc", .traits = OP_INLINE | OP_TO_WHOLE | OP_READS_SIGN, {.unary = fx_trunc}, real_trunc,
     .float_routine = "trunc", .usage = "trunc(x)", .help = "toward zero, to a whole number"},
    {NULL},

    /* The halves of SinCos come after the end, as they have no names of their own. */
    {"sin", .traits = OP_TAKES_ANGLE | OP_PAIRED, {.unary = fx_sin}, real_sin,
     .classic_core.unary = fx_sin_cordic, .classic_routine = "fix8_sincos_cordic",
     .float_routine = "sin"},
    {"cos", .traits = OP_TAKES_ANGLE | OP_PAIRED | OP_SECOND_OF_PAIR, {.unary = fx_cos}, real_cos,
     .classic_core.unary = fx_cos_cordic, .classic_routine = "fix8_sincos_cordic",
     .float_routine = "cos"},
};

const operation *const paired_sine = &operations[sizeof operations / sizeof *operations - 2];
const operation *const paired_cosine = &operations[sizeof operations / sizeof *operations - 1];

/* The names of the Cornell page. Every value here is a word already, so two do nothing. */
const operation_alias operation_aliases[] = {
    {"multfix", "mul", "multfix(a, b)", "a * b"},
    {"divfix", "div", "divfix(a, b)", "a / b"},
    {"sqrtfix", "sqrt", "sqrtfix(x)", "sqrt(x)"},
    {"sinefix", "sin", "sinefix(x)", "sin(x)"},
    {"cosfix", "cos", "cosfix(x)", "cos(x)"},
    {"int2fix", "trunc", "int2fix(x)", "trunc(x)"},
    {"fix2int", "floor", "fix2int(x)", "floor(x)"},
    {"float2fix", NULL, "float2fix(x)", "x"},
    {"fix2float", NULL, "fix2float(x)", "x"},
    {NULL},
};
// clang-format on

_Static_assert(sizeof operations / sizeof *operations <= MOST_OPERATIONS, "raise MOST_OPERATIONS");

static bool is_named(const char *known, const char *name, size_t length) {
    return known[0] == name[0] && strncmp(known, name, length) == 0 && known[length] == '\0';
}

const operation *find_operation(const char *name) {
    for (const operation *op = operations; op->name != NULL; op++) {
        if (strcmp(op->name, name) == 0) {
            return op;
        }
    }
    return NULL;
}

const operation *find_operator(const char *symbol, size_t length, unsigned operands) {
    for (const operation *op = operations; op->symbol != NULL; op++) {
        /* No symbol has more than two characters, and no two of a length start alike. */
        if (op->symbol[0] == symbol[0] && op->symbol[1] == (length == 2 ? symbol[1] : '\0') &&
            operand_count(op) == operands) {
            return op;
        }
    }
    return NULL;
}

bool find_function(const char *name, size_t length, const operation **found) {
    for (const operation *op = operations; op->name != NULL; op++) {
        if (op->symbol == NULL && is_named(op->name, name, length)) {
            *found = op;
            return true;
        }
    }
    for (const operation_alias *alias = operation_aliases; alias->name != NULL; alias++) {
        if (is_named(alias->name, name, length)) {
            *found = alias->means != NULL ? find_operation(alias->means) : NULL;
            return true;
        }
    }
    return false;
}

const char *function_name(size_t index) {
    for (const operation *op = operations; op->name != NULL; op++) {
        if (op->symbol == NULL && index-- == 0) {
            return op->name;
        }
    }
    for (const operation_alias *alias = operation_aliases; alias->name != NULL; alias++) {
        if (index-- == 0) {
            return alias->name;
        }
    }
    /* These two have a syntax of their own. */
    static const char *const special[] = {"SinCos", "raw"};
    return index < sizeof special / sizeof *special ? special[index] : NULL;
}
