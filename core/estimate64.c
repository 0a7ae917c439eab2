#include "estimate.h"

typedef uint64_t real;
typedef uint32_t half_real;
#define REAL_BITS 64
#define ESTIMATE fx_estimate64

#include "constants64.inc"
#include "estimate.inc"
