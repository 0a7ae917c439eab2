#include "cli/compile/compile.h"

#include <stdlib.h>

#include "cli/compile/file_text.h"
#include "cli/compile/formula/fold.h"

enum {
    FINAL_REGISTER_EFFORT = 3000
};

static bool choose_candidate(compilation *made, problem *error) {
    const compile_job *job = &made->job;
    candidate *best = best_within(&made->plans, job->flash_limit);
    finished_code other = {0};
    if (best->finished.flash_bytes < 1000 &&
        finish_code(&best->source, FINAL_REGISTER_EFFORT, &other) &&
        other.cycles <= best->finished.cycles && other.flash_bytes <= best->finished.flash_bytes) {
        const finished_code worse = best->finished;
        best->finished = other;
        other = worse;
    }
    finished_code_free(&other);
    made->chosen = best;
    if (job->is_limit_firm && best->finished.flash_bytes > job->flash_limit) {
        return FAIL(
            error, STATUS_ARITHMETIC,
            "found nothing within --flash %u: the smallest takes %u bytes, at %u cycles. Allow "
            "that, raise --tolerance, or narrow the ranges",
            job->flash_limit, best->finished.flash_bytes, best->finished.cycles);
    }
    return true;
}

static double find_error_bound(const compilation *made, const graph *formula) {
    const compile_job *job = &made->job;
    if (job->inputs.exhaustive) {
        /* An error that was measured in doubles has a margin of its own. */
        const double seen = made->verified.worst_error;
        return seen == 0 ? 0 : larger(seen, smaller(seen + 1e-4, job->tolerance * (1 - 1e-9)));
    }
    if (job->tolerance <= 0.5) {
        return job->tolerance;
    }
    const interval range = formula->nodes[formula->root].range;
    const interval words = words_of_result(job);
    const double beyond = smaller(larger(range.high - words.high, words.low - range.low),
                                  smaller(job->tolerance, 1) * (1 - 1e-9));
    return larger(larger(magnitude(made->chosen->error), beyond), made->verified.worst_error);
}

static bool write_and_verify(compilation *made, const graph *formula, problem *error) {
    const compile_job *job = &made->job;
    listing body = {0};
    write_prototype(&made->prototype, job);
    listing_function(&body, job->name, &made->chosen->source, &made->chosen->finished);
    bool is_verified = body.failed || made->prototype.failed
                           ? FAIL_NO_MEMORY(error)
                           : verify_text(job, body.items, &made->verified, error);
    if (is_verified) {
        made->error_bound = find_error_bound(made, formula);
        write_heading(&made->text, made);
        listing_printf(&made->text, "\n%s", body.items);
        is_verified = made->text.failed
                          ? FAIL_NO_MEMORY(error)
                          : verify_same_bytes(job, made->text.items, &made->verified, error);
    }
    free(body.items);
    return is_verified;
}

static bool compile_truth(compilation *made, truth *exact, problem *error) {
    /* Float comes early, so that a missing avr-gcc is told before the search. */
    if (!survey_truth(exact, &made->surveyed, error) ||
        !measure_formula_in_float(exact, &made->in_float, error)) {
        return false;
    }
    graph *formula = fold_program(exact, made->surveyed.range, error);
    if (formula == NULL) {
        return false;
    }
    made->surveyed.fits |= made->surveyed.exists && lies_within(formula->nodes[formula->root].range,
                                                                words_of_result(&made->job));
    const bool is_compiled = search_plans(exact, formula, &made->plans, error) &&
                             choose_candidate(made, error) &&
                             write_and_verify(made, formula, error);
    free(formula);
    return is_compiled;
}

bool compile_formula(compilation *made, problem *error) {
    truth exact;
    const bool is_compiled =
        truth_open(&exact, &made->job, error) && compile_truth(made, &exact, error);
    truth_close(&exact);
    return is_compiled;
}

void compilation_free(compilation *made) {
    search_result_free(&made->plans);
    free(made->prototype.items);
    free(made->text.items);
}
