# Each C file here is a program that writes some of avrcore/tables/. The tables are committed, so
# that firmware builds need no MPFR: `make tables` rewrites them, and a test compares them.
.PHONY: tables

GENERATORS := $(patsubst avrcore/%.c,$(BUILD)/%,$(wildcard avrcore/generators/*.c))

$(GENERATORS): $(BUILD)/%: $(BUILD)/obj/avrcore/%.o \
		$(call objects,$(wildcard avrcore/generators/support/*.c))
	$(call announce,ld)
	$(LINK) -lmpfr -lgmp -lm

tables: $(GENERATORS)
	set -e; $(foreach program,$^,$(program) avrcore/tables;)

test-inputs: $(GENERATORS)
