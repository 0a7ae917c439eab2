.PHONY: core-constants

WRITE_CONSTANTS := $(BUILD)/tests/core/write_constants
test-inputs: $(WRITE_CONSTANTS)

# It links none of the core, which cannot be built without what it writes.
$(WRITE_CONSTANTS): $(call objects,tests/core/write_constants.c)
	$(call announce,ld)
	$(LINK) -lmpfr -lgmp

core-constants: $(WRITE_CONSTANTS)
	$< 32 >core/constants32.inc
	$< 64 >core/constants64.inc
	$< 192 >core/constants192.inc

$(BUILD)/tests/core/test_arithmetic: private TEST_LIBS += -llibfixmath

# The same programs, with nothing left out and nothing but GMP and MPFR to answer.
CORE_PROOFS := $(patsubst tests/core/test_%.c,exhaustive-core-%,$(wildcard tests/core/test_*.c))
.PHONY: exhaustive-core $(CORE_PROOFS)
EXHAUSTIVE_CHECKS += exhaustive-core
exhaustive-core: $(CORE_PROOFS)
$(CORE_PROOFS): exhaustive-core-%: $(BUILD)/tests/core/test_%
	EXHAUSTIVE=1 $<
