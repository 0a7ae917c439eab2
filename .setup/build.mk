# `make setup GOAL` installs what GOAL needs. Without `setup`, what is missing is only named.
.PHONY: setup

# The groups of packages.tsv. `make setup` alone, or with run or test, covers the first two.
NEEDED_GROUPS := build test $(filter lint bench fuzz package,$(MAKECMDGOALS) $(WITH))
REQUIRE = CC='$(CC)' CPPFLAGS='$(CPPFLAGS) $(CFLAGS)' .setup/require

setup:
	$(REQUIRE) --install $(NEEDED_GROUPS)

NEEDS := $(addprefix needs-,build test lint bench fuzz package)
.PHONY: $(NEEDS)
$(NEEDS): needs-%: $(filter setup,$(MAKECMDGOALS))
	$(REQUIRE) $*
