# Each tests/*/test_*.c is a cmocka program, and each tests/*/*.bats a bats file.
# ONLY=PATTERN runs those whose path has the pattern.
.PHONY: test sanitize lint lint-format lint-tidy lint-shell lint-types lint-man lint-layers bench

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c))
BATS_TESTS := $(wildcard tests/*/*.bats)
LIBSUPPORT := $(BUILD)/obj/libsupport.a
TEST_ARCHIVES := $(LIBSUPPORT) $(LIBPROGRAMS) $(LIBSIM) $(LIBCOMMON) $(LIBFIXCORE)
TEST_LIBS := -lcmocka -lmpfr -lgmp $(SIM_LIBS) -lm
chosen = $(if $(ONLY),$(foreach path,$(1),$(if $(findstring $(ONLY),$(path)),$(path))),$(1))

$(LIBSUPPORT): $(call objects,$(wildcard tests/support/*.c))
$(call objects,$(wildcard tests/*/*.c)): | needs-test

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(TEST_ARCHIVES)
	$(call announce,ld)
	$(LINK) $(TEST_LIBS)

# A folder's build.mk adds what its tests read as prerequisites of test-inputs.
.PHONY: test-inputs
test: all test-inputs $(call chosen,$(UNIT_TESTS)) | needs-test
	BUILD='$(abspath $(BUILD))' tests/run $(call chosen,$(UNIT_TESTS) $(BATS_TESTS))

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
# A finding must not pass for one of the programs' own exit statuses.
# gcc 12's leak check can crash on the thread-local data of a library from dlopen, as libdw is.
sanitize: export ASAN_OPTIONS := exitcode=99:intercept_tls_get_addr=0
sanitize: export UBSAN_OPTIONS := exitcode=99
sanitize: $(AVR_IMAGES)
	SANITIZED=1 $(MAKE) BUILD=build/sanitize CFLAGS='-O2 -g $(SANITIZERS)' test

# A folder's build.mk adds its benchmarks to BENCHES. They run one at a time, to be timed alone.
bench: all | needs-bench
	$(MAKE) -j1 $(BENCHES)

files_named = $(shell find core avrcore cli tests man -name '$(1)')
C_FILES = $(call files_named,*.c)
# C that only avr-gcc can compile.
AVR_C_FILES = $(filter avrcore/images/% avrcore/text/% man/% $(wildcard tests/*/firmware/*.c),$(C_FILES))
HOST_C_FILES = $(filter-out $(AVR_C_FILES),$(C_FILES))
SHELL_FILES = $(call files_named,*.bats) $(call files_named,*.bash) \
	$(shell grep -rlE '^\#!.*(ba)?sh$$' .ci .setup .packaging avrcore tests man)
STRICT := -Werror -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wvla -Wundef -Wwrite-strings -Wformat=2

lint: lint-format lint-tidy lint-shell lint-types lint-man lint-layers
lint-format lint-shell lint-types lint-man: | needs-lint

lint-format:
	clang-format --dry-run --Werror $(C_FILES) $(call files_named,*.h) core/estimate*.inc \
		$(call files_named,*.ino)

lint-tidy: $$(patsubst %,$(BUILD)/tidy/%.ok,$$(C_FILES))

AVR_INCLUDE = $(dir $(shell avr-gcc -print-file-name=libc.a))../include
tidy_flags = $(if $(filter $(1),$(AVR_C_FILES)),--target=avr -ffixed-point -mmcu=atmega328p -std=gnu99 -I. \
	-Iavrcore -D__AVR_HAVE_MUL__ -isystem $(AVR_INCLUDE) -Wno-avr-rtlib-linking-quirks,$(HOST_FLAGS))
$(BUILD)/tidy/%.ok: % .clang-tidy $(call files_named,*.h) | needs-lint
	mkdir -p $(@D)
	clang-tidy --quiet $< -- $(call tidy_flags,$<) >$@.log 2>&1 || { cat $@.log; false; }
	touch $@

lint-shell:
	shellcheck -x $(SHELL_FILES)

lint-types:
	$(CC) $(HOST_FLAGS) $(STRICT) -fsyntax-only $(filter cli/% avrcore/%,$(HOST_C_FILES))
	$(CC) -std=c99 -ffreestanding $(STRICT) -fsyntax-only $(CORE_SOURCES)
	avr-gcc -mmcu=atmega328p -std=c99 -ffreestanding $(filter-out -Wconversion,$(STRICT)) \
		-fsyntax-only $(CORE_SOURCES)
	$(if $(filter avrcore/%,$(AVR_C_FILES)),avr-gcc -mmcu=atmega328p -std=gnu99 -I. -Iavrcore \
		$(filter-out -Wpedantic -Wconversion -Wmissing-prototypes,$(STRICT)) -fsyntax-only \
		$(filter avrcore/%,$(AVR_C_FILES)))

lint-man:
	cd man && mandoc -Tlint *.[1-9]

lint-layers: $$(call objects,$$(filter cli/% core/%,$$(HOST_C_FILES)))
	tests/lint/layers $^
