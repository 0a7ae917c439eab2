/* Everything that decides which word an operation gives, and what it costs. */
#ifndef ENGINE_CONFIG_H
#define ENGINE_CONFIG_H

#include "cli/common/arithmetic.h"
#include "cli/routines/manifest.h"
#include "cli/sim/parts.h"

typedef enum {
    ENGINE_BOTH,
    ENGINE_CORE,
    ENGINE_AVR
} engine_kind;

typedef struct {
    arithmetic rules;
    engine_kind kind;
    routine_set routines;
    const sim_part *part;
} engine_config;

/* In the order of routine_set. Users cannot choose the macros, so NULL ends the list before them.
 */
extern const char *const routine_set_names[];

static inline const char *routine_set_name(routine_set set) {
    return set == ROUTINES_MACRO ? "macro" : routine_set_names[set];
}

#endif
