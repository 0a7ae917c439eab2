.PHONY: bench-compile
BENCHES += bench-compile

bench-compile: all | needs-bench
	BUILD='$(abspath $(BUILD))' tests/compile/bench
