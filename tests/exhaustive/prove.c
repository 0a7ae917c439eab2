/* Tries each routine on all its 2^32 inputs, or on a sample if it has more. Prints the line of
 * proofs.tsv for each that is then finished.
 *
 *     prove STATE_FOLDER SHARD/SHARDS NAME.elf...
 *     prove --all       names the routines that need a proof
 *     prove --lacking   names those whose code has none in proofs.tsv
 *
 * `make exhaustive` runs it: see build.mk. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/common/messages.h"
#include "cli/sim/catalog.h"
#include "tests/exhaustive/campaign.h"
#include "tests/support/proofs.h"

static bool read_shard(const char *text, campaign *plan, problem *error) {
    char *rest;
    const long shard = strtol(text, &rest, 10);
    const long shards = *rest == '/' ? strtol(rest + 1, &rest, 10) : 0;
    if (*rest != '\0' || shard < 1 || shard > shards || shards > SLICES) {
        return FAIL(error, STATUS_INPUT, "'%s' is no shard: write K/N, with 1 <= K <= N <= %d",
                    excerpt_of(text, strlen(text)).text, SLICES);
    }
    plan->shard = (unsigned)shard - 1;
    plan->shards = (unsigned)shards;
    return true;
}

static bool open_proofs(campaign *plan, char **paths, size_t count, problem *error) {
    if (mkdir(plan->state_folder, 0777) != 0 && errno != EEXIST) {
        return FAIL(error, STATUS_FAULT, "cannot make %s: %s", plan->state_folder, strerror(errno));
    }
    plan->proofs = calloc(count, sizeof(proof));
    if (plan->proofs == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    while (plan->count < count) {
        proof *job = &plan->proofs[plan->count];
        if (!proof_open(job, paths[plan->count++], plan->state_folder, error)) {
            return false;
        }
    }
    return true;
}

static bool print_records(const campaign *plan, problem *error) {
    for (const proof *job = plan->proofs; job < plan->proofs + plan->count; job++) {
        const ledger *book = &job->book;
        if (book->slices < SLICES) {
            fprintf(stderr, "%s has passed %u of %d slices\n", job->routine->name, book->slices,
                    SLICES);
            continue;
        }
        printf("%s\t%016" PRIx64 "\t%u\t%u\t2^%d of 2^%u\t%.0f\n", job->routine->name, book->hash,
               book->total.worst.fitting, book->total.worst.overflowing,
               job->is_sampled ? SAMPLE_BITS : 32, input_bits(&job->spec),
               book->total.milliseconds / 1e3);
    }
    if (fflush(stdout) != 0) {
        return FAIL(error, STATUS_FAULT, "cannot write the table: %s", strerror(errno));
    }
    return true;
}

static void print_names(bool only_lacking) {
    specification spec;
    for (size_t next = 0; next_specification(&next, &spec);) {
        const sim_routine *routine = catalog_find(spec.row->name, measured_part());
        worst_cycles unused;
        if (needs_proof(&spec) && !(only_lacking && find_proof(&spec, routine, &unused))) {
            puts(spec.row->name);
        }
    }
}

int main(int argc, char **argv) {
    if (argc == 2 && (strcmp(argv[1], "--all") == 0 || strcmp(argv[1], "--lacking") == 0)) {
        print_names(strcmp(argv[1], "--lacking") == 0);
        return STATUS_OK;
    }
    if (argc < 4) {
        fputs("usage: prove STATE_FOLDER SHARD/SHARDS NAME.elf...\n", stderr);
        return STATUS_INPUT;
    }
    campaign plan = {.state_folder = argv[1]};
    problem error;
    const bool holds = read_shard(argv[2], &plan, &error) &&
                       open_proofs(&plan, argv + 3, (size_t)argc - 3, &error) &&
                       campaign_run(&plan, &error) && print_records(&plan, &error);
    if (!holds) {
        print_problem("prove", NULL, &error);
    }
    for (size_t i = 0; i < plan.count; i++) {
        proof_close(&plan.proofs[i]);
    }
    free(plan.proofs);
    return holds ? STATUS_OK : (int)error.status;
}
