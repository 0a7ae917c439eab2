# make cycle-tables rewrites the measured tables of the two libraries' man pages.
.PHONY: cycle-tables bench-library exhaustive-manual table-tools

PRINT_TABLE := $(BUILD)/tests/library/print_table
MEASURED_PAGES := man/fixavr.3 man/fixcore.3
PEERS := $(AVR_BUILD)/peers
PEER_NAMES := $(shell sed -n 's/^PEER[12][^,]*, \([a-z0-9_]*\),.*/\1/p' tests/library/firmware/peers.c)

table-tools: $(PRINT_TABLE) $(PEERS)/all.elf $(PEER_NAMES:%=$(PEERS)/%.elf)

$(PRINT_TABLE): $(call objects,$(addprefix tests/library/,survey.c routine_tables.c generic_table.c))

# Each peer is linked alone, for its flash.
$(PEERS)/%.elf: $(AVR_BUILD)/avr5/tests/library/firmware/peers.c.o
	mkdir -p $(@D)
	avr-gcc -mmcu=avr5 -nostartfiles $(if $(filter all,$*),,-Xlinker --gc-sections -u $* -e $*) -o $@ $<

cycle-tables: table-tools
	for page in $(MEASURED_PAGES); do \
		BUILD='$(BUILD)' tests/library/fill-page $$page >$(BUILD)/page.new && \
		{ cmp -s $(BUILD)/page.new $$page || cp $(BUILD)/page.new $$page; } || exit; \
	done

BENCHES += bench-library
bench-library: cycle-tables
	echo 'libfixavr and its peers, in cycles, bytes and LSB (fixavr(3) has every routine):'
	sed -n '/^\.\\" table peers/,/^\.Ed/{/^\./!p;}' man/fixavr.3

EXHAUSTIVE_CHECKS += exhaustive-manual
exhaustive-manual:
	tests/library/check-worst build/exhaustive/results.tsv man/fixavr.3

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
