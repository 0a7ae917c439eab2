# The choice of routine, and the manifest as its table. They join the simulator's archive, beside
# the catalog that holds the routines' code.
$(LIBSIM): $(call objects,$(call sources_in,routines)) $(BUILD)/obj/routine_rows.o

$(AVR_BUILD)/routine_rows.c: $(call manifest_inputs,table)
	$(call from_manifest,table) >$@

$(BUILD)/obj/routine_rows.o: $(AVR_BUILD)/routine_rows.c $(BUILD)/flags
	mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<
