# `make setup GOAL` installs what GOAL needs. Without `setup`, what is missing is only named.
.PHONY: setup

# The groups of packages.tsv. Beyond build and test, each is named after the goal that needs it.
PACKAGE_GROUPS := build test lint bench fuzz deb arduino test-packages fresh-machine
goals := $(filter-out setup,$(MAKECMDGOALS))
only_builds := $(if $(goals),$(if $(filter-out all run libraries install dist deb arduino,$(goals)),,yes))
NEEDED_GROUPS := build $(if $(only_builds),,test) $(filter $(PACKAGE_GROUPS),$(goals)) \
	$(if $(filter test-packages,$(goals)),deb arduino)
REQUIRE = CC='$(CC)' CPPFLAGS='$(CPPFLAGS) $(CFLAGS)' .setup/require

setup:
	$(REQUIRE) --install $(NEEDED_GROUPS)

NEEDS := $(addprefix needs-,$(PACKAGE_GROUPS))
.PHONY: $(NEEDS)
$(NEEDS): needs-%: $(filter setup,$(MAKECMDGOALS))
	$(REQUIRE) $*
