# The choice of routine, and the manifest as its table. They join the simulator's archive, beside
# the catalog that holds the routines' code.
ROUTINE_TABLES := $(BUILD)/obj/routine_rows.o $(BUILD)/obj/routine_sources.o
$(LIBSIM): $(call objects,$(call sources_in,routines)) $(ROUTINE_TABLES)

$(AVR_BUILD)/routine_rows.c: $(call manifest_inputs,table)
	$(call from_manifest,table) >$@

$(ROUTINE_TABLES): $(BUILD)/obj/%.o: $(AVR_BUILD)/%.c $(BUILD)/flags
	mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

# The wrapping divides and the roots of 16 and 32 bits. The 8-bit ones are no match for a table.
COPIED_ROUTINES = $(foreach name,$(filter %_div %_sqrt,$(AVR_ASSEMBLED)),\
	$(if $(findstring _8bit,$(call avr_source,$(name))),,$(name)))

$(AVR_BUILD)/routine_sources.c: avrcore/tools/write_sources $(COPIED_ROUTINES:%=$(AVR_CODE)/%.o) \
		$(AVR_TABLE_OBJECTS)
	$< $(AVR_BUILD) $(foreach name,$(COPIED_ROUTINES),$(name)=$(call avr_source,$(name))) >$@
