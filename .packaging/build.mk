# make install, uninstall, dist, deb, arduino and fresh-machine.
.PHONY: install uninstall dist deb arduino fresh-machine

PREFIX ?= /usr/local
RELEASE := fixcalc-$(VERSION)
PROGRAMS := fixcalc float2fix fix2float
DOCUMENTS := $(wildcard man/*.md) $(shell find man/examples -type f)

# Each is SOURCE:PLACE, with the place under PREFIX. The AVR's headers have a folder of their own,
# as avr-gcc must not be pointed at the host's.
INSTALLED = $(foreach name,$(PROGRAMS),$(BUILD)/$(name):bin/$(name) \
		cli/completion/fixcalc.bash:share/bash-completion/completions/$(name)) \
	cli/completion/fixcalc.zsh:$(ZSH_FOLDER)/_fixcalc \
	$(foreach page,$(wildcard man/*.[13]),$(page):share/man/man$(subst .,,$(suffix $(page)))/$(notdir $(page))) \
	core/fixcore.h:include/fixcore.h $(LIBFIXCORE):lib/libfixcore.a \
	.packaging/fixcore.pc.in:lib/pkgconfig/fixcore.pc \
	$(foreach header,$(wildcard avrcore/*.h) core/fixcore.h,$(header):include/fixavr/$(notdir $(header))) \
	$(foreach name,$(INSTALLED_FAMILIES),$(AVR_BUILD)/$(name)/libfixavr.a:lib/fixavr/$(name)/libfixavr.a) \
	$(foreach file,$(DOCUMENTS),$(file):$(file:man/%=share/doc/fixcalc/%))
ZSH_FOLDER ?= share/zsh/site-functions

export PREFIX DESTDIR VERSION
# A make of its own builds the libraries, as `setup` may only just have installed the compiler that
# says which there are. Uninstalling needs no compiler: it takes whichever archives it finds.
install: INSTALLED_FAMILIES = $(AVR_ALL_FAMILIES)
install: all
	$(MAKE) libraries
	.packaging/place $@ $(INSTALLED)
uninstall:
	.packaging/place $@ $(INSTALLED)

DISTRIBUTED = $(sort $(shell find Makefile README.md CONTRIBUTING.md LICENSE .gitignore .clang-format \
	.clang-tidy .ci .setup .packaging cli core avrcore tests man -type f))

dist: build/$(RELEASE).tar.gz
build/$(RELEASE).tar.gz: FORCE
	$(call announce,tar)
	tar --create --gzip --owner=0 --group=0 --transform='s|^|$(RELEASE)/|' --file=$@.part $(DISTRIBUTED) \
		&& mv $@.part $@ || { rm -f $@.part; false; }

deb: all | needs-deb
	rm -rf build/deb
	$(MAKE) install DESTDIR=build/deb PREFIX=/usr ZSH_FOLDER=share/zsh/vendor-completions
	.packaging/deb build/deb build

# Arduino's schema demands a web address. ARDUINO_URL=... gives the library's own.
export ARDUINO_URL
define newline


endef
arduino: | needs-arduino
	$(file >$(AVR_BUILD)/assembled,$(foreach name,$(AVR_ASSEMBLED),\
		$(name) $(call avr_source,$(name)) $(call variant_flags,$(name))$(newline)))
	.packaging/arduino build/fixavr-$(VERSION)-arduino.zip <$(AVR_BUILD)/assembled

RELEASES ?= bookworm trixie
fresh-machine: | needs-fresh-machine
	.packaging/fresh-machine build/fresh $(RELEASES)
