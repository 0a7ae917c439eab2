# $(call announce,TOOL) starts a recipe. It makes the target's folder, and keeps the user informed:
# a line for each stage of the build, and one for each fifty of the programs' files.
# V=1 shows the commands instead.
announce = @mkdir -p $(@D)$(if $(V),,$(call say,$(call progress_of,$(1))))
ifndef V
.SILENT:
endif

PROGRAM_SOURCES := $(wildcard core/*.c cli/*/*.c cli/*/*/*.c)

say = $(if $(1),; echo '$(1)' >&2)
progress_of = $(strip \
	$(if $(filter avr-%,$(1)),$(call once,avr,Building for the AVR),\
	$(if $(filter tar,$(1)),tar $@,\
	$(if $(filter cc,$(1)),\
		$(if $(filter $<,$(PROGRAM_SOURCES)),$(count_file),$(call once,tests,Compiling the tests and tools))))))

# $(call once,STAGE,TEXT) is the text the first time, and then nothing.
once = $(if $(announced_$(1)),,$(eval announced_$(1) := yes)$(2))

compiled :=
count_file = $(eval compiled += x)$(if $(filter 1 %00 %50 50,$(words $(compiled))),\
	Compiling file $(words $(compiled)) of up to $(words $(PROGRAM_SOURCES)))
