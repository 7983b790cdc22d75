# What differs between systems: where the libraries are, and how a shared one is linked.
SYSTEM ?= $(shell uname -s)
PKG_CONFIG ?= pkg-config

ifeq ($(SYSTEM),Darwin)
# Homebrew keeps its readline and ncurses apart, since macOS has older ones by those names.
BREW := $(shell brew --prefix 2>/dev/null)
PKG_CONFIG := PKG_CONFIG_PATH="$(BREW)/opt/readline/lib/pkgconfig:$(BREW)/opt/ncurses/lib/pkgconfig:$$PKG_CONFIG_PATH" $(PKG_CONFIG)
SYSTEM_HEADERS := $(if $(BREW),-isystem $(BREW)/include)
SYSTEM_LIBS := $(if $(BREW),-L$(BREW)/lib) -liconv
SYMBOL_PREFIX := _
SHARED := libzernike.$(VERSION).dylib
SONAME := libzernike.$(MAJOR).dylib
LINK_NAME := libzernike.dylib
SHARED_FLAGS = -dynamiclib -install_name "$(LIBDIR)/$(SONAME)"
# Its linker has made the hidden names local already.
LOCALIZE = cp
else
SYSTEM_HEADERS := $(if $(filter %BSD,$(SYSTEM)),-isystem /usr/local/include)
SYSTEM_LIBS := $(if $(filter %BSD,$(SYSTEM)),-L/usr/local/lib,-ldl)
SHARED := libzernike.so.$(VERSION)
SONAME := libzernike.so.$(MAJOR)
LINK_NAME := libzernike.so
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
OBJCOPY ?= objcopy
LOCALIZE = $(OBJCOPY) --localize-hidden
endif

# The error bounds of grids and fits are those of doubles, which the x87 unit does not compute in.
IS_I386 := $(shell echo __i386__ | $(CC) $(CFLAGS) -E -P - 2>/dev/null)
ARITHMETIC := $(if $(filter 1,$(IS_I386)),-msse2 -mfpmath=sse)

# Its compiler puts helpers into groups that the linker merges, which fails once their names are local.
MERGE_FLAGS := $(if $(filter 1,$(IS_I386)),-Xlinker --force-group-allocation)

# As system headers, since they are not held to our warnings.
headers_of = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I $(1) 2>/dev/null))

# Usage: $(call libraries_of,PKG-CONFIG NAMES,FLAGS WHERE THAT DOES NOT KNOW THEM)
libraries_of = $(or $(shell $(PKG_CONFIG) --libs $(1) 2>/dev/null),$(2))

LIBRARY_HEADERS := $(call headers_of,mpfr gmp readline ncursesw) $(SYSTEM_HEADERS)
LIBRARY_LIBS = $(call libraries_of,mpfr gmp,-lmpfr -lgmp) -lm $(SYSTEM_LIBS)
READER_LIBS = $(call libraries_of,yajl zlib,-lyajl -lz)
TERMINAL_LIBS = $(call libraries_of,readline ncursesw,-lreadline -lncursesw $(if $(filter Linux,$(SYSTEM)),-ltinfo))
PROGRAM_LIBS = $(TERMINAL_LIBS) $(READER_LIBS) $(LIBRARY_LIBS)
