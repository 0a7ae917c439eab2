# libfixavr.a for each family of parts, and the images that the simulator loads.
# None of it depends on the host's flags, so every BUILD shares it.
AVR_BUILD := build/avr
AVR_FAMILIES := avr5 avr51 avr6
AVR_CFLAGS := -std=gnu99 -O2 -Wall -Wextra -ffunction-sections -fdata-sections
LIBFIXAVR := $(AVR_BUILD)/libfixavr.a

# A routine is a file of its own, named fix*, or a variant of a template in arithmetic/.
AVR_FOLDERS := $(addprefix avrcore/,arithmetic functions classic text)
AVR_ROUTINE_FILES := $(wildcard $(addsuffix /fix*.S,$(AVR_FOLDERS)) avrcore/text/fix*.c)
FRACTION_BITS := 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15
MUL_VARIANTS := $(foreach n,$(FRACTION_BITS),$(addprefix fix$n_,mul mul_sat mul_round mul_round_sat))
DIV_VARIANTS := $(foreach n,$(FRACTION_BITS),$(addprefix fix$n_,div div_sat))
AVR_VARIANTS := $(MUL_VARIANTS) $(DIV_VARIANTS)
AVR_ROUTINES := $(basename $(notdir $(AVR_ROUTINE_FILES))) $(AVR_VARIANTS)
AVR_TABLES := $(basename $(notdir $(wildcard avrcore/tables/*.S)))

# A variant's name gives its template and its flags: fix12_mul_sat is mul.S, 12 bits, saturating.
name_parts = $(subst _, ,$(notdir $(1)))
variant_flags = -DNAME=$(notdir $(1)) \
	-DFRACTION_BITS=$(patsubst fix%,%,$(firstword $(call name_parts,$(1)))) \
	-DROUND=$(if $(filter round,$(call name_parts,$(1))),1,0) \
	-DSATURATE=$(if $(filter sat,$(call name_parts,$(1))),1,0)
avr_source = $(or $(filter %/$(1).S %/$(1).c,$(AVR_ROUTINE_FILES)),$(wildcard avrcore/tables/$(1).S),\
	avrcore/arithmetic/$(word 2,$(call name_parts,$(1))).S)

# In the rules below, the stem starts with the family.
family = $(firstword $(subst /, ,$*))
after_family = $(patsubst $(family)/%,%,$*)
AVR_COMPILE = avr-gcc -mmcu=$(family) $(AVR_CFLAGS) -I. -Iavrcore -MMD -MP -c -o $@ $<

all: $(LIBFIXAVR) $(AVR_FAMILIES:%=$(AVR_BUILD)/%/libfixavr.a)

$(LIBFIXAVR): $(AVR_BUILD)/avr5/libfixavr.a
	cp $< $@

$(AVR_BUILD)/%/libfixavr.a: $(foreach name,$(AVR_ROUTINES) $(AVR_TABLES),$(AVR_BUILD)/%/$(name).lib.o)
	$(call announce,avr-ar)
	rm -f $@ && avr-ar rcsD $@ $^

$(AVR_BUILD)/%.lib.o: $$(call avr_source,$$(notdir $$*)) | needs-build
	mkdir -p $(@D)
	$(AVR_COMPILE) $(if $(filter $(notdir $*),$(AVR_VARIANTS)),$(call variant_flags,$*))

# Any other C file, compiled for a family: $(AVR_BUILD)/FAMILY/PATH.c.o
$(AVR_BUILD)/%.c.o: $$(after_family).c | needs-build
	mkdir -p $(@D)
	$(AVR_COMPILE)

# Images have no start-up code. Their RAM starts above the I/O registers of every part.
AVR_LINK = avr-gcc -mmcu=$(family) -nostartfiles -Wl,-Tdata=0x800200 -o $@

ROUTINE_IMAGES := $(AVR_ROUTINES:%=$(AVR_BUILD)/images/%.elf)
$(ROUTINE_IMAGES): $(AVR_BUILD)/images/%.elf: $(AVR_BUILD)/avr5/libfixavr.a
	mkdir -p $(@D)
	avr-gcc -mmcu=avr5 -nostartfiles -Wl,--gc-sections,-u,$*,-e,$* -o $@ $<

# Compiled code depends on the family: `generic` is core/, and the rest are in avrcore/images/.
# `inline` makes no calls, so like the assembler it is the same on every part.
COMPILED_IMAGES := generic macro float
family_images = $(COMPILED_IMAGES:%=$(AVR_BUILD)/$(1)/%.image.elf)

$(AVR_BUILD)/%/generic.image.elf: \
		$(foreach file,$(filter-out core/decimal_%,$(CORE_SOURCES)),$(AVR_BUILD)/%/$(file).o)
	$(call announce,avr-ld)
	$(AVR_LINK) $^

$(AVR_BUILD)/%.image.elf: $(AVR_BUILD)/$$(family)/avrcore/images/$$(notdir $$*).c.o
	$(call announce,avr-ld)
	$(AVR_LINK) $^ -lm

COMMON_IMAGES := $(ROUTINE_IMAGES) $(AVR_BUILD)/avr5/inline.image.elf
AVR_IMAGES := $(COMMON_IMAGES) $(foreach name,$(AVR_FAMILIES),$(call family_images,$(name)))
EMBED_ARGUMENTS := $(COMMON_IMAGES) \
	$(foreach name,$(AVR_FAMILIES),--family $(name) $(call family_images,$(name)))

include $(wildcard avrcore/*/build.mk)
