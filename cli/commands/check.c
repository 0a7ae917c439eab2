/* check: are two formulas the same word for every input? */
#include <inttypes.h>

#include "cli/commands/evaluator.h"
#include "cli/report/check_report.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/walker.h"

enum {
    MOST_SHARDS = 1000000
};

typedef struct {
    const session *calculator;
    input_list inputs;
    program sides[2];
    check_findings found;
} check_command;

typedef struct {
    const check_command *whole;
    evaluator sides[2];
    check_tally tally;
} check_worker;

static bool open_worker(void *worker, const void *shared, problem *error) {
    check_worker *self = worker;
    const check_command *whole = self->whole = shared;
    for (unsigned side = 0; side < 2; side++) {
        if (!evaluator_open(&self->sides[side], whole->calculator, &whole->sides[side],
                            &whole->inputs, error)) {
            return false;
        }
    }
    return true;
}

/* Only one side is scaled, and by at most 2^32, so its magnitude fits. */
static uint64_t distance(const check_findings *found, const fx_word words[2]) {
    uint64_t magnitudes[2];
    bool are_negative[2];
    for (unsigned side = 0; side < 2; side++) {
        const fx_format format = found->formats[side];
        const int64_t raw = fx_raw(format, words[side]);
        are_negative[side] = raw < 0;
        magnitudes[side] = (uint64_t)(raw < 0 ? -raw : raw)
                           << (finer_format(found).fraction_bits - format.fraction_bits);
    }
    if (are_negative[0] != are_negative[1]) {
        return magnitudes[0] + magnitudes[1];
    }
    return magnitudes[0] > magnitudes[1] ? magnitudes[0] - magnitudes[1]
                                         : magnitudes[1] - magnitudes[0];
}

static void compare_sides(const check_findings *found, const check_case *tried,
                          check_tally *tally) {
    const bool has_words = !tried->overflows[0] && !tried->overflows[1];
    const uint64_t difference = has_words ? distance(found, tried->words) : 0;
    if ((!has_words || difference > found->tolerance) && tally->mismatches++ == 0) {
        tally->first = *tried;
    }
    if (difference > tally->largest_difference) {
        tally->largest_difference = difference;
        tally->largest = *tried;
    }
}

static bool visit_point(void *worker, uint64_t number, problem *error) {
    check_worker *self = worker;
    const check_findings *found = &self->whole->found;
    check_case tried;
    bool is_undefined = false;
    domain_point(&found->inputs, number, tried.inputs);
    for (unsigned side = 0; side < 2; side++) {
        const word_values *words = &self->sides[side].words;
        tried.overflows[side] = false;
        if (evaluate_words(&self->sides[side], tried.inputs, error)) {
            count_cycles(&self->tally.cycles[side], words->total.cycles,
                         (words->total.flags & FLAG_GENERIC) != 0);
        } else if (error->status == STATUS_ARITHMETIC) {
            const unsigned flags = words->results.items[words->last_taken].flags;
            tried.overflows[side] = (flags & (FX_OVERFLOW | FX_UNDEFINED)) == FX_OVERFLOW;
            is_undefined = is_undefined || !tried.overflows[side];
        } else {
            error->has_place = false; /* the message names the routine, whichever side it is on */
            return false;
        }
        tried.words[side] = words->total.word;
    }
    self->tally.points++;
    if (is_undefined || (tried.overflows[0] && tried.overflows[1])) {
        self->tally.without_result++;
    } else if (tried.words[0] != tried.words[1] || tried.overflows[0] || tried.overflows[1] ||
               !same_format(found->formats[0], found->formats[1])) {
        compare_sides(found, &tried, &self->tally);
    }
    return true;
}

static void merge_tallies(void *worker, void *shared) {
    check_tally *batch = &((check_worker *)worker)->tally;
    check_tally *all = &((check_command *)shared)->found.tally;
    if (all->mismatches == 0) {
        all->first = batch->first;
    }
    if (batch->largest_difference > all->largest_difference) {
        all->largest_difference = batch->largest_difference;
        all->largest = batch->largest;
    }
    all->points += batch->points;
    all->without_result += batch->without_result;
    all->mismatches += batch->mismatches;
    add_cycles(&all->cycles[0], batch->cycles[0]);
    add_cycles(&all->cycles[1], batch->cycles[1]);
    *batch = (check_tally){0};
}

