# Other systems, as far as this one can stand in for them.
ZIG ?= $(firstword $(wildcard $(BUILD)/zig/bin/zig) zig)
FOREIGN_TARGETS ?= aarch64-macos x86_64-freebsd x86_64-linux-musl

.PHONY: test-platforms check-headers test-32bit test-minimal deps-zig

test-platforms: check-headers test-32bit ## both of the next two

check-headers: ## compile the sources against the headers of macOS, FreeBSD and musl, with zig
	@tests/platforms/headers.sh $(BUILD) $(ZIG) '$(FOREIGN_TARGETS)' '$(LANGUAGE) $(WARNINGS)' '$(MODULE_HEADERS)'

test-32bit: ## as root: `make deps test` in a minimal Debian for i386
	@tests/platforms/debian.sh i386

test-minimal: ## as root: `make deps run` and `make deps test` in a minimal Debian
	@tests/platforms/debian.sh "$$(dpkg --print-architecture)"

# Debian 12 has no zig.
deps-platforms: deps-zig
deps-zig:
	@command -v $(ZIG) >/dev/null || micromamba create -q -y -p $(abspath $(BUILD))/zig -c conda-forge zig || \
		{ echo "install zig 0.15 or later, or micromamba, which fetches it" >&2; exit 1; }
