#include "cli/routines/inline.h"

#include <string.h>

#include "cli/common/formats.h"

enum {
    OVERFLOWS = 1 << 0,  /* so it serves only where overflow wraps */
    READS_SIGN = 1 << 1, /* its code differs for unsigned words */
    BY_COUNT = 1 << 2,
    TO_WHOLE = 1 << 3,
    TYPES = 6
};

/* The names are arrays, as pointers would have to be relocated at every start. */
typedef struct {
    char name[6];
    uint8_t operand_count;
    uint8_t traits;
    char c_names[TYPES][18];
} inline_operation;

// clang-format off
#define OPERATION(NAME, OPERAND_COUNT, TRAITS) {NAME, OPERAND_COUNT, TRAITS, \
    {"fixword_s8_" NAME, "fixword_u8_" NAME, "fixword_" NAME, "fixword_u16_" NAME, \
     "fixword_s32_" NAME, "fixword_u32_" NAME}}

static const inline_operation operations[] = {
    OPERATION("add", 2, OVERFLOWS),
    OPERATION("sub", 2, OVERFLOWS),
    OPERATION("neg", 1, OVERFLOWS),
    OPERATION("shl", 1, OVERFLOWS | BY_COUNT),
    OPERATION("shr", 1, READS_SIGN | BY_COUNT),
    OPERATION("and", 2, 0),
    OPERATION("or", 2, 0),
    OPERATION("xor", 2, 0),
    OPERATION("not", 1, 0),
    OPERATION("abs", 1, OVERFLOWS | READS_SIGN),
    OPERATION("min", 2, READS_SIGN),
    OPERATION("max", 2, READS_SIGN),
    OPERATION("floor", 1, TO_WHOLE),
    OPERATION("ceil", 1, TO_WHOLE | OVERFLOWS),
    OPERATION("round", 1, TO_WHOLE | OVERFLOWS | READS_SIGN),
    OPERATION("trunc", 1, TO_WHOLE | READS_SIGN),
};

#define CAST_MODES(NAME) {NAME, NAME "_sat", NAME "_round", NAME "_round_sat"}
#define CASTS_TO(NAME) {CAST_MODES(NAME "_from_s8"), CAST_MODES(NAME "_from_u8"), \
    CAST_MODES(NAME "_from_s16"), CAST_MODES(NAME "_from_u16"), \
    CAST_MODES(NAME "_from_s32"), CAST_MODES(NAME "_from_u32")}

static const char cast_names[TYPES][TYPES][4][32] = {
    CASTS_TO("fixword_s8"), CASTS_TO("fixword_u8"), CASTS_TO("fixword_s16"),
    CASTS_TO("fixword_u16"), CASTS_TO("fixword_s32"), CASTS_TO("fixword_u32")};
static const char cast_modes[4][11] = CAST_MODES("");
static const char type_tags[TYPES][5] = {"_s8", "_u8", "_s16", "_u16", "_s32", "_u32"};
// clang-format on

static bool fills_its_type(fx_format format) {
    return format.width == 8 * bytes_in_word(format);
}

static unsigned type_of(fx_format format) {
    return format.width / 16U * 2 + !format.is_signed;
}

/* Names are put together by hand, as printf would be most of the cost of a choice. */
static char *append(char *end, const char *text) {
    while (*text != '\0') {
        *end++ = *text++;
    }
    return end;
}

static void append_count(char *end, unsigned count) {
    if (count >= 10) {
        *end++ = (char)('0' + count / 10);
    }
    *end = (char)('0' + count % 10);
}

static bool choose_cast(const fx_signature *wanted, routine_choice *choice) {
    const fx_format from = wanted->operands[0];
    const fx_format to = wanted->result;
    const int dropped = from.fraction_bits - to.fraction_bits;
    const uint8_t rounding =
        dropped > 0 ? plain_rounding(wanted->rounding, from.is_signed) : (uint8_t)FX_ROUND_FLOOR;
    if (!fills_its_type(from) || (rounding != FX_ROUND_FLOOR && rounding != FX_ROUND_HALF_UP)) {
        return false;
    }
    const unsigned modes = (rounding == FX_ROUND_HALF_UP ? 2U : 0U) + wanted->saturate;
    *choice = (routine_choice){.c_name = cast_names[type_of(to)][type_of(from)][modes],
                               .is_inline = true,
                               .constant_count = 2,
                               .constants = {from.fraction_bits, to.fraction_bits}};
    char *end = append(choice->symbol, "inline");
    end = append(append(end, type_tags[type_of(to)]), type_tags[type_of(from)]);
    end = append(append(end, cast_modes[modes]), dropped > 0 ? "_down" : "_up");
    append_count(end, (unsigned)(dropped > 0 ? dropped : -dropped));
    return true;
}

static bool can_overflow(const inline_operation *op, fx_format format) {
    if (strcmp(op->name, "floor") == 0) {
        return format.is_signed && format.fraction_bits == format.width; /* it cannot hold -1 */
    }
    if (strcmp(op->name, "abs") == 0) {
        return format.is_signed;
    }
    return (op->traits & OVERFLOWS) != 0;
}

static bool serves(const inline_operation *op, const routine_query *query) {
    const fx_signature *wanted = &query->signature;
    const bool wraps_any_sign = !wanted->saturate && (op->traits & READS_SIGN) == 0;
    for (unsigned i = 0; i < op->operand_count; i++) {
        fx_format operand = wanted->operands[i];
        if (wraps_any_sign) {
            operand.is_signed = wanted->result.is_signed;
        }
        if (!same_format(operand, wanted->result)) {
            return false;
        }
    }
    if ((op->traits & BY_COUNT) != 0 && query->shift_count >= wanted->result.width) {
        return false;
    }
    return !wanted->saturate || !can_overflow(op, wanted->result);
}

static void name_operation(const inline_operation *op, const routine_query *query,
                           routine_choice *choice) {
    fx_format format = query->signature.result;
    *choice = (routine_choice){.c_name = op->c_names[type_of(format)], .is_inline = true};
    if ((op->traits & READS_SIGN) == 0) {
        format.is_signed = true;
    }
    char *end = append(append(choice->symbol, "inline"), type_tags[type_of(format)]);
    end = append(append(end, "_"), op->name);
    if ((op->traits & (BY_COUNT | TO_WHOLE)) != 0) {
        const unsigned count =
            (op->traits & BY_COUNT) != 0 ? query->shift_count : format.fraction_bits;
        choice->constant_count = 1;
        choice->constants[0] = (int)count;
        append_count(append(end, "_"), count);
    }
}

bool choose_inline(const routine_query *query, routine_choice *choice) {
    const char *name = query->operation;
    if (!fills_its_type(query->signature.result)) {
        return false;
    }
    if (name[0] == 'c' && strcmp(name, "cast") == 0) {
        return choose_cast(&query->signature, choice);
    }
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        const inline_operation *op = &operations[i];
        if (op->name[0] != name[0] || op->name[1] != name[1] || strcmp(op->name, name) != 0) {
            continue;
        }
        if (!serves(op, query)) {
            return false;
        }
        name_operation(op, query, choice);
        return true;
    }
    return false;
}
