#include "tests/support/proofs.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

bool needs_proof(const specification *spec) {
    return spec->row->set != ROUTINES_CLASSIC && input_bits(spec) > 16;
}

/* FNV-1a */
static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001b3;
    }
    return hash;
}

uint64_t proof_hash(const specification *spec, const sim_routine *routine) {
    uint64_t hash = 0xcbf29ce484222325 ^ routine->address;
    hash = hash_bytes(hash, routine->image->flash, routine->image->flash_size);
    hash = hash_bytes(hash, spec->row->operation, strlen(spec->row->operation));
    hash = hash_bytes(hash, &spec->row->is_faithful, 1);
    return hash_bytes(hash, &spec->signature, sizeof spec->signature);
}

bool find_proof(const specification *spec, const sim_routine *routine, worst_cycles *worst) {
    char line[256];
    const char *record =
        find_line("tests/exhaustive/proofs.tsv", spec->row->name, line, sizeof line);
    uint64_t hash;
    if (record == NULL ||
        sscanf(record, "%" SCNx64 " %u %u", &hash, &worst->fitting, &worst->overflowing) != 3) {
        return false;
    }
    return hash == proof_hash(spec, routine);
}
