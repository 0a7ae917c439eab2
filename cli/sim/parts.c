#include "cli/sim/parts.h"

#include <string.h>
#include <strings.h>

const sim_part sim_parts[] = {
    {"atmega32", "avr5", 32 * 1024, 0x60, 0x85f},
    {"atmega328p", "avr5", 32 * 1024, 0x100, 0x8ff},
    {"atmega644", "avr5", 64 * 1024, 0x100, 0x10ff},
    {"atmega1284p", "avr51", 128 * 1024, 0x100, 0x40ff},
    {"atmega2560", "avr6", 256 * 1024, 0x200, 0x21ff},
    {NULL, NULL, 0, 0, 0},
};

/* The classic tinyAVR and AT90S cores. simavr would run MUL on them all the same. */
static bool lacks_multiplier(const char *name) {
    return strncasecmp(name, "attiny", strlen("attiny")) == 0 ||
           strncasecmp(name, "at90s", strlen("at90s")) == 0;
}

bool sim_find_part(const char *name, const sim_part **part, problem *error) {
    for (const sim_part *known = sim_parts; known->name != NULL; known++) {
        if (strcasecmp(known->name, name) == 0) {
            *part = known;
            return true;
        }
    }
    problem_set(error, STATUS_INPUT, "cannot simulate '%s'%s: use",
                excerpt_of(name, strlen(name)).text,
                lacks_multiplier(name) ? ", as the routines need a megaAVR's MUL instruction" : "");
    for (const sim_part *known = sim_parts; known->name != NULL; known++) {
        const char *joint = known[1].name == NULL ? " or" : ",";
        problem_append(error, "%s %s", known == sim_parts ? "" : joint, known->name);
    }
    return false;
}
