# The host programs. A folder's sources form an archive, from which each program takes what it uses.
sources_in = $(wildcard $(patsubst %,cli/%/*.c,$(1)))

LIBCOMMON := $(BUILD)/obj/libcommon.a
LIBSIM := $(BUILD)/obj/libsim.a
SIM_LIBS := -lsimavr -lelf -pthread

$(LIBCOMMON): $(call objects,$(call sources_in,common))
$(LIBSIM): $(call objects,$(filter-out cli/sim/embed.c,$(call sources_in,sim))) \
	$(BUILD)/obj/catalog.o $(BUILD)/obj/footprints.o

$(BUILD)/obj/lib%.a:
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/tools/embed: $(call objects,cli/sim/embed.c $(wildcard cli/sim/elf_*.c)) $(LIBCOMMON)
	$(call announce,ld)
	$(LINK) -lelf

$(BUILD)/obj/catalog.c: $(BUILD)/tools/embed $(AVR_IMAGES)
	$(call announce,embed)
	$< $(EMBED_ARGUMENTS) >$@

$(BUILD)/obj/catalog.o: $(BUILD)/obj/catalog.c
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/obj/footprints.o: $(AVR_BUILD)/footprints.c $(BUILD)/flags
	mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

# Each program's folder has its link rule, and adds its archives to LIBPROGRAMS for the tests.
LIBPROGRAMS :=
include $(wildcard cli/*/build.mk)
