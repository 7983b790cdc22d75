#!/bin/sh
# Installs what the named groups need and this machine lacks. Usage: deps.sh GROUP...
set -eu

command_() { command -v "$1"; }
header() { printf '#include <stdio.h>\n#include <%s>\n' "$1" | ${CC:-cc} ${CPPFLAGS:-} -E -; }
library() { pkg-config --exists "$1"; }
font() { fc-list | grep -F "$1"; }
file_() { ls "$1"; }
tex_file() { kpsewhich "$1"; }
module() { /usr/bin/python3 -c "import $1" || python3 -c "import $1"; }
clang_runtime() { ls "$(clang -print-resource-dir)"/lib/*/libclang_rt.fuzzer*.a; }

# group, Debian package, how to tell that it is there
needs='
build   build-essential            header stdlib.h
build   libgmp-dev                 header gmp.h
build   libmpfr-dev                header mpfr.h
build   libreadline-dev            header readline/readline.h
build   libncurses-dev             header curses.h
test    libpng-dev                 header png.h
build   libyajl-dev                header yajl/yajl_parse.h
build   zlib1g-dev                 header zlib.h
run     pkg-config                 command_ pkg-config
run     libpango1.0-dev            library pangocairo
run     fonts-dejavu-core          font DejaVuSans.ttf
run     libcfitsio-dev             library cfitsio
run     libhdf5-dev                library hdf5
run     texlive-latex-base         tex_file longtable.sty
run     texlive-latex-recommended  tex_file fontspec.sty
run     lmodern                    tex_file lmodern.sty
run     less                       command_ less
test    libcunit1-dev              header CUnit/CUnit.h
run     libpng-dev                 header png.h
lint    libpng-dev                 header png.h
test    texlive-publishers         tex_file IEEEtran.cls
test    tmux                       command_ tmux
test    strace                     command_ strace
test    locales                    file_ /usr/share/i18n/locales/tr_TR
test    procps                     command_ pkill
test    python3-numpy              module numpy
test    gfortran                   command_ gfortran
test    poppler-utils              command_ pdftotext
test    texlive-luatex             tex_file luaotfload.sty
lint    libcunit1-dev              header CUnit/CUnit.h
lint    clang                      command_ clang
lint    clang-format               command_ clang-format
lint    clang-tidy                 command_ clang-tidy
lint    mandoc                     command_ mandoc
package clang                      command_ clang
package g++                        command_ c++
package git                        command_ git
package pkg-config                 command_ pkg-config
package dpkg-dev                   command_ dpkg-shlibdeps
bench   pari-gp                    command_ gp
bench   python3-scipy              module scipy
bench   python3-sympy              module sympy
bench   python3-matplotlib         module matplotlib
bench   libopenblas0               file_ /usr/share/doc/libopenblas0
bench   time                       command_ /usr/bin/time
fuzz    clang                      command_ clang
fuzz    libclang-rt-dev            clang_runtime
extras  texlive-xetex              command_ xelatex
extras  octave                     command_ octave-cli
'

missing=$(echo "$needs" | while read -r group package probe argument; do
    case " $* " in
    *" ${group:-none} "*) "$probe" "$argument" </dev/null >/dev/null 2>&1 || echo "$package" ;;
    esac
done | sort -u | tr '\n' ' ')
[ -n "$missing" ] || exit 0

# Only what the build needs is worth stopping for.
give_up() {
    echo "$1 Install these, or your system's equivalents: $missing" >&2
    for package in $(echo "$needs" | awk '$1 == "build" { print $2 }'); do
        case " $missing" in *" $package "*) exit 1 ;; esac
    done
    exit 0
}

command -v apt-get >/dev/null || give_up "There is no apt-get here."
as_root=
if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || give_up "Installing needs root, and there is no sudo here."
    as_root=sudo
fi
echo "installing $missing"
$as_root apt-get update -qq || echo "the package lists could not all be updated; going on" >&2
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
