# make install     under PREFIX, staged in DESTDIR if that is set
# make uninstall   with the same variables
# make dist        a source archive, in DIST
# make deb         a Debian package, in DIST

PREFIX ?= /usr/local
DIST ?= $(BUILD)/dist
VERSION := $(shell cut -s -d '"' -f 2 src/base/version.h)

.PHONY: install uninstall dist deb

# Through the environment, so that any character in them stays text.
install uninstall: export CLV_ROOT = $(DESTDIR)$(PREFIX)

install: all
	sh pipelines/install.sh install "$$CLV_ROOT" $(TOOLS)

uninstall:
	sh pipelines/install.sh uninstall "$$CLV_ROOT" $(TOOLS)

dist:
	@mkdir -p "$(DIST)"
	git archive --prefix=clv-$(VERSION)/ -o "$(DIST)/clv-$(VERSION).tar.gz" HEAD
	@git diff --quiet HEAD || echo "The archive lacks the changes that are not committed." >&2

deb:
	@sh pipelines/packages.sh build deb
	@$(MAKE) --no-print-directory all
	sh pipelines/deb.sh $(VERSION) "$(DIST)" $(TOOLS)
