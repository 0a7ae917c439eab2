/* A user's function, with as much of its C declaration as a caller needs. */
#ifndef SIM_PROTOTYPE_H
#define SIM_PROTOTYPE_H

#include "cli/sim/image.h"

enum {
    MOST_ARGUMENTS = 8
};

typedef enum {
    C_VOID,
    C_INTEGER, /* enumerations and the _Fract and _Accum types too */
    C_BOOL,
    C_POINTER,
    C_FLOAT,
    C_STRUCT
} c_type_kind;

typedef struct {
    c_type_kind kind;
    uint16_t size; /* in bytes */
    bool is_signed;
    bool by_reference; /* C++'s `T &`: the rest describes T */
} c_type;

typedef struct {
    char text[256]; /* int32_t add32(int32_t a, int32_t b) */
    c_type result;
    c_type parameters[MOST_ARGUMENTS];
    unsigned parameter_count; /* all of them, even beyond MOST_ARGUMENTS */
    bool is_variadic;
} prototype;

typedef struct loaded_function {
    sim_routine code;
    const prototype *declared;              /* NULL if there is no debug information */
    const struct loaded_function *overload; /* the next function of this name, or NULL */
} loaded_function;

#endif
