.PHONY: test-packages
test-packages: dist deb arduino | needs-test needs-test-packages
	BUILD='$(abspath $(BUILD))' tests/run $(wildcard tests/packaging/slow/*.bats)
