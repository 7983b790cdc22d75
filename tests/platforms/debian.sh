#!/bin/sh
# Proves the README's two commands in a new Debian that has nothing but make.
# Usage, as root: debian.sh ARCHITECTURE. ONLY picks suites; a given ROOT is kept for the next run.
set -eu
unset MAKEFLAGS BUILD CC CFLAGS
[ "$(id -u)" -eq 0 ] || { echo "a new Debian root can only be made by root" >&2; exit 1; }
root=${ROOT:-$(mktemp -d)}
[ -n "${ROOT:-}" ] || trap 'rm -rf --one-file-system "$root"' EXIT

# Its packages come from wherever this machine's do.
if [ ! -e "$root/usr/bin/make" ]; then
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -1)
    eval "$(apt-config shell proxy Acquire::http::Proxy)"
    http_proxy=${proxy:-${http_proxy:-}} debootstrap --variant=minbase --include=make --arch="$1" \
        "$(. /etc/os-release && echo "$VERSION_CODENAME")" "$root" $mirror >/dev/null
    apt-config dump Acquire::http >"$root/etc/apt/apt.conf.d/90host"
    chmod 755 "$root"
fi

make -s dist BUILD="$root/tmp"
rm -rf "$root"/zernike-*
tar -xzf "$root"/tmp/zernike-*.tar.gz -C "$root"

# The mounts end with their namespace.
unshare --mount sh -euc '
    mount --rbind /proc "$0/proc"
    mount --rbind /dev "$0/dev"
    chroot "$0" sh -euc "
        cd /zernike-*/
        echo \"j 47; export pdf /tmp/t.pdf 1 3; plot 4 file=/tmp/t.svg\" | LANG=C.UTF-8 make deps run
        make deps test ONLY=${ONLY:-}"' "$root"
