BENCHES += bench-calculator
.PHONY: bench-calculator
bench-calculator: all $(BUILD)/tools/measure $(BUILD)/tests/calculator/bare_loop released | needs-bench
	BUILD='$(abspath $(BUILD))' RELEASED=$(RELEASED)/build/fixcalc tests/calculator/bench
