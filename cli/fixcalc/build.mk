# The folders are in the order of their layers: each uses only those after it.
CALCULATOR_FOLDERS := repl shell commands filter compile compile/methods compile/formula compile/backend session report walk load \
	interpret program engine language real
LIBCALCULATOR := $(BUILD)/obj/libcalculator.a
LIBPROGRAMS := $(LIBCALCULATOR) $(LIBPROGRAMS)

all: $(BUILD)/fixcalc

$(LIBCALCULATOR): $(call objects,$(call sources_in,$(CALCULATOR_FOLDERS)))

$(BUILD)/fixcalc: $(call objects,cli/fixcalc/main.c) $(LIBCALCULATOR) $(LIBCONVERT) $(LIBSIM) \
		$(LIBCOMMON) $(LIBFIXCORE)
	$(call announce,ld)
	$(LINK) -lreadline -lmpfr -lgmp $(SIM_LIBS) -lm
