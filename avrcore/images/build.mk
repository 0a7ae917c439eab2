# The images that the simulator loads. They have no start-up code, and their RAM starts above the
# I/O registers of every part. Each leaves a map, from which its cost in flash is read.
AVR_LINK = avr-gcc $(AVR_TARGET) -nostartfiles -Wl,-Tdata=0x800200 -o $@
link_alone = --gc-sections -u $(1) -e $(1) -Map $(2)
through_driver = $(addprefix -Xlinker ,$(1))

# A routine of the library is linked alone, so the library may outgrow any one part.
ROUTINE_IMAGES := $(patsubst %,$(AVR_BUILD)/images/%.elf,$(AVR_ASSEMBLED) $(AVR_COMPILED))

$(AVR_BUILD)/images/tables.a: $(AVR_TABLE_OBJECTS)
	mkdir -p $(@D)
	rm -f $@ && avr-ar qcsD $@ $^

$(AVR_ASSEMBLED:%=$(AVR_BUILD)/images/%.elf): $(AVR_BUILD)/images/%.elf: $(AVR_CODE)/%.o $(AVR_BUILD)/images/tables.a
	avr-ld -mavr4 $(call link_alone,$*,$(@:.elf=.map)) -o $@ $^

$(AVR_COMPILED:%=$(AVR_BUILD)/images/%.elf): $(AVR_BUILD)/images/%.elf: $(AVR_BUILD)/avr5/$$(source_of_$$*).o
	mkdir -p $(@D)
	avr-gcc -mmcu=avr5 -nostartfiles $(call through_driver,$(call link_alone,$*,$(@:.elf=.map))) -o $@ $^

# So is each operation of the core, which the calculator calls `generic`.
GENERIC_ROUTINES := $(filter-out fx_from_decimal,$(shell sed -n 's/^fx_result \(fx_[a-z0-9_]*\).*/\1/p' core/fixcore.h))
generic_images = $(GENERIC_ROUTINES:%=$(AVR_BUILD)/$(1)/generic/%.elf)

$(foreach name,$(AVR_FAMILIES),$(call generic_images,$(name))): $(AVR_BUILD)/%.elf: \
		$$(addprefix $(AVR_BUILD)/$$(family)/,$(CORE_SOURCES:=.o))
	mkdir -p $(@D)
	$(AVR_LINK) $(call through_driver,$(call link_alone,$(notdir $*),$(@:.elf=.map))) $^

# inline.c, macro.c and float.c are an image each. Inline code makes no calls, so it is the same on every part.
$(AVR_BUILD)/%.image.elf: $(AVR_BUILD)/$$(family)/avrcore/images/$$(notdir $$*).c.o
	$(call announce,avr-ld)
	$(AVR_LINK) $^ -lm

# Two inline functions with the same code must not become one and a jump to it, which would count.
$(AVR_BUILD)/avr5/avrcore/images/inline.c.o: AVR_CFLAGS += -fno-ipa-icf
$(AVR_BUILD)/casts/%.elf: AVR_CFLAGS += -fno-ipa-icf

# The casts would fill any part, so those between each pair of types have an image: s32-u8.
CAST_TYPES := s8 u8 s16 u16 s32 u32
CAST_IMAGES := $(foreach from,$(CAST_TYPES),$(CAST_TYPES:%=$(AVR_BUILD)/casts/$(from)-%.elf))
cast_flags = -DFROM=$(firstword $(1)) -DTO=$(lastword $(1))

$(CAST_IMAGES): $(AVR_BUILD)/casts/%.elf: avrcore/images/casts.c avrcore/images/repeat.h avrcore/fixword.h | needs-build
	mkdir -p $(@D)
	avr-gcc -mmcu=avr5 $(AVR_CFLAGS) -I. -Iavrcore $(call cast_flags,$(subst -, ,$*)) -c -o $(@:.elf=.o) $<
	avr-ld -mavr5 -o $@ $(@:.elf=.o)

family_images = $(call generic_images,$(1)) $(patsubst %,$(AVR_BUILD)/$(1)/%.image.elf,macro float)
COMMON_IMAGES := $(ROUTINE_IMAGES) $(AVR_BUILD)/avr5/inline.image.elf $(CAST_IMAGES)
AVR_IMAGES := $(COMMON_IMAGES) $(foreach name,$(AVR_FAMILIES),$(call family_images,$(name)))
EMBED_ARGUMENTS := $(COMMON_IMAGES) \
	$(foreach name,$(AVR_FAMILIES),--family $(name) $(call family_images,$(name)))

# The functions of the macro and float images are linked alone just for their maps.
$(AVR_BUILD)/maps/done: $(patsubst %,$(AVR_BUILD)/avr5/avrcore/images/%.c.o,macro float)
	rm -rf $(@D) && mkdir -p $(@D)
	for name in $$(avr-nm -g $^ | awk '$$(NF > 1 ? NF - 1 : 1) ~ /^[TU]$$/ { print $$NF }' | sort -u); do \
		avr-gcc -mmcu=avr5 -nostartfiles $(call through_driver,$(call link_alone,$$name,$(@D)/$$name.map)) \
			-o $(@D)/alone.elf $^ -lm || exit; \
	done
	touch $@

$(AVR_BUILD)/footprints.c: avrcore/images/footprints.awk $(ROUTINE_IMAGES) $(call generic_images,avr5) $(AVR_BUILD)/maps/done
	awk -f $< $(patsubst %.elf,%.map,$(filter %.elf,$^)) $(AVR_BUILD)/maps/*.map >$@
