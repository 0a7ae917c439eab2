#include "estimate64.h"

DEFINE_ESTIMATOR(arctangent)
DEFINE_ESTIMATOR(arcsine)
