#include "estimate32.h"

DEFINE_ESTIMATOR(arctangent)
DEFINE_ESTIMATOR(arcsine)
