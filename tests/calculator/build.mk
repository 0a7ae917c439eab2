BENCHES += bench-calculator
.PHONY: bench-calculator
bench-calculator: all $(BUILD)/tools/measure $(BUILD)/tests/calculator/bare_loop | needs-bench
	BUILD='$(abspath $(BUILD))' tests/calculator/bench
