# All the assembler, linked for the ATmega2560: with its tables at several low bytes of an address,
# and with its code beyond the reach of LPM and of a 16-bit PC.
PLACED := $(AVR_BUILD)/placed
OFFSETS := $(shell seq 0 17 255)

test-inputs: $(if $(call chosen,tests/avr/test_placement),$(OFFSETS:%=$(PLACED)/%.elf) $(PLACED)/far.elf) \
	$(if $(call chosen,tests/avr/library.bats),libraries $(AVR_BUILD)/fixavr.h.new)

# $(call link_placed,BYTES BEFORE THE TABLES,BYTES BEFORE THE CODE)
link_placed = avr-as -mmcu=avr6 --defsym BEFORE_TABLES=$(1) --defsym BEFORE_CODE=$(2) -o $@.o $< && \
	avr-gcc -mmcu=avr6 -nostartfiles -o $@ $@.o $(lastword $^) && rm $@.o

$(PLACED)/whole.o: $(AVR_BUILD)/avr6/libfixavr.a
	$(call announce,avr-ld)
	avr-ld -mavr6 -r -o $@ $(addprefix -u ,$(AVR_ASSEMBLED)) $<

$(PLACED)/far.elf: tests/avr/firmware/padding.S $(PLACED)/whole.o
	$(call link_placed,30001,100000)

$(PLACED)/%.elf: tests/avr/firmware/padding.S $(PLACED)/whole.o
	$(call link_placed,$*,0)
