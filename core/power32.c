#include "estimate32.h"

DEFINE_ESTIMATOR(power)
