#include "estimate64.h"

DEFINE_ESTIMATOR(sine)
DEFINE_ESTIMATOR(tangent)
