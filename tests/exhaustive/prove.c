/* Tries all 2^32 pairs of operands on each routine, and prints a table of what stands proved.
 *
 *     prove STATE_FOLDER SHARD/SHARDS NAME.elf...
 *
 * `make exhaustive` runs it: see build.mk. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/common/messages.h"
#include "tests/exhaustive/campaign.h"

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
        /* The budget may have been cut since those slices passed. */
        if (!within_budget(job, job->book.total.worst)) {
            return FAIL(error, STATUS_ARITHMETIC, "%s is over its budget, by the cycles in %s",
                        job->routine->name, job->book.path);
        }
    }
    return true;
}

static bool print_table(const campaign *plan, problem *error) {
    size_t whole = 0;
    puts("routine\tproved\tby\tcycles\ton overflow\tflash\tCPU s\tcode");
    for (const proof *job = plan->proofs; job < plan->proofs + plan->count; job++) {
        const ledger *book = &job->book;
        printf("%s\t%u/%d\t%s\t%u\t%u\t%u\t%.1f\t%016" PRIx64 "\n", job->routine->name,
               book->slices, SLICES, job->wholly_simulated ? "simavr" : "translation",
               book->total.worst.fitting, book->total.worst.overflowing,
               job->routine->image->flash_size, book->total.milliseconds / 1e3, book->hash);
        whole += book->slices == SLICES;
    }
    printf("# %zu of %zu routines are proved on all 2^32 pairs\n", whole, plan->count);
    return fflush(stdout) == 0 ||
           FAIL(error, STATUS_FAULT, "cannot write the table: %s", strerror(errno));
}

int main(int argc, char **argv) {
    if (argc < 4) {
        fputs("usage: prove STATE_FOLDER SHARD/SHARDS NAME.elf...\n", stderr);
        return STATUS_INPUT;
    }
    campaign plan = {.state_folder = argv[1]};
    problem error;
    const bool holds = read_shard(argv[2], &plan, &error) &&
                       open_proofs(&plan, argv + 3, (size_t)argc - 3, &error) &&
                       campaign_run(&plan, &error) && print_table(&plan, &error);
    if (!holds) {
        print_problem("prove", NULL, &error);
    }
    for (size_t i = 0; i < plan.count; i++) {
        proof_close(&plan.proofs[i]);
    }
    free(plan.proofs);
    return holds ? STATUS_OK : (int)error.status;
}
