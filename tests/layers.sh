#!/bin/sh
# Includes point one way: shell, tui, io, render, core, the public headers.
above='readline/|n?curses'
status=0
for layer in shell:src/tui tui:src/io io:src/render render:src/core core:include; do
    above="$above|${layer%:*}/"
    forbidden=$above
    [ "${layer#*:}" != src/tui ] || forbidden='readline/|shell/'
    ! grep -rnE "#include [<\"]($forbidden)" "${layer#*:}" || status=1
done
[ $status -eq 0 ] || echo "the includes above point to a higher layer" >&2
exit $status