static void close_worker(void *worker) {
    check_worker *self = worker;
    evaluator_close(&self->sides[0]);
    evaluator_close(&self->sides[1]);
}

static bool read_shard(const char *text, check_findings *found, problem *error) {
    const size_t length = strlen(text);
    raw_number shard;
    raw_number count = {0};
    size_t at = scan_raw_digits(text, length, 10, &shard);
    if (text[at] == '/') {
        at += 1 + scan_raw_digits(text + at + 1, length - at - 1, 10, &count);
    }
    found->shard = shard.magnitude;
    found->shard_count = count.magnitude;
    if (at != length || shard.huge || count.huge || found->shard < 1 ||
        found->shard > found->shard_count || found->shard_count > MOST_SHARDS) {
        return FAIL(error, STATUS_INPUT,
                    "--shard needs K/N with K from 1 to N, as in 2/8, not '%s'",
                    excerpt_of(text, length).text);
    }
    return true;
}

/* The first point after this many shards. */
static uint64_t shard_boundary(const check_findings *found, uint64_t shards) {
    const uint64_t points = found->inputs.points;
    return points / found->shard_count * shards +
           points % found->shard_count * shards / found->shard_count;
}

static bool read_sides(invocation *call, check_command *whole, problem *error) {
    if (call->expressions.count != 2) {
        fail_with_usage(call, error);
        problem_append(error, ", with quotes round each expression that has spaces");
        return false;
    }
    if (!read_inputs(call, &whole->inputs, error)) {
        return false;
    }
    for (unsigned side = 0; side < 2; side++) {
        program *code = &whole->sides[side];
        if (!read_formula(call, call->expressions.items[side], &whole->inputs, config_of(call),
                          code, error)) {
            return false;
        }
        whole->found.expressions[side] = code->text;
        whole->found.formats[side] = code->steps.items[program_result(code)].format;
    }
    return choose_inputs(&whole->inputs, &call->calculator->known, whole->sides, 2, true, error) &&
           domain_of(call, &whole->inputs, usual_sampling, &whole->found.inputs, error) &&
           check_bindings(call, &whole->sides[0], &whole->inputs, error) &&
           check_bindings(call, &whole->sides[1], &whole->inputs, error);
}

static bool verdict(const check_tally *tally, problem *error) {
    if (tally->points > 0 && tally->points == tally->without_result) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "nothing was compared: no input has a result on both sides");
    }
    if (tally->mismatches > 0) {
        return FAIL(error, STATUS_ARITHMETIC, "the two differ at %" PRIu64 " input%s",
                    tally->mismatches, plural(tally->mismatches));
    }
    return true;
}

static bool check_formulas(invocation *call, check_command *whole, problem *error) {
    check_findings *found = &whole->found;
    walk_job job = {.label = "check",
                    .shared = whole,
                    .worker_size = sizeof(check_worker),
                    .open = open_worker,
                    .visit = visit_point,
                    .merge = merge_tallies,
                    .close = close_worker};
    const char *shard = option_value(call, OPTION_SHARD);
    if (!thread_option(call, &job.threads, error) ||
        !read_shard(shard != NULL ? shard : "1/1", found, error) ||
        !whole_option(call->typed, OPTION_TOLERANCE, 0, UINT32_MAX, &found->tolerance, error) ||
        !read_sides(call, whole, error)) {
        return false;
    }
    job.first = shard_boundary(found, found->shard - 1);
    job.end = shard_boundary(found, found->shard);
    found->finished = walk(&job, error);
    if (config_of(call)->kind == ENGINE_CORE) {
        found->tally.cycles[0] = found->tally.cycles[1] = (cycle_tally){0};
    }
    if (found->finished || interrupted) {
        check_report(&call->calculator->out, found, &settings_of(call)->style);
    }
    return found->finished && verdict(&found->tally, error);
}

bool run_check(invocation *call, problem *error) {
    check_command whole = {.calculator = call->calculator};
    const bool same = check_formulas(call, &whole, error);
    program_free(&whole.sides[0]);
    program_free(&whole.sides[1]);
    inputs_free(&whole.inputs);
    return same;
}
