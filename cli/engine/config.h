/* Everything that decides which word an operation gives, and what it costs. */
#ifndef ENGINE_CONFIG_H
#define ENGINE_CONFIG_H

#include "cli/common/arithmetic.h"
#include "cli/sim/parts.h"

typedef enum {
    ENGINE_BOTH,
    ENGINE_CORE,
    ENGINE_AVR
} engine_kind;

typedef enum {
    ROUTINES_EXACT,
    ROUTINES_CLASSIC,
    ROUTINES_MACRO /* for `compare` only: it has no twin in the core */
} routine_set;

typedef struct {
    arithmetic rules;
    engine_kind kind;
    routine_set routines;
    const sim_part *part;
} engine_config;

#endif
