#include "estimate32.h"

DEFINE_ESTIMATOR(exponential)
