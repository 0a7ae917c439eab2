#include "cli/session/settings.h"

#define ROW(id, ...) [id] = {__VA_ARGS__, id}

const option fixcalc_options[] = {
    ROW(OPTION_FORMAT, "format", 'q', "FMT", "8.8 (default), 4.12, Q15, UQ8.8, 16.16, ..."),
    ROW(OPTION_ROUND, "round", 0, "MODE",
        "floor, ceil, zero, half-up (nearest), half-away or\n"
        "half-even; default: * floors, all else goes to zero"),
    ROW(OPTION_OVERFLOW, "overflow", 0, "MODE",
        "wrap, saturate or error; default: operations wrap,\nand a number that does not fit is an "
        "error"),
    ROW(OPTION_ANGLE, "angle", 0, "UNIT", "deg (default), rad or turn"),
    ROW(OPTION_TO_FORMAT, "to-format", 0, "FMT",
        "convert each result to this format; for compile and\nfilter, the result's format"),
    ROW(OPTION_ENGINE, "engine", 0, "ENGINE", "core, avr, or both (default), which compares them"),
    ROW(OPTION_ROUTINES, "routines", 0, "SET",
        "exact (default), small: the same words from less\nflash, or classic: the Cornell page's"),
    ROW(OPTION_MCU, "mcu", 0, "PART",
        "atmega32 (default), atmega168, atmega328p,\natmega32u4, atmega1280, atmega2560 and "
        "others"),
    ROW(OPTION_CLOCK, "clock", 0, "HZ", "show times too, at a clock such as 16M"),
    ROW(OPTION_CFLAGS, "cflags", 0, "FLAGS", "avr-gcc's flags for loaded code (default -Os)"),
    ROW(OPTION_PRINT, "print", 'p', "FIELD", "only hex, dec, raw, bin or cycles; default: all"),
    ROW(OPTION_JSON, "json", 0, NULL, "a JSON object on a line for each result"),
    ROW(OPTION_TRACE, "trace", 0, NULL, "a table of every step"),
    ROW(OPTION_BITS, "bits", 0, NULL, "the result's bits under a ruler"),
    ROW(OPTION_FILE, "file", 'f', "FILE", "run a script, before any other arguments"),
    ROW(OPTION_EACH, "each", 0, "STATEMENTS", "run them for each number on stdin, as x"),
    ROW(OPTION_LOAD, "load", 0, "FILE",
        "add the functions of a .c, .cpp, .h, .S, .o, .a or\n.elf file"),
    ROW(OPTION_HELP, "help", 'h', NULL, "a summary; add 'all' or a command for more"),
    ROW(OPTION_VERSION, "version", 0, NULL, "show the version"),
    ROW(OPTION_SVG, "svg", 0, "FILE", "sweep, filter, --each: write a plot"),
    ROW(OPTION_CSV, "csv", 0, "FILE", "sweep: write every point"),
    ROW(OPTION_EXHAUSTIVE, "exhaustive", 0, NULL, "sweep, fit, check, emit: try every input"),
    ROW(OPTION_JOBS, "jobs", 0, "N", "threads for a long run (default: all cores)"),
    ROW(OPTION_TOLERANCE, "tolerance", 0, "N",
        "check: allow a difference of N LSB; sweep, compile,\nfilter: the error must be under N "
        "LSB"),
    ROW(OPTION_AGAINST, "against", 0, "FORMULA", "sweep: take the true values from this formula"),
    ROW(OPTION_FLASH, "flash", 0, "BYTES", "compile: the most that code and tables may take"),
    ROW(OPTION_SOS, "sos", 0, NULL, "filter: B is a matrix of second-order sections"),
    ROW(OPTION_SHARD, "shard", 0, "K/N", "check: only the Kth of N parts of the inputs"),
    ROW(OPTION_STEP, "step", 0, "STEP", "table: the distance between inputs"),
    ROW(OPTION_TO, "to", 0, "FORM",
        "table: hex (default), raw, bin, c, asm, memh, coe,\nmif, json, le or be"),
    ROW(OPTION_NAME, "name", 0, "NAME", "the name of the array or function that is written"),
    ROW(OPTION_PROGMEM, "progmem", 0, NULL, "table: put the array in flash"),
    ROW(OPTION_OUTPUT, "output", 'o', "FILE", "write that to FILE, once all has succeeded"),
    [OPTION_COUNT] = {NULL, 0, NULL, NULL, 0},
};
