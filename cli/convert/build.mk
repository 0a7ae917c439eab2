# float2fix and fix2float, and the readers and writers that they share with fixcalc.
CONVERTER_MAINS := cli/convert/float2fix.c cli/convert/fix2float.c
CONVERT_SOURCES := $(filter-out $(CONVERTER_MAINS),$(wildcard cli/convert/*.c cli/convert/*/*.c))
LIBCONVERT := $(BUILD)/obj/libconvert.a
LIBPROGRAMS += $(LIBCONVERT)

$(LIBCONVERT): $(call objects,$(CONVERT_SOURCES))
