#include "cli/load/bisect.h"

#include <string.h>

typedef struct {
    build_attempt *attempt;
    void *context;
    bool *chosen;
    bool is_built; /* by the last attempt */
} bisection;

/* False only on a fault. */
static bool try_adding(bisection *search, size_t first, size_t count, problem *error) {
    memset(search->chosen + first, true, count);
    search->is_built = search->attempt(search->context, search->chosen, error);
    if (!search->is_built) {
        memset(search->chosen + first, false, count);
    }
    return search->is_built || error->status == STATUS_INPUT;
}

/* These are known not to build all together. */
static bool add_halves(bisection *search, size_t first, size_t count, problem *error) {
    const size_t starts[] = {first, first + count / 2, first + count};
    for (size_t half = 0; half < 2 && count > 1; half++) {
        const size_t size = starts[half + 1] - starts[half];
        if (!try_adding(search, starts[half], size, error)) {
            return false;
        }
        if (!search->is_built && !add_halves(search, starts[half], size, error)) {
            return false;
        }
    }
    return true;
}

bool build_all_that_can_be(build_attempt *attempt, void *context, bool *chosen, size_t count,
                           problem *error) {
    bisection search = {attempt, context, chosen, false};
    if (!try_adding(&search, 0, count, error)) {
        return false;
    }
    if (search.is_built) {
        return true;
    }
    if (!attempt(context, chosen, error) || !add_halves(&search, 0, count, error)) {
        return false;
    }
    return search.is_built || attempt(context, chosen, error);
}
