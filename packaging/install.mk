# The library, installing, the tarball and the Debian package.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
# The program looks for its modules from where it stands itself.
MODULEDIR = $(dir $(BINDIR:/=))lib/zernike

HEADERS := $(notdir $(wildcard include/zernike/*.h))
TARBALL := $(BUILD)/zernike-$(VERSION).tar.gz
DISTRIBUTED := Makefile README.md LICENSE .ci .clang-format .clang-tidy .gitignore \
	bench docs include man packaging src tests

.PHONY: library install uninstall dist deb test-install

library: $(BUILD)/libzernike.a $(BUILD)/$(SHARED) ## build libzernike, static and shared

# The linker takes from the archive just what the public functions need, as one object.
$(BUILD)/public.o: $(LIBRARY_OBJECTS) packaging/symbols.txt
	rm -f $(BUILD)/objects.a
	$(AR) qcs $(BUILD)/objects.a $(LIBRARY_OBJECTS)
	$(CC) $(filter -m%,$(CFLAGS)) -r -nostdlib $(MERGE_FLAGS) -o $@ $$(sed 's/^/-Wl,-u,$(SYMBOL_PREFIX)/' packaging/symbols.txt) $(BUILD)/objects.a

# Its inner names are made local here too.
$(BUILD)/libzernike.a: $(BUILD)/public.o
	$(LOCALIZE) $< $(BUILD)/libzernike.o
	rm -f $@
	$(AR) rcs $@ $(BUILD)/libzernike.o

$(BUILD)/$(SHARED): $(BUILD)/public.o
	$(LINK) $(SHARED_FLAGS) -o $@ $^ $(LIBRARY_LIBS)

install: all library ## install under PREFIX, within DESTDIR
	install -d $(foreach folder,BINDIR MODULEDIR,"$(DESTDIR)$($(folder))") \
		$(foreach folder,man/man1 man/man3 bash-completion/completions,"$(DESTDIR)$(DATADIR)/$(folder)")
	install -m755 $(BUILD)/zernike "$(DESTDIR)$(BINDIR)"
	$(if $(MODULE_FILES),install -m644 $(MODULE_FILES) "$(DESTDIR)$(MODULEDIR)")
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)/zernike"
	install -m644 $(BUILD)/libzernike.a $(BUILD)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(LINK_NAME)"
	install -m644 $(addprefix include/zernike/,$(HEADERS)) "$(DESTDIR)$(INCLUDEDIR)/zernike"
	{ printf 'libdir=%s\nincludedir=%s\n\n' "$(LIBDIR)" "$(INCLUDEDIR)"; \
	  sed 's/@VERSION@/$(VERSION)/' packaging/zernike.pc.in; } >"$(DESTDIR)$(LIBDIR)/pkgconfig/zernike.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/zernike.pc"
	install -m644 man/zernike.1 "$(DESTDIR)$(DATADIR)/man/man1/zernike.1"
	install -m644 man/zernike.3 "$(DESTDIR)$(DATADIR)/man/man3/zernike.3"
	install -m644 packaging/zernike.bash "$(DESTDIR)$(DATADIR)/bash-completion/completions/zernike"

uninstall: ## remove what install put there
	rm -f "$(DESTDIR)$(BINDIR)/zernike" "$(DESTDIR)$(MODULEDIR)"/zernike-*.so \
		$(foreach name,libzernike.a $(LINK_NAME) $(SONAME) $(SHARED) pkgconfig/zernike.pc,"$(DESTDIR)$(LIBDIR)/$(name)") \
		$(foreach name,$(HEADERS),"$(DESTDIR)$(INCLUDEDIR)/zernike/$(name)") \
		$(foreach name,man/man1/zernike.1 man/man3/zernike.3 bash-completion/completions/zernike,"$(DESTDIR)$(DATADIR)/$(name)")
	rmdir "$(DESTDIR)$(INCLUDEDIR)/zernike" "$(DESTDIR)$(MODULEDIR)" 2>/dev/null || true

dist: ## make the source tarball
	@mkdir -p $(BUILD)
	tar --sort=name --owner=0 --group=0 --numeric-owner --exclude=__pycache__ \
		--transform 's,^,zernike-$(VERSION)/,' -czf $(TARBALL) $(DISTRIBUTED)

# A package gets its libraries, and their updates, from other packages; so it is linked anew.
deb: all library ## make the Debian package
	rm -rf $(BUILD)/deb
	$(MAKE) --no-print-directory install DESTDIR="$(abspath $(BUILD))/deb/debian/zernike" PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	$(LINK) -o $(BUILD)/deb/debian/zernike/usr/bin/zernike $(PROGRAM_OBJECTS) $(PROGRAM_LIBS)
	packaging/deb.sh $(VERSION) $(BUILD)

test-install: ## prove the tarball, the package and a clone, outside this tree
	@tests/install.sh
