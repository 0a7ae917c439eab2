#include "estimate.h"

typedef uint32_t real;
typedef uint16_t half_real;
#define REAL_BITS 32
#define ESTIMATE fx_estimate32

#include "constants32.inc"
#include "estimate.inc"
