#include "cli/convert/conversion.h"

static const converter float2fix = {
    .name = "float2fix",
    .usage = "Usage: float2fix [OPTION]... [NUMBER|FILE]...\n"
             "Converts decimals to fixed-point words, exactly. With no arguments, reads stdin.\n"
             "Reads lists, logs, CSV, arrays, MATLAB and NumPy output, and tables in C.\n\n",
    .examples = "\nExamples:\n"
                "  float2fix 1.5 -2.25                       0x0180 and 0xfdc0\n"
                "  float2fix -q Q15 --round nearest 0.1      0x0ccd\n"
                "  float2fix --column gain --stats sweep.csv\n"
                "  float2fix -q 2.14 --to c --name taps --progmem -o taps.h taps.txt\n",
};

int main(int argc, char **argv) {
    return (int)run_converter(&float2fix, argc - 1, argv + 1);
}
