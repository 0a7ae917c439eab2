/* A line after lowering: a flat list of steps, operands first, each with its formats, its modes and
 * its routine. Powers and aliases are expanded, and a use of a variable is the step that has its
 * value. A program points into the line's text, and threads may share one. */
#ifndef PROGRAM_PROGRAM_H
#define PROGRAM_PROGRAM_H

#include "cli/engine/route.h"
#include "cli/language/tree.h"
#include "cli/program/variables.h"

typedef uint32_t step_id;
static const step_id NO_STEP = UINT32_MAX;

typedef enum {
    STEP_DECIMAL,
    STEP_PI,
    STEP_E,
    STEP_WORD,  /* a raw word, which is its own true value */
    STEP_COUNT, /* a shift's plain count */
    STEP_INPUT, /* a variable that the line reads before it sets it */
    STEP_OPERATION
} step_kind;

typedef struct {
    step_kind kind;
    fx_format format; /* of its word */
    bool is_named;    /* a variable holds it, so its routines must serve any word of the format */
    span place;
    fx_result constant; /* the word of a number */
    union {
        fx_decimal decimal;
        struct {
            step_id operands[MOST_OPERANDS];
            unsigned operand_count;
            route route; /* the operation, its modes, and the code that serves it */
        };
    };
} step;

typedef struct {
    step_id first; /* its steps are from `first` to before `end` */
    step_id end;
    step_id value; /* an earlier statement's step, if this one only names a variable */
    span place;
    bool assigns;
} statement;

/* What the line does with one variable. */
typedef struct {
    step_id input;      /* NO_STEP unless the line reads the value that it had before */
    step_id assigned;   /* its value at the end of the line; NO_STEP if the line does not set it */
    variable_type type; /* at the end of the line */
    bool is_declared;   /* by this line */
    span unread_target; /* where it was last set, unless the line reads it after that */
} binding;

/* Ways of C that mean something else here. */
enum {
    HABIT_RADIANS = 1 << 0, /* pi, 3.14 or 6.28 in an angle of another unit */
    HABIT_XOR = 1 << 1,     /* ^ on a raw word */
    HABIT_SCALING = 1 << 2  /* a shift by the number of fraction bits */
};

/* All zero is an empty one. One can be lowered into again and again. */
typedef struct {
    const char *text;
    size_t length;
    arithmetic rules;     /* with the format of -q */
    bool in_real_numbers; /* it has only true values: its numbers may not fit their formats */
    LIST_OF(step) steps;
    LIST_OF(statement) statements;
    name_index variables;      /* in the order of first mention */
    LIST_OF(binding) bindings; /* one for each of the variables */
    binding answer;            /* of `ans`, if a statement does not assign */
    unsigned habits;
    LIST_OF(guessed_format) guesses;

    /* The lowering's own memory. */
    LIST_OF(c_call *) loaded_calls;
    tree parsed;
    LIST_OF(step_id) node_steps;
} program;

/* Keeps its memory for the next line. */
void program_empty(program *code);
void program_free(program *code);

/* The program must have a statement. */
static inline step_id program_result(const program *lowered) {
    return lowered->statements.items[lowered->statements.count - 1].value;
}

static inline name program_text(const program *lowered, span place) {
    return (name){lowered->text + place.start, place.length};
}

/* The step that reads the variable, or NO_STEP. */
step_id program_input(const program *code, name variable);
/* The first call of a loaded function, or NULL. */
const step *program_loaded_call(const program *code);

static inline bool is_operation(const step *taken, operation_id id) {
    return taken->kind == STEP_OPERATION && taken->route.op->id == id;
}

#endif
