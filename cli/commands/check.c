/* check: are two formulas the same word for every input? */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands/probe.h"
#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/report/points.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/walker.h"

enum {
    MOST_SHARDS = 1000000
};

typedef struct {
    fx_word inputs[MOST_INPUTS];
    fx_word words[2];
} case_found;

typedef struct {
    uint64_t points;
    uint64_t without_result; /* on either side, so not compared */
    uint64_t mismatches;
    case_found first;
    uint64_t largest_difference;
    case_found largest;
    cycle_tally cycles[2];
} findings;

typedef struct {
    const invocation *call;
    question asked;
    domain inputs;
    uint64_t tolerance;
    uint64_t shard; /* from 1 */
    uint64_t shard_count;
    findings found;
} check;

typedef struct {
    const check *whole;
    probe sides[2];
    findings found;
} checker;

static bool open_checker(void *worker, const void *shared, problem *error) {
    checker *self = worker;
    self->whole = shared;
    const invocation *call = self->whole->call;
    for (unsigned side = 0; side < 2; side++) {
        if (!probe_open(&self->sides[side], &self->whole->asked, side, &call->calculator->known,
                        &settings_of(call)->engine, error)) {
            return false;
        }
    }
    return true;
}

static void note_difference(checker *self, const case_found *tried) {
    const fx_format format = self->whole->inputs.format;
    const uint64_t difference =
        (uint64_t)llabs(fx_raw(format, tried->words[0]) - fx_raw(format, tried->words[1]));
    findings *found = &self->found;
    if (difference > self->whole->tolerance && found->mismatches++ == 0) {
        found->first = *tried;
    }
    if (difference > found->largest_difference) {
        found->largest_difference = difference;
        found->largest = *tried;
    }
}

static bool visit_point(void *worker, uint64_t number, problem *error) {
    checker *self = worker;
    case_found tried;
    bool has_results = true;
    domain_point(&self->whole->inputs, number, tried.inputs);
    for (unsigned side = 0; side < 2; side++) {
        result found;
        if (probe_run(&self->sides[side], tried.inputs, &found, error)) {
            tried.words[side] = found.word;
            count_cycles(&self->found.cycles[side], found.cycles,
                         (found.flags & FLAG_GENERIC) != 0);
        } else if (error->status == STATUS_ARITHMETIC) {
            has_results = false;
        } else {
            error->has_place = false; /* the message names the routine, whichever side it is on */
            return false;
        }
    }
    self->found.points++;
    self->found.without_result += !has_results;
    if (has_results && tried.words[0] != tried.words[1]) {
        note_difference(self, &tried);
    }
    return true;
}

static void merge_findings(void *worker, void *shared) {
    findings *batch = &((checker *)worker)->found;
    findings *all = &((check *)shared)->found;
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
    *batch = (findings){0};
}

static void close_checker(void *worker) {
    checker *self = worker;
    probe_close(&self->sides[0]);
    probe_close(&self->sides[1]);
}

static void report_as_json(sink *out, const check *whole, bool finished) {
    const findings *found = &whole->found;
    const fx_format format = whole->inputs.format;
    sink_printf(out,
                "{\"format\":\"%s\",\"points\":%" PRIu64 ",\"exhaustive\":%s,\"shard\":\"%" PRIu64
                "/%" PRIu64 "\",\"mismatches\":%" PRIu64 ",\"first\":",
                name_of_format(format).text, found->points,
                whole->inputs.exhaustive && finished ? "true" : "false", whole->shard,
                whole->shard_count, found->mismatches);
    if (found->mismatches > 0) {
        sink_text(out, "{\"at\":");
        report_point_json(out, &whole->inputs, found->first.inputs);
        for (unsigned side = 0; side < 2; side++) {
            sink_printf(out, ",\"%c\":{\"hex\":\"%s\",\"value\":%s}", 'a' + side,
                        hex_of(format, found->first.words[side]).text,
                        decimal_of(format, found->first.words[side]).text);
        }
    }
    sink_printf(
        out, "%s,\"max_difference_lsb\":%" PRIu64 ",\"no_result\":%" PRIu64 ",\"cycles\":{\"a\":",
        found->mismatches > 0 ? "}" : "null", found->largest_difference, found->without_result);
    report_cycles_json(out, &found->cycles[0]);
    sink_text(out, ",\"b\":");
    report_cycles_json(out, &found->cycles[1]);
    sink_text(out, "}}\n");
}

static excerpt side_name(const check *whole, unsigned side) {
    return excerpt_of(whole->asked.formulas[side].text, whole->asked.formulas[side].length);
}

