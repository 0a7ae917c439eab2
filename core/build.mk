CORE_SOURCES := $(wildcard core/*.c)
LIBFIXCORE := $(BUILD)/libfixcore.a

all: $(LIBFIXCORE)

$(LIBFIXCORE): $(call objects,$(CORE_SOURCES))
	$(call announce,ar)
	rm -f $@ && $(AR) rcs $@ $^

$(call objects,$(CORE_SOURCES)): private HOST_FLAGS := -std=c99
