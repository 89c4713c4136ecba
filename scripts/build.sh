#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# build.sh GUEST: build the module, the command, the guest tests and an
# initramfs with the guest's own compiler and kernel, into build/ROOT/GUEST.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

guest=${1:?usage: build.sh GUEST}
root=$(builder_of "$guest")

"$top/scripts/mkroot.sh" "$(root_of "$guest")"
"$top/scripts/mkroot.sh" "$root"
[ "$guest" != debug ] || "$top/scripts/mkkernel.sh" debug

lock "build-$guest"
step "Building for the $guest guest" "$top/build/logs/build-$guest.log" \
	"$top/scripts/in-root.sh" "$root" /src/scripts/inside/build.sh "$guest"