static void report_differences(sink *out, const check *whole) {
    const findings *found = &whole->found;
    const fx_format format = whole->inputs.format;
    report_label(out, "mismatches");
    sink_printf(out, "%" PRIu64, found->mismatches);
    if (whole->tolerance > 0) {
        sink_printf(out, " of more than %" PRIu64 " LSB", whole->tolerance);
    }
    sink_printf(out, "%s%s\n",
                found->mismatches > 0 && whole->inputs.axis_count > 0 ? ", the first" : "",
                found->mismatches > 0 ? at_point(&whole->inputs, found->first.inputs).text : "");
    for (unsigned side = 0; side < 2 && found->mismatches > 0; side++) {
        report_label(out, "");
        sink_printf(out, "%s  %s  from %s\n", hex_of(format, found->first.words[side]).text,
                    decimal_of(format, found->first.words[side]).text, side_name(whole, side).text);
    }
    if (found->largest_difference > 0) {
        report_label(out, "largest");
        sink_printf(out, "%" PRIu64 " LSB apart%s\n", found->largest_difference,
                    at_point(&whole->inputs, found->largest.inputs).text);
    }
}

static void report_as_text(sink *out, const check *whole, bool finished) {
    const findings *found = &whole->found;
    char shard[64];
    snprintf(shard, sizeof shard, "%sshard %" PRIu64 "/%" PRIu64,
             whole->inputs.exhaustive ? "exhaustive within " : "", whole->shard,
             whole->shard_count);
    const char *part = whole->shard_count > 1 ? shard : NULL;
    report_domain(out, &whole->inputs, found->points, finished ? part : "then interrupted");
    report_differences(out, whole);
    if (found->without_result > 0) {
        report_label(out, "no result");
        sink_printf(out, "%" PRIu64 ", not compared\n", found->without_result);
    }
    for (unsigned side = 0; side < 2; side++) {
        if (found->cycles[side].count > 0) {
            report_label(out, "cycles");
            report_cycles(out, &found->cycles[side], settings_of(whole->call)->style.clock_hz);
            sink_printf(out, " for %s\n", side_name(whole, side).text);
        }
    }
}

static bool read_shard(const char *text, check *whole, problem *error) {
    const size_t length = strlen(text);
    raw_number shard;
    raw_number count = {0};
    size_t at = scan_raw_digits(text, length, 10, &shard);
    if (text[at] == '/') {
        at += 1 + scan_raw_digits(text + at + 1, length - at - 1, 10, &count);
    }
    whole->shard = shard.magnitude;
    whole->shard_count = count.magnitude;
    return (at == length && !shard.huge && !count.huge && whole->shard >= 1 &&
            whole->shard <= whole->shard_count && whole->shard_count <= MOST_SHARDS) ||
           FAIL(error, STATUS_INPUT, "--shard needs K/N with K from 1 to N, as in 2/8, not '%s'",
                excerpt_of(text, length).text);
}

/* The first point after this many shards. */
static uint64_t shard_boundary(const check *whole, uint64_t shards) {
    const uint64_t points = whole->inputs.points;
    return points / whole->shard_count * shards +
           points % whole->shard_count * shards / whole->shard_count;
}

static bool verdict(const findings *found, problem *error) {
    if (found->points > 0 && found->points == found->without_result) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "nothing was compared: no input has a result on both sides");
    }
    return found->mismatches == 0 ||
           FAIL(error, STATUS_ARITHMETIC, "the two differ at %" PRIu64 " input%s",
                found->mismatches, plural(found->mismatches));
}

static bool check_formulas(invocation *call, check *whole, problem *error) {
    walk_job job = {"check",      .shared = whole, .worker_size = sizeof(checker),
                    open_checker, visit_point,     merge_findings,
                    close_checker};
    const char *shard = call->asked->values[OPTION_SHARD];
    if (!thread_option(call, &job.threads, error) ||
        !read_shard(shard != NULL ? shard : "1/1", whole, error) ||
        !whole_option(call->asked, OPTION_TOLERANCE, 0, UINT32_MAX, &whole->tolerance, error) ||
        !read_question(call, 2, &whole->asked, error) ||
        !domain_of(call, &whole->asked, mode_of(call)->format, &whole->inputs, error) ||
        !check_formula(call, &whole->asked, 0, error) ||
        !check_formula(call, &whole->asked, 1, error)) {
        return false;
    }
    job.first = shard_boundary(whole, whole->shard - 1);
    job.end = shard_boundary(whole, whole->shard);
    const bool finished = walk(&job, error);
    if (settings_of(call)->engine.kind == ENGINE_CORE) {
        whole->found.cycles[0] = whole->found.cycles[1] = (cycle_tally){0};
    }
    if (finished || interrupted) {
        (settings_of(call)->style.json ? report_as_json : report_as_text)(&call->calculator->out,
                                                                          whole, finished);
    }
    return finished && verdict(&whole->found, error);
}

bool run_check(invocation *call, problem *error) {
    check whole = {.call = call};
    const bool same = check_formulas(call, &whole, error);
    question_free(&whole.asked);
    return same;
}
