$(BUILD)/tools/measure: $(call objects,tests/bench/measure.c)
	$(call announce,ld)
	$(LINK)
