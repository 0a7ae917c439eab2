#include "estimate32.h"

DEFINE_ESTIMATOR(sine)
DEFINE_ESTIMATOR(tangent)
