# make exhaustive proves each routine whose code has no line in proofs.tsv, and writes that line.
# Then it makes the targets that other folders add to EXHAUSTIVE_CHECKS. It may be stopped at any
# time, and goes on from there.
#
#   ROUTINES='fix8_div fix12_*'  these routines, proved or not, and no other checks; '*' is all
#   SHARD=2/8                    the second eighth of each routine; shard 1 has the other checks
.PHONY: exhaustive

SHARD ?= 1/1
PROVE := $(BUILD)/tests/exhaustive/prove
other_checks = $(if $(ROUTINES),,$(if $(filter 1/%,$(SHARD)),$(EXHAUSTIVE_CHECKS)))

# Progress is kept in a folder that is named after the checker, so a changed checker starts again.
CHECKER := $(sort $(wildcard tests/exhaustive/*.[ch] \
	$(addprefix tests/support/,specification.* inputs.* definition.* reference*)))
PROOF_STATE = build/exhaustive/$(shell cat $(CHECKER) | sha256sum | cut -c1-16)

$(call objects,tests/exhaustive/judge.c): private override CFLAGS += -O3 -march=native -fno-trapping-math
$(call objects,tests/exhaustive/true_values.c): private override CFLAGS += -O3 -march=native -ffast-math

$(PROVE): $(call objects,$(wildcard tests/exhaustive/*.c)) $(TEST_ARCHIVES)
	$(call announce,ld)
	$(LINK) $(TEST_LIBS) -ldl

test-inputs: $(if $(call chosen,tests/exhaustive/prove.bats),$(PROVE))

exhaustive: export ROW_CC ?= $(CC) -O2 -march=native
exhaustive: $(PROVE)
	tests/exhaustive/run $(PROVE) $(PROOF_STATE) '$(SHARD)' $(foreach name,$(ROUTINES),'$(name)')
	$(if $(other_checks),$(MAKE) $(other_checks))
