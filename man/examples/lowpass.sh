#!/bin/sh
# lowpass.sh FORMAT [OPTION]...: runs lowpass.fx over a square wave from 0 to 1, four half periods.
format=$1
shift
awk 'BEGIN { for (n = 0; n < 200; n++) print (n % 100 < 50) }' |
    fixcalc -q "$format" -f "$(dirname "$0")/lowpass.fx" "$@" \
        --each 'y = b0*x + b1*x1 + b2*x2 - a1*y1 - a2*y2; x2 = x1; x1 = x; y2 = y1; y1 = y'
