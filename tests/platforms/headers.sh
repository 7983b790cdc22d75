#!/bin/sh
# Compiles every source file for other systems, whose headers zig ships. Nothing is linked or run.
# Usage: headers.sh BUILD ZIG 'TARGETS' 'FLAGS' 'FLAGS FOR THE MODULES'
set -eu
folder=$1/foreign
zig=$2

# The libraries' headers are this machine's, without those of its C library beside them.
rm -rf "$folder"
mkdir -p "$folder/include"
for name in gmp.h mpfr.h zlib.h zconf.h readline yajl curses.h ncurses_dll.h unctrl.h term.h \
    png.h pngconf.h pnglibconf.h fitsio.h longnam.h; do
    for place in "/usr/include/$(cc -print-multiarch)" /usr/include; do
        [ ! -e "$place/$name" ] || { ln -s "$place/$name" "$folder/include" && break; }
    done
done

for target in $3; do
    # zig has only the headers of the C library; macOS's iconv.h is another library's.
    own=$folder/$target
    mkdir -p "$own"
    case $target in *-macos) printf '%s\n' '#include <stddef.h>' 'typedef void *iconv_t;' \
        'iconv_t iconv_open(const char *, const char *);' 'int iconv_close(iconv_t);' \
        'size_t iconv(iconv_t, char **, size_t *, char **, size_t *);' >"$own/iconv.h" ;;
    esac

    # Debian's HDF5 was configured for a system that has this header.
    : >"$own/features.h"

    find src -name '*.c' | xargs -P"$(getconf _NPROCESSORS_ONLN)" -I{} \
        "$zig" cc -target "$target" $4 -isystem "$folder/include" -idirafter "$own" $5 -Werror -O0 -g0 \
        -Wno-enum-float-conversion -Wno-enum-enum-conversion -fno-sanitize=all -c {} -o "$own/scratch.o"
    echo "ok: $target"
done
