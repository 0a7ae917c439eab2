# avr_library.c embeds these.
$(call objects,cli/load/avr_library.c): $(wildcard avrcore/*.h) core/fixcore.h \
	$(patsubst %,$(AVR_BUILD)/%/libfixavr.a,avr5 avr51 avr6)
