/* Warnings and notes about loaded code, which wait to be printed. Each is made only once. */
#ifndef LOAD_REMARK_QUEUE_H
#define LOAD_REMARK_QUEUE_H

#include "cli/common/list.h"
#include "cli/sim/c_call.h"

typedef struct {
    const char *kind; /* "warning" or "note" */
    char *text;
} remark;

/* All zero is an empty one. */
typedef struct {
    LIST_OF(remark) made;
    size_t taken;
} remark_queue;

bool add_remark(remark_queue *queue, problem *error, const char *kind, const char *format, ...)
    PRINTF_LIKE(4);
/* Spare operands, types that are no integers, and widths that differ. */
bool remark_on_call(remark_queue *queue, const c_call *call, problem *error);
/* NULL if none waits. */
const remark *take_remark(remark_queue *queue);
void remark_queue_free(remark_queue *queue);

#endif
