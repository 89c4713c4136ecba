#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# in-root.sh NAME COMMAND...: run a command of a Debian root on this machine's
# kernel, with no network. It sees the checkout as /src (read-only), build/NAME
# as /build, a part of the cache as /cache, and the other roots in /mnt (read-only).

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

if [ "${1-}" != --unshared ]; then
	"$top/scripts/mkroot.sh" "${1:?usage: in-root.sh NAME COMMAND...}"
	user=()
	[ "$EUID" = 0 ] || user=(--map-root-user)
	exec unshare "${user[@]}" --mount --net "$0" --unshared "$@"
fi

root=$cache/roots/$2
mkdir -p "$top/build/$2" "$cache/linux"
mount --bind -o ro "$top" "$root/src"
mount --bind "$top/build/$2" "$root/build"
mount --bind "$cache/linux" "$root/cache"
mount --bind -o ro "$cache/roots" "$root/mnt"
mount --rbind /dev "$root/dev"
mount --rbind /proc "$root/proc"
mount -t tmpfs tmpfs "$root/tmp"

exec chroot "$root" env -i -C /build HOME=/tmp LANG=C.UTF-8 \
	PATH=/usr/sbin:/usr/bin:/sbin:/bin "${@:3}"
