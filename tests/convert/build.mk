.PHONY: bench-convert
BENCHES += bench-convert

bench-convert: $(CONVERTERS) $(BUILD)/tools/measure | needs-bench
	BUILD='$(abspath $(BUILD))' tests/convert/bench
