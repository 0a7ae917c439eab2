#include "cli/language/operations.h"

#include <string.h>

/* The columns up to the true value, for a function of 1, 2 or 3 operands. */
#define ARITY_1 unary
#define ARITY_2 binary
#define ARITY_3 ternary
#define ROW(ID, NAME, COUNT, TRAITS, CORE, MIXED, TRUE_VALUE, ...)                                 \
    [ID] = {ID, #NAME, COUNT, TRAITS, {CORE}, {MIXED}, TRUE_VALUE, __VA_ARGS__}
/* It has both fx_NAME and fx_mixed_NAME. */
#define NUMERIC(ID, NAME, COUNT, TRAITS, ...)                                                      \
    ROW(ID, NAME, COUNT, TRAITS, .ARITY_##COUNT = fx_##NAME, .ARITY_##COUNT = fx_mixed_##NAME,     \
        real_##NAME, __VA_ARGS__)
/* It has only fx_mixed_NAME. */
#define MIXED(ID, NAME, COUNT, TRAITS, ...)                                                        \
    ROW(ID, NAME, COUNT, TRAITS, NULL, .ARITY_##COUNT = fx_mixed_##NAME, real_##NAME, __VA_ARGS__)
/* It has only fx_NAME. */
#define ON_BITS(ID, NAME, COUNT, TRAITS, ...)                                                      \
    ROW(ID, NAME, COUNT, TRAIT_ON_BITS | (TRAITS), .ARITY_##COUNT = fx_##NAME, NULL, __VA_ARGS__)

enum {
    OF_ANGLE = TRAIT_IN_LIBM | TRAIT_TAKES_ANGLE,
    TO_ANGLE = TRAIT_IN_LIBM | TRAIT_GIVES_ANGLE,
    TO_WHOLE = TRAIT_IN_LIBM | TRAIT_OVERFLOWS
};

// clang-format off
const operation operations[] = {
    NUMERIC(OP_MUL, mul, 2, TRAIT_OVERFLOWS, "__mulsf3", "a * b", "product", "*", 5),
    NUMERIC(OP_ADD, add, 2, TRAIT_OVERFLOWS, "__addsf3", "a + b", "sum", "+", 4),
    NUMERIC(OP_SUB, sub, 2, TRAIT_OVERFLOWS, "__subsf3", "a - b", "difference", "-", 4),
    NUMERIC(OP_DIV, div, 2, TRAIT_OVERFLOWS, "__divsf3", "a / b", "quotient", "/", 5,
            .classic_core.binary = fx_div_newton, .undefined = "division by zero"),
    NUMERIC(OP_NEG, neg, 1, TRAIT_OVERFLOWS, "float_neg", "-a", "negation", "-", .precedence = 0),
    ON_BITS(OP_SHL, shl, 2, TRAIT_BY_COUNT | TRAIT_OVERFLOWS, real_shl, "float_shl", "a << n",
            "shift left by a plain count", "<<", .precedence = 3),
    ON_BITS(OP_SHR, shr, 2, TRAIT_BY_COUNT, real_shr, "float_shr", "a >> n",
            "shift right, keeping the sign and rounding down", ">>", .precedence = 3),
    ON_BITS(OP_AND, and, 2, 0, NULL, NULL, "a & b", "and of the words", "&", .precedence = 2),
    ON_BITS(OP_OR, or, 2, 0, NULL, NULL, "a | b", "or of the words", "|", .precedence = 1),
    ON_BITS(OP_NOT, not, 1, 0, NULL, NULL, "~a", "the word's bits inverted", .symbol = "~"),

    NUMERIC(OP_SQRT, sqrt, 1, TRAIT_IN_LIBM, "sqrt", "sqrt(x)", "square root; 0 for a negative",
            .classic_core.unary = fx_sqrt_bitwise),
    NUMERIC(OP_SIN, sin, 1, OF_ANGLE, "sin", "sin(x)", "sine, of degrees unless :angle says otherwise",
            .classic_core.unary = fx_sin_cordic),
    NUMERIC(OP_COS, cos, 1, OF_ANGLE, "cos", "cos(x)", "cosine", .classic_core.unary = fx_cos_cordic),
    MIXED(OP_TAN, tan, 1, OF_ANGLE, "tan", "tan(x)", "tangent",
          .undefined = "tan has no value at a right angle"),
    MIXED(OP_ASIN, asin, 1, TO_ANGLE, "asin", "asin(x)", .help = "the angle with this sine"),
    MIXED(OP_ACOS, acos, 1, TO_ANGLE, "acos", "acos(x)", .help = "the angle with this cosine"),
    MIXED(OP_ATAN, atan, 1, TO_ANGLE, "atan", "atan(x)", .help = "the angle with this tangent"),
    NUMERIC(OP_ATAN2, atan2, 2, TO_ANGLE, "atan2", "atan2(y, x)", .help = "the angle of the point (x, y)"),
    NUMERIC(OP_HYPOT, hypot, 2, TRAIT_IN_LIBM, "hypot", "hypot(x, y)", .help = "the length of (x, y)"),
    NUMERIC(OP_EXP, exp, 1, TRAIT_IN_LIBM, "exp", "exp(x)", .help = "e to the power x"),
    NUMERIC(OP_EXP2, exp2, 1, TRAIT_IN_LIBM, "float_exp2", "exp2(x)", .help = "2 to the power x"),
    NUMERIC(OP_LOG, log, 1, TRAIT_IN_LIBM, "log", "log(x)", "natural logarithm",
            .undefined = "log needs a value above zero"),
    NUMERIC(OP_LOG2, log2, 1, TRAIT_IN_LIBM, "float_log2", "log2(x)", "logarithm to base 2",
            .undefined = "log2 needs a value above zero"),
    MIXED(OP_LOG10, log10, 1, TRAIT_IN_LIBM, "log10", "log10(x)", "logarithm to base 10",
          .undefined = "log10 needs a value above zero"),
    MIXED(OP_POW, pow, 2, TRAIT_IN_LIBM, "pow", "pow(x, y)", "x to the power y",
          .undefined = "there is no negative power of 0, and no fractional power of a negative"),
    NUMERIC(OP_RECIP, recip, 1, TRAIT_OVERFLOWS, "float_recip", "recip(x)", "1/x",
            .classic_core.unary = fx_recip_newton, .undefined = "division by zero"),
    NUMERIC(OP_ABS, abs, 1, TRAIT_OVERFLOWS, "float_abs", "abs(x)", .help = "magnitude"),
    NUMERIC(OP_MIN, min, 2, TRAIT_OVERFLOWS, "fmin", "min(a, b)", .help = "the lesser"),
    NUMERIC(OP_MAX, max, 2, TRAIT_OVERFLOWS, "fmax", "max(a, b)", .help = "the greater"),
    MIXED(OP_CLAMP, clamp, 3, TRAIT_OVERFLOWS, "float_clamp", "clamp(x, lo, hi)", .help = "min(max(x, lo), hi)"),
    NUMERIC(OP_FLOOR, floor, 1, TO_WHOLE, "floor", "floor(x)", .help = "down to a whole number"),
    NUMERIC(OP_CEIL, ceil, 1, TO_WHOLE, "ceil", "ceil(x)", .help = "up to a whole number"),
    NUMERIC(OP_ROUND, round, 1, TO_WHOLE, "round", "round(x)",
            .help = "to the nearest whole number, ties away from zero"),
    NUMERIC(OP_TRUNC, trunc, 1, TO_WHOLE, "trunc", "trunc(x)", .help = "toward zero, to a whole number"),
    ON_BITS(OP_XOR, xor, 2, 0, NULL, NULL, "xor(a, b)", .help = "exclusive or of the words"),

    ROW(OP_CAST, cast, 1, TRAIT_OVERFLOWS, NULL, fx_mixed_cast, real_copy, NULL, "Q4.12(e)",
        .help = "works e out in that format; so do Q15, UQ8.8, int32, ..."),
    [OP_LOADED] = {.id = OP_LOADED},
};

/* Every value here is a word already, so two of the Cornell page's names do nothing. */
const operation_alias operation_aliases[] = {
    {"fabs", &operations[OP_ABS], "fabs(x)", "C's name for abs(x)"},
    {"fmin", &operations[OP_MIN], "fmin(a, b)", "C's name for min(a, b)"},
    {"fmax", &operations[OP_MAX], "fmax(a, b)", "C's name for max(a, b)"},
    {"multfix", &operations[OP_MUL], "multfix(a, b)", "the Cornell page's name for a * b"},
    {"divfix", &operations[OP_DIV], "divfix(a, b)", "the Cornell page's name for a / b"},
    {"sqrtfix", &operations[OP_SQRT], "sqrtfix(x)", "the Cornell page's name for sqrt(x)"},
    {"sinefix", &operations[OP_SIN], "sinefix(x)", "the Cornell page's name for sin(x)"},
    {"cosfix", &operations[OP_COS], "cosfix(x)", "the Cornell page's name for cos(x)"},
    {"int2fix", &operations[OP_TRUNC], "int2fix(x)", "the Cornell page's name for trunc(x)"},
    {"fix2int", &operations[OP_FLOOR], "fix2int(x)", "the Cornell page's name for floor(x)"},
    {"float2fix", NULL, "float2fix(x)", "the Cornell page's name for x"},
    {"fix2float", NULL, "fix2float(x)", "the Cornell page's name for x"},
    {NULL},
};
// clang-format on

enum {
    LIBM_ALIASES = 3 /* they come first */
};

const operation *find_operator(const char symbol[2], unsigned operand_count) {
    for (const operation *op = operations; op->symbol != NULL; op++) {
        if (op->symbol[0] == symbol[0] && op->symbol[1] == symbol[1] &&
            op->operand_count == operand_count) {
            return op;
        }
    }
    return NULL;
}

static bool is_named(const char *known, bool is_in_libm, const char *name, size_t length) {
    if (known[0] != name[0]) {
        return false;
    }
    const size_t known_length = strlen(known);
    const bool has_suffix = is_in_libm && length == known_length + 1 && name[known_length] == 'f';
    return (length == known_length || has_suffix) && memcmp(known, name, known_length) == 0;
}

bool find_function(const char *name, size_t length, const operation **found) {
    for (const operation *op = &operations[FIRST_FUNCTION]; op->id < OP_CAST; op++) {
        if (is_named(op->name, has_trait(op, TRAIT_IN_LIBM), name, length)) {
            *found = op;
            return true;
        }
    }
    for (const operation_alias *alias = operation_aliases; alias->name != NULL; alias++) {
        if (is_named(alias->name, alias - operation_aliases < LIBM_ALIASES, name, length)) {
            *found = alias->means;
            return true;
        }
    }
    return false;
}

const char *function_name(size_t index) {
    if (index < OP_CAST - FIRST_FUNCTION) {
        return operations[FIRST_FUNCTION + index].name;
    }
    index -= OP_CAST - FIRST_FUNCTION;
    for (const operation_alias *alias = operation_aliases; alias->name != NULL; alias++) {
        if (index-- == 0) {
            return alias->name;
        }
    }
    /* These two have a syntax of their own. */
    static const char *const special[] = {"SinCos", "raw"};
    return index < sizeof special / sizeof *special ? special[index] : NULL;
}
