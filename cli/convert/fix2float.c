#include "cli/convert/conversion.h"

static const converter fix2float = {
    .name = "fix2float",
    .reads_words = true,
    .usage = "Usage: fix2float [OPTION]... [WORD|FILE]...\n"
             "Converts fixed-point words to exact decimals. With no arguments, reads stdin.\n"
             "Reads lists, arrays, debugger and serial output, CSV, memory files and bytes.\n"
             "Bare digits are decimal, unless the start of the input shows hex (ff80, 0180).\n\n",
    .examples = "\nExamples:\n"
                "  fix2float 0xfe80 384                          -1.5 and 1.5\n"
                "  fix2float --shortest --round nearest 0x001a   0.1\n"
                "  fix2float -q Q15 --from le samples.bin\n"
                "  tail -f serial.log | fix2float --from hex\n",
};

int main(int argc, char **argv) {
    return (int)run_converter(&fix2float, argc - 1, argv + 1);
}
