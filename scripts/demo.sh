#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# make demo: capture colour bars in a guest, check them, and leave them here.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

guest=${GUEST:-trixie}

"$top/scripts/setup.sh" "$guest"
"$top/scripts/build.sh" "$guest"

say "Booting the $guest guest. It writes slowly, so v4l2-ctl will tell of dropped buffers."
"$top/scripts/guest.sh" "$guest" demo /src/scripts/inside/demo.sh
say "The capture is build/runs/demo/bars.raw, and its picture build/runs/demo/bars.png."
