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
