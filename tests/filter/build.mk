.PHONY: bench-filter
BENCHES += bench-filter

bench-filter: $(BUILD)/tests/filter/bench | needs-bench
	$<

test-inputs: $(if $(call chosen,tests/filter/filter.bats),$(BUILD)/tests/filter/bench)
