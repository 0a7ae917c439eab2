# make cycle-tables rewrites the measured tables of the two libraries' man pages, and make budgets
# those of tests/avr/budgets.tsv, from which the pages take each routine's cost.
.PHONY: budgets cycle-tables bench-library table-tools

PRINT_TABLE := $(BUILD)/tests/library/print_table
MEASURED_PAGES := man/fixavr.3 man/fixcore.3
PEERS := $(AVR_BUILD)/peers
PEER_NAMES := $(shell sed -n 's/^PEER[12][^,]*, \([a-z0-9_]*\),.*/\1/p' tests/library/firmware/peers.c)

table-tools: $(PRINT_TABLE) $(PEER_NAMES:%=$(PEERS)/%.elf)

$(PRINT_TABLE): $(call objects,tests/library/survey.c $(wildcard tests/library/*_tables.c) tests/library/generic_table.c)

# Each peer is linked alone, for its flash.
$(PEERS)/%.elf: $(AVR_BUILD)/avr5/tests/library/firmware/peers.c.o
	mkdir -p $(@D)
	avr-gcc -mmcu=avr5 -nostartfiles -Wl,--gc-sections,-u,$*,-e,$* -o $@ $<

cycle-tables: table-tools | $(filter budgets,$(MAKECMDGOALS))
	for page in $(MEASURED_PAGES); do \
		BUILD='$(BUILD)' tests/library/fill-page $$page >$(BUILD)/page.new && \
		{ cmp -s $(BUILD)/page.new $$page || cp $(BUILD)/page.new $$page; } || exit; \
	done

budgets: $(PRINT_TABLE)
	$(PRINT_TABLE) budgets >$(BUILD)/budgets.new
	cp $(BUILD)/budgets.new tests/avr/budgets.tsv

# LIBFIXMATH=FOLDER names that library's source. Without it, apt is asked for Debian's.
BENCHES += bench-library
bench-library: table-tools
	tests/library/build-libfixmath $(AVR_BUILD)/libfixmath '$(LIBFIXMATH)'
	echo "libfixavr and its peers, in cycles on an ATmega328P (avr-gcc $$(avr-gcc -dumpversion) -O2):"
	$(PRINT_TABLE) benchmark

# Whole programs for the ATmega328P, start-up code and all, built as a user would.
FIRMWARE := $(AVR_BUILD)/firmware
link_firmware = mkdir -p $(@D) && $(1) -mmcu=atmega328p -Os -Wall -Wextra -Werror -Iavrcore \
	-o $@ $< -x none -L$(AVR_BUILD) -lfixavr
FIRMWARE_INPUTS := $(LIBFIXAVR) avrcore/fixavr.h avrcore/fix88.h

$(FIRMWARE)/filter.elf: man/examples/firmware/filter.c $(FIRMWARE_INPUTS)
	$(call link_firmware,avr-gcc -std=gnu99)
$(FIRMWARE)/page_exact.elf: tests/library/firmware/page_style.c $(FIRMWARE_INPUTS)
	$(call link_firmware,avr-gcc -std=gnu99)
$(FIRMWARE)/page_classic.elf: tests/library/firmware/page_style.c $(FIRMWARE_INPUTS)
	$(call link_firmware,avr-gcc -std=gnu99 -DFIX88_CLASSIC)
$(FIRMWARE)/page_cxx.elf: tests/library/firmware/page_style.c $(FIRMWARE_INPUTS)
	$(call link_firmware,avr-g++ -x c++)

test-inputs: $(if $(call chosen,tests/library/manual.bats),table-tools) \
	$(if $(call chosen,tests/library/test_firmware),\
		$(patsubst %,$(FIRMWARE)/%.elf,filter page_exact page_classic page_cxx))
