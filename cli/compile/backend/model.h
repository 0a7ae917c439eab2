/* Runs code on the host, before it has registers, for many inputs at once. A search uses it to try
 * its plans; only the simulator vouches for the text. It has flash tables, but no RAM. */
#ifndef BACKEND_MODEL_H
#define BACKEND_MODEL_H

#include "cli/compile/backend/integer.h"

enum {
    LANES = 128
};

typedef struct {
    uint8_t lane[LANES];
} lanes;

/* All zero is an empty one. */
typedef struct {
    LIST_OF(lanes) registers;
    LIST_OF(lanes) waiting; /* at each label */
    const code *source;
    size_t first;
} model;

/* It will run the instructions from `first` to the return, which must be there. False if memory ran
 * out. */
bool model_load(model *machine, const code *source, size_t first);
void model_free(model *machine);

/* Each takes or gives LANES numbers, of up to 7 bytes. */
void model_set(model *machine, const integer *value, const int64_t *numbers);
void model_get(const model *machine, const integer *value, int64_t *numbers);
void model_run(model *machine);

#endif
