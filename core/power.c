/* Any power of any base. The 64-bit estimate is within 1/256 LSB at any width, so a power that is a
 * word comes out as that word, and one that is a tie is rounded as a tie. */
#include "estimate.h"

fx_result fx_mixed_pow(const fx_signature *signature, fx_word base, fx_word exponent) {
    fx_evaluation call;
    fx_begin_mixed(&call, FX_POW, signature, base);
    call.b = fx_operand_of(signature->operands[1], exponent);
    if (base == 0 && exponent != 0) {
        return call.b.negative ? fx_flagged(fx_highest(call.format), FX_UNDEFINED) : fx_plain(0);
    }
    if (call.a.negative && (call.b.magnitude & fx_low_bits(call.b.fraction_bits)) != 0) {
        return fx_flagged(0, FX_UNDEFINED);
    }
    if (exponent == 0 || fx_is_unit(&call.a)) {
        const fx_exact one = {1, FX_REST_NONE, false, false};
        call.value = fx_scale_up(one, call.format.fraction_bits);
    } else {
        fx_estimate(&call, fx_power32, fx_power64);
    }
    call.value.negative =
        call.a.negative && (fx_shift_right(call.b.magnitude, call.b.fraction_bits) & 1) != 0;
    return fx_finish(&call);
}
