#!/bin/sh
# Usage: freeze.sh TREE, where TREE is release 1.0.0 after `make`. Rewrites every expected answer.
set -eu
release=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
if [ "$("$release/build/zernike" --version)" != "zernike 1.0.0" ]; then
    echo "answers may come from release 1.0.0 only" >&2
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cc -pthread -I"$release/include" -o "$work/client-frozen" "$here/library/client.c" \
    "$release"/build/src/core/*.o "$release"/build/src/render/*.o "$release"/build/src/io/*.o \
    -lpng -lmpfr -lgmp -lm
ln -s client-frozen "$work/client-current"

# The surroundings that the tests have.
cp -R "$here/files" "$work/home"
cd "$work/home"
unset LC_ALL LC_CTYPE NO_COLOR COLUMNS LINES XDG_CONFIG_HOME XDG_STATE_HOME
export HOME="$PWD" LANG=C.UTF-8 PATH="$release/build:$work:$PATH"

answer() {
    grep -E '^(\$|##) ' | while IFS= read -r line; do
        printf '%s\n' "$line"
        case $line in
        '$ '*) sh -c "${line#??}" </dev/null 2>/dev/null || echo "[exit $?]" ;;
        esac
    done
}

answer <"$here/cases.txt" >"$work/cases.txt"
sed 's/@/stand_in/g' "$here/variables.txt" | answer | sed 's/stand_in/@/g' >"$work/variables.txt"
cp "$work/cases.txt" "$work/variables.txt" "$here"
