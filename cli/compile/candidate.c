#include "cli/compile/candidate.h"

#include <string.h>

#include "cli/common/formats.h"
#include "cli/compile/methods/bits.h"
#include "cli/compile/methods/methods.h"

enum {
    MOST_PASSES = 3,
    WORK_OF_A_BUILD = 30 * 1000 * 1000
};

void start_builder(builder *state, const compile_job *job, graph *formula, curve_cache *curves) {
    state->by_method = build_by_method;
    state->formula = formula;
    state->curves = curves;
    state->limits = words_of_result(job);
    state->failure = NO_NODE;
    list_routines(state, job->name);
    state->uses[formula->root] = 1;
    for (node_index id = formula->root; id >= 0; id--) {
        const graph_node *at = &formula->nodes[id];
        for (unsigned i = 0; state->uses[id] > 0 && operand_of(at, i) != NO_NODE; i++) {
            state->uses[operand_of(at, i)] += !is_constant(&formula->nodes[operand_of(at, i)]);
        }
    }
}

static void take_parameters(builder *state, const compile_job *job, candidate *made) {
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        const axis *line = &job->inputs.axes[i];
        made->parameters[i] = take_parameter(state->out, bytes_in_word(line->format),
                                             (interval){(double)line->low, (double)line->high});
        state->built[i] =
            (fixed){made->parameters[i], state->formula->nodes[i].step.value, point(0)};
        state->is_built[i] = true;
    }
    made->body_start = state->out->instructions.count;
}

static bool build_root(builder *state, const compile_job *job, candidate *made, fixed *result) {
    const size_t count = (size_t)state->formula->count;
    code_clear(state->out);
    memset(state->is_built, 0, count * sizeof(bool));
    memset(state->is_visited, 0, count * sizeof(bool));
    state->has_rebuilt = false;
    state->is_proven = true;
    state->last = state->formula->root;
    state->method[0] = '\0';
    take_parameters(state, job, made);
    /* For a nearest word, the root is already rounded, and so has to be exact. */
    const double allowance =
        job->tolerance <= 0.5 ? 0 : smaller(job->tolerance, 0x1p31) * (1 - 0x1p-30);
    return build(state, state->formula->root, (demand){precise_of(1), either_way(allowance)},
                 result);
}

static void return_result(builder *state, const compile_job *job, fixed *result, candidate *made) {
    const unsigned size = bytes_in_word(job->result);
    if (!lies_within(result->word.range, state->limits) && made->omits_clamp) {
        state->is_proven = false;
    } else if (!lies_within(result->word.range, state->limits)) {
        emit_note(state->out, "kept within the result's format");
        result->word = integer_clamp(state->out, &result->word, state->limits);
    }
    made->returned = result->word;
    if (result->word.size >= size) {
        const double half = two_to(8 * (int)size - 1);
        made->returned.size = size;
        made->returned.range =
            job->result.is_signed ? (interval){-half, half - 1} : unsigned_range(size);
    }
    return_integer(state->out, &made->returned, size);
}

bool build_candidate(builder *state, const compile_job *job, unsigned effort, candidate *made) {
    state->choices = &made->choices;
    state->out = &made->source;
    state->blank.effort = effort;
    state->blank.seed++;
    state->work_limit = state->out->work + WORK_OF_A_BUILD;
    for (node_index id = 0; id < state->formula->count; id++) {
        state->finest[id] = INFINITY;
    }
    fixed result;
    bool is_built = build_root(state, job, made, &result);
    /* Each pass learns how finely the nodes that are used twice are needed. */
    for (int pass = 1; pass < MOST_PASSES && state->has_rebuilt; pass++) {
        is_built = build_root(state, job, made, &result);
    }
    memcpy(made->is_visited, state->is_visited, sizeof made->is_visited);
    if (!is_built) {
        return false;
    }
    return_result(state, job, &result, made);
    made->error = result.error;
    made->is_proven = state->is_proven;
    snprintf(made->method, sizeof made->method, "%s",
             state->method[0] != '\0' ? state->method : "additions and shifts");
    const size_t length = made->source.instructions.count;
    made->source.work += 20 * length + (length < 300 ? effort / 4 * length / 2 : 0);
    return finish_code(&made->source, length < 300 ? effort / 4 : 0, &made->finished);
}

void candidate_free(candidate *made) {
    code_free(&made->source);
    finished_code_free(&made->finished);
}
