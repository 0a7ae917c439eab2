# `make fuzz` runs each tests/fuzz/NAME.c under libFuzzer, ASan and UBSan, for FUZZ_SECONDS.
# ONLY=PATTERN chooses among them. The corpus grows in build/fuzz/corpus/NAME, and an input that
# fails is saved as build/fuzz/NAME-crash-*; give that file to build/fuzz/fuzzers/NAME to replay it.
#
# A target may have a dictionary, NAME.dict, and a command, FUZZ_SEEDS_NAME, that writes its first
# inputs into the folder $(corpus).
.PHONY: fuzz

FUZZ_SECONDS ?= 600
FUZZ_TARGETS = $(basename $(notdir $(call chosen,$(wildcard tests/fuzz/*.c))))

fuzz: $(AVR_IMAGES) | needs-fuzz
	$(MAKE) BUILD=build/fuzz CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
		$(addprefix run-fuzzer-,$(FUZZ_TARGETS))

$(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o $(LIBPROGRAMS) $(LIBSIM) $(LIBCOMMON) $(LIBFIXCORE)
	$(call announce,ld)
	$(LINK) -fsanitize=fuzzer $(TEST_LIBS)

run-fuzzer-%: corpus = $(BUILD)/corpus/$*
run-fuzzer-%: $(BUILD)/fuzzers/% FORCE
	mkdir -p $(corpus)
	$(FUZZ_SEEDS_$*)
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -close_fd_mask=3 -artifact_prefix=$(BUILD)/$*- \
		$(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(corpus)

FUZZ_SEEDS_readers = cat tests/convert/cases/*.txt | \
	csplit --quiet --elide-empty-files --prefix=$(corpus)/case- --digits=4 - '/^== /' '{*}'
