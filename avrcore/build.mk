# libfixavr.a for each family of parts, from the manifest.
# None of it depends on the host's flags, so every BUILD shares it.
.PHONY: header libraries

AVR_BUILD := build/avr
AVR_CODE := $(AVR_BUILD)/code
AVR_CFLAGS := -std=gnu99 -O2 -Wall -Wextra -ffunction-sections -fdata-sections
LIBFIXAVR := $(AVR_BUILD)/libfixavr.a

# The families that the simulator has, which `make` builds. `make libraries` builds every family
# with MUL that the compiler knows, each under the name that -print-multi-directory gives it.
AVR_FAMILIES := avr5 avr51 avr6
AVR_ALL_FAMILIES = $(filter avr4 avr5 avr51 avr6 avrxmega%,\
	$(shell avr-gcc -print-multi-lib 2>/dev/null | cut -d';' -f1 | grep -v double))

MANIFEST := avrcore/manifest.tsv
# $(call from_manifest,FORM) is a command, and $(call manifest_inputs,FORM) what it reads.
from_manifest = awk -v FOLDER=$(AVR_CODE) -f avrcore/tools/manifest.awk -f avrcore/tools/write_$(1).awk $(MANIFEST)
manifest_inputs = avrcore/tools/manifest.awk avrcore/tools/write_$(1).awk $(MANIFEST)

# It sets AVR_ASSEMBLED, AVR_COMPILED, AVR_VARIANTS (those from templates) and source_of_NAME.
$(AVR_BUILD)/routines.mk: $(call manifest_inputs,rules)
	mkdir -p $(AVR_CODE)
	$(call from_manifest,rules) >$@
ifneq ($(filter-out clean uninstall dist,$(or $(MAKECMDGOALS),all)),)
include $(AVR_BUILD)/routines.mk
endif
avr_source = $(source_of_$(1))
variant_flags = $(file <$(AVR_CODE)/$(1).flags)

# The header is committed, so that firmware can use -Iavrcore. A test compares it with this.
$(AVR_BUILD)/fixavr.h.new: avrcore/fixavr.h $(call manifest_inputs,header)
	{ sed '/make header/q' $< && $(call from_manifest,header) && echo && sed -n '/^#undef/,$$p' $<; } >$@
header: $(AVR_BUILD)/fixavr.h.new
	cmp -s $< avrcore/fixavr.h || cp $< avrcore/fixavr.h

# The assembler is assembled once, for avr4: that refuses JMP and CALL, which small parts lack.
AVR_TABLE_OBJECTS := $(patsubst avrcore/%.S,$(AVR_BUILD)/%.o,$(sort $(wildcard avrcore/tables/*.S)))
AVR_ASSEMBLE = avr-gcc -mmcu=avr4 -Iavrcore -MMD -MP -c -o $@ $<

$(AVR_ASSEMBLED:%=$(AVR_CODE)/%.o): $(AVR_CODE)/%.o: $$(source_of_$$*) $(AVR_CODE)/%.flags | needs-build
	$(AVR_ASSEMBLE) $(call variant_flags,$*)

$(AVR_TABLE_OBJECTS): $(AVR_BUILD)/%.o: avrcore/%.S | needs-build
	mkdir -p $(@D)
	$(AVR_ASSEMBLE)

# C is compiled for each family: $(AVR_BUILD)/FAMILY/PATH.c.o. The stem starts with the family.
family = $(firstword $(subst /, ,$*))$(findstring /short-calls,$*)
after_family = $(patsubst $(family)/%,%,$*)
AVR_TARGET = -mmcu=$(subst /, -m,$(family))

$(AVR_BUILD)/%.c.o: $$(after_family).c | needs-build
	mkdir -p $(@D)
	avr-gcc $(AVR_TARGET) $(AVR_CFLAGS) -I. -Iavrcore -MMD -MP -c -o $@ $<

# The core is in the library too, for the operations that have no assembler.
AVR_LIBRARY_C := $(foreach name,$(AVR_COMPILED),$(source_of_$(name))) $(CORE_SOURCES)

$(AVR_BUILD)/relabel: avrcore/tools/relabel.c | needs-build
	$(CC) -O2 -o $@ $<

$(AVR_BUILD)/%/libfixavr.a: $(AVR_ASSEMBLED:%=$(AVR_CODE)/%.o) $(AVR_TABLE_OBJECTS) \
		$(foreach file,$(AVR_LIBRARY_C),$(AVR_BUILD)/%/$(file).o) $(AVR_BUILD)/relabel $(AVR_BUILD)/routines.mk
	$(call announce,avr-ar)
	rm -f $@ && avr-ar qcsD $@ $(filter %.o,$^)
	$(AVR_BUILD)/relabel $@ $(lastword $(filter %.o,$^))

$(LIBFIXAVR): $(AVR_BUILD)/avr5/libfixavr.a
	cp $< $@

all: $(LIBFIXAVR) $(AVR_FAMILIES:%=$(AVR_BUILD)/%/libfixavr.a)
libraries: $(LIBFIXAVR) $(AVR_ALL_FAMILIES:%=$(AVR_BUILD)/%/libfixavr.a)

include $(wildcard avrcore/*/build.mk)
