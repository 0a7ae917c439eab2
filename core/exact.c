#include "exact.h"

fx_result fx_settle_packed(uint32_t magnitude, uint8_t facts, uint8_t width, uint8_t rounding) {
    const fx_format format = {width, 0, facts & FX_IS_SIGNED};
    const fx_exact value = {magnitude, facts & FX_REST_OVER_HALF, facts & FX_IS_NEGATIVE,
                            facts & FX_IS_HUGE};
    const fx_result result = fx_settle_inline(format, value, rounding, facts & FX_SATURATES);
    return fx_flagged(result.word, result.flags);
}
