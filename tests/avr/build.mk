# The whole library, linked with its tables at each of the 256 low bytes of an address, and for the
# ATmega2560 with its code beyond the reach of LPM and of a 16-bit PC.
PLACED := $(AVR_BUILD)/placed
BYTE_VALUES := $(shell seq 0 255)

test-inputs: $(if $(call chosen,tests/avr/test_placement),$(BYTE_VALUES:%=$(PLACED)/%.elf) $(PLACED)/far.elf)

# $(call link_placed,FAMILY,BYTES BEFORE THE TABLES,BYTES BEFORE THE CODE)
link_placed = mkdir -p $(@D) && \
	avr-as -mmcu=$(1) --defsym BEFORE_TABLES=$(2) --defsym BEFORE_CODE=$(3) -o $@.o $< && \
	avr-gcc -mmcu=$(1) -nostartfiles -o $@ $@.o $(lastword $^) && rm $@.o

$(PLACED)/%.whole.o: $(AVR_BUILD)/%/libfixavr.a
	$(call announce,avr-ld)
	avr-ld -m$* -r -o $@ --whole-archive $<

$(PLACED)/far.elf: tests/avr/firmware/padding.S $(PLACED)/avr6.whole.o
	$(call link_placed,avr6,40001,100000)

$(PLACED)/%.elf: tests/avr/firmware/padding.S $(PLACED)/avr51.whole.o
	$(call link_placed,avr51,$*,0)
