# Each folder's build.mk has its own rules, and CONTRIBUTING.md lists the goals.
# Everything is written under build/.

CFLAGS ?= -O2 -g
BUILD ?= build
VERSION := $(shell sed -n 's/.*FIXCALC_VERSION "\(.*\)"/\1/p' cli/common/version.h)

WARNINGS := -Wall -Wextra
HOST_FLAGS := -std=c11 -D_GNU_SOURCE -I.
COMPILE = $(CC) $(HOST_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^)

# $(call objects,SOURCES)
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

include .setup/progress.mk

# Several goals run in their order, unless -j says otherwise: `make clean all` must not race.
ifeq ($(MAKELEVEL)$(word 2,$(filter-out setup,$(MAKECMDGOALS))),0)
MAKEFLAGS += -j$(or $(shell nproc 2>/dev/null),1)
endif

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
.PHONY: all run clean FORCE

all:

include .setup/build.mk core/build.mk avrcore/build.mk cli/build.mk
include tests/build.mk $(wildcard tests/*/build.mk) .packaging/build.mk

# Holds the flags, so that changing them rebuilds.
$(BUILD)/flags: export FLAGS = $(COMPILE) $(LDFLAGS)
$(BUILD)/flags: FORCE | needs-build
	mkdir -p $(@D)
	printf '%s\n' "$$FLAGS" | cmp -s - $@ || printf '%s\n' "$$FLAGS" >$@

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	$(call announce,cc)
	$(COMPILE) -MMD -MP -c -o $@ $<

# The expression travels in the environment, so that no shell reads it.
# Job control gives the REPL the terminal to itself, or Ctrl-C in it would kill make.
unexport EXPR
run: export FIXCALC_EXPR := $(value EXPR)
run: all
	$(if $(value EXPR),$(BUILD)/fixcalc -- "$$FIXCALC_EXPR",bash -c 'set -m; $(BUILD)/fixcalc; exit')

clean:
	rm -rf build

-include $(shell find $(BUILD)/obj $(AVR_BUILD) -name '*.d' 2>/dev/null)
