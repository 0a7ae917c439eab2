# float2fix and fix2float, and the readers and writers that they share with fixcalc.
CONVERTER_MAINS := cli/convert/float2fix.c cli/convert/fix2float.c
CONVERT_SOURCES := $(filter-out $(CONVERTER_MAINS),$(wildcard cli/convert/*.c cli/convert/*/*.c))
LIBCONVERT := $(BUILD)/obj/libconvert.a
LIBPROGRAMS += $(LIBCONVERT)

$(LIBCONVERT): $(call objects,$(CONVERT_SOURCES))

CONVERTERS := $(BUILD)/float2fix $(BUILD)/fix2float
all: $(CONVERTERS)

$(CONVERTERS): $(BUILD)/%: $(BUILD)/obj/cli/convert/%.o $(LIBCONVERT) $(LIBCOMMON) $(LIBFIXCORE)
	$(call announce,ld)
	$(LINK)
