#include "cli/sim/parts.h"

#include <fnmatch.h>
#include <string.h>
#include <strings.h>

const sim_part sim_parts[] = {
    {"atmega32", "avr5", 32 * 1024, 0x60, 0x85f},
    {"atmega328p", "avr5", 32 * 1024, 0x100, 0x8ff},
    {"atmega644", "avr5", 64 * 1024, 0x100, 0x10ff},
    {"atmega1284p", "avr51", 128 * 1024, 0x100, 0x40ff},
    {"atmega2560", "avr6", 256 * 1024, 0x200, 0x21ff},
    {"atmega16", "avr5", 16 * 1024, 0x60, 0x45f},
    {"atmega168", "avr5", 16 * 1024, 0x100, 0x4ff},
    {"atmega168p", "avr5", 16 * 1024, 0x100, 0x4ff},
    {"atmega32u4", "avr5", 32 * 1024, 0x100, 0xaff},
    {"atmega324p", "avr5", 32 * 1024, 0x100, 0x8ff},
    {"atmega328", "avr5", 32 * 1024, 0x100, 0x8ff},
    {"atmega644p", "avr5", 64 * 1024, 0x100, 0x10ff},
    {"atmega128", "avr51", 128 * 1024, 0x100, 0x10ff},
    {"atmega1280", "avr51", 128 * 1024, 0x200, 0x21ff},
    {"atmega1281", "avr51", 128 * 1024, 0x200, 0x21ff},
    {"atmega1284", "avr51", 128 * 1024, 0x100, 0x40ff},
    {NULL, NULL, 0, 0, 0},
};

/* Patterns of part names, of which the first that matches decides. simavr would run MUL on a part
 * that lacks it all the same. */
static const char lacks_multiplier[] = ", which lacks the MUL instruction that the routines need";
static const char has_other_timing[] =
    ", whose core has other timings (the library does run on it)";
static const struct {
    const char *pattern;
    const char *reason;
} refusals[] = {
    {"attiny@(2|4|8|16|32)[012][24-7]", has_other_timing}, /* the tinyAVR 0, 1 and 2 series */
    {"atmega@(8|16|32|48)0[89]", has_other_timing},
    {"@(atxmega*|avr+([0-9])[des][a-u]*)", has_other_timing},
    {"@(attiny*|at90s*|at90usb@(82|162)|atmega@(8|16|32)u2|atmega103)", lacks_multiplier},
};

static const char *reason_to_refuse(const char *name) {
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        if (fnmatch(refusals[i].pattern, name, FNM_EXTMATCH | FNM_CASEFOLD) == 0) {
            return refusals[i].reason;
        }
    }
    return "";
}

bool sim_find_part(const char *name, const sim_part **part, problem *error) {
    for (const sim_part *known = sim_parts; known->name != NULL; known++) {
        if (strcasecmp(known->name, name) == 0) {
            *part = known;
            return true;
        }
    }
    problem_set(error, STATUS_INPUT, "cannot simulate '%s'%s: use",
                excerpt_of(name, strlen(name)).text, reason_to_refuse(name));
    for (const sim_part *known = sim_parts; known->name != NULL; known++) {
        const char *joint = known[1].name == NULL ? " or" : ",";
        problem_append(error, "%s %s", known == sim_parts ? "" : joint, known->name);
    }
    return false;
}
