#include "estimate64.h"

DEFINE_ESTIMATOR(exponential)
