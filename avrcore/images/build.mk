# What each routine costs in flash, for `compare`. The routines that the calculator can call are
# the library's, and those of the compiled images that are not inlined or the compiler's own.
MEASURED_OBJECTS := $(patsubst %,$(AVR_BUILD)/avr5/%.o,$(CORE_SOURCES) avrcore/images/macro.c \
	avrcore/images/float.c) $(AVR_BUILD)/avr5/libfixavr.a

$(AVR_BUILD)/footprints.c: avrcore/images/footprints $(MEASURED_OBJECTS)
	$(call announce,avr-ld)
	$< $(AVR_ROUTINES) $$(grep -o '^fx_result fx_[a-z0-9_]*' core/fixcore.h | cut -d' ' -f2) \
		$$(avr-nm -g $(filter %/macro.c.o %/float.c.o,$^) | awk '$$(NF > 1 ? NF - 1 : 1) ~ /^[TU]$$/ { print $$NF }' | sort -u) \
		-- $(MEASURED_OBJECTS) >$@
