# `make compare-release` builds the released commit, and holds this build to its words, flags,
# cycles, JSON keys and exit statuses on SCRIPTS seeded scripts and commands.
.PHONY: released compare-release

RELEASED_COMMIT := 8157cf618597bef242bed86ab3d350bff19fc6ae
RELEASED := build/released
SCRIPTS ?= 4000

$(RELEASED)/build/fixcalc:
	mkdir -p $(RELEASED)
	git archive $(RELEASED_COMMIT) | tar -x -C $(RELEASED)
	$(MAKE) -C $(RELEASED) BUILD=build build/fixcalc >$(RELEASED)/log

released: $(RELEASED)/build/fixcalc

compare-release: $(BUILD)/fixcalc released $(BUILD)/tests/release/write_cases | needs-test
	tests/release/compare $(RELEASED)/build/fixcalc $(BUILD)/fixcalc $(lastword $^) $(SCRIPTS)

test-inputs: $(BUILD)/tests/release/write_cases
