# make exhaustive tries all 2^32 pairs of each exact two-operand routine, and then makes the targets
# that other folders add to EXHAUSTIVE_CHECKS. It may be stopped at any time, and goes on from there.
#
#   SHARD=2/8                    the second eighth of each routine; shard 1 has the other checks
#   ROUTINES='fix8_div fix12_%'  only these routines (% is a wildcard), and no other checks
#
# Progress is kept in build/exhaustive/*.log, and the last run's table in results.tsv beside them.
.PHONY: exhaustive

SHARD ?= 1/1
PROVE := $(BUILD)/tests/exhaustive/prove
PROOF_STATE := build/exhaustive
PROVABLE := $(filter fix8_add_sat fix8_sub_sat fix8_hypot,$(AVR_ROUTINES)) $(AVR_VARIANTS)
TO_PROVE := $(filter $(or $(ROUTINES),%),$(PROVABLE))
unknown_routines = $(strip $(foreach name,$(ROUTINES),$(if $(filter $(name),$(PROVABLE)),,$(name))))
other_checks = $(if $(ROUTINES),,$(if $(filter 1/%,$(SHARD)),$(EXHAUSTIVE_CHECKS)))

# judge.c is compiled at run time, with each translation.
$(PROVE): $(call objects,$(filter-out %/judge.c,$(wildcard tests/exhaustive/*.c))) $(TEST_ARCHIVES)
	$(call announce,ld)
	$(LINK) $(TEST_LIBS) -ldl

test-inputs: $(PROVE)

exhaustive: export ROW_CC ?= $(CC) -O3 -march=native
exhaustive: $(PROVE) $(TO_PROVE:%=$(AVR_BUILD)/images/%.elf)
	$(if $(unknown_routines),$(error no exact routine of two operands matches $(unknown_routines)))
	mkdir -p $(PROOF_STATE)
	table=$$($(PROVE) $(PROOF_STATE) '$(SHARD)' $(filter %.elf,$^)) && \
		printf '%s\n' "$$table" | tee $(PROOF_STATE)/results.tsv
	$(if $(other_checks),$(MAKE) $(other_checks))
